import { dump, load, property, tryLoad, valid } from 'modelith';

const KEY = 'modelith:declaration';

test('each prototype holds its own declarations in Reflect metadata', () => {
  class Person {
    @property({ label: 'Name' }) name!: string;
  }
  class User extends Person {
    @valid.length(8) @property({ writeOnly: true }) password!: string;
  }

  expect([...Reflect.getOwnMetadata(KEY, Person.prototype).fields.keys()]).toEqual(['name']);
  expect(Reflect.getOwnMetadata(KEY, User.prototype).fields.get('password')).toMatchObject({ writeOnly: true });
  expect(dump(load(User, { name: 'Ada', password: 'paper moon' }))).toEqual({ name: 'Ada' });
});

test('the engine reads declarations from Reflect metadata', () => {
  class Source {
    @valid.min(18) age!: number;
  }
  class Bare {}
  Reflect.defineMetadata(KEY, Reflect.getOwnMetadata(KEY, Source.prototype), Bare.prototype);

  expect(tryLoad(Bare, { age: 17 })).toMatchObject({ errors: ['age should be at least 18'] });
});
