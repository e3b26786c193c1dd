import { asLiteral, asUnion, load, loadData, make, property, valid } from 'modelith';
import { boxOf, faultsOf, filled, instanceOf } from '../../../support/models';

class Cat {
  @property({ type: asLiteral('cat'), name: 'pet_kind' }) kind = 'cat' as const;
  @property({ name: 'life_count', valid: valid.max(9) }) lives: number = 9;
}
class Kitten extends Cat {
  @property() weeks: number = 1;
}
class Dog {
  @property({ type: asLiteral('dog'), name: 'pet_kind' }) kind = 'dog' as const;
  @property({ make: (raw: string) => `${raw}!` }) bark: string = '';
}
const dog = () => instanceOf(Dog, { bark: 'woof!' });

test('loadData reads an instance of the same class by property name, and makes nothing twice', () => {
  const [cat, other] = [new Cat(), new Dog()];
  loadData(cat, instanceOf(Cat, { lives: 3 }));
  loadData(other, dog());
  expect([cat.lives, other.bark]).toEqual([3, 'woof!']);
});

test('loadData copies a nested instance, which keeps its class', () => {
  const kitten = instanceOf(Kitten, { lives: 3, weeks: 2 });
  expect(filled({ type: Cat }, kitten)).toStrictEqual(kitten);
  expect(filled({ type: Cat }, kitten)).not.toBe(kitten);
  const Home = boxOf({ type: [Cat] });
  const home = instanceOf(Home, { value: [kitten, new Cat()] });
  expect(filled({ type: Home }, home)).toStrictEqual(home);
});

test('loadData passes an instance of an undeclared class by reference', () => {
  class Opaque {}
  const value = new Opaque();
  expect(filled({ type: Opaque }, value)).toBe(value);
});

describe.each([{}, { tag: 'kind' }])('in a union %j', (options) => {
  const Pet = asUnion([Cat, Dog], options);

  test('loadData keeps the class of each instance', () => {
    const pets = [dog(), instanceOf(Cat, { lives: 3 }), new Kitten(), null];
    expect(filled({ type: [Pet] }, pets)).toStrictEqual(pets);
  });

  test("a maker's instance is checked as its own class, and its plain data is loaded", () => {
    const catOrData = (raw: any) => (raw.lives ? instanceOf(Cat, raw) : raw);
    const Box = boxOf({ type: Pet, make: (raw) => (raw === 'dog' ? dog() : catOrData(raw)) });
    expect(load(Box, { value: 'dog' }).value).toStrictEqual(dog());
    expect(load(Box, { value: { pet_kind: 'dog', bark: 'woof' } }).value).toStrictEqual(dog());
    expect(faultsOf(Box, { value: { lives: 10 } })).toEqual([expect.stringMatching(/^value\.\w+:max$/)]);
  });
});

test("loadData takes a maker's instance as it is", () => {
  const cat = instanceOf(Cat, { lives: 10 });
  expect(filled({ type: Cat, make: () => cat }, 1)).toBe(cat);
  expect(filled({ make: make.model(() => new Cat()) }, cat)).toStrictEqual(cat);
});
