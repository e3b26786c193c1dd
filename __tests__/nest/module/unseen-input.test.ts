import {
  Body,
  type CallHandler,
  Controller,
  createParamDecorator,
  type ExecutionContext,
  ForbiddenException,
  Get,
  ParseArrayPipe,
  ParseIntPipe,
  Post,
  Query,
  UseGuards,
  UseInterceptors,
  UsePipes,
  ValidationPipe,
} from '@nestjs/common';
import { FileInterceptor } from '@nestjs/platform-express';
import { PartialType } from '@nestjs/swagger';
import { IsEmail } from 'class-validator';
import { asAny, asArray, optional, property } from 'modelith';
import { ModelPipe } from 'modelith/nest';
import { type Api, serve, taking, warningsOf } from '../../support/nest-app';

class Profile {
  @optional() @property() role?: string;
}

class Account extends Profile {
  @optional() @property() name?: string;
  @optional() @property() profile?: Profile;
  @optional() @asArray(String) tags?: string[];
}

function formOf(fields: Record<string, string | Blob>): FormData {
  const form = new FormData();
  Object.entries(fields).forEach(([name, value]) => form.append(name, value));
  return form;
}

describe('a missing body', () => {
  it('is a 400 for a pipe alone, which cannot tell it from one that no parser read', async () => {
    const { send } = await serve([taking(Account, new ModelPipe())], { options: false });
    expect((await send('POST', '/', formOf({ name: 'Ida' }))).status).toBe(400);
    expect((await send('POST', '/', 'name=Ida', { 'content-type': 'text/plain' })).status).toBe(400);
  });

  it('is not coerced to a list of one item', async () => {
    const { post } = await serve([taking(Array, new ModelPipe({ type: [Account], coerce: true }))]);
    expect((await post('/')).message).toEqual(['Body is required']);
  });
});

describe('guards and pipes', () => {
  const isAdmin = (data: any) =>
    data.role === 'admin' || data.profile?.role === 'admin' || data.tags?.includes('admin');
  const guardOf = (place: string) => ({
    canActivate: (context: ExecutionContext) => !isAdmin(context.getArgByIndex(0)[place]),
  });
  const demoting = { canActivate: (context: ExecutionContext) => delete context.getArgByIndex(0).body.profile.role };
  const noAdmin = {
    transform(value: any) {
      if (value?.role === 'admin') {
        throw new ForbiddenException();
      }
      return value;
    },
  };
  const upload = {
    intercept: (context: ExecutionContext, next: CallHandler) =>
      new (FileInterceptor('scan'))().intercept(context, next),
  };

  @Controller()
  class Accounts {
    @Post('guard') @UseGuards(guardOf('body')) guard(@Body() account: Account) {
      return account;
    }
    @Post('demote') @UseGuards(demoting) demote(@Body() account: Account) {
      return account;
    }
    @Post('pipe') @UsePipes(noAdmin) pipe(@Body('profile') profile: Profile) {
      return { profile };
    }
    @Get('guard') @UseGuards(guardOf('query')) guardQuery(@Query() account: Account) {
      return account;
    }
    @Get('pipe') @UsePipes(noAdmin) pipeQuery(@Query('profile') profile: Profile) {
      return { profile };
    }
    @Post('upload') @UseGuards(guardOf('body')) @UseInterceptors(upload) upload(@Body() account: Account) {
      return account;
    }
  }

  let api: Api;
  beforeAll(async () => (api = await serve([Accounts])));
  const guest = { profile: { role: 'guest' } };

  it.each(['profile={"role":"admin"}', 'profile[role]=admin'])('see %s in a URL-encoded body', async (text) => {
    for (const path of ['/guard', '/pipe']) {
      expect((await api.send('POST', path, new URLSearchParams(text))).status).toBe(403);
      expect(await api.post(path, new URLSearchParams(text.replace('admin', 'guest')))).toEqual(guest);
    }
    expect(await api.post('/demote', new URLSearchParams(text))).toEqual({ profile: {} });
  });

  it.each(['/guard', '/pipe'])('see the keys under a name in a query: %s', async (path) => {
    for (const query of ['profile[role]=admin', 'profile[0]=a&profile[role]=admin', 'profile[role]=admin&profile={}']) {
      expect((await api.get(`${path}?${query}`)).statusCode).toBe(403);
    }
    expect(await api.get(`${path}?profile%5Brole%5D=guest`)).toEqual(guest);
  });

  it('see a list that is sent under two names', async () => {
    expect((await api.get('/guard?tags=admin&tags[]=a')).statusCode).toBe(403);
    expect((await api.get('/guard?tags[]=admin&tags=a')).statusCode).toBe(403);
  });

  it.each([
    'role=admin&role.a=1',
    'role=admin&role[]=a',
    'role[]=admin',
    'role[0]=admin',
    'tags=admin&tags[0]=a',
    'profile[role]=admin&profile.role=guest',
    'profile={"role":"admin"}&profile.role=guest',
  ])('are not shown one value while another is loaded: %s', async (text) => {
    const form = new URLSearchParams(text);
    const replies = ['/guard', '/pipe'].flatMap((path) => [
      api.send('GET', `${path}?${form}`),
      api.send('POST', path, form),
      api.send('POST', path, formOf(Object.fromEntries(form))),
    ]);
    for (const { status } of await Promise.all(replies)) {
      expect([400, 403]).toContain(status);
    }
  });

  it('do not turn a multipart body that is too large into a 500', async () => {
    expect((await api.post('/guard', formOf({ name: 'x'.repeat(200_000) }))).statusCode).toBe(413);
  });

  it("are not blinded by a large file for the app's own upload interceptor", async () => {
    const [small, large] = [3, 200_000].map((size) => new File(['x'.repeat(size)], 'scan'));
    expect((await api.post('/upload', formOf({ role: 'admin', scan: small }))).statusCode).toBe(403);
    expect((await api.post('/upload', formOf({ role: 'admin', scan: large }))).statusCode).toBe(413);
    expect(await api.post('/upload', formOf({ name: 'Ida', scan: large }))).toEqual({ name: 'Ida' });
  });
});

describe('a parameter that is left to its own pipe', () => {
  class TrimPipe {
    transform = (value: unknown) => value;
  }
  class Legacy {
    @IsEmail() email!: string;
  }

  it.each<[string, unknown, object, RegExp]>([
    ['ParseArrayPipe', Array, new ParseArrayPipe({ items: Account }), /type: \[Account\]/],
    ['a ValidationPipe on a list', Array, new ValidationPipe(), /ModelPipe\(\{ type \}\)/],
    ['a ValidationPipe on a PartialType', PartialType(Account), new ValidationPipe(), /ModelPipe\(\{ type \}\)/],
    ['a pipe on a class that no validator gets', Legacy, TrimPipe, /may not check/],
  ])('is named for %s', async (_what, type, pipe, fix) => {
    expect(await warningsOf(taking(type, pipe))).toEqual([expect.stringMatching(fix)]);
  });

  it('is named under a key too, unless something checks or excuses it', async () => {
    @Controller()
    class Users {
      @Post() model(@Body('account', TrimPipe) _account: Account) {}
      @Post() text(@Body('email', TrimPipe) _email: string) {}
      @Post() checked(@Body('email', TrimPipe, new ModelPipe()) _email: string) {}
      @Post() excused(@Body('id', TrimPipe, new ModelPipe({ type: asAny() })) _account: Account) {}
      @Post() parsed(@Body('age', ParseIntPipe) _age: number) {}
      @Post() validated(@Body(new ValidationPipe()) _legacy: Legacy) {}
      @Post() lookedUp(@Body('id', TrimPipe) _entity: TrimPipe) {}
    }
    expect(await warningsOf(Users)).toEqual([
      expect.stringMatching(/^Users\.model: @Body\('account'\).*Add new ModelPipe\(\)/),
      expect.stringMatching(/^Users\.text: @Body\('email'\)/),
    ]);
  });
});

it("a custom decorator that a route's ModelPipe passes over is named", async () => {
  const Raw = createParamDecorator((_data, context) => context.getArgByIndex(0).body);
  @Controller()
  class Users {
    @Post() @UsePipes(new ModelPipe()) missed(@Raw() _account: Account) {}
    @Post() @UsePipes(new ModelPipe()) checked(@Raw(new ModelPipe()) _account: Account) {}
    @Post() unasked(@Raw() _account: Account) {}
  }
  expect(await warningsOf(Users)).toEqual([expect.stringMatching(/^Users\.missed: parameter 1 .*decorator itself/)]);
});
