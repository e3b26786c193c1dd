import { asUnion, dump, property } from 'modelith';

class Animal {
  @property() name: string = 'Pip';
}
class Bird extends Animal {
  @property() wings: number = 2;
}

test('a union prefers the exact class inside a collection too, so that no field is lost', () => {
  const pets = asUnion([[Animal], [Bird]]);
  expect(pets.toLiteral([new Bird()])).toEqual({ is: 1, value: [{ name: 'Pip', wings: 2 }] });
  expect(pets.decode(pets.encode([new Bird()]))).toStrictEqual([new Bird()]);
  expect(dump([new Bird()], { as: pets })).toEqual([{ name: 'Pip', wings: 2 }]);
  expect(pets.toLiteral([new Animal(), new Bird()]).is).toBe(0);
});
