import { createContext, runInContext } from 'node:vm';
import { buildSync } from 'esbuild';
import { builtByTsc, ROOT } from '../../support/build';

const scriptOf = (contents: string) =>
  buildSync({ stdin: { contents, resolveDir: ROOT }, bundle: true, write: false, format: 'iife' }).outputFiles[0].text;

const STEPS: Record<string, string> = {
  modelith: scriptOf("import * as library from './src/index'; globalThis.modelith = library;"),
  '@abraham/reflection': scriptOf("import '@abraham/reflection';"),
  'reflect-metadata': scriptOf("import 'reflect-metadata';"),
  'the model': builtByTsc(
    `class User {
      @modelith.property() name: string;
      @modelith.property({ writeOnly: true }) password: string;
    }
    globalThis.User = User;`,
    { experimentalDecorators: true, emitDecoratorMetadata: true },
  ),
};

test.each([
  [['@abraham/reflection', 'modelith', 'the model']],
  [['modelith', '@abraham/reflection', 'the model']],
  [['modelith', 'the model', '@abraham/reflection']],
  [['reflect-metadata', 'modelith', 'the model', '@abraham/reflection']],
  [['modelith', 'the model', 'reflect-metadata']],
])('declarations and their design:type hold in the order %j', (order) => {
  const realm = createContext({ TextDecoder, TextEncoder, exports: {} });
  for (const step of order) {
    runInContext(STEPS[step], realm);
  }
  const { load, stringify, tryLoad } = realm.modelith as typeof import('modelith');

  expect(stringify(load(realm.User, { name: 'Ada', password: 'hunter2' }))).toBe('{"name":"Ada"}');
  expect(tryLoad(realm.User, { name: 1, password: '' })).toMatchObject({ errors: ['name should be a string'] });
});

describe('the small polyfill for browsers', () => {
  const small = scriptOf("import { REFLECT } from './src/engine/metadata/small-polyfill'; globalThis.used = REFLECT;");
  const writing = `
    class Parent {}
    class Child extends Parent {}
    Reflect.defineMetadata('shared', 1, Parent.prototype, 'field');
    Reflect.defineMetadata('inherited', 2, Parent.prototype, 'field');
    Reflect.metadata('shared', 3)(Child.prototype, 'field');
    Reflect.metadata('empty', undefined)(Child.prototype, 'field');
    Reflect.defineMetadata('gone', 4, Child.prototype, 'field');
    Reflect.defineMetadata('shared', 5, Parent);`;
  const reading = `JSON.stringify([[Child.prototype, 'field'], [Child.prototype, 'other'], [Child]].map((place) => [
    Reflect.deleteMetadata('gone', ...place),
    Reflect.getMetadataKeys(...place),
    Reflect.getOwnMetadataKeys(...place),
    ['getMetadata', 'getOwnMetadata', 'hasMetadata', 'hasOwnMetadata'].map((name) =>
      ['shared', 'inherited', 'empty', 'gone'].map((key) => Reflect[name](key, ...place))),
  ]))`;
  const answersAfter = (...scripts: string[]) => {
    const realm = createContext({});
    return [...scripts, reading].map((script) => runInContext(script, realm)).at(-1);
  };
  const real = STEPS['reflect-metadata'];

  test.each([
    ['alone', [small, writing]],
    ['before the package', [small, writing, real]],
    ['after the package', [real, writing, small]],
  ])('answers as reflect-metadata does, %s', (_order, scripts) => {
    expect(answersAfter(...scripts)).toBe(answersAfter(real, writing));
  });
});
