// Resolvers are called here as @nestjs/graphql calls them. The end-to-end tests run the package itself.
import { assignMetadata, Injectable, SetMetadata } from '@nestjs/common';
import { ExternalContextCreator } from '@nestjs/core';
import { asArray, optional, property, valid } from 'modelith';
import { ModelPipe } from 'modelith/nest';
import { createApp } from '../../support/nest-app';

const ARGUMENTS = '__routeArguments__';
const Query = () => SetMetadata('graphql:resolver_type', 'Query');

function Args(name?: string, ...pipes: any[]): ParameterDecorator {
  return ({ constructor }, key, index) => {
    const present = Reflect.getMetadata(ARGUMENTS, constructor, key!) ?? {};
    Reflect.defineMetadata(ARGUMENTS, assignMetadata(present, 3, index, name, ...pipes), constructor, key!);
  };
}

class Book {
  @optional() @property() title?: string;
}

class Author {
  @property({ name: 'pen_name' }) @valid.length(2) penName!: string;
  @optional() @property() bio?: string;
  @optional() @property({ readOnly: true }) rank?: number;
  @asArray(Book) books: Book[] = [];
}

@Injectable()
class Resolver {
  @Query() named(@Args('input') input: Author, @Args('text') text: string) {
    return { input, text };
  }
  @Query() whole(@Args() author: Author) {
    return author;
  }
  @Query() stated(@Args('list', new ModelPipe({ type: [Author] })) list: Author[]) {
    return list;
  }
  @Query() unseen(@Args('list') list: Author[]) {
    return list;
  }
}

it("every method of a @Resolver('Query') is a resolver", async () => {
  @SetMetadata('graphql:resolver_type', 'Query')
  class Queries {
    list(@Args('list') _list: Author[]) {}
  }
  const { app, log } = await createApp([], { providers: [Queries] });
  await app.init();
  expect(log).toEqual([expect.stringContaining("Queries.list: @Args('list') is reflected as Array")]);
});

describe('a GraphQL resolver', () => {
  let resolve: (key: keyof Resolver, args: object, interceptors?: boolean) => Promise<any>;
  let warnings: string[];
  beforeAll(async () => {
    const { app, log } = await createApp([], { providers: [Resolver] });
    await app.init();
    warnings = log;
    const resolver = app.get(Resolver);
    const factory = { exchangeKeyForValue: (_kind: number, name: any, [, args]: any) => (name ? args[name] : args) };
    resolve = (key, args, interceptors = true) =>
      app
        .get(ExternalContextCreator)
        .create(
          resolver,
          resolver[key] as (...args: unknown[]) => unknown,
          key,
          ARGUMENTS,
          factory,
          undefined,
          undefined,
          { interceptors },
          'graphql',
        )(undefined, args);
  });

  it('gets instances, read by property name, and its result is not dumped', async () => {
    const { input } = await resolve('named', { input: { penName: 'Ida' } });
    expect(input).toStrictEqual(Object.assign(new Author(), { penName: 'Ida' }));
    expect((await resolve('stated', { list: [{ penName: 'Ida' }] }))[0]).toBeInstanceOf(Author);
  });

  it('gets a null or omitted argument as it is', async () => {
    expect(await resolve('named', { input: null, text: null })).toEqual({ input: null, text: null });
    expect(await resolve('named', {})).toEqual({});
  });

  it('keeps nulls and undeclared fields at any depth, but no readOnly one', async () => {
    const author = { penName: 'Ida', bio: null, extra: 1, books: [{ title: null, extra: 2 }] };
    expect((await resolve('named', { input: { ...author, rank: 1 } })).input).toEqual(author);
    expect(await resolve('whole', author)).toEqual(author);
  });

  it.each([true, false])('has the rules run (with interceptors: %p)', async (interceptors) => {
    const error = await resolve('named', { input: { penName: 'I' } }, interceptors).catch((thrown) => thrown);
    expect(error.getResponse().issues).toMatchObject([{ path: ['input', 'penName'] }]);
    await expect(resolve('whole', { penName: null }, interceptors)).rejects.toMatchObject({ status: 400 });
  });

  it('is warned of a list whose items reflection lost', () => {
    expect(warnings).toEqual([expect.stringContaining("Resolver.unseen: @Args('list') is reflected as Array")]);
  });
});
