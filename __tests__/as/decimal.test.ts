import Big from 'big.js';
import Decimal from 'decimal.js';
import fc from 'fast-check';
import * as m from 'modelith';
import { asDecimal, load, valid } from 'modelith';
import { bytes, hex } from '../support/bytes';
import { compile, expectAgreement } from '../support/json-schema';
import { JSON_WRITERS, LOADERS, STORED_FORMS, STRICT_LOADERS } from '../support/loaders';
import { boxOf, errorsOf, faultsIn, faultsOf, instanceOf } from '../support/models';
import { seeded } from '../support/random/choices';
import { thrownFaultsOf } from '../support/thrown';

const LONG = '123456789012345678901234567890.123456789012345678901234567891';
const PLAIN_DIGITS = /^-?\d+(\.\d+)?$/;
const NOT_DECIMALS = [
  '',
  'NaN',
  'Infinity',
  '1,5',
  '0x1F',
  '1_000',
  '1.2.3',
  '-',
  '.',
  '12 EUR',
  '1\n',
  true,
  null,
  {},
];

describe('as a string', () => {
  const Amount = asDecimal();

  test.each([
    ['19.90', '19.90'],
    ['-0.001', '-0.001'],
    [LONG, LONG],
    [19.9, '19.9'],
    [0.1 + 0.2, '0.30000000000000004'],
    [1e21, '1000000000000000000000'],
    [-1.5e-7, '-0.00000015'],
    [-0, '0'],
  ])('%p loads as %p', (input, digits) => expect(load(Amount, input)).toBe(digits));

  test.each(LOADERS)('%s gives digits for a number', (_name, run) => {
    expect(run(boxOf({ type: Amount }), { value: 2.5 }).value).toBe('2.5');
  });

  test('parse keeps every digit of a long integer', () => {
    expect(m.parse(Amount, '12345678901234567891')).toBe('12345678901234567891');
  });

  test('parse does not round a long fraction in silence', () => {
    const result = m.tryParse(Amount, LONG);
    expect(result.ok ? result.value : LONG).toBe(LONG);
  });

  test('an instance that holds a number or other text is not valid', () => {
    for (const value of [1.5, 'much']) {
      expect(faultsIn(instanceOf(boxOf({ type: Amount }), { value }))).toEqual(['value:type']);
    }
  });

  test('its bytes are those of a string', () => {
    expect(hex(Amount.encode('-19.90'))).toBe('06 2d 31 39 2e 39 30');
    expect(Amount.decode(bytes('06 2d 31 39 2e 39 30'))).toBe('-19.90');
  });
});

describe.each<[string, any]>([
  ['a string', undefined],
  ['decimal.js', Decimal],
  ['big.js', Big],
])('as %s', (_name, Class) => {
  const typeOf = (scale?: number): m.ValueTransformer<any> => asDecimal({ as: Class, scale });
  const Amount = typeOf();
  const valueOf = (text: string) => (Class ? new Class(text) : text);
  const TEXTS = ['0', '-2.5', '0.00000001', '1000000000000000000000000', LONG];

  test.each(STRICT_LOADERS)('%s gives that value, from text and from a value that it gave', (_loader, run) => {
    const Box = boxOf({ type: Amount });
    expect(run(Box, { value: LONG }).value).toStrictEqual(valueOf(LONG));
    expect(run(Box, { value: valueOf(LONG) }).value).toStrictEqual(valueOf(LONG));
  });

  test('load and Ajv agree', () => {
    expectAgreement(Amount, [...TEXTS, 1.5, -3, 1e21], NOT_DECIMALS);
    expectAgreement(typeOf(2), ['1', '1.5', '-1.25', 3, 1.25], ['1.255', '0.001']);
    expectAgreement(typeOf(0), ['12', 12], ['1.5', 1.5]);
  });

  test('they agree on random text too, and what loads has its exact value, in plain digits', () => {
    const texts = fc.string({ unit: fc.constantFrom(...'00159..-+e '), maxLength: 6 });
    for (const type of [Amount, typeOf(2)]) {
      const passes = compile(m.jsonSchemaOf(type), 'draft-2020-12');
      const isOutput = compile(m.jsonSchemaOf(type, { io: 'output' }), 'draft-2020-12');
      let taken = 0;
      const agrees = fc.property(texts, (text) => {
        if (!m.tryLoad(type, text).ok) {
          // The schema cannot tell how many decimals an exponent makes.
          return text.includes('e') || !passes(text);
        }
        taken++;
        const digits = m.dump(load(type, text), { as: type });
        expect(digits).toMatch(PLAIN_DIGITS);
        expect([new Decimal(digits).equals(text), passes(text), isOutput(digits)]).toEqual([true, true, true]);
      });
      fc.assert(agrees, seeded(1500));
      expect(taken).toBeGreaterThan(100);
    }
  });

  test("a refusal is in plain words, not the library's", () => {
    for (const value of [...NOT_DECIMALS, NaN, Infinity]) {
      expect(errorsOf(Amount, value)).toEqual([expect.stringMatching(/^Value should [^[]*$/)]);
    }
  });

  test('more decimals than the scale are refused, never rounded', () => {
    expect(errorsOf(typeOf(2), '1.005')).toEqual([expect.stringContaining('2')]);
    expect(faultsOf([typeOf(2)], [0.1 + 0.2, 1e-7, valueOf('1.005')])).toHaveLength(3);
    expect(faultsIn(instanceOf(boxOf({ type: typeOf(2) }), { value: valueOf('1.005') }))).toHaveLength(1);
  });

  test('a short text with a huge exponent makes no huge value', () => {
    expect(faultsOf([Amount], ['1e999999999', '1e-999999999'])).toHaveLength(2);
  });

  test.each(JSON_WRITERS)('%s writes plain digits', (_writer, write) => {
    expect(write(TEXTS.map(valueOf), { as: [Amount] })).toEqual(TEXTS);
    expect(thrownFaultsOf(() => write({}, { as: Amount }))).toEqual(['type']);
  });

  test.each(STORED_FORMS)('it survives %s', (_form, roundTrip) => {
    expect(roundTrip(m.asArray(Amount), TEXTS.map(valueOf))).toStrictEqual(TEXTS.map(valueOf));
  });

  test('it is stored as its digits, which are checked on reading', () => {
    expect(hex(Amount.encode(valueOf('0.0000001')))).toBe('09 30 2e 30 30 30 30 30 30 31');
    expect(() => Amount.decode(m.encode(String, 'NaN'))).toThrow(m.ModelError);
    expect(() => Amount.fromLiteral('much')).toThrow(m.ModelError);
  });

  test('it is cloned and compared by value, and is a member of a union', () => {
    const Box = boxOf({ type: [m.asUnion([Boolean, Amount])] });
    const [box, same, other] = ['1.5', '1.5', '1.6'].map((text) => load(Box, { value: [text, true] }));
    expect(m.clone(box)).toStrictEqual(box);
    expect([m.equals(box, same), m.equals(box, other)]).toEqual([true, false]);
    expect(m.dump(box)).toEqual({ value: ['1.5', true] });
  });

  test.each<[string | number | bigint, string, string, string]>([
    ['0.1', '0.09999999999999999999', '0.10', '0.10000000000000000001'],
    [0.1, '0.09999999999999999999', '0.1', '0.10000000000000000001'],
    [10, '9.5', '10.0', '100'],
    ['-2', '-10', '-2.00', '-1.99999999999999999999'],
    [0, '-0.00000000000000000001', '-0.0', '0.00000000000000000001'],
    [9007199254740993n, '9007199254740992', '9007199254740993', '9007199254740994'],
  ])('valid.min and valid.max are exact at %p', (bound, ...values) => {
    const Exact = boxOf({ type: Amount, valid: [valid.min(bound), valid.max(bound)] });
    const expected = [['value:min'], [], ['value:max']];
    expect(values.map((value) => faultsOf(Exact, { value }))).toEqual(expected);
    expect(values.map((value) => faultsIn(instanceOf(Exact, { value: valueOf(value) })))).toEqual(expected);
  });
});

test("decimal.js's NaN and Infinity are neither loaded, valid nor written", () => {
  const Box = boxOf({ type: asDecimal({ as: Decimal }) });
  for (const value of [new Decimal(NaN), new Decimal(Infinity)]) {
    expect(faultsOf(Box, { value })).toEqual(['value:type']);
    expect(faultsIn(instanceOf(Box, { value }))).toEqual(['value:type']);
    expect(thrownFaultsOf(() => m.dump({ value }, { as: Box }))).toEqual(['type at value']);
  }
});

test('a strict Big, which takes no numbers, gets text', () => {
  const Strict = Object.assign(Big(), { strict: true });
  expect(m.dump(load(asDecimal({ as: Strict }), 1.5), { as: asDecimal({ as: Strict }) })).toBe('1.5');
});

test('an integer that JSON.parse has rounded is refused', () => {
  expect(errorsOf(asDecimal(), JSON.parse('12345678901234567890'))).toEqual([expect.stringContaining('in quotes')]);
});
