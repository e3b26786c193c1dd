import { asUnion, load, modelOptions } from 'modelith';
import * as entry from 'modelith/model';
import { mistakeOf, thrownErrorsOf } from '../../support/thrown';

const {
  Class,
  Dto,
  ElementType,
  Enum,
  Factory,
  Label,
  Model,
  ModelBase,
  Normalizable,
  Nullable,
  Type,
  Validatable,
  Validator,
} = entry as any;

test('the entry exports these names', () => {
  expect(Object.keys(entry).sort().join(' ')).toBe(
    'Class DefaultOptions DefaultValidator Dto DtoBase ElementType Enum EnumBase Factory Label Model ModelBase ' +
      'NameField NonEmpty Normalizable Nullable Page Type Validatable ValidationResult Validator ' +
      'assign create createArray createPage defaultNormalizer enumerator isEnumClass isEnumerator normalize toJSON toJsonString',
  );
});

test.each(Object.entries({ Model, Enum, Dto }))('@%s is for a class, bare', (name, decorator) => {
  const message = `@${name} belongs on a class, without parentheses`;
  expect([mistakeOf(() => decorator()), mistakeOf(() => decorator({}, 'key'))]).toEqual([message, message]);
});

test.each(Object.entries({ Type, ElementType, Class, Label, Validator, Factory }))(
  '@%s needs its argument',
  (name, decorator) => {
    expect(mistakeOf(() => decorator({}, 'size'))).toContain(`on size needs an argument: write @${name}(`);
  },
);

test.each(Object.entries({ Type, ElementType, Class, Validator, Validatable, Normalizable, Factory }))(
  '@%s names an option that it does not have',
  (name, decorator) => {
    expect(mistakeOf(() => decorator(() => true, { strict: true }))).toContain(`@${name} has no option "strict"`);
    expect(mistakeOf(() => decorator(() => true, true))).toMatch(new RegExp(`^@${name} takes (one|options)`));
  },
);

test('a wrong argument is refused', () => {
  expect(mistakeOf(() => Normalizable(undefined))).toBe('@Normalizable takes a function, not undefined');
  expect(mistakeOf(() => Factory('x'))).toBe('@Factory takes a function, not string');
  expect(mistakeOf(() => Label(1))).toBe('@Label takes a string, not number');
  expect(mistakeOf(() => Nullable(false))).toMatch(/are bare$/);
});

test.each([Type, ElementType, Class])('a type that is undefined is reported with its field', (decorator) => {
  @Model
  class Node extends ModelBase {
    @decorator(undefined) next = null;
  }
  expect(mistakeOf(() => (Node as any).create({}))).toMatch(/^Node\.next: the type is undefined/);
});

test('a second copy of the entry shares the defaults and the classes', () => {
  let other!: typeof entry;
  jest.isolateModules(() => (other = jest.requireActual('modelith/model')));
  expect(other.Model).not.toBe(Model);

  @other.Model
  class Inner {
    @other.Normalizable @other.Validator(() => new other.ValidationResult(false, 'no')) firstName = '';
  }
  @Model
  class Outer extends entry.ModelBase {
    @Normalizable @entry.Validatable inner = new Inner();
  }
  Outer.create({});
  other.DefaultOptions.set('assign', { convertNaming: true });
  const outer = Outer.create({ inner: { first_name: ' a ' } });
  other.DefaultOptions.set('assign', { convertNaming: false });
  expect(outer.toJSON()).toEqual({ inner: { firstName: 'a' } });
  expect(outer.validate().errors).toEqual(['inner.firstName: no']);
});

test('@Dto keeps the schema name of its class', () => {
  @Dto
  @modelOptions({ name: 'Animal' })
  class Cat {
    lives = 9;
  }
  expect(thrownErrorsOf(() => load(asUnion([Cat, String]), 1))).toEqual(['Value should be a valid Animal or a string']);
});
