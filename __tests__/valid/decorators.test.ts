import * as m from 'modelith';
import { load, nullable, optional, property, valid } from 'modelith';
import * as validEntry from 'modelith/valid';
import { expectField, fieldSchema } from '../support/json-schema';
import { boxOf, errorsOf, faultsOf, issuesOf } from '../support/models';
import { mistakeOf } from '../support/thrown';

/** A class whose field `value` has these decorators, applied as a compiler would: the last one first. */
function decorated(...decorators: any[]) {
  class Box {
    declare value: unknown;
  }
  for (const decorator of decorators.reverse()) {
    expect(decorator(Box.prototype, 'value', undefined)).toBeUndefined();
  }
  return Box;
}

const isFirst = (value: unknown) => value === 'a';

/** For each member of `valid`: a use of it, a value that passes, and one that does not. */
const RULES: Record<keyof typeof valid, [() => m.PropertyValidator, unknown, unknown]> = {
  and: [() => valid.and([valid.min(1), valid.max(2)]), 1, 3],
  any: [() => valid.and([valid.any(), valid.min(1)]), 1, 0],
  arrayCount: [() => valid.arrayCount((count) => count === 1), [1], []],
  arrayDeepStrictUnique: [() => valid.arrayDeepStrictUnique(), [1, 2], [1, 1]],
  arrayOf: [() => valid.arrayOf(valid.email()), ['a@example.com'], ['a']],
  arrayTuple: [() => valid.arrayTuple([valid.string()]), ['a'], [1]],
  async: [() => valid.async(async (_name, _label, value) => (isFirst(value) ? [] : ['No'])), 'a', 'b'],
  check: [() => valid.check(isFirst), 'a', 'b'],
  checkAsync: [() => valid.checkAsync(async (value) => isFirst(value)), 'a', 'b'],
  notBlank: [() => valid.notBlank(), 'a', ' '],
  unique: [() => valid.unique(), [1, 2], [1, 1]],
  bigint: [() => valid.bigint(), 1n, 'a'],
  boolean: [() => valid.boolean(), true, 1],
  date: [() => valid.date(), new Date(0), 'a'],
  defined: [() => valid.defined(), 0, null],
  email: [() => valid.email(), 'a@example.com', 'a'],
  empty: [() => valid.empty(), '', 'a'],
  filterFn: [() => valid.filterFn(isFirst), 'a', 'b'],
  format: [() => valid.format('first', isFirst), 'a', 'b'],
  func: [() => valid.func(), isFirst, 'a'],
  integer: [() => valid.integer(), 1, 1.5],
  isNull: [() => valid.isNull(), null, 1],
  isUndefined: [() => valid.isUndefined(), undefined, 1],
  lambda: [() => valid.lambda(isFirst), 'a', 'b'],
  length: [() => valid.length(1), 'a', ''],
  max: [() => valid.max(1), 1, 2],
  maybe: [() => valid.maybe(valid.email()), '', 'a'],
  message: [() => valid.message(valid.min(1), 'Too small'), 1, 0],
  min: [() => valid.min(1), 1, 0],
  multipleOf: [() => valid.multipleOf(2), 4, 3],
  never: [() => valid.or([valid.never(), valid.min(1)]), 1, 0],
  not: [() => valid.not(valid.email()), 'a', 'a@example.com'],
  number: [() => valid.number(), 1, 'a'],
  objHasKeys: [() => valid.objHasKeys(['a']), { a: 1 }, {}],
  objInstance: [() => valid.objInstance(), {}, 1],
  objProps: [() => valid.objProps({ a: valid.min(1) }), { a: 1 }, { a: 0 }],
  objValidModel: [() => valid.objValidModel(), {}, 1],
  oneOf: [() => valid.oneOf(['a']), 'a', 'b'],
  or: [() => valid.or([valid.email(), valid.url()]), 'a@example.com', 'a'],
  pattern: [() => valid.pattern(/^a$/), 'a', 'b'],
  required: [() => valid.required(), 1, 0],
  scalar: [() => valid.scalar(), 1, {}],
  strictDeepEqual: [() => valid.strictDeepEqual([1]), [1], [2]],
  strictEqual: [() => valid.strictEqual(1), 1, 2],
  string: [() => valid.string(), 'a', 1],
  stringLength: [() => valid.stringLength((length) => length === 1), 'a', ''],
  stringRegMatch: [() => valid.stringRegMatch(/^a$/), 'a', 'b'],
  stringUuid: [() => valid.stringUuid(), '123e4567-e89b-42d3-a456-426614174000', 'a'],
  symbol: [() => valid.symbol(), Symbol(), 'a'],
  url: [() => valid.url(), 'https://example.com', 'a'],
  uuid: [() => valid.uuid(), '123e4567-e89b-42d3-a456-426614174000', 'a'],
  when: [() => valid.when(() => true, valid.min(1)), 1, 0],
};

test.each(Object.entries(RULES))(
  'valid.%s as a decorator does what it does in @property',
  async (_name, [rule, good, bad]) => {
    const errorsIn = (Box: new () => object) =>
      Promise.all([good, bad].map((value) => m.validationErrorsAsync(Object.assign(new Box(), { value }))));
    const errors = await errorsIn(decorated(rule()));
    expect(errors).toEqual([[], [expect.any(String)]]);
    expect(errors).toEqual(await errorsIn(boxOf({ valid: rule() })));
  },
);

test('modelith/valid has the very members of valid', () => {
  expect({ ...validEntry }).toEqual({ ...valid });
});

test('rules run in written order, among those of @property', () => {
  class Code {
    @valid.length(5)
    @property({ label: 'Code', valid: [valid.pattern(/^\d+$/), valid.email()] })
    @valid.url()
    @valid.uuid()
    value!: string;
  }
  expect(issuesOf(Code, { value: 'a' }).map(({ code }) => code)).toEqual(['length', 'pattern', 'email', 'url', 'uuid']);
  expect(errorsOf(Code, { value: 'a' }).every((message) => message.startsWith('Code '))).toBe(true);
});

test("a subclass's rules run after its parent's, which stays as it was", () => {
  class Parent {
    @valid.integer() @valid.min(5) value: number = 5;
  }
  class Child extends Parent {
    @valid.multipleOf(2) override value: number = 6;
  }
  expect(faultsOf(Child, { value: 1.5 })).toEqual(['value:integer', 'value:min', 'value:multipleOf']);
  expect(faultsOf(Parent, { value: 7 })).toEqual([]);
});

test('one rule can decorate many fields and an accessor, and still be called', () => {
  const positive = valid.min(1);
  class Size {
    #depth = 1;
    @positive width!: number;
    @positive height!: number;
    @positive get depth(): number {
      return this.#depth;
    }
    set depth(value) {
      this.#depth = value;
    }
  }
  expect(faultsOf(Size, { width: 0, height: 0, depth: 0 })).toEqual(['width:min', 'height:min', 'depth:min']);
  expect(positive('size', 'Size', 0)).toEqual(['Size should be at least 1']);
});

test('optional() and nullable() set their options, in any place of the stack', () => {
  const faults = (Box: m.Type) => [{}, { value: null }, { value: 0 }].map((data) => faultsOf(Box, data));
  expect(faults(decorated(optional(), valid.min(1)))).toEqual([[], ['value:type'], ['value:min']]);
  expect(faults(decorated(valid.min(1), nullable()))).toEqual([['value:required'], [], ['value:min']]);
  expect(faults(decorated(nullable(), property({ valid: valid.min(1) }), optional()))).toEqual([[], [], ['value:min']]);
});

test('optional() alone declares a field', () => {
  class Note {
    @optional() text?: string;
  }
  expect([load(Note, { text: 'a' }), faultsOf(Note, { text: 1 })]).toEqual([{ text: 'a' }, ['text:type']]);
});

describe('a factory without its brackets', () => {
  const types = Object.entries(m).filter(([name]) => /^as[A-Z]/.test(name));
  const factories = [...Object.entries({ property, optional, nullable }), ...types, ...Object.entries(valid)];

  test.each(factories)('@%s is a DefinitionError that says so', (name, factory) => {
    expect(mistakeOf(() => decorated(factory))).toMatch(new RegExp(`${name}\\(`));
  });

  test.each(Object.entries({ modelOptions: m.modelOptions, invariant: m.invariant }))(
    '@%s is one too',
    (name, factory) => {
      class Sample {}
      expect(mistakeOf(() => (factory as any)(Sample))).toMatch(new RegExp(`${name}\\(`));
    },
  );
});

describe('valid.uuid', () => {
  const version = (digit: string, variant = 'a') => `123e4567-e89b-${digit}2d3-${variant}456-426614174000`;
  const odd = [version('0', '0'), version('f', 'c'), 'FFFFFFFF-FFFF-FFFF-FFFF-FFFFFFFFFFFF'];

  test('takes any version and variant', () => {
    expectField(
      { valid: valid.uuid() },
      [version('4'), ...odd],
      [version('g'), `${version('4')}\n`, `urn:uuid:${version('4')}`],
    );
    expect(fieldSchema({ valid: valid.uuid() })).toMatchObject({ type: 'string', format: 'uuid' });
  });

  test('takes only the version that it is given', () => {
    expectField({ valid: valid.uuid(7) }, [version('7'), version('7').toUpperCase()], [version('4'), ...odd]);
    expect(errorsOf(boxOf({ valid: valid.uuid(7) }), { value: version('4') })[0]).toContain('7');
    expect(() => valid.uuid(9 as never)).toThrow(m.DefinitionError);
  });
});

test('valid.pattern keeps no state between values, and needs a pattern', () => {
  expectField({ valid: valid.pattern(/^[a-c]+$/gi) }, ['ab', 'AB', 'c'], ['d', '', 1]);
  expect(() => valid.pattern(undefined as never)).toThrow(m.DefinitionError);
});

describe('valid.format', () => {
  const isEven = (text: string) => text.length % 2 === 0;

  test("has its name as the issue's code and the schema's format", () => {
    const field = { label: 'Key', valid: valid.format('even', isEven) };
    expect(issuesOf(boxOf(field), { value: 'a' })).toMatchObject([
      { code: 'even', message: expect.stringMatching(/^Key .*even/) },
    ]);
    expect(fieldSchema(field)).toMatchObject({ type: 'string', format: 'even' });
  });

  test('takes a message, which can be translated, and a schema in place of the format', () => {
    const field = {
      valid: valid.format('even', isEven, { message: 'should come in pairs', schema: { pattern: '^(..)*$' } }),
    };
    const translate = (key: string) => (key === 'modelith.even' ? 'Ungerade' : undefined);
    expect(errorsOf(boxOf(field), { value: 'a' })).toEqual(['value should come in pairs']);
    expect(errorsOf(boxOf(field), { value: 'a' }, { translate })).toEqual(['Ungerade']);
    expect(fieldSchema(field)).toEqual({ type: 'string', pattern: '^(..)*$' });
  });

  test('hands its test only strings', () => {
    const check = jest.fn(() => true);
    const Box = boxOf({ type: m.asAny(), valid: valid.format('any', check) });
    expect([1, {}, ['a']].map((value) => faultsOf(Box, { value }).length)).toEqual([1, 1, 1]);
    expect(check).not.toHaveBeenCalled();
  });

  test('does not take the promise of an async test for a yes', () => {
    const declare = () => boxOf({ valid: valid.format('free', (async () => false) as never) });
    expect(() => load(declare(), { value: 'a' })).toThrow(m.DefinitionError);
  });

  test('is not mistaken for the built-in rule whose name it has', () => {
    expectField({ valid: valid.format('min', isEven, { schema: { pattern: '^(..)*$' } }) }, ['ab'], ['a']);
  });

  test('needs a name and a test', () => {
    expect(() => valid.format('', isEven)).toThrow(m.DefinitionError);
    expect(() => valid.format('even', /a/ as never)).toThrow(m.DefinitionError);
  });
});
