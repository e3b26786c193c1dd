import { runInNewContext } from 'node:vm';
import {
  asAny,
  asBytes,
  asMap,
  asRegExp,
  asSet,
  clone,
  decode,
  dump,
  encode,
  equals,
  load,
  parse,
  property,
  stringify,
  valid,
  validationErrors,
} from 'modelith';

class Point {
  @property('X', valid.min(0)) x!: number;
}

describe('values from another realm', () => {
  class Bag {
    @property({ type: Date }) when: any;
    @property({ type: [Point] }) points: any;
    @asSet(String) tags: any;
    @asMap(String, Number) counts: any;
    @asRegExp() pattern: any;
    @asBytes() bytes: any;
    @asAny() rest: any;
  }
  const source = `({ when: new Date(5), points: [{ x: 1 }], tags: new Set(['a']), counts: new Map([['n', 2]]),
    pattern: /a/g, bytes: Uint8Array.of(1, 2), rest: { list: [{ n: 1 }] } })`;
  const foreign = runInNewContext(source);
  const json = {
    when: '1970-01-01T00:00:00.005Z',
    points: [{ x: 1 }],
    tags: ['a'],
    counts: { n: 2 },
    pattern: { source: 'a', flags: 'g', lastIndex: 0 },
    bytes: 'AQI=',
    rest: { list: [{ n: 1 }] },
  };

  test('load, validate and are written like local ones', () => {
    expect(load(Bag, foreign)).toEqual(load(Bag, json));
    expect(validationErrors(Object.assign(new Bag(), foreign))).toEqual([]);
    expect(dump(foreign)).toEqual(json);
    expect(stringify(foreign, { as: Bag })).toBe(JSON.stringify(json));
    expect(encode(Bag, foreign)).toEqual(encode(Bag, load(Bag, json)));
  });

  test('are cloned and compared by content', () => {
    const copy = clone(foreign);
    for (const key of Object.keys(foreign)) {
      expect(copy[key]).not.toBe(foreign[key]);
    }
    expect(equals(copy, foreign)).toBe(true);
    expect(equals(foreign, { ...load(Bag, json), points: [{ x: 1 }] })).toBe(true);
  });

  test('serve as types and as byte input', () => {
    expect(load(runInNewContext('[Date]'), ['2020-01-02'])).toEqual([new Date('2020-01-02')]);
    expect(decode(String, runInNewContext('Uint8Array.of(1, 97).buffer'))).toBe('a');
    expect(parse(Number, runInNewContext('Uint8Array.of(49)'))).toBe(1);
  });
});

test('Date is still a type under a fake clock', () => {
  jest.useFakeTimers();
  try {
    class Stamp {
      @property() at!: Date;
    }
    expect(stringify(load(Stamp, { at: '2020-01-02' }))).toBe('{"at":"2020-01-02T00:00:00.000Z"}');
  } finally {
    jest.useRealTimers();
  }
});
