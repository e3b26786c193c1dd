import { property } from 'modelith';
import { Model, ModelBase, Normalizable, Type } from 'modelith/model';

test('a field may be named constructor or isEmpty', () => {
  @Model
  class Odd extends ModelBase {
    id = '';
    // @ts-expect-error The compiler refuses this name, but JavaScript has it.
    ['constructor' as string] = '';
    // @ts-expect-error The compiler refuses this name, but JavaScript has it.
    ['isEmpty' as string] = false;
  }
  const odd = Odd.create({ constructor: 'Lotus', isEmpty: true });
  expect(odd.generateId()).toBe(odd.id);
  expect(typeof Odd.prototype.generateId).toBe('function');
  expect([odd, new Odd()].map((each) => Odd.isNullishOrEmpty(each))).toEqual([false, true]);
});

test("a subclass's writeOnly field stays out of the JSON of a field typed as its parent", () => {
  @Model
  class Account extends ModelBase {
    @Normalizable login = ' ada ';
    pin = 1234;
  }
  @Model
  class Guarded extends Account {
    @property({ type: Number, writeOnly: true }) override pin = 1234;
  }
  @Model
  class Session extends ModelBase {
    @Type(Account) account: Account = new Guarded();
  }
  for (const options of [{}, { removeEmptyFields: true }]) {
    expect(new Session().toJsonString(options)).toBe('{"account":{"login":"ada"}}');
  }
});
