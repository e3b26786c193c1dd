import { isHexColor } from 'validator';
import { load, property, type PropertyValidator, tryLoad, valid, validationErrors } from 'modelith';
import { boxOf, errorsOf, faultsIn, faultsOf, instanceOf } from '../support/models';

const spy = () => jest.fn<string[], Parameters<PropertyValidator>>(() => []);

test('a validator gets the name, label, value, model and context, once', () => {
  const validator = spy();
  const box = load(
    boxOf({ type: Date, label: 'Day', name: 'd', valid: validator }),
    { d: '1970-01-01' },
    { context: 7 },
  );
  validationErrors(box, { context: 8 });
  expect(validator.mock.calls).toEqual([
    ['value', 'Day', new Date(0), { model: box, context: 7 }],
    ['value', 'Day', new Date(0), { model: box, context: 8 }],
  ]);
  expect(validator.mock.calls[0][3]!.model).toBe(box);
});

test('it runs once on a value that it refuses, and beside a field that fails', () => {
  const validator = jest.fn(() => ['no']);
  class Pair {
    @property('A', validator) a!: number;
    @property() b!: number;
  }
  expect(faultsOf(Pair, { a: 1 })).toEqual(['a:custom', 'b:required']);
  expect(validator).toHaveBeenCalledTimes(1);
});

test('the model already holds every field that could be loaded, and faults keep the field order', () => {
  let seen: object | undefined;
  class SignUp {
    @property('Repeat', (_name, _label, _value, scope) => {
      seen = { ...scope!.model };
      return ['Repeat differs'];
    })
    repeat!: string;
    @property() age!: number;
    @property('Password', valid.length(8)) password!: string;
    @property() born!: Date;
  }
  const data = { repeat: 'a', age: 'x', password: 'b', born: '1970-01-01' };
  expect(faultsOf(SignUp, data)).toEqual(['repeat:custom', 'age:type', 'password:length']);
  expect(seen).toEqual({ repeat: 'a', password: 'b', born: new Date(0) });
});

describe.each<[string, (inner: PropertyValidator) => PropertyValidator]>([
  ['alone', (inner) => inner],
  ['in and', (inner) => valid.and([valid.any(), inner])],
  ['in or', (inner) => valid.or([inner, valid.isNull(), valid.isUndefined()])],
  ['in not', (inner) => valid.not(inner)],
  ['in maybe', (inner) => valid.maybe(inner)],
  ['as a lambda', (inner) => valid.lambda((value) => inner('', '', value))],
])('%s', (_name, wrap) => {
  test('it never sees a missing value, null or a wrong type', () => {
    const validator = spy();
    const Box = boxOf({ type: [String], optional: true, nullable: true, valid: wrap(validator) });
    for (const value of [undefined, null, 5, [5]]) {
      tryLoad(Box, { value });
      validationErrors(instanceOf(Box, { value }));
    }
    expect(validator).not.toHaveBeenCalled();
  });

  test.each([new Error('bug'), new RangeError('bug')])('the %p that it throws propagates', (bug) => {
    const Box = boxOf({
      type: Number,
      valid: wrap(() => {
        throw bug;
      }),
    });
    expect(() => tryLoad(Box, { value: 1 })).toThrow(bug);
    expect(() => validationErrors(instanceOf(Box, { value: 1 }))).toThrow(bug);
  });
});

test('in arrayOf and objProps it sees no null or missing part', () => {
  const validator = spy();
  valid.arrayOf(validator)('list', 'List', [null, undefined]);
  valid.objProps({ a: validator, b: validator })('object', 'Object', { a: null });
  expect(validator).not.toHaveBeenCalled();
});

test('its message stands at the top level, and gets the path in front when nested', () => {
  const Line = boxOf({ label: 'Code', type: Number, valid: (_name, label) => [`${label} is odd`, 'Try again'] });
  const Order = boxOf({ label: 'Lines', type: [Line] });
  expect(errorsOf(Line, { value: 1 })).toEqual(['Code is odd', 'Try again']);
  expect(errorsOf(Order, { value: [{ value: 1 }] })).toEqual([
    'Lines[0].Code is odd',
    expect.stringMatching(/^Lines\[0\].*Try again$/),
  ]);
});

test('it may call the library, and built-in rules', () => {
  const Box = boxOf({
    label: 'Size',
    type: Number,
    valid: (name, label, value) => [...errorsOf(String, value), ...valid.min(5)(name, label, value)],
  });
  expect(errorsOf(Box, { value: 1 })).toEqual([expect.stringMatching(/a string$/), 'Size should be at least 5']);
});

test('one that returns no list of messages is never taken to pass', () => {
  const Box = boxOf({ type: Number, valid: (() => false) as never });
  expect(() => load(Box, { value: 1 })).toThrow();
});

test('the validator package works through lambda', () => {
  const Box = boxOf({ type: String, valid: valid.lambda(isHexColor) });
  expect(faultsIn(instanceOf(Box, { value: '#763820' }))).toEqual([]);
  expect(faultsIn(instanceOf(Box, { value: 'red' }))).toHaveLength(1);
  expect(faultsIn(instanceOf(Box, { value: 5 }))).toEqual(['value:type']);
});

test('one that returns a bare message is heard, and one that returns nothing passes', () => {
  expect(errorsOf(boxOf({ type: Number, valid: (() => 'Too odd') as never }), { value: 1 })).toEqual(['Too odd']);
  expect(errorsOf(boxOf({ type: Number, valid: (() => {}) as never }), { value: 1 })).toEqual([]);
});

test('a rule with no brackets is refused outside a model too', () => {
  expect(() => valid.and([valid.email as never])('mail', 'Mail', 'a')).toThrow(/Mail.*\(\)/);
});
