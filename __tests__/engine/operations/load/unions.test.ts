import * as m from 'modelith';
import { asInt32, asLiteral, asRecord, asUnion, load, make, modelOptions, property, type Type, valid } from 'modelith';
import { boxOf, definitionErrorOf, errorsOf, faultsIn, faultsOf, instanceOf, nested } from '../../../support/models';

class Circle {
  @asLiteral('circle') kind!: 'circle';
  @property('Radius', valid.min(0)) radius!: number;
}
class Square {
  @asLiteral('square', 'box') kind!: 'square' | 'box';
  @property() side!: number;
}

describe('an untagged union', () => {
  test('takes the first member that loads', () => {
    expect(load(asUnion([Date, String]), '1970-01-01')).toEqual(new Date(0));
    expect(load(asUnion([String, Date]), '1970-01-01')).toBe('1970-01-01');
    expect(load(asUnion([m.asNever(), Circle, Square]), { kind: 'box', side: 1 })).toBeInstanceOf(Square);
    expect(load([asUnion([String, [String]])], ['a', ['b']])).toEqual(['a', ['b']]);
  });

  test('passes over a member whose rule fails', () => {
    const [Small, Any] = [boxOf({ valid: valid.max(9) }), boxOf({ type: Number })];
    expect(load(asUnion([Small, Any]), { value: 9 })).toBeInstanceOf(Small);
    expect(load(asUnion([Small, Any]), { value: 10 })).toBeInstanceOf(Any);
  });

  test('names its members when none fits', () => {
    expect(errorsOf(boxOf({ type: asUnion([String, Number]) }), { value: true })).toEqual([
      expect.stringMatching(/^value .*string.*number/),
    ]);
  });

  test("leaves no faults of the members that it tried, and keeps its siblings'", () => {
    const type = m.asTuple([Number, asUnion([Circle, Square]), Number]);
    expect(faultsOf(type, ['a', { kind: 'box', side: 1 }, 'b'])).toEqual(['0:type', '2:type']);
  });

  test('tries the next member after one with more than maxErrors faults', () => {
    const texts = Array(300).fill('a');
    expect(load(asUnion([[Number], [String]]), texts)).toEqual(texts);
    expect(load(asUnion([[Number], [String]]), texts, { maxErrors: 0 })).toEqual(texts);
  });

  test('tries the next member after one that has too many digits', () => {
    expect(load(asUnion([BigInt, String]), '12345', { maxDigits: 4 })).toBe('12345');
  });

  test('allows null in a field if a member does', () => {
    expect(load(boxOf({ type: asUnion([String, m.asNullable(Number)]) }), { value: null }).value).toBeNull();
    expect(faultsOf(boxOf({ type: asUnion([String, Number]) }), { value: null })).toEqual(['value:type']);
  });

  test.each([true, false])('does linear work when it is recursive (valid input: %p)', (isValid) => {
    let built = 0;
    const Tree: Type = asUnion([() => Left, () => Right]);
    class Left {
      id = ++built;
      @property({ type: Tree, optional: true }) next?: unknown;
      @property() left!: number;
    }
    class Right {
      id = ++built;
      @property({ type: Tree, optional: true }) next?: unknown;
      @property() right!: number;
    }
    const data = nested(18, (next) => ({ next, right: 1 }), isValid ? { right: 1 } : {});
    expect(m.tryLoad(Tree, data).ok).toBe(isValid);
    expect(built).toBeLessThan(18 * 10);
  });

  test('loads an input object that occurs twice, and reports its faults at each place', () => {
    class Branch {
      @property({ type: [asUnion([String, () => Branch])] }) children!: unknown[];
    }
    const twice = { children: ['leaf'] };
    const { children } = load(Branch, { children: [{ children: [twice, twice] }] }).children[0] as Branch;
    expect(children).toStrictEqual([instanceOf(Branch, twice), instanceOf(Branch, twice)]);
    const bad = {};
    expect(faultsOf(Branch, { children: [{ children: [bad, bad] }] })).toEqual([
      'children.0.children.0.children:required',
      'children.0.children.1.children:required',
    ]);
  });
});

describe('a tagged union', () => {
  const Shape = asUnion([Circle, Square], { tag: 'kind' });

  test('picks the member by its tag, and reports only its faults', () => {
    expect(load(Shape, { kind: 'box', side: 2 })).toStrictEqual(instanceOf(Square, { kind: 'box', side: 2 }));
    expect(faultsOf([Shape], [{ kind: 'circle', radius: -1 }])).toEqual(['0.radius:min']);
  });

  test.each([['oval'], ['toString'], [1], [null], [{}], [undefined]])('lists the tags for the tag %p', (kind) => {
    expect(errorsOf(Shape, { kind })).toEqual([expect.stringMatching(/^kind .*circle.*square.*box/)]);
  });

  test.each([[[]], ['circle'], [null]])('is not made of %p', (input) => {
    expect(faultsOf(Shape, input)).toEqual([':type']);
  });

  test("reads the tag under its wire name, the call's naming included", () => {
    @modelOptions({ naming: 'LOWER_UNDERSCORE' })
    class Opened {
      @asLiteral(1) eventType!: 1;
    }
    const Event = asUnion([Opened], { tag: 'eventType' });
    expect(load(Event, { event_type: 1 }).eventType).toBe(1);
    expect(load(Event, { 'event-type': 1 }, { naming: 'LOWER_HYPHEN' }).eventType).toBe(1);
    expect(faultsOf(Event, { event_type: 2 })).toEqual(['event_type:type']);
    expect(load(Event, { event_type: '1' }, { coerce: true }).eventType).toBe(1);
  });

  test('matches a coerced tag in any case', () => {
    expect(load(Shape, { kind: 'CIRCLE', radius: '2' }, { coerce: true })).toEqual({ kind: 'circle', radius: 2 });
  });

  test('may contain itself', () => {
    const Item: Type = asUnion([Circle, () => Group], { tag: 'kind' });
    class Group {
      @asLiteral('group') kind!: 'group';
      @property({ type: [Item] }) items!: unknown[];
    }
    const data = { kind: 'group', items: [{ kind: 'group', items: [{ kind: 'circle' }] }] };
    expect(faultsOf(Item, data)).toEqual(['items.0.items.0.radius:required']);
  });

  test('keeps a retired member as asNever', () => {
    expect(load(asUnion([m.asNever(), Square], { tag: 'kind' }), { kind: 'box', side: 1 })).toBeInstanceOf(Square);
  });

  test('refuses members that it cannot tell apart', () => {
    class Untagged {
      @property() kind!: string;
    }
    class Disc extends Circle {}
    const refusal = (member: Type) => definitionErrorOf(() => load(asUnion([Circle, member], { tag: 'kind' }), {}));
    expect(refusal(Untagged).message).toMatch(/Untagged.*kind|kind.*Untagged/);
    expect(refusal(Disc).message).toContain('circle');
    expect(refusal(String).message).toContain('kind');
  });
});

describe.each([{}, { tag: 'kind' }])('validating a union %j', (options) => {
  const Box = boxOf({ type: asUnion([Circle, Square], options) });

  test("reports the faults of the value's own class", () => {
    expect(faultsIn(instanceOf(Box, { value: instanceOf(Square, { kind: 'box', side: 1 }) }))).toEqual([]);
    expect(faultsIn(instanceOf(Box, { value: instanceOf(Circle, { kind: 'circle', radius: -1 }) }))).toEqual([
      'value.radius:min',
    ]);
  });

  test('refuses a value of no member', () => {
    expect(faultsIn(instanceOf(Box, { value: 5 }))).toEqual(['value:type']);
  });
});

test('parse reads long integers and floats by the type that takes them', () => {
  expect(m.parse(asUnion([Number, BigInt]), '9007199254740993')).toBe(9007199254740993n);
  expect(m.parse(m.asAny(), '["a",9007199254740993,10000000000000000]')).toEqual(['a', 9007199254740993n, 1e16]);
  expect(m.tryParse(m.asAny(), '[1e999]')).toMatchObject({ issues: [{ path: [0], code: 'type' }] });
  expect(m.tryParse(Date, '9007199254740993')).toMatchObject({ issues: [{ code: 'type' }] });
});

test('one that recurses through make.model makes each model once for each member', () => {
  let made = 0;
  const member = (key: string) => {
    class Member {
      @property({
        make: make.model(() => {
          made++;
          return new Wrapper();
        }),
      })
      wrapper: any;
    }
    property({ type: String })(Member.prototype, key);
    return Member;
  };
  class Wrapper {
    @property({ type: asUnion([member('a'), member('b')]), optional: true }) inner: any;
  }
  load(
    Wrapper,
    Array.from({ length: 20 }).reduce((wrapper) => ({ inner: { wrapper, b: '' } }), {}),
  );
  expect(made).toBeLessThan(100);
});

test('coercion does not wrap a value in a list that can hold itself', () => {
  const Json: m.Type = asUnion([Number, String, [() => Json], asRecord(() => Json)]);
  expect(load(Json, { a: '1' }, { coerce: true })).toEqual({ a: 1 });
});

test("a subclass narrows its parent's tags", () => {
  class Base {
    @property({ valid: valid.oneOf(['a', 'b']) }) kind!: string;
  }
  const [A, B] = ['a', 'b'].map((kind) => {
    class Child extends Base {}
    property({ valid: valid.strictEqual(kind) })(Child.prototype, 'kind');
    return Child;
  });
  expect(load(asUnion([A, B], { tag: 'kind' }), { kind: 'b' })).toBeInstanceOf(B);
});

test('a tagged union lists its tags, and refuses null', () => {
  class Cat {
    @asLiteral('cat') kind!: 'cat';
  }
  class Dog {
    @asLiteral('dog') kind!: 'dog';
  }
  const Pet = asUnion([Cat, Dog], { tag: 'kind' });
  expect(errorsOf(Pet, { kind: 'fox' })).toEqual([expect.stringMatching(/kind.*cat.*dog/)]);
  expect(faultsOf([Pet], [null])).toEqual(['0:type']);
});

test('a string or an integer takes both', () => {
  expect(load([asUnion([String, asInt32()])], ['a', 1])).toEqual(['a', 1]);
});
