import Big from 'big.js';
import fc from 'fast-check';
import * as m from 'modelith';
import { Factory, Model, ModelBase } from 'modelith/model';
import { boxOf, classOf, faultsOf } from '../../../support/models';
import { seeded } from '../../../support/random/choices';
import { thrownFaultsOf } from '../../../support/thrown';

const LONG = '0.10000000000000001';

test('a UUID that looks like an exponent does not change a decimal', () => {
  const Line = classOf({ id: { type: String }, price: { type: m.asDecimal({ scale: 2 }) }, kg: { type: Number } });
  const text = '{"id":"550e8400-e29b-41d4-a716-446655440000","price":2,"kg":2.000}';
  for (const each of [text, text.replaceAll(':', ': ')]) {
    expect(m.parse(Line, each)).toMatchObject({ price: '2', kg: 2 });
  }
});

test('two numbers that round alike keep their own digits', () => {
  const Pair = classOf({ a: { type: m.asDecimal() }, b: { type: Number }, c: { type: m.asDecimal() } });
  expect(m.parse(Pair, `{"a":0.1,"b":${LONG},"c":${LONG}}`)).toEqual({ a: '0.1', b: 0.1, c: LONG });
});

const digits = (most: number) => fc.stringMatching(new RegExp(`^[0-9]{1,${most}}$`));
const token = fc.oneof(
  fc.constantFrom(
    '0.1',
    LONG,
    '2',
    '2.000',
    '9007199254740992',
    '9007199254740993',
    '9007199254740994.0',
    '1e20',
    '-0',
  ),
  fc
    .tuple(
      fc.constantFrom('', '-'),
      digits(22).map((whole) => whole.replace(/^0+(?=.)/, '')),
      fc.oneof(
        fc.constant(''),
        digits(22).map((fraction) => `.${fraction}`),
      ),
      fc.constantFrom('', '', 'e0', 'E+2', 'e-7', 'e120', 'e-330'),
    )
    .map((parts) => parts.join('')),
);
const TYPES = { decimal: m.asDecimal(), number: Number, bigint: BigInt, text: String, any: m.asAny() };
const Row = classOf(Object.fromEntries(Object.entries(TYPES).map(([key, type]) => [key, { type, optional: true }])));
const entry = fc.record({ key: fc.constantFrom(...Object.keys(TYPES)), token, isQuoted: fc.boolean() });

test('each value depends only on its own text', () => {
  const textOf = ({ key, token, isQuoted }: any) => `{"${key}":${isQuoted ? `"${token}"` : token}}`;
  const property = fc.property(fc.array(entry, { maxLength: 8 }), fc.constantFrom(',', ', '), (entries, comma) => {
    const alone = entries.map((each) => m.tryParse(Row, textOf(each)));
    const good = entries.filter((_each, index) => alone[index].ok);
    const together = m.parse([Row], `[${good.map(textOf).join(comma)}]`);
    expect(together).toEqual(alone.flatMap((result) => (result.ok ? [result.value] : [])));

    for (const [index, { key, token, isQuoted }] of good.entries()) {
      const value = (together[index] as any)[key];
      if (key === 'decimal') {
        expect(new Big(value).eq(token)).toBe(true);
      } else if (key === 'number' && !isQuoted) {
        expect(value).toBe(Number(token));
      }
    }
    const refused = m.tryParse([Row], `[${entries.map(textOf).join(comma)}]`);
    expect(refused.ok ? [] : refused.issues.map(({ path }) => path[0])).toEqual(
      [...alone.keys()].filter((index) => !alone[index].ok),
    );
    expect(entries.filter(({ key }, index) => key === 'decimal' && !alone[index].ok)).toEqual([]);
  });
  fc.assert(property, seeded(400));
});

test('any other type sees the number that JSON.parse gives', () => {
  const seen: unknown[] = [];
  const Mixed = classOf({
    exact: { type: m.asUnion([Boolean, m.asDecimal()]) },
    passed: { type: m.asDecimal(), make: (value) => value },
    data: { type: m.asAny() },
    made: { type: m.asAny(), make: (value) => seen.push(value) && value },
    float: { make: m.make.float() },
    choice: { type: m.asLiteral(0.1) },
  });
  const text = `{"exact":#,"passed":#,"data":{"a":[#]},"made":{"a":[#],"b":{}},"float":#,"choice":#,"more":[#]}`;
  expect(m.parse(Mixed, text.replaceAll('#', LONG), { unknown: 'keep' })).toEqual({
    ...{ exact: LONG, passed: LONG, data: { a: [0.1] }, made: { a: [0.1], b: {} } },
    ...{ float: 0.1, choice: 0.1, more: [0.1] },
  });
  expect(seen).toEqual([{ a: [0.1], b: {} }]);
});

test('a number that a maker passes on keeps its digits, or is refused where that cannot be told', () => {
  const Box = boxOf({ type: [m.asDecimal()], make: (value) => [value].flat() });
  expect([LONG, `[1,${LONG},${LONG}]`].map((text) => m.parse(Box, `{"value":${text}}`).value)).toEqual([
    [LONG],
    ['1', LONG, LONG],
  ]);
  expect(m.tryParse(Box, `{"value":[0.1,${LONG}]}`)).toMatchObject({
    errors: Array(2).fill(expect.stringContaining('in quotes')),
  });
  const Deep = classOf({ price: { type: m.asDecimal() }, value: { type: Number, make: () => 1 } });
  expect(m.parse(Deep, `{"price":1,"value":${'['.repeat(9000)}${']'.repeat(9000)}}`).value).toBe(1);
});

test('parseJsonString keeps a decimal exact, and gives a factory a number', () => {
  @Model
  class Price extends ModelBase {
    @m.asDecimal() amount = '0';
    @Factory((value) => value * 10) tenfold = 0;
    other: unknown = null;
  }
  const text = `{"amount":${LONG},"tenfold":${LONG},"other":${LONG}}`;
  expect({ ...Price.parseJsonString(text) }).toEqual({ amount: LONG, tenfold: 1, other: 0.1 });
});

test('long texts of the awkward kinds load', () => {
  const ones = m.parse([m.asDecimal()], `[${'1,'.repeat(25_000)}1.${'0'.repeat(50_000)}]`);
  expect(new Set(ones)).toEqual(new Set(['1']));
  const Note = classOf({ price: { type: m.asDecimal() }, text: { type: String } });
  expect(m.parse(Note, `{"price":${LONG},"text":"${'\\n'.repeat(5e6)}"}`)).toMatchObject({ price: LONG });
});

test.each(['[01234567890123456789]', '[12345678901234567890.]', '[-,1234567890123456789]', '{12345678901234567890:1}'])(
  '%s stays a syntax error',
  (text) => expect(thrownFaultsOf(() => m.parse([m.asDecimal()], text))).toEqual(['syntax']),
);

test.each(['1e400', '1e5000', '"1e400"', '"1e-60"', `"${'1'.repeat(51)}"`, `0.${'1'.repeat(51)}`])(
  'maxDigits bounds the decimal %s',
  (text) => {
    expect(thrownFaultsOf(() => m.parse(m.asDecimal(), text, { maxDigits: 50 }))).toEqual(['limit']);
    expect(faultsOf(boxOf({ type: m.asDecimal() }), { value: '1'.repeat(50) }, { maxDigits: 50 })).toEqual([]);
  },
);

test('a stored decimal opens whatever its length', () => {
  const long = '1'.repeat(5000);
  expect(m.asDecimal().fromLiteral(long)).toBe(long);
  expect(m.decode(m.asDecimal(), m.encode(m.asDecimal(), long))).toBe(long);
});
