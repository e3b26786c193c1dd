import { dump, load, mergeOf, modelOptions, omitOf, partialOf, pickOf, property, tryLoad, valid } from 'modelith';

class User {
  @property() id: number = 0;
  @property() name: string = '';
  greet = () => `hi ${this.name}`;
}

test('an arrow function of the source reads the mapped instance', () => {
  expect(load(omitOf(User, ['id']), { name: 'Ada' }).greet()).toBe('hi Ada');
});

test('an accessor keeps its private or backing state', () => {
  class Profile {
    #name = 'private';
    _town = 'backing';
    @property() id: number = 0;
    @property({ type: String })
    get name() {
      return this.#name;
    }
    set name(value) {
      this.#name = value;
    }
    @property({ type: String })
    get town() {
      return this._town;
    }
    set town(value) {
      this._town = value;
    }
  }
  const Picked = pickOf(Profile, ['name', 'town']);
  expect(dump(load(Picked, {}))).toEqual({ name: 'private', town: 'backing' });
  expect(dump(load(Picked, { name: 'a', town: 'b', id: 1 }))).toEqual({ name: 'a', town: 'b' });
});

test('a constructor may call a method that pickOf leaves out', () => {
  class Counter {
    @property() count: number = this.first();
    first() {
      return 7;
    }
  }
  expect(load(pickOf(Counter, ['count']), {})).toEqual({ count: 7 });
});

test("in mergeOf, the second class's field replaces the first one's getter", () => {
  class Computed {
    @property({ type: Number })
    get total() {
      return 1;
    }
  }
  class Stored {
    @property() total: number = 2;
  }
  expect(dump(load(mergeOf(Computed, Stored), { total: 3 }))).toEqual({ total: 3 });
});

test('a subclass of mergeOf has the naming style that both sources share', () => {
  const snake = () => modelOptions({ naming: 'LOWER_UNDERSCORE' });
  @snake()
  class First {}
  @snake()
  class Second {}
  class Both extends mergeOf(First, Second) {
    @property() addedLater: number = 1;
  }
  expect(dump(new Both())).toEqual({ added_later: 1 });
});

test('a subclass of partialOf can require a field again', () => {
  class Patch extends partialOf(User) {
    @property({ valid: valid.defined() }) override id!: number;
  }
  expect(tryLoad(Patch, {})).toMatchObject({ errors: ['id is required'] });
  expect(load(Patch, { id: 1 })).toEqual({ id: 1 });
});
