// The schema is made and served here as @nestjs/graphql does it. The end-to-end tests run the package itself.
import { assignMetadata, Injectable, Module, type Provider, SetMetadata } from '@nestjs/common';
import { ExternalContextCreator } from '@nestjs/core';
import { PartialType } from '@nestjs/swagger';
import { buildSchema, graphql, type GraphQLObjectType, type GraphQLSchema } from 'graphql';
import { optional, partialOf, property, valid } from 'modelith';
import { type ModelithOptions, ModelPipe } from 'modelith/nest';
import { instanceOf } from '../../support/models';
import { createApp } from '../../support/nest-app';

const ARGUMENTS = '__routeArguments__';
const Query = () => SetMetadata('graphql:resolver_type', 'Query');

function Args(name: string, ...pipes: any[]): ParameterDecorator {
  return ({ constructor }, key, index) =>
    Reflect.defineMetadata(ARGUMENTS, assignMetadata({}, 3, index, name, ...pipes), constructor, key!);
}

class User {
  @valid.length(2) name!: string;
  @optional() @property({ writeOnly: true }) password?: string;
  @optional() @property({ groups: ['admin'] }) phone?: string;
}

const row = () => ({ name: 'Ida', password: 'secret', phone: '555', greeting: () => 'Hello' });

@Injectable()
class Users {
  @Query() rows() {
    return [row()];
  }
  @Query() view() {
    return instanceOf(User, row());
  }
  @Query() add(@Args('input') user: User) {
    return user;
  }
}

const TYPES = `
  type User { name: String, password: String, telephone: String }
  type View { name: String, password: String, greeting: String }
  input UserInput { name: String }
  type Query { rows: [User], view: View, add(input: UserInput): User, unguarded: User }`;

class GraphQLSchemaHost {
  made?: GraphQLSchema;
  get schema() {
    if (!this.made) {
      throw new Error('Not made yet');
    }
    return this.made;
  }
}

function graphqlModule() {
  @Module({ providers: [GraphQLSchemaHost, { provide: 'GqlModuleOptions', useValue: {} }] })
  class GraphQLModule {
    constructor(private readonly host: GraphQLSchemaHost) {}
    onModuleInit() {
      this.host.made = buildSchema(TYPES);
      (this.host.made.getType('User') as GraphQLObjectType).getFields().telephone.resolve = (user) => user.phone;
    }
  }
  return GraphQLModule;
}

beforeAll(() => {
  const properties = [{ name: 'phone', schemaName: 'telephone' }];
  (globalThis as any).GqlTypeMetadataStorage = {
    getObjectTypesMetadata: () => [{ name: 'User', target: User, properties }],
    getInterfacesMetadata: () => [],
    getInputTypesMetadata: () => [],
    getArgumentsMetadata: () => [],
  };
});

async function start(provider: Provider, options?: ModelithOptions) {
  const { app } = await createApp([], { imports: [graphqlModule()], providers: [provider], options });
  await app.init();
  const users = app.get(Users);
  const factory = { exchangeKeyForValue: (_kind: number, name: any, [, args]: any) => args[name] };
  const { schema } = app.get(GraphQLSchemaHost);
  const fields = schema.getQueryType()!.getFields();
  for (const key of ['rows', 'view', 'add'] as const) {
    const method = users[key] as (...args: unknown[]) => unknown;
    fields[key].resolve = app
      .get(ExternalContextCreator)
      .create(users, method, key, ARGUMENTS, factory, undefined, undefined, undefined, 'graphql');
  }
  fields.unguarded.resolve = row;
  return async (source: string, role?: string): Promise<any> =>
    JSON.parse(JSON.stringify(await graphql({ schema, source, contextValue: { role } })));
}

describe('a GraphQL schema', () => {
  it("hides a field by the class of its type, under each call's own groups", async () => {
    const ask = await start(Users, { groups: async (context) => [context.getArgByIndex(2).role] });
    const answers = await Promise.all(
      ['admin', 'guest'].map((role) => ask('{ rows { name password telephone } }', role)),
    );
    expect(answers.map(({ data }) => data.rows)).toEqual([
      [{ name: 'Ida', password: null, telephone: '555' }],
      [{ name: 'Ida', password: null, telephone: null }],
    ]);
    expect((await ask('{ unguarded { telephone } }', 'admin')).data.unguarded).toEqual({ telephone: null });
  });

  it('hides a field by the class of the instance, and resolves the others as before', async () => {
    const ask = await start(Users, { groups: ['admin'] });
    expect((await ask('{ view { name password greeting } unguarded { telephone } }')).data).toEqual({
      view: { name: 'Ida', password: null, greeting: 'Hello' },
      unguarded: { telephone: '555' },
    });
  });
});

describe('a resolver', () => {
  it.each<[string, Provider]>([
    ['useFactory', { provide: Users, useFactory: async () => new Users() }],
    ['useValue', { provide: Users, useValue: new Users() }],
  ])('from %s has its arguments checked', async (_how, provider) => {
    const ask = await start(provider);
    expect((await ask('{ add(input: { name: "I" }) { name } }')).data).toEqual({ add: null });
    expect((await ask('{ add(input: { name: "Ida" }) { name } }')).data).toEqual({ add: { name: 'Ida' } });
  });

  it('that GraphQL took before the module could reach it stops the app', async () => {
    const early = graphqlModule();
    const prepare = (app: any) => app.get(early).onModuleInit();
    const { app } = await createApp([], {
      imports: [early],
      providers: [{ provide: Users, useValue: new Users() }],
      prepare,
    });
    await expect(app.init()).rejects.toThrow('Users.add: is found too late');
  });

  it("that takes a model's PartialType stops the app, until a ModelPipe has its type", async () => {
    class Patch extends Object.defineProperty(PartialType(User), 'name', { value: 'PartialUser' }) {}
    async function startWith(...pipes: ModelPipe[]) {
      class Patches {
        @Query() patch(@Args('input', ...pipes) _patch: Patch) {}
      }
      const { app, log } = await createApp([], { providers: [Patches] });
      await app.init();
      return log;
    }
    await expect(startWith()).rejects.toThrow('Give it new ModelPipe({ type: partialOf(User) })');
    expect(await startWith(new ModelPipe({ type: partialOf(User) }))).toEqual([]);
  });
});
