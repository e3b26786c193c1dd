import * as m from 'modelith';

enum Colour {
  Red = 'red',
}
class Animal {
  name = '';
}
class Dog extends Animal {
  breed = '';
}

export class Right {
  @m.asString() text!: string;
  @m.asString() optional?: string;
  @m.asString() wider!: string | number | null;
  @m.asString() readonly fixed!: string;
  @m.asString() anything: unknown;
  @m.asLiteral('a') literal!: string;
  @m.asEnumString(Colour) colour!: Colour;
  @m.asNullable(Date) date!: Date | null;
  @m.asArray(String) list!: readonly string[];
  @m.asSet(m.asString()) set!: ReadonlySet<string>;
  @m.asMap(String, Number) map!: ReadonlyMap<string, number>;
  @m.asTuple([String, Number]) pair!: [string, number];
  @m.asUnion([String, Dog]) either!: string | Dog;
  @m.asClass(Dog) pet!: Animal;
  @m.asBytes() bytes!: Uint8Array;
  @m.asAny() free!: { a: number };
  @m.asString() protected inner!: string;
  @m.asString() private hidden!: string;
  @m.asFloat64() get size(): number {
    return this.hidden.length;
  }
}

export class Tree {
  @m.asArray(() => Tree) children!: Tree[];
  @m.asNullable(() => Tree) parent!: Tree | null;
}

export class Wrong {
  // @ts-expect-error A string is no number.
  @m.asString() count!: number;
  // @ts-expect-error Nor when the field is optional.
  @m.asString() optional?: number;
  // @ts-expect-error Nor when it is readonly.
  @m.asBigInt() readonly id!: number;
  // @ts-expect-error The field cannot hold null.
  @m.asNullable(Date) date!: Date;
  // @ts-expect-error Optional is not nullable.
  @m.asNullable(String) note?: string;
  // @ts-expect-error Not every string is this literal.
  @m.asString() kind!: 'a';
  // @ts-expect-error Nor a member of the enum.
  @m.asString() colour!: Colour;
  // @ts-expect-error The items differ.
  @m.asArray(String) list!: number[];
  // @ts-expect-error A Set is no array.
  @m.asSet(String) tags!: string[];
  // @ts-expect-error The field lacks a member.
  @m.asUnion([String, Number]) either!: string;
  // @ts-expect-error Not every animal is a dog.
  @m.asClass(Animal) pet!: Dog;
  // @ts-expect-error The order differs.
  @m.asTuple([String, Number]) pair!: [number, string];
}
