import { asAny, load, property, type PropertyValidator, valid } from 'modelith';
import { boxOf, errorsOf, faultsIn, faultsOf, instanceOf, issuesOf } from '../support/models';

const fieldWith = (rule: PropertyValidator) => boxOf({ label: 'Pin', type: asAny(), valid: rule });
const faults = (rule: PropertyValidator, value: unknown) => faultsOf(fieldWith(rule), { value });
const errors = (rule: PropertyValidator, value: unknown) => errorsOf(fieldWith(rule), { value });

test('and reports every member that fails', () => {
  const rule = valid.and([valid.min(5), valid.max(9), valid.integer()]);
  expect(faults(rule, 0.5)).toEqual(['value:min', 'value:integer']);
});

test('or says what would have done, and leaves nothing behind when a member passes', () => {
  const rule = valid.or([valid.max(1), valid.min(9), valid.lambda((value) => value === 5)]);
  expect(errors(rule, 4).join()).toMatch(/at most 1.*at least 9/);
  expect([0, 5, 9].flatMap((value) => faults(rule, value))).toEqual([]);
});

test('maybe lets falsy values of the right type pass', () => {
  const Box = boxOf({ valid: valid.maybe(valid.email()) });
  expect(faultsOf([Box], [{ value: '' }, { value: 'a' }, { value: 5 }])).toEqual(['1.value:email', '2.value:type']);
});

test('rules on parts report at the part', () => {
  expect(faults(valid.arrayOf(valid.min(1)), [1, 0, 0])).toEqual(['value.1:min', 'value.2:min']);
  expect(errors(valid.arrayOf(valid.arrayOf(valid.min(1))), [[1, 0]])).toEqual(['Pin[0][1] should be at least 1']);
  expect(faults(valid.arrayTuple([valid.any(), valid.email()]), [1, 'a'])).toEqual(['value.1:email']);
  expect(errors(valid.objProps({ a: valid.min(1) }), { a: 0 })).toEqual(['Pin.a should be at least 1']);
});

test('a check may return its own messages', () => {
  const check = (value: unknown) => (value ? [] : ['one', 'two']);
  for (const [rule, good, bad] of [
    [valid.number(check), 1, 0],
    [valid.string(check), 'a', ''],
    [valid.stringLength(check), 'a', ''],
    [valid.lambda(check), 1, 0],
  ] as const) {
    expect([errors(rule, good), errors(rule, bad)]).toEqual([[], ['one', 'two']]);
  }
});

test('lambda passes the value alone, as the validator package needs', () => {
  const check = jest.fn(() => true);
  faults(valid.lambda(check), 'a');
  expect(check.mock.calls).toEqual([['a']]);
});

describe('when', () => {
  class Payment {
    @property({ optional: true, nullable: true, valid: valid.when((self) => self.method === 'card', valid.defined()) })
    card?: string;
    @property({ optional: true, valid: valid.when((self) => self.method === 'bank', valid.length(4)) }) iban?: string;
    @property() method!: string;
  }

  test.each([
    [{ method: 'cash', iban: 'x' }, []],
    [{ method: 'card', card: '1' }, []],
    [{ method: 'card' }, ['card']],
    [{ method: 'card', card: null }, ['card']],
    [{ method: 'bank', iban: 'x' }, ['iban']],
  ])('sees the later fields of %j', (data, paths) => {
    const pathsOf = (found: string[]) => found.map((fault) => fault.split(':')[0]);
    expect(pathsOf(faultsOf(Payment, data))).toEqual(paths);
    expect(pathsOf(faultsIn(instanceOf(Payment, data)))).toEqual(paths);
  });

  test('with defined says that the field is required', () => {
    expect(errorsOf(Payment, { method: 'card' })).toEqual(['card is required']);
  });

  test("keeps a missing value from a user's validator", () => {
    const validator = jest.fn(() => []);
    load(boxOf({ type: String, optional: true, valid: valid.when(() => true, validator) }), {});
    expect(validator).not.toHaveBeenCalled();
  });
});

describe('message', () => {
  test('replaces the text, and keeps the code and params', () => {
    expect(issuesOf(fieldWith(valid.message(valid.min(1), 'Too few')), { value: 0 })).toMatchObject([
      { path: ['value'], code: 'min', message: 'Too few', params: { min: 1 } },
    ]);
    expect(errors(valid.message(valid.min(1), 'Too few'), 1)).toEqual([]);
  });

  test('is said once, however many members fail', () => {
    expect(errors(valid.message(valid.and([valid.min(5), valid.integer()]), 'Wrong'), 0.5)).toEqual(['Wrong']);
  });

  test('never makes a field optional, as only `or` and `and` pass that on', () => {
    expect(faultsOf(boxOf({ valid: valid.message(valid.maybe(valid.email()), 'Wrong') }), {})).toEqual([
      'value:required',
    ]);
  });
});

describe('printers', () => {
  const print = (value: unknown) => `<${value}>`;

  test.each<[PropertyValidator, PropertyValidator, unknown]>([
    [valid.strictEqual('a'), valid.strictEqual('a', print), 'secret'],
    [valid.strictDeepEqual(['a']), valid.strictDeepEqual(['a'], print), ['secret']],
    [valid.oneOf(['a']), valid.oneOf(['a'], print), 'secret'],
    [valid.arrayDeepStrictUnique(), valid.arrayDeepStrictUnique(print), ['secret', 'secret']],
  ])('alone show the rejected value (%#)', (silent, printing, value) => {
    expect(JSON.stringify(issuesOf(fieldWith(silent), { value }))).not.toContain('secret');
    expect(errors(printing, value)).toEqual([expect.stringContaining('<secret>')]);
  });
});

describe('arrayDeepStrictUnique', () => {
  const isUnique = (items: unknown[]) => !valid.arrayDeepStrictUnique()('field', 'Field', items).length;

  test.each<[unknown, unknown, boolean]>([
    [{ a: 1, b: [2] }, { b: [2], a: 1 }, false],
    [{ a: 1 }, { a: '1' }, true],
    [{ a: 'x', b: 'y' }, { a: 'y', b: 'x' }, true],
    [[1, 2], [2, 1], true],
    [['a,b'], ['a', 'b'], true],
    [[], {}, true],
    [new Date(1), new Date(1), false],
    [new Date(1), new Date(2), true],
    [new Set([1, 2]), new Set([2, 1]), false],
    [new Map([['a', [1]]]), new Map([['a', [1]]]), false],
    [new Map([['a', 1]]), new Map([['a', 2]]), true],
    [Uint8Array.of(1), Uint8Array.of(1), false],
    [Uint8Array.of(1), Uint8Array.of(2), true],
    [/a/, /a/, false],
    [/a/, /a/i, true],
    [NaN, NaN, false],
    [null, undefined, true],
    [Symbol('a'), Symbol('a'), true],
  ])('%p and %p are unique: %p', (first, second, verdict) => expect(isUnique([first, second])).toBe(verdict));

  test.each([0, 3, 12])('is not quadratic on items that differ %d levels down', (depth) => {
    let reads = 0;
    const items = Array.from({ length: 500 }, (_, id) => {
      let item: object = Object.defineProperty({}, 'id', {
        enumerable: true,
        get: () => {
          reads++;
          return id;
        },
      });
      for (let level = 0; level < depth; level++) {
        item = { item };
      }
      return item;
    });
    expect(isUnique(items)).toBe(true);
    expect(reads).toBeLessThan(500 * 10);
  });
});

describe('objValidModel', () => {
  class Inner {
    @property('Size', valid.min(1)) size: number = 0;
  }

  test('validates the model inside, and reports each fault once', () => {
    for (const rule of [valid.objValidModel(), valid.objValidModel(Inner)]) {
      expect(rule('inner', 'Inner', new Inner())).toEqual(['Inner.Size should be at least 1']);
      expect(rule('inner', 'Inner', instanceOf(Inner, { size: 1 }))).toEqual([]);
      expect(rule('inner', 'Inner', 5)).toHaveLength(1);
      for (const options of [{ type: Inner }, {}]) {
        const Box = boxOf({ ...options, valid: rule });
        expect(faultsIn(instanceOf(Box, { value: new Inner() }))).toEqual(['value.size:min']);
      }
      expect(faultsOf(boxOf({ type: Inner, valid: rule }), { value: {} })).toEqual(['value.size:min']);
    }
  });

  test('with a class refuses an instance of another', () => {
    expect(valid.objValidModel(Inner)('inner', 'Inner', new (boxOf({}, 1))())).toHaveLength(1);
  });

  test('does not run the inner validators a second time', () => {
    const validator = jest.fn(() => []);
    const Part = boxOf({ type: Number, valid: validator });
    faultsIn(load(boxOf({ valid: valid.objValidModel(Part) }), { value: { value: 1 } }));
    expect(validator).toHaveBeenCalledTimes(2);
  });
});

test('not(isNull) refuses the null that the type allows', () => {
  expect(faults(valid.not(valid.isNull()), null)).toEqual(['value:not']);
});

test('when works outside a model', () => {
  const rule = valid.when((model) => !model.isDraft, valid.min(1));
  expect(rule('count', 'Count', 0)).toEqual(['Count should be at least 1']);
});

test("message gives its text to a user's check only when that fails", () => {
  const rule = valid.message(valid.lambda(Number.isInteger), 'Whole numbers only');
  expect([errors(rule, 1), errors(rule, 0.5)]).toEqual([[], ['Whole numbers only']]);
});
