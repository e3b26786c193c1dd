import {
  type ArgumentsHost,
  type CallHandler,
  ClassSerializerInterceptor,
  ConflictException,
  Controller,
  Get,
  type INestApplication,
  Query,
  Res,
  SerializeOptions,
  Sse,
  UseGuards,
  UseInterceptors,
} from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { ApiDefaultResponse, ApiOkResponse, ApiResponse } from '@nestjs/swagger';
import { property, schemaOf } from 'modelith';
import { Returns } from 'modelith/nest';
import { concatMap, map, of } from 'rxjs';
import { instanceOf } from '../../support/models';
import { serve, type Setup, warningsOf } from '../../support/nest-app';
import { dumped, PublicUser, row, shown, User, user } from '../../support/nest-user';

function controllerOf(handler: () => unknown, decorators: MethodDecorator[], onClass: ClassDecorator[] = []) {
  @Controller()
  class Users {
    @Get() get() {
      return handler();
    }
  }
  Reflect.decorate(decorators, Users.prototype, 'get', Object.getOwnPropertyDescriptor(Users.prototype, 'get'));
  Reflect.decorate(onClass, Users);
  return Users;
}

const bodyOf = async (handler: () => unknown, decorators: MethodDecorator[], setup?: Setup) =>
  (await serve([controllerOf(handler, decorators)], setup)).get('/');

const mapping = (change: (value: any) => unknown) => ({
  intercept: (_context: unknown, next: CallHandler) => next.handle().pipe(map(change)),
});

describe('an @ApiResponse with no status', () => {
  it('trims a result of its class', async () => {
    expect(await bodyOf(row, [ApiResponse({ type: User })])).toEqual(dumped);
    expect(await bodyOf(() => [row()], [ApiResponse({ type: [User] })])).toEqual([dumped]);
    expect((await bodyOf(() => ({ password: 'secret' }), [ApiResponse({ type: User })])).statusCode).toBe(500);
  });

  it('is taken for an error where the result is something else', async () => {
    class Problem {
      @property() title!: string;
      @property() name!: string;
    }
    expect(await bodyOf(user, [ApiDefaultResponse({ type: Problem })])).toEqual(dumped);
    expect(await bodyOf(() => 'a', [ApiDefaultResponse({ type: Problem })])).toBe('a');
  });
});

it('each piece that a handler yields is dumped', async () => {
  async function* pieces() {
    yield row();
    yield '\n';
  }
  // Nest 12 streams the pieces. Here an interceptor collects them.
  async function collect(written: AsyncIterable<unknown>) {
    const all = [];
    for await (const piece of written) {
      all.push(piece);
    }
    return all;
  }
  const collecting = { intercept: (_context: unknown, next: CallHandler) => next.handle().pipe(concatMap(collect)) };
  expect(await bodyOf(pieces, [Returns([User]), UseInterceptors(collecting)])).toEqual([dumped, '\n']);
});

describe('the schema of @SerializeOptions', () => {
  const bySchema = (schema: object) => SerializeOptions({ schema } as object);

  /** Does what Nest 12's StandardSchemaSerializerInterceptor does, which the end-to-end tests run. */
  const serializer = {
    intercept(context: any, next: CallHandler) {
      const { schema } = Reflect.getMetadata('class_serializer:options', context.getHandler());
      return next.handle().pipe(concatMap(async (result) => (await schema['~standard'].validate(result)).value));
    },
  };

  it('trims a row or a list of them, under its own groups', async () => {
    expect(await bodyOf(() => [row()], [bySchema(schemaOf(User))])).toEqual([dumped]);
    expect(await bodyOf(() => [row()], [bySchema(schemaOf([PublicUser]))])).toEqual([shown]);
    expect(await bodyOf(row, [bySchema(schemaOf(User, { groups: ['admin'] }))])).toEqual({ ...dumped, phone: '555' });
  });

  it("passes Nest's serializer, also from a cache", async () => {
    expect(await bodyOf(row, [bySchema(schemaOf(User)), UseInterceptors(serializer)])).toEqual(dumped);
    const cache = mapping((result) => structuredClone(result));
    expect(await bodyOf(row, [bySchema(schemaOf(User)), UseInterceptors(serializer, cache)])).toEqual(dumped);
  });
});

describe("what Swagger's plugin writes", () => {
  class Compiled extends User {
    static _OPENAPI_METADATA_FACTORY = () => ({});
  }
  const inferred = () => ApiResponse({ status: 200, type: Compiled });
  const getOf = async (...given: Parameters<typeof controllerOf>) =>
    (await serve([controllerOf(...given)])).send('GET', '/');

  it('does not widen what the app has stated', async () => {
    expect((await getOf(row, [SerializeOptions({ type: PublicUser }), inferred()])).body).toEqual(shown);
    expect((await getOf(row, [inferred()], [ApiOkResponse({ type: PublicUser })])).body).toEqual(shown);
    expect((await getOf(row, [SerializeOptions({ type: User }), ApiOkResponse({ type: PublicUser })])).body).toEqual(
      shown,
    );
  });

  it('turns neither null nor a partial instance into a 500', async () => {
    expect((await getOf(() => null, [inferred()])).status).toBe(200);
    expect((await getOf(() => instanceOf(Compiled, { name: 'Ida' }), [inferred()])).body).toEqual(shown);
  });
});

describe('a model that an interceptor adds in place is dumped', () => {
  const adding = mapping((result) => Object.assign(result, { by: user() }));

  it("by a route's or a global one", async () => {
    const expected = { ...shown, by: dumped };
    expect(await bodyOf(row, [Returns(PublicUser), UseInterceptors(adding)])).toEqual(expected);
    expect(await bodyOf(row, [Returns(PublicUser)], { prepare: (app) => app.useGlobalInterceptors(adding) })).toEqual(
      expected,
    );
  });

  it('to an event', async () => {
    const toData = mapping((event) => Object.assign(event, { data: user() }));
    const events = () => of({ data: 1 });
    const line = `data: ${JSON.stringify(dumped)}`;
    expect(await bodyOf(events, [Sse(), UseInterceptors(toData)])).toContain(line);
    expect(await bodyOf(events, [Sse()], { prepare: (app) => app.useGlobalInterceptors(toData) })).toContain(line);
  });
});

describe('what the app sends by hand', () => {
  const conflict = (): never => {
    throw new ConflictException({ user: user() });
  };
  @Controller()
  class Users {
    @Get('pipe') pipe(@Query('id', { transform: conflict }) _id: string) {}
    @Get('guard') @UseGuards({ canActivate: conflict }) guard() {}
    @Get('cycle') cycle(@Query('withUser') withUser: boolean, @Res() response: any) {
      const body: Record<string, unknown> = { user: withUser && user() };
      response.json(Object.assign(body, { self: body }));
    }
    @Get('res') res(@Res() response: any) {
      response.json([user(), { at: new Date(0) }]);
    }
  }
  const filter = {
    catch: (error: any, host: ArgumentsHost) => host.switchToHttp().getResponse().send(error.getResponse()),
  };
  const prepare = (app: INestApplication) => app.useGlobalFilters(filter);
  const { name, email, phone } = row();

  it("has a pipe's exception dumped, and a guard's without its hidden fields", async () => {
    const { get } = await serve([Users], { prepare });
    expect([await get('/pipe'), await get('/guard')]).toEqual([{ user: dumped }, { user: { name, email } }]);
  });

  it("is left to the app's own serializer if it is no JSON, unless it has a hidden field", async () => {
    const withoutSelf = (key: string, value: unknown) => (key === 'self' ? undefined : value);
    const { get } = await serve([Users], { prepare: (app: any) => app.set('json replacer', withoutSelf) });
    expect(await get('/cycle?withUser=false')).toEqual({ user: false });
    expect((await get('/cycle?withUser=true')).statusCode).toBe(500);
  });

  it("loses its hidden fields under the call's groups, and is otherwise as it was", async () => {
    const groups = async (context: any) => [context.getArgByIndex(0).headers.role];
    const { get } = await serve([Users], { options: { groups } });
    const at = { at: new Date(0).toISOString() };
    expect(await get('/res', { role: 'guest' })).toEqual([{ name, email }, at]);
    expect(await get('/res', { role: 'admin' })).toEqual([{ name, email, phone }, at]);
  });
});

it('a cache inside the ClassSerializerInterceptor is warned of, until that is the fallback', async () => {
  class CacheInterceptor {
    intercept = (_context: unknown, next: CallHandler) => next.handle();
  }
  const Users = controllerOf(row, [UseInterceptors(CacheInterceptor)]);
  const prepare = (app: INestApplication) =>
    app.useGlobalInterceptors(new ClassSerializerInterceptor(app.get(Reflector)));
  expect(await warningsOf(Users, { prepare })).toEqual([
    expect.stringMatching(/^Users\.get: is cached before.*fallback/),
  ]);
  expect(await warningsOf(Users, { options: { fallback: { interceptor: ClassSerializerInterceptor } } })).toEqual([]);
});
