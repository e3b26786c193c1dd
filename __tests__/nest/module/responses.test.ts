import {
  type CallHandler,
  ClassSerializerInterceptor,
  ConflictException,
  Controller,
  ForbiddenException,
  Get,
  HttpCode,
  type INestApplication,
  Query,
  Redirect,
  Res,
  SerializeOptions,
  Sse,
  StreamableFile,
  UseGuards,
  UseInterceptors,
} from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { ApiCreatedResponse, ApiExtraModels, ApiOkResponse, getSchemaPath } from '@nestjs/swagger';
import { Exclude, Expose } from 'class-transformer';
import { asAny, asArray, asDecimal, asNullable, optional, property } from 'modelith';
import { ModelInterceptor, Returns } from 'modelith/nest';
import { map, of, tap, throwError } from 'rxjs';
import { instanceOf } from '../../support/models';
import { type Api, serve, type Setup } from '../../support/nest-app';
import { dumped, PublicUser, shown, User, user } from '../../support/nest-user';

/** Serves one handler under these decorators, and calls it. */
async function replyOf(handler: () => unknown, decorators: MethodDecorator[] = [], setup?: Setup) {
  @Controller()
  class Users {
    @Get() get() {
      return handler();
    }
  }
  Reflect.decorate(decorators, Users.prototype, 'get', Object.getOwnPropertyDescriptor(Users.prototype, 'get'));
  const { send, log } = await serve([Users], setup);
  return { ...(await send('GET', '/')), log };
}

const bodyOf = async (...given: Parameters<typeof replyOf>) => (await replyOf(...given)).body;

const throwing = (error: unknown) => () => {
  throw error;
};

describe('a declared response', () => {
  it.each<[string, MethodDecorator]>([
    ['@Returns', Returns(PublicUser)],
    ['@ApiOkResponse', ApiOkResponse({ type: PublicUser })],
    ['@ApiCreatedResponse, though the status is 200', ApiCreatedResponse({ type: PublicUser })],
    ['@SerializeOptions', SerializeOptions({ type: PublicUser })],
    ['the return type', Reflect.metadata('design:returntype', PublicUser)],
    ["a route's ModelInterceptor", UseInterceptors(new ModelInterceptor({ as: PublicUser }))],
  ])('has only the fields of %s', async (_source, decorator) => {
    expect(await bodyOf(user, [decorator])).toEqual(shown);
    expect(await bodyOf(async () => ({ ...user() }), [decorator])).toEqual(shown);
  });

  it('may be a model that getSchemaPath refers to', async () => {
    const one = { $ref: getSchemaPath(PublicUser) };
    const documented = (schema: object) => [ApiExtraModels(User, PublicUser), ApiOkResponse({ schema })];
    expect(await bodyOf(() => ({ ...user() }), documented(one))).toEqual(shown);
    expect(await bodyOf(() => [{ ...user() }], documented({ type: 'array', items: one }))).toEqual([shown]);
  });

  it('is a 500 that names the route if reading it throws', async () => {
    const unloaded = Object.defineProperty({}, 'name', { get: throwing(new Error('not loaded')) });
    const { status, log } = await replyOf(() => unloaded, [Returns(PublicUser)]);
    expect([status, log]).toEqual([500, [expect.stringMatching(/Users\.get .*PublicUser.*not loaded/)]]);
  });

  it('takes @Returns before the others, with its status and groups', async () => {
    const decorators = [Returns(User, { status: 202, groups: ['admin'] }), ApiOkResponse({ type: PublicUser })];
    expect(await replyOf(user, decorators)).toEqual({ status: 202, body: { ...dumped, phone: '555' }, log: [] });
  });

  it('may be a list, an Observable, null or nothing where it says so', async () => {
    expect(await bodyOf(() => of([user()]), [ApiOkResponse({ type: [PublicUser] })])).toEqual([shown]);
    expect(await bodyOf(() => [user()], [SerializeOptions({ type: PublicUser })])).toEqual([shown]);
    expect((await replyOf(() => null, [Returns(asNullable(User))])).status).toBe(200);
    expect((await replyOf(() => null, [ApiOkResponse({ type: User, nullable: true })])).status).toBe(200);
    expect((await replyOf(() => undefined, [Returns(User), HttpCode(204)])).status).toBe(204);
  });

  it('takes what a database driver returns', async () => {
    class Invoice {
      @property() id!: bigint;
      @asDecimal() total!: string;
      @property() paid!: boolean;
      @optional() @property() remark?: string;
    }
    const row = { id: '7', total: 19.5, paid: 1, remark: null };
    expect(await bodyOf(() => row, [Returns(Invoice)])).toEqual({ id: '7', total: '19.5', paid: true });
  });

  it('is a 500 if it does not fit, and the log names the route, class and field', async () => {
    class Team {
      @asArray(asNullable(User)) members!: (User | null)[];
    }
    const { status, body, log } = await replyOf(() => [{ members: [{ name: 'Ida' }] }], [Returns([Team])]);
    expect([status, body.message]).toEqual([500, 'Internal server error']);
    expect(log).toEqual([expect.stringMatching(/Users\.get does not fit \[Team\].*required \(User\.email\)/)]);
    expect((await replyOf(() => undefined, [Returns(User)])).log).toEqual([expect.stringContaining('not fit User')]);
  });

  it("is dumped in an event's data", async () => {
    const events = () => of({ id: '7', data: { ...user() } }, { retry: 5 });
    const text = await bodyOf(events, [Returns(PublicUser), Sse()]);
    expect(text).toContain('id: 7\ndata: {"full_name":"Ida"}\n');
    expect(text).toContain('retry: 5');
  });

  it('is dumped before an interceptor can cache it', async () => {
    const kept: string[] = [];
    const keep = tap((value) => kept.push(JSON.stringify(value)));
    await bodyOf(user, [UseInterceptors({ intercept: (_context, next) => next.handle().pipe(keep) })]);
    expect(kept).toEqual([JSON.stringify(dumped)]);
  });
});

describe('a handler that takes the response', () => {
  @Controller()
  class Users {
    @Get('status')
    @ApiOkResponse({ type: PublicUser })
    @ApiCreatedResponse({ type: User })
    status(@Query('code') code: number, @Res({ passthrough: true }) response: any) {
      response.status(code);
      return user();
    }
    @Get('by-hand') @Returns(User) byHand(@Res() response: any) {
      return response.json({ sent: 'by hand' });
    }
    @Get('away') @Redirect() @Returns(User) away() {
      return { url: '/elsewhere' };
    }
  }
  let api: Api;
  beforeAll(async () => (api = await serve([Users])));

  it('is dumped as the type of the status that it sets', async () => {
    expect([await api.get('/status?code=200'), await api.get('/status?code=201')]).toEqual([shown, dumped]);
  });

  it('is left alone if it replies by hand or redirects', async () => {
    expect(await api.get('/by-hand')).toEqual({ sent: 'by hand' });
    expect([(await api.send('GET', '/away')).status, api.log]).toEqual([302, []]);
  });
});

describe('an undeclared response', () => {
  class Page {
    constructor(readonly items: unknown) {}
  }

  it.each<[string, () => unknown, unknown]>([
    ['alone', user, dumped],
    ['in data', () => ({ page: 1n, items: [user(), user()] }), { page: '1', items: [dumped, dumped] }],
    ['deep in data', () => [[[[[[{ user: user() }]]]]]], [[[[[[{ user: dumped }]]]]]]],
    ['in another class', () => new Page([user()]), { items: [dumped] }],
    ['behind toJSON', () => ({ toJSON: () => ({ user: user() }) }), { user: dumped }],
    ['in a Map or Set', () => [new Map([['a', user()]]), new Set([user()])], [{ a: dumped }, [dumped]]],
  ])('has a model dumped %s', async (_where, handler, expected) => {
    expect(await bodyOf(handler)).toEqual(expected);
  });

  it.each<[string, () => unknown]>([
    ['settled promises', () => Promise.allSettled([Promise.reject(new Error('no')), 1])],
    ['holes and NaN', () => [1, undefined, NaN]],
    ['built-ins', () => ({ at: new Date(0), map: new Map([[1, 2]]), bytes: Buffer.from('a'), pattern: /a/ })],
    ['an instance with toJSON', () => new URL('http://localhost/')],
    ['a file', () => new StreamableFile(Buffer.from('a'))],
    ['text', () => 'a'],
    ['nothing', () => undefined],
  ])('goes out as without the module, if it holds only %s', async (_what, handler) => {
    expect(await replyOf(handler)).toEqual(await replyOf(handler, [], { options: false }));
  });

  it("follows the module's naming and groups", async () => {
    const options = { naming: 'UPPER_UNDERSCORE', groups: ['admin'] } as const;
    expect(await bodyOf(user, [], { options })).toEqual({ ...shown, EMAIL: 'ida@example.com', PHONE: '555' });
  });

  it('is a 500 if a model in it does not fit', async () => {
    const { status, log } = await replyOf(() => ({ user: instanceOf(User, { name: {} }) }));
    expect([status, log]).toEqual([500, [expect.stringMatching(/Users\.get.*User\.name/)]]);
  });

  it('has a model dumped that an interceptor adds', async () => {
    const wrap = map((data) => ({ data, by: user() }));
    const interceptor = { intercept: (_context: unknown, next: CallHandler) => next.handle().pipe(wrap) };
    expect(await bodyOf(() => 1n, [UseInterceptors(interceptor)])).toEqual({ data: '1', by: dumped });
  });
});

describe("an exception's body", () => {
  const conflict = () => new ConflictException({ existing: user() });

  it.each<[string, () => unknown]>([
    ['thrown', throwing(conflict())],
    ['rejected', () => Promise.reject(conflict())],
    ['from an Observable', () => throwError(conflict)],
  ])('is dumped when %s', async (_how, handler) => {
    expect(await replyOf(handler, [Returns(PublicUser)])).toEqual({ status: 409, body: { existing: dumped }, log: [] });
  });

  it("is dumped when it is a guard's", async () => {
    const guard = (body: object) => UseGuards({ canActivate: throwing(new ForbiddenException(body)) });
    expect(await bodyOf(user, [guard({ who: user() })])).toEqual({ who: dumped });
    expect((await replyOf(user, [guard({ who: instanceOf(User, { name: {} }) })])).status).toBe(500);
  });

  it("stays Nest's own for any other error", async () => {
    expect(await replyOf(throwing(new Error('A bug')))).toMatchObject({ status: 500, log: ['Error: A bug'] });
  });
});

describe('beside class-transformer', () => {
  class Legacy {
    @Expose({ name: 'nick' }) name = 'Old';
    @Exclude() hash = 'secret';
    constructor(readonly friend?: User) {}
  }
  class Holder {
    @asAny() inner: unknown = new Legacy();
  }
  const old = { nick: 'Old' };
  const global = (app: INestApplication) =>
    app.useGlobalInterceptors(new ClassSerializerInterceptor(app.get(Reflector)));

  describe.each<[string, Setup]>([
    ['as the fallback', { options: { fallback: { interceptor: ClassSerializerInterceptor } } }],
    ['as a global interceptor', { prepare: global }],
  ])('%s, no hidden field is sent', (_how, setup) => {
    it.each<[string, () => unknown, unknown]>([
      ['of its class', () => new Legacy(), old],
      ['of both side by side', () => [user(), new Legacy()], [dumped, old]],
      ['of a model inside its class', () => new Legacy(user()), { ...old, friend: dumped }],
      ['of its class inside a model', () => new Holder(), { inner: old }],
    ])('%s', async (_what, handler, expected) => {
      expect(await bodyOf(handler, [], setup)).toEqual(expected);
    });

    it('of a row that @SerializeOptions gives its class', async () => {
      const row = () => ({ nick: 'Old', hash: 'secret' });
      expect(await bodyOf(row, [SerializeOptions({ type: Legacy })], setup)).toEqual(old);
    });

    it('of a model that @SerializeOptions names', async () => {
      expect(await bodyOf(user, [SerializeOptions({ type: PublicUser })], setup)).toEqual(shown);
    });
  });

  it('the fallback gets no model from a getter or method, and those see the instances', async () => {
    class Team {
      #lead = user();
      owner = user();
      @Exclude() hash = 'secret';
      @Expose() get lead() {
        return this.#lead;
      }
      @Expose() ownerName() {
        return this.owner.name;
      }
    }
    const options = { fallback: { interceptor: ClassSerializerInterceptor } };
    const team = { owner: dumped, lead: dumped, ownerName: 'Ida' };
    expect(await bodyOf(() => new Team(), [], { options })).toEqual(team);
    expect(await bodyOf(() => [user(), new Team()], [], { options })).toEqual([dumped, team]);
  });

  it("the fallback also gets its classes in an exception's body", async () => {
    const setup = { options: { fallback: { interceptor: ClassSerializerInterceptor } } };
    const conflict = new ConflictException({ both: [user(), new Legacy()] });
    expect(await bodyOf(throwing(conflict), [], setup)).toEqual({ both: [dumped, old] });
  });
});
