import {
  asAny,
  asArray,
  asClass,
  asLiteral,
  asNullable,
  assert,
  asTuple,
  asUnion,
  clone,
  decode,
  dump,
  encode,
  equals,
  load,
  loadData,
  make,
  ModelError,
  parse,
  property,
  stringify,
  tryLoad,
  valid,
  validationErrors,
} from 'modelith';
import { issuesOf } from '../stored/helpers';
import { nested } from '../support/models';

class Link {
  @property({ type: () => Link, optional: true }) next;
  @property({ type: () => [Link], optional: true }) kids;
}

const links = (levels) => nested(levels, (next) => Object.assign(new Link(), { next }), new Link());

const fill = (data) =>
  loadData(new Link(), data, (error) => {
    throw error;
  });

describe('nesting', () => {
  const data = nested(20_000, (next) => ({ next }), {});
  const arrays = nested(20_000, (item) => [item], []);
  const instance = links(20_000);
  const brackets = (core) => '['.repeat(20_000) + core + ']'.repeat(20_000);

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
    expect(issuesOf(call)).toMatchObject([{ code: 'limit', params: { maxDepth: 256 } }]);
  });

  test('a maxDepth that the stack cannot reach still gives a limit issue', () => {
    expect(issuesOf(() => load(Link, data, { maxDepth: Infinity }))).toMatchObject([{ code: 'limit' }]);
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
    expect(issuesOf(() => load(Link, loop, { maxErrors: Infinity }))).toMatchObject([{ code: 'limit' }]);
    expect(issuesOf(() => load(asAny(), loop))).toMatchObject([{ code: 'limit' }]);
  });
});

describe('many bad items', () => {
  class Mailing {
    @property({ type: [String], valid: valid.arrayOf(valid.email()) }) to;
  }

  test.each([
    ['numbers', (items) => load([Number], items)],
    ['models', (items) => load([Link], items)],
    ['unions', (items) => load([asUnion([Number, Link])], items)],
    ['dump', (items) => dump(items, { as: [Number] })],
    ['stringify', (items) => stringify(items, { as: [Number] })],
  ])('%s: the work stops after maxErrors', (_name, call) => {
    let reads = 0;
    const items = new Proxy(new Array(1_000_000).fill('x'), { get: (all, key) => (reads++, all[key]) });
    const issues = issuesOf(() => call(items));
    expect(issues).toHaveLength(101);
    expect(issues[100]).toMatchObject({ code: 'limit', params: { maxErrors: 100 } });
    expect(reads).toBeLessThan(1000);
  });

  test('so do rules on items, and unknown keys', () => {
    expect(issuesOf(() => load(Mailing, { to: new Array(5000).fill('x') }))).toHaveLength(101);
    const keys = Object.fromEntries(Array.from({ length: 5000 }, (_, index) => [`k${index}`, 1]));
    expect(issuesOf(() => load(Link, keys, { unknown: 'reject' }))).toHaveLength(101);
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
    expect(issuesOf(call)).toMatchObject([{ code: 'limit' }]);
  });

  test('a long near-miss is a plain error for each built-in pattern', () => {
    expect(issuesOf(() => load(Number, digits + 'x', { coerce: true }))).toMatchObject([{ code: 'type' }]);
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

describe('recursive untagged unions', () => {
  const member = (kind) => {
    class Member {
      @property({ type: () => [Tree] }) kids;
      @asLiteral(kind) kind;
    }
    return Member;
  };
  const Tree = asUnion(['a', 'b', 'c'].map(member));
  class Forest {
    @asArray(Tree) trees;
  }

  function readsOf(levels, last, call) {
    let reads = 0;
    const node = (kids, kind) => ({
      get kids() {
        reads++;
        return kids;
      },
      kind,
    });
    const tree = nested(levels, (kid) => node([kid], 'c'), node([], last));
    try {
      call(tree);
    } catch (error) {
      if (last === 'c' || !(error instanceof ModelError)) {
        throw error;
      }
    }
    return reads;
  }

  describe.each(['c', 'unknown'])('ending in the kind %s', (last) => {
    test.each([
      ['load', (tree) => load(Tree, tree)],
      ['coerced load', (tree) => load(Tree, tree, { coerce: true })],
      ['loadData', (tree) => loadData(new Forest(), { trees: [tree] })],
      ['dump', (tree) => dump(tree, { as: Tree })],
      ['encode', (tree) => encode(Tree, tree)],
    ])('%s reads ten times the levels in about ten times the steps', (_name, call) => {
      expect(readsOf(100, last, call)).toBeLessThan(12 * readsOf(10, last, call));
    });
  });

  test('members that all look alike are each tried once for a value', () => {
    const Nested = asUnion([String, asArray(() => Nested), asArray(asNullable(() => Nested)), asTuple([() => Nested])]);
    const bad = nested(200, (item) => [item], 5);
    expect(issuesOf(() => load(Nested, bad))).toMatchObject([{ code: 'type' }]);
    expect(issuesOf(() => dump(bad, { as: Nested }))).toMatchObject([{ code: 'type' }]);
  });
});

test('uniqueness looks at each item once, however deep the items differ', () => {
  let reads = 0;
  const items = Array.from({ length: 2000 }, (_, index) => ({
    get inner() {
      reads++;
      return { list: [index] };
    },
  }));
  expect(valid.arrayDeepStrictUnique()('items', 'Items', items)).toEqual([]);
  expect(reads).toBeLessThanOrEqual(3 * items.length);
});

test('an object that is shared 2^100 ways is validated, cloned and compared once', () => {
  const shared = nested(100, (kid) => Object.assign(new Link(), { kids: [kid, kid] }), new Link());
  expect(validationErrors(shared)).toEqual([]);
  expect(equals(clone(shared), shared)).toBe(true);
});
