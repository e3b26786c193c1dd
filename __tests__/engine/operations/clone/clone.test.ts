import { runInNewContext } from 'node:vm';
import * as m from 'modelith';
import { clone } from 'modelith';
import { bytes } from '../../../support/bytes';
import { instanceOf, nested } from '../../../support/models';
import { MONEY, Money } from '../../../support/money';
import { thrownFaultsOf, thrownIssueOf } from '../../../support/thrown';

class Line {
  @m.property() sku: string = 'a';
  @m.property({ writeOnly: true }) cost: number = 1;
  @m.property({ readOnly: true }) addedAt: Date = new Date(5);
  @m.property() get label(): string {
    return this.sku + '!';
  }
}
class GiftLine extends Line {
  @m.asArray(String) wishes = ['joy'];
}
class Order {
  @m.asArray(Line) lines: Line[] = [];
  @m.property({ type: () => Order, optional: true }) parent?: Order;
}

test.each([[1], [-0], [NaN], ['a'], [1n], [true], [null], [undefined], [Symbol.iterator], [Math.abs]])(
  '%p is its own clone',
  (value) => expect(clone(value)).toBe(value),
);

test.each<[string, object]>([
  ['a date', new Date(5)],
  ['a RegExp', Object.assign(/a/gi, { lastIndex: 3 })],
  ['a map', new Map([[{ key: 1 }, [2]]])],
  ['a set', new Set([[1], [1]])],
  ['bytes', bytes('01 02')],
  ['a Buffer', Buffer.from([1, 2])],
  ['an array', [1, undefined, [2]]],
  ['an object', { a: { b: undefined } }],
  ['an object with no prototype', Object.assign(Object.create(null), { a: 1 })],
  ['a model', new GiftLine()],
])('%s is copied', (_name, value) => {
  const copy = clone(value);
  expect(copy).not.toBe(value);
  expect(copy).toEqual(value);
  expect(Object.getPrototypeOf(copy)).toBe(Object.getPrototypeOf(value));
  expect(m.equals(copy, value)).toBe(true);
});

test('other binary data is copied', () => {
  expect([...clone(Float64Array.of(NaN, -0))]).toEqual([NaN, -0]);
  expect(clone(new DataView(bytes('01 02 03').buffer, 1, 1)).getUint8(0)).toBe(2);
  const { buffer } = bytes('01 02');
  new Uint8Array(clone(buffer)).fill(0);
  expect([...new Uint8Array(clone(buffer))]).toEqual([1, 2]);
});

test('a RegExp keeps its lastIndex, and an invalid date stays one', () => {
  expect(clone(Object.assign(/a/g, { lastIndex: 3 })).lastIndex).toBe(3);
  expect(clone(new Date(NaN)).getTime()).toBeNaN();
});

test('bytes do not share their memory', () => {
  for (const view of [bytes('01'), Buffer.from([1]), new DataView(bytes('01').buffer), Int32Array.of(1)]) {
    expect(clone(view).buffer).not.toBe(view.buffer);
  }
});

test('keys and items of maps and sets are copied, in order', () => {
  const [key, item] = [{ n: 2 }, { n: 1 }];
  const [[keyCopy, itemCopy]] = clone(new Map([[key, item]]));
  expect(keyCopy).not.toBe(key);
  expect(itemCopy).not.toBe(item);
  expect([...clone(new Set([key, item]))]).toEqual([key, item]);
});

test('values from another realm are copied as what they are', () => {
  const source = '[new Date(5), new Map([[1, 2]]), new Set([1]), /a/g, Uint8Array.of(1), { a: [1] }]';
  const foreign = runInNewContext(source);
  const copy = clone(foreign);
  expect([copy[0].getTime(), copy[1].get(1), copy[2].has(1), copy[3].test('a'), copy[4][0], copy[5].a[0]]).toEqual([
    5,
    2,
    true,
    true,
    1,
    1,
  ]);
  expect(copy.filter((item: unknown, index: number) => item === foreign[index])).toHaveLength(0);
});

describe('a model', () => {
  test('keeps the class of each value, hidden fields and undeclared keys', () => {
    const order = Object.assign(instanceOf(Order, { lines: [instanceOf(GiftLine, { cost: 7 })] }), { note: { a: 1 } });
    const copy = clone(order);
    expect(copy).toStrictEqual(order);
    expect(copy.note).not.toBe(order.note);
    expect(copy.lines[0].addedAt).not.toBe(order.lines[0].addedAt);
    expect(copy.lines[0].label).toBe('a!');
  });

  test('is copied as it is, valid or not', () => {
    const line = instanceOf(Line, { sku: { wrong: [] }, cost: undefined, addedAt: null });
    expect(clone(line)).toStrictEqual(line);
    expect(clone(line).sku).not.toBe(line.sku);
  });

  test('gets no key that the original lacks', () => {
    const line: Partial<Line> = new Line();
    delete line.sku;
    expect(Object.keys(clone(line))).toEqual(['cost', 'addedAt']);
    expect(Object.keys(clone(m.load(m.partialOf(Line), { cost: 2 })))).toEqual(['cost']);
  });

  test('keeps private state that a declared accessor reaches', () => {
    class Dial {
      #marks: number[] = [];
      @m.asArray(Number) get marks(): number[] {
        return this.#marks;
      }
      set marks(marks) {
        this.#marks = marks;
      }
    }
    const dial = instanceOf(Dial, { marks: [7] });
    expect(clone(dial).marks).toEqual([7]);
    expect(clone(dial).marks).not.toBe(dial.marks);
    expect(clone(instanceOf(Dial, { marks: undefined })).marks).toBeUndefined();
  });

  test('keeps a declared field whose key is a symbol, and equals compares it', () => {
    const key = Symbol('key');
    class Keyed {
      @m.asUint8() [key] = 1;
    }
    const keyed = instanceOf(Keyed, { [key]: 2 });
    expect(clone(keyed)[key]).toBe(2);
    expect(m.equals(keyed, new Keyed())).toBe(false);
  });

  test('is copied although its constructor needs arguments, or it is frozen', () => {
    class Link {
      @m.asString() url: string;
      constructor(url: string) {
        this.url = url.trim();
      }
    }
    expect(clone(Object.freeze(new Link('a')))).toStrictEqual(new Link('a'));
  });

  test('has its custom values copied through their dumped form, in each container', () => {
    const money = m.asCustom(String, MONEY);
    const one = () => new Money('1.50');
    class Bill {
      @money total = one();
      @m.asArray(m.asNullable(money)) list = [one(), null];
      @m.asSet(money) set = new Set([one()]);
      @m.asMap(money, money) map = new Map([[one(), one()]]);
      @m.asRecord(money) record: Record<string, Money> = { a: one() };
      @m.asTuple([Number, money]) tuple: [number, Money] = [1, one()];
      @m.asUnion([String, money]) union: string | Money = one();
      @m.asUnion([[String], [money]]) lists: string[] | Money[] = [one()];
    }
    const amountsOf = ({ total, list, set, map, record, tuple, union, lists }: Bill) =>
      [total, list[0], ...set, ...map.keys(), ...map.values(), record.a, tuple[1], union, lists[0]] as Money[];
    const bill = new Bill();
    const copies = amountsOf(clone(bill));
    expect(copies.map(String)).toEqual(new Array(9).fill('1.50'));
    expect(copies.map((copy) => amountsOf(bill).includes(copy))).toEqual(new Array(9).fill(false));
    expect(clone(instanceOf(Bill, { total: 'wrong', list: 5, union: [1] }))).toMatchObject({
      total: 'wrong',
      union: [1],
    });
  });
});

test('an undeclared class is copied, unless its state cannot be reached', () => {
  class Plain {
    list = [1];
  }
  const plain = new Plain();
  expect(clone(plain)).toStrictEqual(plain);
  expect(clone(plain).list).not.toBe(plain.list);
  for (const opaque of [new Money('1.50'), new Blob(['a']), Promise.resolve(), new WeakMap()]) {
    expect(clone({ opaque }).opaque).toBe(opaque);
  }
  expect(clone(new URL('https://example.com/a')).href).toBe('https://example.com/a');
  expect(clone(new Error('mine')).message).toBe('mine');
});

test('subclasses of the built-in collections keep their class', () => {
  class Tags extends Set<string> {}
  class Index extends Map<string, number> {}
  class Stack extends Array<number> {}
  class Day extends Date {}
  for (const value of [new Tags(['a']), new Index([['a', 1]]), Stack.from([1]), new Day(5)]) {
    expect(clone(value)).toBeInstanceOf(value.constructor);
    expect(m.equals(clone(value), value)).toBe(true);
  }
});

test('a subclass of a collection keeps its own keys, as copies', () => {
  class Page extends Array<number> {
    cursor = { after: 1 };
  }
  const page = Page.from([1]) as Page;
  expect(clone(page).cursor).toEqual({ after: 1 });
  expect(clone(page).cursor).not.toBe(page.cursor);
  expect(m.equals(page, Object.assign(clone(page), { cursor: { after: 2 } }))).toBe(false);
});

test('a subclass of a collection with private state still works as a clone', () => {
  class Counted extends Set<number> {
    #reads = 0;
    override has(item: number) {
      return ++this.#reads > 0 && super.has(item);
    }
  }
  expect(clone(new Counted([1])).has(1)).toBe(true);
});

test('an array with no prototype is copied', () => {
  const list = Object.setPrototypeOf([[1]], null);
  expect(clone(list)[0]).toEqual([1]);
  expect(clone(list)[0]).not.toBe(list[0]);
  expect(m.equals(clone(list), list)).toBe(true);
});

test('__proto__ stays data', () => {
  const copy = clone(JSON.parse('{"__proto__":{"admin":true},"constructor":1}'));
  expect(Object.getPrototypeOf(copy)).toBe(Object.prototype);
  expect(JSON.stringify(copy)).toBe('{"__proto__":{"admin":true},"constructor":1}');
});

test('cycles keep their shape', () => {
  const order = new Order();
  order.parent = order;
  const copy = clone(order);
  expect(copy).not.toBe(order);
  expect(copy.parent).toBe(copy);

  const [list, set, map] = [[] as unknown[], new Set(), new Map()];
  list.push(list);
  const [listCopy, setCopy, mapCopy] = clone([list, set.add(set), map.set(map, map)] as const);
  expect(listCopy[0]).toBe(listCopy);
  expect(setCopy.has(setCopy)).toBe(true);
  expect(mapCopy.get(mapCopy)).toBe(mapCopy);
});

test('an object that appears twice is copied once, in small and large values', () => {
  for (const length of [1, 100]) {
    const lines = Array.from({ length }, () => new Line());
    const copy = clone(instanceOf(Order, { lines: [...lines, ...lines] }));
    expect(new Set(copy.lines).size).toBe(length);
  }
  const date = new Date(5);
  expect(new Set(clone([date, date])).size).toBe(1);
  const diamond = clone(nested(100, (inner) => [inner, inner]));
  expect(diamond[0] === diamond[1]).toBe(true);
});

test('nesting stops at maxDepth', () => {
  expect(clone(nested(256))).toEqual(nested(256));
  const wrappers = [(a: any) => [a], (a: any) => ({ a }), (a: any) => new Set([a]), (a: any) => new Map([[1, a]])];
  for (const wrap of [...wrappers, (parent: any) => instanceOf(Order, { parent })]) {
    expect(thrownIssueOf(() => clone(nested(20_000, wrap))).code).toBe('limit');
  }
  expect(thrownFaultsOf(() => clone({ a: [[]] }, { maxDepth: 2 }))).toEqual(['limit']);
});
