import { property } from 'modelith';
import { ElementType, Enum, EnumBase, enumerator, Model, ModelBase, Normalizable, Type } from 'modelith/model';

@Enum
class Size extends EnumBase {
  static readonly SMALL = enumerator<Size>();
  static readonly LARGE = enumerator<Size>();
}

@Model
class Part extends ModelBase {
  @Normalizable name = '';
  @Normalizable next: Part | null = null;
}

@Model
class Crate extends ModelBase {
  id: string | null = null;
  @Normalizable note: any = '';
  @Normalizable((code: string) => code.toUpperCase()) codes = ['a'];
  @Normalizable @Type(Size) size: Size | string = 'small';
  @Normalizable @ElementType(Part) parts: Part[] = [];
  raw = '';
}

describe('@Model', () => {
  test('alone adds every method, without making an instance or an enumerable key', () => {
    let made = 0;
    @Model
    class Plain {
      id = ++made;
    }
    expect(made).toBe(0);
    const type = Plain as any;
    const methods = 'assign clone clear isEmpty equals generateId normalize normalizeField validate validateField';
    for (const name of `${methods} toJSON toJsonString`.split(' ')) {
      expect(type.prototype[name]).toEqual(expect.any(Function));
    }
    for (const name of ['createArray', 'createPage', 'isNullishOrEmpty', 'parseJsonString']) {
      expect(type[name]).toEqual(expect.any(Function));
    }
    expect(type.create({ id: 7 }).toJsonString()).toBe('{"id":7}');
    expect([Object.keys(Plain), Object.keys(Plain.prototype)]).toEqual([[], []]);
  });

  test('keeps the methods that a class has or inherits', () => {
    class Base {
      clear = () => 'field';
      equals() {
        return 'inherited';
      }
    }
    @Model
    class Own extends Base {
      static create() {
        return 'static';
      }
      clone() {
        return 'own';
      }
    }
    const own = new Own();
    expect([own.clear(), own.equals(), own.clone(), Own.create()]).toEqual(['field', 'inherited', 'own', 'static']);
  });
});

test('clone is deep, and keeps classes and enumerators', () => {
  const crate = Crate.create({ parts: [{ name: 'a' }] });
  const copy = crate.clone();
  expect(copy).toStrictEqual(crate);
  expect(copy.parts[0]).not.toBe(crate.parts[0]);
  expect(copy.size).toBe(Size.SMALL);
});

test('clear restores defaults of its own, and removes other keys', () => {
  const crate = Object.assign(Crate.create({ raw: 'x', codes: [] }), { added: 1 });
  expect(crate.clear()).toBe(crate);
  expect(crate).toStrictEqual(new Crate());
  crate.codes.push('b');
  expect(new Crate().clear().codes).toEqual(['a']);
});

test('isEmpty and isNullishOrEmpty compare with the defaults, normalized or not', () => {
  const empty = [new Crate(), Crate.create({}), Object.assign(new Crate(), { id: undefined })];
  const filled = [Crate.create({ raw: 'x' }), Crate.create({ size: 'LARGE' }), Crate.create({ parts: [{}] })];
  expect([...empty, ...filled].map((crate) => crate.isEmpty())).toEqual([true, true, true, false, false, false]);
  for (const value of [null, undefined, ...empty]) {
    expect(Crate.isNullishOrEmpty(value)).toBe(true);
  }
  for (const value of [{}, '', new Part(), ...filled]) {
    expect(Crate.isNullishOrEmpty(value)).toBe(false);
  }
});

test('equals needs the same class and equal fields, where null is undefined', () => {
  class Sub extends Crate {}
  const data = { parts: [{ name: 'a' }] };
  const crate = Crate.create(data);
  expect(crate.equals(Object.assign(Crate.create(data), { id: undefined }))).toBe(true);
  for (const other of [Crate.create({ parts: [{ name: 'b' }] }), Sub.create(data), { ...crate }, null, undefined]) {
    expect(crate.equals(other)).toBe(false);
  }
});

test('a decorated getter is left alone', () => {
  @Model
  class Square extends ModelBase {
    side = 1;
    @property({ type: Number }) get area() {
      return this.side ** 2;
    }
  }
  const square = Square.create({ side: 2, area: 9 });
  expect(square.assign(square).toJSON()).toEqual({ side: 2, area: 4 });
  expect([square.validateField('area'), square.clear().isEmpty()]).toEqual([null, true]);
});

describe('generateId', () => {
  test('sets and returns new digits each time', () => {
    const crate = new Crate();
    const ids = Array.from({ length: 2000 }, () => crate.generateId());
    expect(new Set(ids).size).toBe(2000);
    expect(crate.id).toBe(ids.at(-1));
    expect(crate.id).toMatch(/^\d+$/);
  });

  test('exists only with an id, is inherited, and can be replaced', () => {
    @Model
    class Sub extends Crate {}
    expect([new Part().generateId, Part.prototype.generateId]).toEqual([undefined, undefined]);
    expect(Object.hasOwn(Sub.prototype, 'generateId')).toBe(false);
    expect(new Sub().generateId()).toMatch(/^\d+$/);
    Sub.prototype.generateId = () => 'mine';
    expect([new Sub().generateId(), new Crate().generateId()]).toEqual(['mine', expect.stringMatching(/^\d+$/)]);
  });
});

describe('normalize', () => {
  const part = (name: string) => Object.assign(new Part(), { name });
  const untidy = () => Object.assign(new Crate(), { note: ' n ', size: ' large ', parts: [part(' p ')], raw: ' r ' });

  test.each([undefined, null, '*'])('with %s takes every normalizable field', (all) => {
    const crate = untidy();
    expect(crate.normalize(all)).toBe(crate);
    expect(crate).toMatchObject({ note: 'n', codes: ['A'], parts: [{ name: 'p' }], raw: ' r ' });
    expect(crate.size).toBe(Size.LARGE);
  });

  test('takes only the named fields', () => {
    expect(untidy().normalize(['note', 'raw', 'absent'])).toMatchObject({ note: 'n', codes: ['a'], raw: ' r ' });
    expect(untidy().normalize('codes')).toMatchObject({ note: ' n ', codes: ['A'] });
    expect(() => untidy().normalize(5 as any)).toThrow(/^Name the fields/);
  });

  test('normalizeField says whether the field has a normalizer', () => {
    const crate = untidy();
    expect(['note', 'raw', 'absent'].map((name) => crate.normalizeField(name))).toEqual([true, false, false]);
    expect(crate).toMatchObject({ note: 'n', codes: ['a'] });
  });

  test('leaves wrong types and unknown text for validation', () => {
    const crate = Object.assign(new Crate(), { codes: [1, null, 'b'], size: ' huge ', note: 5 });
    expect(crate.normalize()).toMatchObject({ codes: [1, null, 'B'], size: 'huge', note: 5 });
  });

  test('goes into sets and maps', () => {
    const note = [new Set([' a ']), new Map([[' k ', part(' b ')]])];
    expect(Object.assign(new Crate(), { note }).normalize().note).toEqual([
      new Set(['a']),
      new Map([[' k ', part('b')]]),
    ]);
  });

  test('ends on a cycle, however long', () => {
    const ring = Array.from({ length: 20_000 }, () => part(' x '));
    ring.forEach((each, index) => (each.next = ring[(index + 1) % ring.length]));
    ring[0].normalize();
    expect(ring.every(({ name }) => name === 'x')).toBe(true);
  });

  test('create does the same to initial values', () => {
    @Model
    class Kit extends ModelBase {
      @Normalizable main = part(' m ');
      @Normalizable @Type(Size) size: unknown = 'small';
    }
    expect(Kit.create({ size: null })).toMatchObject({ main: { name: 'm' }, size: Size.SMALL });
    expect(Kit.create(new Kit()).size).toBe(Size.SMALL);
    expect(Kit.create({}, { normalize: false })).toStrictEqual(new Kit());
  });

  test("a class's own normalize is called by create, by toJSON and from a parent", () => {
    @Model
    class Span extends ModelBase {
      ends = [0, 0];
      @Normalizable peer: Span | null = null;
      override normalize() {
        this.ends.sort();
        return super.normalize();
      }
    }
    expect(Span.create({ ends: [2, 1] }).ends).toEqual([1, 2]);
    const span = Span.create({ ends: [2, 1] }, { normalize: false });
    expect([span.toJSON().ends, span.ends]).toEqual([
      [1, 2],
      [2, 1],
    ]);
    span.peer = Object.assign(new Span(), { peer: span });
    Object.assign(new Crate(), { note: span }).normalize();
    expect(span.ends).toEqual([1, 2]);
  });
});
