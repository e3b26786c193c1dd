import * as m from 'modelith';
import { nested } from '../../../support/models';
import { MONEY, Money } from '../../../support/money';
import { thrownIssueOf } from '../../../support/thrown';

class Animal {
  @m.asUint8() legs = 4;
}
class Bird extends Animal {
  @m.asBoolean() flies = true;
}

type AnyType = m.ValueTransformer<any>;

describe('the member of a union', () => {
  const indexOf = (type: AnyType, value: unknown) => {
    const index = type.toLiteral(value).is;
    expect([type.toLiteral(value, true)[0], type.encode(value)[0]]).toEqual([index, index]);
    return index;
  };

  test('is the first that the value fits', () => {
    const numbers = m.asUnion([m.asUint8(), m.asInt16(), Number]);
    expect([255, 256, -1, 0.5, NaN].map((value) => indexOf(numbers, value))).toEqual([0, 1, 1, 2, 2]);
    const lists = m.asUnion([[Number], [String], m.asTuple([Number, String])]);
    expect([[], ['a'], [1, 'a']].map((value) => indexOf(lists, value))).toEqual([0, 1, 2]);
  });

  test('is the exact class before a parent', () => {
    class Parrot extends Bird {}
    expect(indexOf(m.asUnion([Animal, Bird]), new Bird())).toBe(1);
    expect(indexOf(m.asUnion([Bird, Animal]), new Animal())).toBe(1);
    expect(indexOf(m.asUnion([String, Bird]), new Parrot())).toBe(1);
  });

  test('is the exact class before a parent also inside asNullable or another union', () => {
    expect(indexOf(m.asUnion([Animal, m.asNullable(Bird)]), new Bird())).toBe(1);
    expect(indexOf(m.asUnion([Animal, m.asUnion([String, Bird])]), new Bird())).toBe(1);
  });

  test('tells classes with the same fields apart', () => {
    class Table {
      @m.asUint8() legs = 4;
    }
    expect(indexOf(m.asUnion([Animal, Table]), new Table())).toBe(1);
    expect(indexOf(m.asUnion([[Animal], [Table]]), [new Table()])).toBe(1);
    expect(indexOf(m.asUnion([m.asRecord(Number), Table]), new Table())).toBe(1);
    expect(indexOf(m.asUnion([Animal, m.asRecord(Number)]), { legs: 1, arms: 2 })).toBe(1);
  });

  test('is a custom type that recognises an instance, before a record', () => {
    const type = m.asUnion([m.asRecord(Number), Animal, m.asCustom(String, MONEY)]);
    expect(indexOf(type, new Money('1.50'))).toBe(2);
    expect(m.dump(new Money('1.50'), { as: type })).toBe('1.50');
    expect(thrownIssueOf(() => m.asRecord(Number).encode(new Money('1.50') as never)).code).toBe('type');
  });

  test('keeps -0 and null', () => {
    const type = m.asUnion([Number, m.asNullable(String)]);
    for (const value of [-0, null]) {
      expect(type.decode(type.encode(value))).toBe(value);
    }
  });
});

test('a value that fits no member gets an error that lists them', () => {
  const members = [m.asNever(), m.asNullable(String), m.asUnion([Date, Animal]), m.asSet(Number), m.asRecord(Number)];
  const { message } = thrownIssueOf(() => m.asUnion(members).encode(5 as never));
  expect(message).toMatch(/string.*null.*date.*Animal.*set.*object/);
  expect(thrownIssueOf(() => m.asUnion([m.asNever()]).encode(5 as never)).code).toBe('type');
});

test('choosing among recursive members stops at maxDepth, and at a cycle', () => {
  const tree: AnyType = m.asUnion([[Number], m.asArray(() => tree)]);
  const loop: unknown[] = [];
  loop.push(loop);
  expect(tree.decode(tree.encode(nested(200, undefined, [1])))).toEqual(nested(200, undefined, [1]));
  expect(thrownIssueOf(() => tree.encode(nested(5000, undefined, [1]))).code).toBe('limit');
  expect(thrownIssueOf(() => tree.encode(loop)).code).toBe('cycle');
});
