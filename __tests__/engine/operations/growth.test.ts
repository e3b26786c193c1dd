import {
  asArray,
  asLiteral,
  asNullable,
  asTuple,
  asUnion,
  clone,
  dump,
  encode,
  equals,
  load,
  loadData,
  ModelError,
  property,
  type Type,
  valid,
  validationErrors,
} from 'modelith';
import { nested } from '../../support/models';
import { thrownIssuesOf } from '../../support/thrown';

describe('recursive untagged unions', () => {
  const member = (kind: string) => {
    class Member {
      @property({ type: () => [Tree] }) kids: any;
      @asLiteral(kind) kind: any;
    }
    return Member;
  };
  const Tree = asUnion(['a', 'b', 'c'].map(member));
  class Forest {
    @asArray(Tree) trees: any;
  }

  function readsOf(levels: number, last: string, call: (tree: any) => unknown) {
    let reads = 0;
    const node = (kids: object[], kind: string) => ({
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
      ['load', (tree: any) => load(Tree, tree)],
      ['coerced load', (tree: any) => load(Tree, tree, { coerce: true })],
      ['loadData', (tree: any) => loadData(new Forest(), { trees: [tree] })],
      ['dump', (tree: any) => dump(tree, { as: Tree })],
      ['encode', (tree: any) => encode(Tree, tree)],
    ])('%s reads ten times the levels in about ten times the steps', (_name, call) => {
      expect(readsOf(100, last, call)).toBeLessThan(12 * readsOf(10, last, call));
    });
  });

  test('members that all look alike are each tried once for a value', () => {
    const Nested: Type = asUnion([
      String,
      asArray(() => Nested),
      asArray(asNullable(() => Nested)),
      asTuple([() => Nested]),
    ]);
    const bad = nested(200, (item) => [item], 5);
    expect(thrownIssuesOf(() => load(Nested, bad))).toMatchObject([{ code: 'type' }]);
    expect(thrownIssuesOf(() => dump(bad, { as: Nested }))).toMatchObject([{ code: 'type' }]);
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

class Link {
  @property({ type: () => Link, optional: true }) next: any;
  @property({ type: () => [Link], optional: true }) kids: any;
}

test('an object that is shared 2^100 ways is validated, cloned and compared once', () => {
  const shared = nested(100, (kid) => Object.assign(new Link(), { kids: [kid, kid] }), new Link());
  expect(validationErrors(shared)).toEqual([]);
  expect(equals(clone(shared), shared)).toBe(true);
});
