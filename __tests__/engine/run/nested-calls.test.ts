import {
  asBytes,
  asCustom,
  clone,
  decode,
  encode,
  load,
  parse,
  property,
  tryLoad,
  tryLoadAsync,
  valid,
} from 'modelith';

class Point {
  @property('X', valid.min(0)) x!: number;
}

describe('calls from inside a call', () => {
  test('a maker and a rule can load, and their faults stay apart from the outer ones', () => {
    class Outer {
      @property('First') first!: string;
      @property({ label: 'Made', type: Point, make: (text) => parse(Point, text) }) made: any;
      @property('Judged', (_name, label, value) => (tryLoad(Point, { x: value }).ok ? [] : [`${label} is no x`]))
      judged!: number;
      @property('Last') last!: string;
    }
    expect(load(Outer, { first: '', made: '{"x":1}', judged: 2, last: '' }).made).toEqual({ x: 1 });
    expect(tryLoad(Outer, { first: 1, made: '{"x":-1}', judged: -1, last: 1 })).toMatchObject({
      issues: [{ path: ['first'] }, { path: ['made', 'x'], code: 'min' }, { path: ['judged'] }, { path: ['last'] }],
    });
  });

  test('a maker can load the class that it belongs to', () => {
    class Chain {
      @property({ optional: true, make: (data) => load(Chain, data) }) next: any;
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
      @property('Login', isFree) login!: string;
    }
    const releases: any[] = [];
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
