import {
  Body,
  Controller,
  createParamDecorator,
  Get,
  Headers,
  Injectable,
  Module,
  Post,
  Redirect,
  Scope,
  SetMetadata,
  type Type,
  UseGuards,
  UseInterceptors,
  UsePipes,
} from '@nestjs/common';
import { ExternalContextCreator } from '@nestjs/core';
import { optional, property, schemaOf, valid } from 'modelith';
import { ModelInterceptor, ModelithModule, ModelPipe, Returns } from 'modelith/nest';
import { createApp, serve, taking, warningsOf } from '../../support/nest-app';

class User {
  @valid.email() email!: string;
  @optional() @property({ writeOnly: true }) password?: string;
}

const ida = { email: 'ida@example.com' };
const sent = { ...ida, password: 'secret' };

/** A controller with two routes, whose constructor hands its instance to `construct`. */
function controllerWith(construct: (instance: any) => object | void = () => {}, scope?: Scope): Type {
  @Controller({ scope })
  class Users {
    constructor() {
      return (construct(this) as this) ?? this;
    }
    @Post() @Returns(User) create(@Body() user: User) {
      return { ...user, hash: 'secret' };
    }
    @Get() @Returns(User) get(@Headers() user: User) {
      return { ...user };
    }
  }
  return Users;
}

function inClosure(instance: any) {
  for (const key of ['create', 'get']) {
    const method = instance[key];
    instance[key] = (...args: unknown[]) => method.apply(instance, args);
  }
}

function bind(instance: any) {
  instance.create = instance.create.bind(instance);
}

const proxyOf = (wrap: (method: any, target: object) => unknown) => (instance: object) =>
  new Proxy(instance, {
    get: (target: any, key) => (key === 'create' || key === 'get' ? wrap(target[key], target) : target[key]),
  });

function traced(method: any) {
  const wrappers = [
    function (this: object, ...args: unknown[]) {
      JSON.stringify(args);
      return method.apply(this, args.slice(0, method.length));
    },
  ];
  Reflect.getMetadataKeys(method).forEach((key) =>
    Reflect.defineMetadata(key, Reflect.getMetadata(key, method), wrappers[0]),
  );
  return wrappers[0];
}

async function expectGuarded({ send, get }: Awaited<ReturnType<typeof serve>>) {
  expect((await send('POST', '/', { email: 'nobody' })).status).toBe(400);
  expect(await send('POST', '/', sent)).toEqual({ status: 201, body: ida });
  expect([(await get('/', { email: 'nobody' })).statusCode, await get('/', sent)]).toEqual([400, ida]);
}

describe('a handler has its request checked and its response trimmed', () => {
  it.each<[string, Type]>([
    ['when its constructor wraps it', controllerWith(inClosure)],
    ['when its constructor binds it', controllerWith(bind)],
    ['when it is wrapped anew for each request', controllerWith(inClosure, Scope.REQUEST)],
    ['behind a proxy that binds it', controllerWith(proxyOf((method, target) => method.bind(target)))],
    ['behind a proxy that copies its metadata', controllerWith(proxyOf(traced))],
  ])('%s', async (_how, controller) => expectGuarded(await serve([controller])));

  it('when a tracer patches the prototype after the module is built', async () => {
    const Users = controllerWith();
    const prepare = () => Object.assign(Users.prototype, { create: traced(Users.prototype.create) });
    await expectGuarded(await serve([Users], { prepare }));
  });

  it('and is still the function that its class declared, with no parameter added', async () => {
    const Users = controllerWith();
    const { create } = Users.prototype;
    const closed = new WeakSet([create]);
    UseGuards({ canActivate: (context) => !closed.has(context.getHandler()) })(Users);
    const { send } = await serve([Users]);
    expect([(await send('POST', '/', sent)).status, Users.prototype.create]).toEqual([403, create]);
    expect(Object.keys(Reflect.getMetadata('__routeArguments__', Users, 'create'))).toEqual(['3:0']);
  });

  it('though the wrapper has lost the @Redirect that would have taken its result', async () => {
    @Controller()
    class Away {
      constructor() {
        this.get = this.get.bind(this);
      }
      @Get() @Redirect('/') @Returns(User) get() {
        return sent;
      }
    }
    expect(await (await serve([Away])).get('/')).toEqual(ida);
  });
});

describe('where the module cannot be in the path', () => {
  const nameless = proxyOf(
    (method, target) =>
      (...args: unknown[]) =>
        method.apply(target, args),
  );

  it('a handler that cannot be told from the others is not called', async () => {
    const { send, log } = await serve([controllerWith(nameless)]);
    expect((await send('POST', '/', sent)).status).toBe(500);
    expect(log).toEqual([expect.stringMatching(/A handler of Users is wrapped.*method's name/)]);
  });

  it.each([
    ['ModelPipe', UsePipes(ModelPipe)],
    ['ModelInterceptor', UseInterceptors(new ModelInterceptor({ as: User }))],
  ])("a wrapper that loses the method's %s stops the app, or else the request", async (name, decorator) => {
    const [Static, Scoped] = [controllerWith(bind), controllerWith(bind, Scope.REQUEST)];
    for (const { prototype } of [Static, Scoped]) {
      decorator(prototype, 'create', Object.getOwnPropertyDescriptor(prototype, 'create')!);
    }
    await expect(warningsOf(Static)).rejects.toThrow(
      `Users.create: is wrapped or bound, so Nest no longer runs its ${name}`,
    );
    expect((await (await serve([Scoped])).send('POST', '/', sent)).status).toBe(500);
  });

  it('a controller that turns into another stops the app', async () => {
    const Other = controllerWith();
    await expect(warningsOf(controllerWith(() => new Other()))).rejects.toThrow('an object of another class');
  });

  it("a request is refused if the module's interceptor was taken away", async () => {
    const Users = controllerWith();
    const prepare = () => Reflect.deleteMetadata('__interceptors__', Users);
    const { send, log } = await serve([Users], { prepare });
    expect([(await send('POST', '/', sent)).status, log]).toEqual([500, [expect.stringContaining('Users.create')]]);
  });

  it('options from a request-scoped provider stop the app', async () => {
    @Injectable({ scope: Scope.REQUEST })
    class Tenant {}
    @Module({ providers: [Tenant], exports: [Tenant] })
    class Tenants {}
    const imports = [ModelithModule.forRootAsync({ imports: [Tenants], inject: [Tenant], useFactory: () => ({}) })];
    await expect(warningsOf(taking(User), { options: false, imports })).rejects.toThrow('request-scoped provider');
  });

  it('a Standard Schema that no pipe applies stops the app', async () => {
    class StandardSchemaValidationPipe {
      transform = (value: unknown) => value;
    }
    // As Nest 12 records `@Body({ schema })`.
    const Users = taking(User);
    Reflect.getMetadata('__routeArguments__', Users, 'create')['3:0'].schema = schemaOf(User);
    await expect(warningsOf(Users)).rejects.toThrow('Users.create: @Body() names a schema that no pipe applies');
    expect(
      await warningsOf(Users, { prepare: (app) => app.useGlobalPipes(new StandardSchemaValidationPipe()) }),
    ).toEqual([]);
  });
});

describe('a custom parameter', () => {
  const FromQuery = createParamDecorator((_data, context) => ({ ...context.switchToHttp().getRequest().query }));

  it('is loaded if it has a ModelPipe, with the options of that, and else is left alone', async () => {
    @Controller()
    class Custom {
      @Get() get(@FromQuery(new ModelPipe({ unknown: 'reject' })) user: User, @FromQuery() raw: User) {
        return [user instanceof User, raw instanceof User];
      }
    }
    const { get } = await serve([Custom]);
    expect(await get('/?email=ida@example.com')).toEqual([true, false]);
    expect((await get('/?email=nobody&more=1')).issues).toMatchObject([{ path: ['email'] }, { path: ['more'] }]);
  });

  it('stops the app if its ModelPipe has no type to go by', async () => {
    @Controller()
    class Custom {
      @Get() get(@FromQuery(new ModelPipe()) _users: User[]) {}
    }
    await expect(warningsOf(Custom)).rejects.toThrow('Custom.get: parameter 1 is reflected as Array');
  });
});

it("leaves alone a controller's other methods, which a library runs through Nest's enhancers", async () => {
  @Controller()
  class Jobs {
    @Post() create(@Body() _user: User) {}
    @SetMetadata('job', 'nightly') run() {
      return Object.assign(new User(), sent);
    }
  }
  const { app } = await createApp([], { providers: [Jobs] });
  await app.init();
  const jobs = app.get(Jobs);
  expect(await app.get(ExternalContextCreator).create(jobs, jobs.run, 'run')('a message')).toBeInstanceOf(User);
});
