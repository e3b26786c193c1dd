import { type CallHandler, Controller, Get, Req, Res, UseInterceptors } from '@nestjs/common';
import { ApiResponse } from '@nestjs/swagger';
import { asArray, asNullable, optional, property } from 'modelith';
import { ModelInterceptor, Returns } from 'modelith/nest';
import { catchError, map, of } from 'rxjs';
import { instanceOf } from '../../support/models';
import { serve } from '../../support/nest-app';

class User {
  @property() name!: string;
  @property({ writeOnly: true }) password!: string;
  @optional() @property({ groups: ['admin'] }) phone?: string;
}

class Page {
  @asArray(asNullable(User)) items!: (User | null)[];
  @property() total!: number;
}

const row = () => ({ name: 'Ida', password: 'secret' });
const shown = { name: 'Ida' };

describe('an @ApiResponse with no status', () => {
  class Notice {
    @property() message!: string;
  }
  class ErrorDto {
    @property() token!: string;
  }
  class Card {
    @property() id!: number;
    @property() name!: string;
    @property() bio!: string;
  }
  const session = { message: 'ok', token: 'T', id: 1 };

  @Controller()
  class Users {
    @Get('fields') @ApiResponse({ type: Notice }) fields() {
      return session;
    }
    @Get('name') @ApiResponse({ type: ErrorDto }) named() {
      return session;
    }
    @Get('other') @ApiResponse({ type: Card }) async other() {
      return session;
    }
    @Get('card') @ApiResponse({ type: Card }) async card() {
      return { id: 1, name: 'Ida', hash: 'secret' };
    }
    @Get('page') @ApiResponse({ type: Page }) async page() {
      return { items: [row()] };
    }
  }

  it('does not trim a result to the class of an error', async () => {
    const { get } = await serve([Users]);
    expect([await get('/fields'), await get('/name')]).toEqual([session, session]);
  });

  it('trims a row that lacks a field, and names a route whose result it cannot place', async () => {
    const { get, log } = await serve([Users]);
    expect([await get('/card'), await get('/page'), log]).toEqual([{ id: 1, name: 'Ida' }, { items: [shown] }, []]);
    expect([await get('/other'), log]).toEqual([session, [expect.stringContaining('Users.other: add @Returns')]]);
  });
});

describe('a reply by hand', () => {
  class Spread extends User {
    toJSON() {
      return { ...this, kind: 'user' };
    }
  }
  @Controller()
  class Users {
    @Get('own') own(@Res() response: any) {
      response.json([instanceOf(Spread, row())]);
    }
    @Get('held') held(@Res() response: any) {
      response.json(instanceOf(Page, { items: [row()], total: 1 }));
    }
    @Get('request') request(@Req() request: any) {
      request.res.json(instanceOf(User, { ...row(), phone: '555' }));
    }
  }

  it("hides the fields of an instance with its own toJSON, and of a row in an instance's field", async () => {
    const { get } = await serve([Users]);
    expect([await get('/own'), await get('/held')]).toEqual([
      [{ ...shown, kind: 'user' }],
      { items: [shown], total: 1 },
    ]);
  });

  it.each([[['admin']], [() => ['admin']], [async () => ['admin']]])(
    'through @Req() has the groups %p',
    async (groups) => {
      const { get } = await serve([Users], { options: { groups } });
      expect(await get('/request')).toEqual({ ...shown, phone: '555' });
    },
  );

  it.each([
    () => Promise.reject(new Error('No user')),
    () => {
      throw new Error('No user');
    },
  ])('has no grouped field if the groups fail', async (groups) => {
    const { get } = await serve([Users], { options: { groups } });
    expect(await get('/request')).toEqual(shown);
  });
});

describe('@Returns under a decorator that replaces the method', () => {
  const Trace: MethodDecorator = (_target, _key, descriptor: PropertyDescriptor) => {
    const method = descriptor.value;
    descriptor.value = function (...given: unknown[]) {
      return method.apply(this, given);
    };
  };
  class Base {
    @Get() @Trace @Returns(Page) list() {
      return { items: [row()], total: 1 };
    }
  }
  @Controller()
  class Users extends Base {}

  it('holds with the module, and with the interceptor alone', async () => {
    const alone = await serve([Users], {
      options: false,
      prepare: (app) => app.useGlobalInterceptors(new ModelInterceptor()),
    });
    for (const { get } of [alone, await serve([Users])]) {
      expect(await get('/')).toEqual({ items: [shown], total: 1 });
    }
  });
});

it("an interceptor's own row is trimmed to the route's type, and its envelope is kept", async () => {
  const stored = { intercept: () => of({ ...row(), hash: 'secret' }) };
  const rescue = { intercept: (_: unknown, next: CallHandler) => next.handle().pipe(catchError(() => of([row()]))) };
  const wrap = { intercept: (_: unknown, next: CallHandler) => next.handle().pipe(map((data) => ({ data }))) };
  @Controller()
  class Users {
    @Get('stored') @UseInterceptors(stored) @Returns(User) stored() {}
    @Get('rescued') @UseInterceptors(rescue) @Returns([User]) rescued() {
      throw new Error('No database');
    }
    @Get('wrapped') @UseInterceptors(wrap) @Returns(User) wrapped() {
      return row();
    }
  }
  const { get } = await serve([Users]);
  expect([await get('/stored'), await get('/rescued'), await get('/wrapped')]).toEqual([
    shown,
    [shown],
    { data: shown },
  ]);
});

it('a route with no annotation is named for the rows inside its result', async () => {
  @Controller()
  class Users {
    @Get('one') @Returns(User) one() {}
    @Get() list() {
      return { items: [row()], total: 1 };
    }
  }
  const { get, log } = await serve([Users]);
  await get('/');
  expect(log).toEqual([expect.stringContaining('Users.list: add @Returns')]);
});
