import {
  asAny,
  asClass,
  assert,
  asUnion,
  clone,
  decode,
  dump,
  encode,
  equals,
  load,
  loadData,
  make,
  parse,
  property,
  stringify,
  tryLoad,
  valid,
  validationErrors,
} from 'modelith';
import { nested } from '../../support/models';
import { thrownIssuesOf } from '../../support/thrown';

class Link {
  @property({ type: () => Link, optional: true }) next: any;
  @property({ type: () => [Link], optional: true }) kids: any;
}

const links = (levels: number) => nested(levels, (next) => Object.assign(new Link(), { next }), new Link());

const fill = (data: object) =>
  loadData(new Link(), data, (error) => {
    throw error;
  });

describe('nesting', () => {
  const data = nested(20_000, (next) => ({ next }), {});
  const arrays = nested(20_000, (item) => [item], []);
  const instance = links(20_000);
  const brackets = (core: string) => '['.repeat(20_000) + core + ']'.repeat(20_000);

  test.each([
    ['load', () => load(Link, data)],
    ['asAny', () => load(asAny(), arrays)],
    ['loadData', () => fill(data)],
    ['loadData from an instance', () => fill(instance)],
    ['parse', () => parse(asAny(), brackets(''))],
    ['parse with a long integer', () => parse(asAny(), brackets('12345678901234567890'))],
    ['parse of a large unbalanced text', () => parse(asAny(), '['.repeat(1_000_000))],
    ['assert', () => assert(instance)],
    ['dump', () => dump(instance)],
    ['dump of plain data', () => dump(arrays)],
    ['stringify', () => stringify(instance)],
    ['clone', () => clone(instance)],
    ['equals', () => equals(instance, links(20_000))],
    ['encode', () => encode(Link, instance)],
    ['decode', () => decode(Link, new Uint8Array(20_000).fill(1))],
    ['decode of asAny', () => decode(asAny(), encode(String, brackets('')))],
    ['toLiteral', () => asClass(Link).toLiteral(instance)],
    ['fromLiteral', () => asClass(Link).fromLiteral(data)],
  ])('%s refuses it with one limit issue', (_name, call) => {
    expect(thrownIssuesOf(call)).toMatchObject([{ code: 'limit', params: { maxDepth: 256 } }]);
  });

  test('a maxDepth that the stack cannot reach still gives a limit issue', () => {
    expect(thrownIssuesOf(() => load(Link, data, { maxDepth: Infinity }))).toMatchObject([{ code: 'limit' }]);
  });

  test('the deepest value that loads can also be validated, copied and written in every form', () => {
    const deepest = load(Link, dump(links(255)));
    expect(validationErrors(deepest)).toEqual([]);
    expect(equals(clone(deepest), deepest)).toBe(true);
    expect(equals(parse(Link, stringify(deepest)), deepest)).toBe(true);
    expect(equals(decode(Link, encode(Link, deepest)), deepest)).toBe(true);
    expect(tryLoad(Link, { next: dump(deepest) }).ok).toBe(false);
  });

  test('input that contains itself many times over ends at the limits', () => {
    const loop: any = {};
    Object.assign(loop, { next: loop, kids: [loop, loop] });
    expect(thrownIssuesOf(() => load(Link, loop, { maxErrors: Infinity }))).toMatchObject([{ code: 'limit' }]);
    expect(thrownIssuesOf(() => load(asAny(), loop))).toMatchObject([{ code: 'limit' }]);
  });
});

describe('many bad items', () => {
  class Mailing {
    @property({ type: [String], valid: valid.arrayOf(valid.email()) }) to: any;
  }

  test.each([
    ['numbers', (items: any[]) => load([Number], items)],
    ['models', (items: any[]) => load([Link], items)],
    ['unions', (items: any[]) => load([asUnion([Number, Link])], items)],
    ['dump', (items: any[]) => dump(items, { as: [Number] })],
    ['stringify', (items: any[]) => stringify(items, { as: [Number] })],
  ])('%s: the work stops after maxErrors', (_name, call) => {
    let reads = 0;
    const items = new Proxy(new Array(1_000_000).fill('x'), {
      get: (all, key) => {
        reads++;
        return Reflect.get(all, key);
      },
    });
    const issues = thrownIssuesOf(() => call(items));
    expect(issues).toHaveLength(101);
    expect(issues[100]).toMatchObject({ code: 'limit', params: { maxErrors: 100 } });
    expect(reads).toBeLessThan(1000);
  });

  test('so do rules on items, and unknown keys', () => {
    expect(thrownIssuesOf(() => load(Mailing, { to: new Array(5000).fill('x') }))).toHaveLength(101);
    const keys = Object.fromEntries(Array.from({ length: 5000 }, (_, index) => [`k${index}`, 1]));
    expect(thrownIssuesOf(() => load(Link, keys, { unknown: 'reject' }))).toHaveLength(101);
  });
});

describe('long digit strings and false counts', () => {
  const digits = '9'.repeat(500_000);

  test.each([
    ['load', () => load(BigInt, digits)],
    ['parse', () => parse(BigInt, digits)],
    ['make.bigInt', () => make.bigInt()(digits)],
    ['decode', () => decode(BigInt, new Uint8Array(500_000).fill(255))],
    ['a list of 2^32 items in five bytes', () => decode([Number], Uint8Array.of(255, 255, 255, 255, 15))],
    ['a string of 2^32 bytes in five', () => decode(String, Uint8Array.of(255, 255, 255, 255, 15))],
  ])('%s', (_name, call) => {
    expect(thrownIssuesOf(call)).toMatchObject([{ code: 'limit' }]);
  });

  test('a long near-miss is a plain error for each built-in pattern', () => {
    expect(thrownIssuesOf(() => load(Number, digits + 'x', { coerce: true }))).toMatchObject([{ code: 'type' }]);
    for (const text of [
      `${digits}@`,
      `a@${'a-'.repeat(120)}!`,
      `http://${'a.'.repeat(250_000)} `,
      `http://a/${digits} `,
    ]) {
      for (const rule of [valid.email(), valid.url(), valid.stringUuid()]) {
        expect(rule('a', 'A', text)).toHaveLength(1);
      }
    }
  });
});
