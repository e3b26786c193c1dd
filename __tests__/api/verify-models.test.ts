import * as m from 'modelith';
import { load, property, type PropertyOptions, valid, verifyModels } from 'modelith';
import { boxOf, classOf, faultsOf, instanceOf } from '../support/models';
import { mistakeOf } from '../support/thrown';

describe.each<[string, PropertyOptions, unknown, string]>([
  ['valid.min on a string', { type: String, valid: valid.min(3) }, 'good', 'valid.length'],
  ['valid.max on a list', { type: [Number], valid: valid.max(3) }, [1], 'valid.'],
  ['valid.email on a list', { type: [String], valid: valid.email() }, ['a@example.com'], 'valid.arrayOf'],
  ['valid.uuid on a list', { type: [String], valid: valid.uuid() }, ['a'], 'valid.arrayOf'],
  ['valid.length on a number', { type: Number, valid: valid.length(1, 5) }, 3, 'valid.length'],
  ['valid.integer on a string', { type: String, valid: valid.integer() }, '1', 'valid.integer'],
  ['valid.pattern on a number', { type: Number, valid: valid.pattern(/1/) }, 1, 'valid.pattern'],
  ['a number as the bound of a Date', { type: Date, valid: valid.min(0) }, new Date(1), 'valid.min'],
  ['a Date as the bound of a number', { type: Number, valid: valid.min(new Date(0)) }, 1, 'valid.min'],
  ['valid.arrayOf on a string', { type: String, valid: valid.arrayOf(valid.email()) }, 'a', 'valid.arrayOf'],
  ['a format on a boolean', { type: Boolean, valid: valid.format('even', () => true) }, true, 'even'],
  ['a rule on the wrong items', { type: [String], valid: valid.arrayOf(valid.min(3)) }, ['good'], 'valid.length'],
  ['a reworded rule', { type: String, valid: valid.message(valid.min(3), 'Short') }, 'good', 'valid.length'],
  ['a rule in valid.and', { type: String, valid: valid.and([valid.min(3)]) }, 'good', 'valid.length'],
  ['a rule on a nullable type', { type: m.asNullable(String), valid: valid.min(3) }, 'good', 'valid.length'],
])('%s', (_name, field, value, fix) => {
  const Box = boxOf(field);

  test('blames the declaration when a value meets it, and names the fix', () => {
    const box = instanceOf(Box, { value });
    const calls = [
      () => m.tryLoad(Box, { value }),
      () => m.validationErrors(box),
      () => m.decode(Box, m.encode(Box, box)),
    ];
    for (const message of calls.map(mistakeOf)) {
      expect(message).toContain('Box.value');
      expect(message).toContain(fix);
    }
  });

  test('is found by verifyModels with no value', () => {
    expect(mistakeOf(() => verifyModels(Box))).toContain('Box.value');
  });

  test('does not stop a call in which no value meets it', () => {
    expect(faultsOf(boxOf({ ...field, optional: true }), {})).toEqual([]);
  });
});

test.each<[string, PropertyOptions]>([
  ['one member of a union can pass', { type: m.asUnion([String, Number]), valid: valid.min(3) }],
  ['the type is any', { type: m.asAny(), valid: valid.email() }],
  ['one member of valid.or can pass', { type: String, valid: valid.or([valid.min(3), valid.email()]) }],
  ['the rule is negated', { type: String, valid: valid.not(valid.number()) }],
  ['a number bounds a bigint', { type: BigInt, valid: [valid.min(0), valid.integer()] }],
  ['an enum holds text', { type: m.asEnum({ A: 'a' }), valid: valid.length(1) }],
  ['a day is text', { type: m.asDay(), valid: valid.pattern(/-01$/) }],
  ['a record has a size', { type: m.asRecord(Number), valid: valid.length(1) }],
  [
    'a custom type may hold anything',
    { type: m.asCustom(String, { is: () => true, load: Number, dump: String }), valid: valid.min(1) },
  ],
  ['a maker gives the type', { make: m.make.int(), valid: valid.min(1) }],
])('there is no mistake where %s', (_name, field) => {
  expect(verifyModels(boxOf(field))).toBeUndefined();
});

test('one error lists every mistake once, in every class that the types reach', () => {
  const broken = (name: string) =>
    classOf({ first: {}, second: { type: String, valid: valid.min(1) } }, undefined, name);
  const names = ['InList', 'InUnion', 'InMap', 'Hidden', 'Grouped', 'Returned', 'Second'];
  const [InList, InUnion, InMap, Hidden, Grouped, Returned, Second] = names.map(broken);
  class Root {
    @property({ type: () => [InList] }) list: unknown;
    @m.asUnion([Number, InUnion, InList, () => Root]) union: unknown;
    @m.asMap(String, m.asTuple([InMap])) map: unknown;
    @property({ type: Hidden, writeOnly: true }) hidden: unknown;
    @property({ type: Grouped, groups: ['admin'] }) grouped: unknown;
    @property({ type: Returned, readOnly: true }) returned: unknown;
  }
  const message = mistakeOf(() => verifyModels(Root, [Second], Root));
  const places = names.flatMap((name) => [`${name}.first`, `${name}.second`]);
  expect(message.match(/\w+\.(first|second)/g)!.sort()).toEqual(places.sort());
});

test.each<[string, () => m.Type]>([
  ['two fields with one wire name', () => classOf({ a: { type: String }, b: { type: String, name: 'a' } })],
  ['a class that declares nothing', () => boxOf({ type: URL })],
  ['a tag that is no field', () => m.asUnion([boxOf({ type: String })], { tag: 'kind' })],
  ['a list of unknown items', () => boxOf({ type: Array })],
  ['a thunk that gives nothing', () => boxOf({ type: () => undefined })],
])('it says what a first load would say of %s', (_name, declare) => {
  const message = mistakeOf(() => load(declare(), {}));
  expect(mistakeOf(() => verifyModels(declare()))).toContain(message);
});

test('it finds a stated primitive type that design:type contradicts, which load lets pass', () => {
  class Product {
    @property({ type: String }) price!: number;
    @property({ type: m.asUint8() }) label!: string;
    @property({ type: m.asDay() }) born!: Date;
    @property({ type: m.asDecimal() }) total!: string;
    @property({ type: String }) either!: string | number;
  }
  expect(mistakeOf(() => verifyModels(Product)).match(/Product\.\w+/g)).toEqual([
    'Product.price',
    'Product.label',
    'Product.born',
  ]);
  expect(faultsOf(Product, { price: 'a', label: 1, born: '2000-01-01', total: 1, either: 'a' })).toEqual([]);
});

test('it calls no rule, and async rules and files are no mistake', () => {
  const rule = jest.fn(async () => []);
  verifyModels(classOf({ name: { type: String, valid: valid.async(rule) }, photo: { type: m.asFile() } }), String, [
    Date,
  ]);
  expect(rule).not.toHaveBeenCalled();
});

describe('a class that an import cycle left undefined', () => {
  const Missing = undefined as never;

  test.each<[string, () => m.Type]>([
    ['a stated type', () => boxOf({ type: Missing })],
    ['the item of a list', () => boxOf({ type: [Missing] })],
    ['the argument of an as* type', () => boxOf({ type: m.asArray(Missing) })],
    [
      'design:type',
      () => {
        class Box {}
        Reflect.defineMetadata('design:type', undefined, Box.prototype, 'value');
        property()(Box.prototype, 'value');
        return Box;
      },
    ],
  ])('as %s, is named with the cycle and the thunk', (_name, declare) => {
    const message = mistakeOf(() => load(declare(), { value: [] }));
    expect(message).toMatch(/Box\.value.*(cycle|circular).*\(\) =>/s);
    expect(message).not.toContain('no decorator metadata');
  });
});
