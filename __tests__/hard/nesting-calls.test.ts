import { runInNewContext } from 'node:vm';
import {
  asAny,
  asBytes,
  asCustom,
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
  tryLoad,
  tryLoadAsync,
  valid,
  validationErrors,
} from 'modelith';

class Point {
  @property('X', valid.min(0)) x: number;
}

describe('calls from inside a call', () => {
  test('a maker and a rule can load, and their faults stay apart from the outer ones', () => {
    class Outer {
      @property('First') first: string;
      @property({ label: 'Made', type: Point, make: (text) => parse(Point, text) }) made;
      @property('Judged', (_name, label, value) => (tryLoad(Point, { x: value }).ok ? [] : [`${label} is no x`]))
      judged: number;
      @property('Last') last: string;
    }
    expect(load(Outer, { first: '', made: '{"x":1}', judged: 2, last: '' }).made).toEqual({ x: 1 });
    expect(tryLoad(Outer, { first: 1, made: '{"x":-1}', judged: -1, last: 1 })).toMatchObject({
      issues: [{ path: ['first'] }, { path: ['made', 'x'], code: 'min' }, { path: ['judged'] }, { path: ['last'] }],
    });
  });

  test('a maker can load the class that it belongs to', () => {
    class Chain {
      @property({ optional: true, make: (data) => load(Chain, data) }) next;
    }
    expect(load(Chain, { next: { next: {} } }).next.next).toBeInstanceOf(Chain);
  });

  test('a custom type can encode and decode while its owner is being encoded and decoded', () => {
    const packed = asCustom(asBytes(), {
      is: (value) => value instanceof Point,
      load: (bytes) => decode(Point, bytes),
      dump: (point) => encode(Point, point),
    });
    class Box {
      @property() before: string = 'before';
      @packed point = load(Point, { x: 7 });
      @property() after: string = 'after';
    }
    const box = Object.assign(new Box(), { before: 'b', point: load(Point, { x: 9 }), after: 'a' });
    expect(decode(Box, encode(Box, box))).toEqual(box);
    expect(clone(box)).toEqual(box);
  });

  test('concurrent async loads each keep their own context', async () => {
    const isFree = valid.async(async (_name, label, value, { context }) => {
      await context.turn;
      return value === context.taken ? [`${label} is taken in ${context.tenant}`] : [];
    });
    class Account {
      @property('Login', isFree) login: string;
    }
    const releases = [];
    const loads = ['a', 'b', 'c'].map((tenant, index) => {
      const turn = new Promise((release) => releases.push(release));
      return tryLoadAsync(Account, { login: 'sam' }, { context: { tenant, turn, taken: index === 1 ? '' : 'sam' } });
    });
    releases.reverse().forEach((release) => release());
    expect(await Promise.all(loads)).toMatchObject([
      { errors: ['Login is taken in a'] },
      { ok: true },
      { errors: ['Login is taken in c'] },
    ]);
  });
});

describe('values from another realm', () => {
  class Bag {
    @property({ type: Date }) when;
    @property({ type: [Point] }) points;
    @asSet(String) tags;
    @asMap(String, Number) counts;
    @asRegExp() pattern;
    @asBytes() bytes;
    @asAny() rest;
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
      @property() at: Date;
    }
    expect(stringify(load(Stamp, { at: '2020-01-02' }))).toBe('{"at":"2020-01-02T00:00:00.000Z"}');
  } finally {
    jest.useRealTimers();
  }
});
