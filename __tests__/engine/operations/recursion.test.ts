// Work is counted as reads of a field, through an accessor that stops a runaway at once.
import * as m from 'modelith';
import { asUnion, property, type Type, valid } from 'modelith';
import { boxOf, classOf, faultsIn, faultsOf, instanceOf, nested } from '../../support/models';

const MEMBERS = 6;
const RUNAWAY = 200_000;
let reads = 0;

function counted<T>(value: T): T {
  if (++reads > RUNAWAY) {
    throw new Error('The work outgrew the input');
  }
  return value;
}

function readsIn(work: () => unknown) {
  reads = 0;
  work();
  expect(reads).toBeLessThan(RUNAWAY);
  return reads;
}

const fresh = (members: Type[]) => asUnion([...members, Number]);

interface Declaration {
  type(members: Type[]): Type;
  /** Puts one child into the field's JSON. */
  wrap(child: unknown): unknown;
}

const inList = (child: unknown) => [child];
const DECLARATIONS: Record<string, Declaration> = {
  'a list of a union that each class makes anew': { type: (all) => [() => fresh(all)], wrap: inList },
  'a bare union': { type: (all) => () => fresh(all), wrap: (child) => child },
  'a nullable union': { type: (all) => m.asNullable(() => fresh(all)), wrap: (child) => child },
  'a record': { type: (all) => m.asRecord(() => fresh(all)), wrap: (child) => ({ only: child }) },
  'a map': { type: (all) => m.asMap(String, () => fresh(all)), wrap: (child) => ({ only: child }) },
  'a set': { type: (all) => m.asSet(() => fresh(all)), wrap: inList },
  'a tuple': { type: (all) => m.asTuple([() => fresh(all)]), wrap: inList },
  'a union of unions': { type: (all) => [() => asUnion([fresh(all.slice(0, 3)), fresh(all.slice(3))])], wrap: inList },
  'a union of lists': {
    type: (all) => () => asUnion([[() => fresh(all.slice(0, 3))], [() => fresh(all)]]),
    wrap: inList,
  },
  "match: 'best'": { type: (all) => [() => asUnion([...all, Number], { match: 'best' })], wrap: inList },
};

function treeOf({ type, wrap }: Declaration) {
  const members: Type[] = [];
  for (let index = 0; index < MEMBERS; index++) {
    class Member {
      #args: unknown;
      // It comes before the field that tells members apart, so a wrong member fails only after going down.
      @property({ type: type(members) })
      get args(): unknown {
        return counted(this.#args);
      }
      set args(value) {
        this.#args = counted(value);
      }
      @property({ type: m.asLiteral(`op${index}`) }) op: unknown;
    }
    members.push(Member);
  }
  const node = (child: unknown) => {
    const args = wrap(child);
    return {
      get args() {
        return counted(args);
      },
      op: `op${MEMBERS - 1}`,
    };
  };
  return { Tree: fresh(members), dataOf: (levels: number, last: unknown = 1) => nested(levels, node, last) };
}

type Tree = m.ValueTransformer<any>;

/** Each gets ready outside the count, and gives the call to count. */
const OPERATIONS: Record<string, (Tree: Tree, data: unknown) => () => unknown> = {
  load: (Tree, data) => () => m.load(Tree, data),
  'load with coerce': (Tree, data) => () => m.load(Tree, data, { coerce: true }),
  loadData: (Tree, data) => () => expect(m.loadData(new (boxOf({ type: Tree }))(), { value: data })).toBe(true),
  parse: (Tree, data) => m.parse.bind(null, Tree, JSON.stringify(data), undefined),
  'load of instances': (Tree, data) => m.load.bind(null, Tree, m.load(Tree, data), undefined),
  validate(Tree, data) {
    const box = m.load(boxOf({ type: Tree }), { value: data });
    return () => expect(faultsIn(box)).toEqual([]);
  },
  dump: (Tree, data) => m.dump.bind(null, m.load(Tree, data), { as: Tree }),
  stringify: (Tree, data) => m.stringify.bind(null, m.load(Tree, data), { as: Tree }),
  dumpInput: (Tree, data) => m.dumpInput.bind(null, m.load(Tree, data), { as: Tree }),
  encode: (Tree, data) => Tree.encode.bind(null, m.load(Tree, data), undefined),
  decode: (Tree, data) => Tree.decode.bind(null, Tree.encode(m.load(Tree, data)), undefined),
  toLiteral: (Tree, data) => Tree.toLiteral.bind(null, m.load(Tree, data), false, undefined),
  fromLiteral: (Tree, data) => Tree.fromLiteral.bind(null, Tree.toLiteral(m.load(Tree, data)), undefined),
  compatibleWith: (Tree, data) => Tree.compatibleWith.bind(null, m.load(Tree, data)),
  clone: (Tree, data) => m.clone.bind(null, m.load(Tree, data), undefined),
  equals: (Tree, data) => m.equals.bind(null, m.load(Tree, data), m.load(Tree, data), undefined),
};

const ON_PLAIN_ROWS: typeof OPERATIONS = {
  dump: (Tree, data) => () => m.dump(data, { as: Tree }),
  'dump with coerce': (Tree, data) => () => m.dump(data, { as: Tree, coerce: true, complete: true }),
  stringify: (Tree, data) => () => m.stringify(data, { as: Tree }),
  encode: (Tree, data) => () => Tree.encode(data),
  toLiteral: (Tree, data) => () => Tree.toLiteral(data),
  validate: (Tree, data) => () => faultsIn(instanceOf(boxOf({ type: Tree }), { value: data })),
};

/** Linear work takes about 10 times the reads at ten times the depth, and quadratic work about 100 times. */
function expectLinear(prepare: (levels: number) => () => unknown) {
  const [small, large] = [6, 60].map((levels) => {
    reads = 0;
    return readsIn(prepare(levels));
  });
  expect(small).toBeGreaterThan(0);
  expect(large).toBeLessThan(20 * small);
}

describe.each(Object.keys(DECLARATIONS))('a recursive union, declared as %s', (name) => {
  const { Tree, dataOf } = treeOf(DECLARATIONS[name]);
  const rowsFit = !['a map', 'a set'].includes(name);

  test.each(Object.keys(OPERATIONS))('%s is linear', (operation) => {
    expectLinear((levels) => OPERATIONS[operation](Tree, dataOf(levels)));
  });

  for (const [operation, prepare] of Object.entries(rowsFit ? ON_PLAIN_ROWS : {})) {
    test(`${operation} of plain rows is linear`, () => expectLinear((levels) => prepare(Tree, dataOf(levels))));
  }

  test('refusing a bad innermost value is linear', () => {
    expectLinear((levels) => () => expect(faultsOf(Tree, dataOf(levels, 'bad'))).not.toEqual([]));
    expectLinear((levels) => () => expect(() => m.dump(dataOf(levels, 'bad'), { as: Tree })).toThrow(m.ModelError));
  });
});

describe('uniqueness on a recursive field', () => {
  class Branch {
    #id = 0;
    @property({ type: Number })
    get id() {
      return counted(this.#id);
    }
    set id(value) {
      this.#id = value;
    }
    @property({ type: () => [Branch], valid: valid.arrayDeepStrictUnique() }) kids: unknown[] = [];
  }
  const Tree = m.asClass(Branch);
  const dataOf = (levels: number) => nested(levels, (kid) => ({ id: 0, kids: [kid, { id: 1 }, { id: 2 }] }), { id: 3 });

  test.each(['load', 'parse', 'validate', 'decode', 'fromLiteral'])('is linear in %s', (operation) => {
    expectLinear((levels) => OPERATIONS[operation](Tree, dataOf(levels)));
  });

  test('still finds twins far down, and after a change to what it has seen', () => {
    const twins = nested(30, (kid) => ({ kids: [kid] }), { kids: [dataOf(5), dataOf(5)] });
    expect(faultsOf(Branch, twins)).toEqual([`${'kids.0.'.repeat(30)}kids:arrayDeepStrictUnique`]);

    const tree = m.load(Branch, { kids: [{ id: 1 }, { id: 2 }] });
    expect(faultsIn(tree)).toEqual([]);
    (tree.kids[1] as Branch).id = 1;
    expect(faultsIn(tree)).toEqual(['kids:arrayDeepStrictUnique']);
  });
});

describe('text that is matched in any letter case', () => {
  const values = Array.from({ length: 250 }, (_, index) => `value${index}`);
  const text = 'X'.repeat(10_000);

  test.each<[string, Type]>([
    ['a literal', m.asLiteral(...values)],
    ['an enum', m.asEnumString(Object.fromEntries(values.map((value) => [value, value])))],
  ])('is lower-cased once at most for %s', (_name, type) => {
    const spies = [jest.spyOn(String.prototype, 'toLowerCase'), jest.spyOn(String.prototype, 'toUpperCase')];
    const faults = faultsOf(type, text, { coerce: true });
    const texts = spies.flatMap((spy) => spy.mock.contexts.map(String));
    spies.forEach((spy) => spy.mockRestore());

    expect(faults).toEqual([':type']);
    expect(texts.filter((each) => each.length === text.length).length).toBeLessThanOrEqual(1);
  });
});

test.each<[string, (index: number) => Record<string, m.PropertyOptions>, object]>([
  ['a literal', (index) => ({ op: { type: m.asLiteral(`op${index}`) } }), { op: 'op19' }],
  ['a required key', (index) => ({ [`key${index}`]: { type: Number } }), { key19: 1 }],
])('a member that %s rules out does not load what is inside it', (_name, fieldsOf, mark) => {
  const members = Array.from({ length: 20 }, (_, index) => classOf({ args: { type: [Number] }, ...fieldsOf(index) }));
  const input = { ...mark, args: Object.defineProperty([0], 0, { get: () => counted(1) }) };
  for (const options of [{}, { coerce: true }]) {
    expect(readsIn(() => m.load(m.asUnion(members), input, options))).toBe(1);
    expect(m.load(m.asUnion(members), input, options)).toBeInstanceOf(members[19]);
  }
});
