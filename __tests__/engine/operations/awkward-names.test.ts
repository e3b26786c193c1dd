import {
  asAny,
  asClass,
  asEnumString,
  asLiteral,
  asMap,
  asRecord,
  clone,
  decode,
  dump,
  encode,
  equals,
  load,
  loadData,
  parse,
  stringify,
  tryLoad,
  validationErrors,
} from 'modelith';
import { classOf } from '../../support/models';

const INHERITED = ['__proto__', 'constructor', 'toString', 'hasOwnProperty', 'valueOf'];
const AWKWARD = ['"', "'", '\\', '`${x}`', 'a\nb', '\u2028', '*/', '");throw 1;("', '\ud83d\ude00', ''];

const own = (key: string, value: any) => JSON.parse(`{${JSON.stringify(key)}:${JSON.stringify(value)}}`);

function expectRoundTrips(type: any, value: any) {
  const transformer = asClass(type);
  const copies = [
    clone(value),
    load(type, dump(value, { as: type })),
    parse(type, stringify(value, { as: type })),
    decode(type, encode(type, value)),
    transformer.fromLiteral(transformer.toLiteral(value)),
    transformer.fromLiteral(transformer.toLiteral(value, true)),
  ];
  for (const copy of copies) {
    expect(Object.getPrototypeOf(copy)).toBe(Object.getPrototypeOf(value));
    expect(Object.entries(copy)).toEqual(Object.entries(value));
    expect(equals(copy, value)).toBe(true);
  }
}

afterEach(() => expect(Object.keys(Object.prototype)).toEqual([]));

describe.each(INHERITED)('the name %s', (name) => {
  test('is data in a record, a map and asAny', () => {
    const data = own(name, { polluted: true });
    for (const type of [asRecord(asAny()), asAny()]) {
      const value = load(type, data);
      expect(Object.entries(value)).toEqual([[name, { polluted: true }]]);
      expectRoundTrips(type, value);
    }
    const map = load(asMap(String, asAny()), data);
    expect(stringify(map)).toBe(JSON.stringify(data));
    const long = parse(asAny(), `{"${name}":{"id":12345678901234567891}}`);
    expect(Object.entries(long)).toEqual([[name, { id: 12345678901234567891n }]]);
  });

  test('is never kept as an unknown key', () => {
    const Holder = classOf({ id: { type: Number } });
    const value = load(Holder, Object.assign(own(name, { polluted: true }), { id: 1 }), { unknown: 'keep' });
    expect(Object.getPrototypeOf(value)).toBe(Holder.prototype);
    expect(Object.keys(value)).toEqual(['id']);
  });

  test.each([
    ['property name', name, {}],
    ['wire name', 'field', { name }],
  ])('works as a %s, and counts only as an own key', (_as, key, options) => {
    const Holder = classOf({ [key]: { ...options, type: asRecord(Number) } });
    expect(tryLoad(Holder, {})).toMatchObject({ errors: [`${name} is required`] });
    expect(validationErrors(new Holder())).toEqual([`${name} is required`]);
    expect(stringify(new Holder())).toBe('{}');

    const value = load(Holder, own(name, { a: 1 }));
    expect(Object.entries(value)).toEqual([[key, { a: 1 }]]);
    expect(stringify(value)).toBe(`{"${name}":{"a":1}}`);
    expect(validationErrors(value)).toEqual([]);
    expectRoundTrips(Holder, value);

    const filled = new Holder();
    expect(loadData(filled, own(name, { a: 1 }))).toBe(true);
    expect(equals(filled, value)).toBe(true);
  });
});

test.each(AWKWARD)('%j stays text as a key, wire name, label, class name, literal and enum value', (text) => {
  for (const type of [asLiteral(text, 'other'), asEnumString({ Member: text })]) {
    const Holder = classOf({ [`key${text}`]: { name: text, label: `L${text}`, type } });
    Object.defineProperty(Holder, 'name', { value: text });
    const value = load(Holder, { [text]: text });
    expect(Object.entries(value)).toEqual([[`key${text}`, text]]);
    expect(stringify(value)).toBe(JSON.stringify({ [text]: text }));
    expect(tryLoad(Holder, {})).toMatchObject({ issues: [{ path: [text], message: `L${text} is required` }] });
    expectRoundTrips(Holder, value);
  }
});
