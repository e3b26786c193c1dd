import { asNullable, invariant, load, modelOptions, property, valid } from 'modelith';
import { boxOf, errorsOf, faultsOf, keysOf } from '../../support/models';

@modelOptions({ unknown: 'reject' })
class Animal {
  @property({ label: 'Name', name: 'n', valid: valid.length(2) }) name!: string;
  @property({ optional: true }) legs?: number;
}
class Dog extends Animal {
  @property() breed!: string;
  @property({ label: 'Call', valid: valid.stringRegMatch(/^[A-Z]/) }) override name: string = undefined!;
  @property({ optional: false }) override legs?: number = undefined;
}

test("the parent's fields come first, and a redeclared one keeps its place", () => {
  expect(keysOf(Dog)).toEqual(['name', 'legs', 'breed']);
  expect(load(Dog, { n: 'Rex', legs: 4, breed: 'pug' })).toBeInstanceOf(Dog);
});

test('rules add up, stated attributes replace, and the others are inherited', () => {
  expect(faultsOf(Dog, { n: 'r', breed: 'pug', x: 1 })).toEqual([
    'n:length',
    'n:stringRegMatch',
    'legs:required',
    'x:unknown_key',
  ]);
  expect(errorsOf(Dog, {})[0]).toBe('Call is required');
});

test('a subclass changes neither its parent nor its sibling', () => {
  class Cat extends Animal {}
  load(Dog, { n: 'Rex', legs: 4, breed: 'pug' });
  for (const Class of [Animal, Cat]) {
    expect(keysOf(Class)).toEqual(['name', 'legs']);
    expect(load(Class, { n: 'tom' }).constructor).toBe(Class);
    expect(errorsOf(Class, {})).toEqual(['Name is required']);
  }
});

test('fields pass through a class that declares none', () => {
  class Middle extends Animal {}
  class Leaf extends Middle {
    @property() age!: number;
  }
  expect(faultsOf(Leaf, {})).toEqual(['n:required', 'age:required']);
});

test("a subclass's initial value counts, with no decorator", () => {
  class Named extends Animal {
    override name = 'Rex';
  }
  expect(load(Named, {}).name).toBe('Rex');
});

test('a stated type replaces the inherited one, with its null', () => {
  class Loose {
    @asNullable(String) id: unknown;
  }
  class Strict extends Loose {
    @property({ type: Number }) override id: unknown = undefined;
  }
  expect(faultsOf([Strict], [{ id: 1 }, { id: 'a' }, { id: null }])).toEqual(['1.id:type', '2.id:type']);
});

test('a subclass may narrow a field to a subclass, by design:type alone', () => {
  class Home {
    @property() pet!: Animal;
  }
  class Kennel extends Home {
    @property() override pet: Dog = undefined!;
  }
  expect(load(Kennel, { pet: { n: 'Rex', legs: 4, breed: 'pug' } }).pet).toBeInstanceOf(Dog);
});

test("invariants add up, the parent's first", () => {
  @invariant(() => ['parent'])
  class Parent {}
  @invariant(() => ['child'])
  class Child extends Parent {}
  expect(errorsOf(Child, {})).toEqual(['parent', 'child']);
  expect(errorsOf(Parent, {})).toEqual(['parent']);
});

test('two classes with one name stay apart', () => {
  const [Text, Count] = [String, Number].map((type) => {
    class Row {
      @property({ type }) cell: unknown;
    }
    return Row;
  });
  expect([faultsOf(Text, { cell: 'a' }), faultsOf(Count, { cell: 'a' })]).toEqual([[], ['cell:type']]);
});

test('a subclass can take back an inherited asNullable', () => {
  class Strict extends boxOf({ type: asNullable(String) }) {}
  property({ nullable: false })(Strict.prototype, 'value');
  expect(errorsOf(Strict, { value: null })).toEqual(['value should be a string']);
});

test("a child's rule adds to its parent's", () => {
  class Parent {
    @property('Mail', valid.email()) mail!: string;
  }
  class Child extends Parent {
    @property({ valid: valid.length(1, 50) }) override mail: string = undefined!;
  }
  expect(faultsOf(Child, { mail: 'nope' })).toEqual(['mail:email']);
});
