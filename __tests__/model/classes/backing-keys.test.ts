import { dump, load, property } from 'modelith';
import { Model, ModelBase, Normalizable } from 'modelith/model';

test('a key of any name follows the accessor whose setter assigns it, also in a subclass', () => {
  @Model
  class Account extends ModelBase {
    name = '';
    @Normalizable digest = '';
    @property({ type: String, writeOnly: true }) set password(text: string) {
      this.digest = `#${text}`;
    }
  }
  class Admin extends Account {}
  for (const account of [Account, Admin].map((Class) => Class.create({ name: 'Ada', password: 'a' }))) {
    expect([account.digest, account.toJsonString()]).toEqual(['#a', '{"name":"Ada"}']);
    expect(account.clone().digest).toBe('#a');
  }
});

test('a key with a @property of its own keeps what that says', () => {
  @Model
  class Person extends ModelBase {
    @property() name: string = '';
    @property({ type: String, readOnly: true }) get title() {
      return this.name;
    }
  }
  expect(Person.create({ name: 'Ada' }).toJSON()).toEqual({ name: 'Ada', title: 'Ada' });
});

test('a key that two accessors share is for the groups of both', () => {
  @Model
  class Staff extends ModelBase {
    cents = 0;
    @property({ type: Number, groups: ['pay', 'audit'] }) get salary() {
      return this.cents;
    }
    @property({ type: Number, groups: ['audit'] }) get cost() {
      return this.cents;
    }
  }
  const staff = load(Staff, { cents: 5 }, { groups: ['audit'] });
  expect(dump(staff)).toEqual({});
  expect(dump(staff, { groups: ['pay'] })).toEqual({ salary: 5 });
  expect(dump(staff, { groups: ['audit'] })).toEqual({ cents: 5, salary: 5, cost: 5 });
});
