import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { builtByEsbuild, builtByTsc } from '../support/build';
import { mistakeOf } from '../support/thrown';

// jest compiles the other files with legacy decorators, useDefineForClassFields and metadata. Here they run without.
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
  'functions',
];

const tsc = (useDefineForClassFields: boolean) => (source: string) =>
  builtByTsc(source, { experimentalDecorators: true, emitDecoratorMetadata: true, useDefineForClassFields });

const esbuild = (useDefineForClassFields: boolean) => (source: string) =>
  builtByEsbuild(source, { experimentalDecorators: true, useDefineForClassFields });

const standardTsc = (source: string) => builtByTsc(source, { experimentalDecorators: false });
const standardEsbuild = (source: string) => builtByEsbuild(source, { experimentalDecorators: false });

// Most suites lie one folder further down than this file.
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
  ['tsc, standard decorators', standardTsc],
  ['esbuild, standard decorators', standardEsbuild],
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

describe.each([
  ['tsc', standardTsc],
  ['esbuild', standardEsbuild],
])('standard decorators, under %s', (_name, standard) => {
  const IMPORTS = `import { modelOptions, property } from 'modelith';
    import { Class, Dto, Enum, Factory, Label, Model, NonEmpty, Normalizable, Type, Validatable } from 'modelith/model';`;
  const make = (body: string, compile = standard, Base?: unknown) =>
    run(compile(`${IMPORTS} export const make = (Base) => { ${body} };`)).make(Base);

  test('work on an auto-accessor and a getter', () => {
    const Note = make(`@Model class Note {
      @Normalizable @Validatable @NonEmpty accessor text = '';
      @Type(Number) get length() { return this.text.length; }
    } return Note`);
    expect(Note.create({ text: ' ferns ' }).toJSON()).toEqual({ text: 'ferns', length: 5 });
    expect(Note.create({ text: ' ' }).validate().errors).toEqual(['text should not be empty']);
  });

  test('make enumerators of static fields without a value, beside one that has one', () => {
    const Side = make("@Enum class Side { static LEFT = 'Left'; static RIGHT } return Side");
    expect(Side.values().map(String)).toEqual(['LEFT', 'RIGHT']);
    expect(Side.of('left')).toBe(Side.LEFT);
  });

  test.each(['@Dto @modelOptions(options)', '@modelOptions(options) @Dto'])('keep the fields under %s', (stack) => {
    const Visit = make(`const options = { naming: 'LOWER_UNDERSCORE' };
      ${stack} class Visit { @Type(Date) startedAt = null; @property({ writeOnly: true }) key = '' } return Visit`);
    const visit = new Visit({ started_at: '2026-03-01', key: 'k' });
    expect([visit.key, `${visit}`]).toEqual(['k', '{"started_at":"2026-03-01T00:00:00.000Z"}']);
  });

  test.each([
    ['a legacy class', tsc(true), standard],
    ['a standard class, in a legacy one', standard, tsc(true)],
  ])('extend and contain %s', (_kind, forParent, forChild) => {
    const Parent = make("@Model class Parent { @Normalizable name = '' } return Parent", forParent);
    const child = '@Model class Child extends Base { @Class(() => Base) friends = [] } return Child';
    const created = make(child, forChild, Parent).create({ name: ' a ', friends: [{ name: ' b ' }] });
    expect(created.friends[0]).toBeInstanceOf(Parent);
    expect(created.toJsonString()).toBe('{"name":"a","friends":[{"name":"b"}]}');
  });

  test.each([
    ['class A { @Type size }', 'The decorator on size needs an argument: write @Type(type)'],
    ['class A { @Label size }', 'The decorator on size needs an argument: write @Label(text)'],
    ['class A { @Factory size }', 'The decorator on size needs an argument'],
    ['class A { @Model size }', '@Model belongs on a class'],
    ['class A { @Dto size() {} }', '@Dto belongs on a class: move the one on size'],
    ['@Enum() class A {}', '@Enum belongs on a class, without parentheses'],
    ['@Enum class A {}', '@Enum A has no enumerators'],
    ['@Validatable class A {}', 'A is no instance field or accessor'],
    ['class A { @Normalizable static size }', 'size is no instance field or accessor'],
    ['class A { @Validatable #size }', '#size is private'],
  ])('refuse %s', (body, message) => {
    expect(mistakeOf(() => make(body))).toContain(message);
  });
});

test('a standard @Enum whose fields are all bare works under esbuild, and under tsc says what to do', () => {
  const source = `import { Enum } from 'modelith/model'; @Enum export class Side { static LEFT; static RIGHT }`;
  expect(run(standardEsbuild(source)).Side.values().map(String)).toEqual(['LEFT', 'RIGHT']);
  expect(mistakeOf(() => run(standardTsc(source)))).toMatch(/^@Enum Side has no enumerators: .* give it a value$/);
});
