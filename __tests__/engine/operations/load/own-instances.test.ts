import * as m from 'modelith';
import { asUnion, load, property, valid } from 'modelith';
import { JSON_WRITERS, LOADERS, STORED_FORMS } from '../../../support/loaders';
import { boxOf, faultsOf, instanceOf } from '../../../support/models';

@m.modelOptions({ naming: 'LOWER_UNDERSCORE' })
class Line {
  @property({ valid: valid.min(0) }) unitPrice: number = 0;
  @property({ name: 'qty' }) quantity: number = 1;
}
class GiftLine extends Line {
  @property() giftNote: string = '';
}
class Cart {
  @property({ type: [Line] }) lines: Line[] = [];
}
const aLine = () => instanceOf(Line, { unitPrice: 9, quantity: 2 });

describe.each(LOADERS)('%s reads an instance of the class by property names', (_name, run) => {
  test('in a list, as a copy', () => {
    const line = aLine();
    const [loaded] = run(Cart, { lines: [line] }).lines;
    expect(loaded).toStrictEqual(line);
    expect(loaded).not.toBe(line);
  });

  test('beside plain data, which has wire names', () => {
    const lines = [{ unit_price: 3 }, aLine(), { unitPrice: 4 }, instanceOf(GiftLine, { unitPrice: 5 })];
    expect(run(Cart, { lines }).lines.map((line: Line) => line.unitPrice)).toEqual([3, 9, 0, 5]);
  });

  test.each<[string, m.Type, (line: Line) => unknown]>([
    ['a field', Line, (line) => line],
    ['a record', m.asRecord(Line), (line) => ({ a: line })],
    ['a map', m.asMap(String, Line), (line) => new Map([['a', line]])],
    ['a tuple', m.asTuple([Line]), (line) => [line]],
    ['a union', asUnion([Cart, Line]), (line) => line],
  ])('in %s', (_place, type, wrap) => {
    expect(run(boxOf({ type }), { value: wrap(aLine()) }).value).toEqual(wrap(aLine()));
  });
});

test('an instance loads as itself at the root, under any option', () => {
  for (const options of [{}, { unknown: 'reject' }, { coerce: true }, { naming: 'UPPER_UNDERSCORE' }] as const) {
    expect(load(Line, aLine(), options)).toStrictEqual(aLine());
  }
});

test('an instance is checked like any data', () => {
  const lines = [instanceOf(Line, { unitPrice: -1, quantity: 'two' })];
  expect(faultsOf(Cart, { lines })).toEqual([expect.stringMatching(/:min$/), expect.stringMatching(/:type$/)]);
});

test("an instance's readOnly field is still not loaded", () => {
  const Box = boxOf({ type: String, readOnly: true }, 'guest');
  expect(load(Box, instanceOf(Box, { value: 'admin' })).value).toBe('guest');
});

test('an instance keeps its member of a tagged union whose tag has a wire name', () => {
  const [Cat, Dog] = ['cat', 'dog'].map((kind) => boxOf({ type: m.asLiteral(kind), name: 'pet_kind' }, kind));
  expect(load(asUnion([Cat, Dog], { tag: 'value' }), new Dog())).toBeInstanceOf(Dog);
});

describe('a union that lists a class before its subclass', () => {
  class Animal {
    @property() name!: string;
  }
  class Dog extends Animal {
    @property() breed!: string;
  }
  class Puppy extends Dog {
    @property() weeks!: number;
  }
  const Pet = asUnion([Animal, Dog, Puppy]);
  const pets = [
    instanceOf(Animal, { name: 'Tom' }),
    instanceOf(Dog, { name: 'Rex', breed: 'collie' }),
    instanceOf(Puppy, { name: 'Pip', breed: 'pug', weeks: 9 }),
  ];

  test.each(JSON_WRITERS)('loads what %s wrote as the class that it was', (_name, write) => {
    expect(load([Pet], write(pets, { as: [Pet] }))).toStrictEqual(pets);
  });

  test.each(LOADERS.slice(0, 3))('gives the subclass in %s', (_name, run) => {
    expect(run(boxOf({ type: Pet }), { value: { name: 'Rex', breed: 'collie' } }).value).toStrictEqual(pets[1]);
  });

  test.each(STORED_FORMS)('keeps each class through %s', (_name, roundTrip) => {
    expect(roundTrip(m.asArray(Pet), pets)).toStrictEqual(pets);
  });

  test('gives the subclass inside another union, and writes all of its plain row', () => {
    const row = { name: 'Rex', breed: 'collie' };
    expect(load(asUnion([Animal, asUnion([Number, Dog])]), row)).toBeInstanceOf(Dog);
    expect(m.dump(row, { as: Pet })).toEqual(row);
  });

  test('gives the parent where the subclass only adds fields that were not sent', () => {
    class Cat extends Animal {
      @property() lives: number = 9;
    }
    expect(load(asUnion([Animal, Cat]), { name: 'Tom' })).toStrictEqual(pets[0]);
    expect(load(asUnion([Animal, Cat]), { name: 'Tom', lives: 3 })).toBeInstanceOf(Cat);
  });
});

test('an instance of a related class is read by property names too', () => {
  const patch = load(m.partialOf(Line), { unit_price: 9 });
  const line = new Line();
  m.loadData(line, patch);
  const others = [line, load(Line, patch), load(GiftLine, aLine()), load(m.pickOf(Line, ['unitPrice']), aLine())];
  expect(others.map(({ unitPrice }) => unitPrice)).toEqual([9, 9, 9, 9]);
});

test('a value that is read by its property name is not made again', () => {
  const Price = boxOf({ type: Number, name: 'euros', make: (euros) => euros * 100 });
  expect(load(Price, load(Price, { euros: 1 })).value).toBe(100);
});

describe('a union of a class and its subclass', () => {
  class Animal {
    @property() name!: string;
  }
  class Dog extends Animal {
    @property() age!: number;
  }
  class Puppy extends Dog {}
  const Pet = asUnion([Animal, Dog]);
  const rex = { name: 'Rex', age: 3 };

  test('takes an unlisted class as its nearest ancestor', () => {
    const puppy = instanceOf(Puppy, rex);
    expect([load(Pet, puppy), m.dump(puppy, { as: Pet }), Pet.decode(Pet.encode(puppy))]).toEqual([rex, rex, rex]);
  });

  test("takes a driver's row as the subclass", () => {
    expect(m.dump({ ...rex, age: '3' }, { as: Pet, coerce: true })).toEqual(rex);
  });
});
