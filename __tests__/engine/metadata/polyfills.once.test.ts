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
  const fields = runInContext(
    "[...Reflect.getOwnMetadata('modelith:declaration', User.prototype).fields.keys()]",
    realm,
  );
  expect([...fields]).toEqual(['name', 'password']);
});
