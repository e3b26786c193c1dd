import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { builtByEsbuild, builtByTsc } from '../support/build';
import { mistakeOf } from '../support/thrown';

// jest compiles the other files with useDefineForClassFields and metadata. Here they run again without either.
const SUITES = [
  'load/create',
  'options/options',
  'methods/methods',
  'methods/json',
  'methods/overrides',
  'validate/validate',
  'validate/context',
  'enum/enum',
  'decorators/dto',
];

const tsc = (useDefineForClassFields: boolean) => (source: string) =>
  builtByTsc(source, { experimentalDecorators: true, emitDecoratorMetadata: true, useDefineForClassFields });

const esbuild = (useDefineForClassFields: boolean) => (source: string) =>
  builtByEsbuild(source, { experimentalDecorators: true, useDefineForClassFields });

// The suites lie one folder further down than this file.
const requireHere = (name: string) => jest.requireActual(name.replace('../../', '../'));

function run(code: string): any {
  const module = { exports: {} };
  new Function('require', 'module', 'exports', 'jest', code)(requireHere, module, module.exports, jest);
  return module.exports;
}

describe.each([
  ['tsc, assigned fields', tsc(false)],
  ['esbuild, defined fields', esbuild(true)],
  ['esbuild, assigned fields', esbuild(false)],
])('%s', (_name, compile) => {
  describe.each(SUITES)('%s', (suite) => {
    run(compile(readFileSync(join(__dirname, `${suite}.test.ts`), 'utf8')));
  });
});

describe.each([
  ['tsc', tsc],
  ['esbuild', esbuild],
])('members without a value, under %s', (_name, compiler) => {
  const dto = `import { Dto } from 'modelith/model'; @Dto export class User { name!: string; tags!: string[] }`;
  const enumeration = `import { Enum } from 'modelith/model'; @Enum export class Side { static LEFT; static RIGHT }`;

  test('exist with useDefineForClassFields', () => {
    const { User } = run(compiler(true)(dto));
    expect(`${new User({ tags: ['x'], name: 'a', other: 1 })}`).toBe('{"name":"a","tags":["x"]}');
    expect(run(compiler(true)(enumeration)).Side.values().map(String)).toEqual(['LEFT', 'RIGHT']);
  });

  test('are missed without it, and the error says so', () => {
    const { User } = run(compiler(false)(dto));
    expect(mistakeOf(() => new User({}))).toMatch(/^@Dto User has no fields: .* useDefineForClassFields/);
    expect(mistakeOf(() => run(compiler(false)(enumeration)))).toMatch(/^@Enum Side has no .* useDefineForClassFields/);
  });
});
