import { load, make, property, utils, valid } from 'modelith';
import { errorsOf, faultsIn, faultsOf, modelErrorOf } from '../support/models';

const isAdult = valid.min(18);
const toInt = make.int();
class Person {
  @property('Age', isAdult, toInt) age!: number;
  @property() name!: string;
}
class Pilot extends Person {
  @property('Years', valid.max(65)) override age: number = 30;
}

describe.each([
  ['an instance', new Person()],
  ['a prototype', Person.prototype],
  ['a class', Person],
])('on %s', (_name, model) => {
  test('fields and labels are listed', () => {
    expect(utils.getProperties(model)).toEqual(['age', 'name']);
    expect(utils.getAllPropertiesLabels(model)).toEqual({ age: 'Age', name: 'name' });
    expect(['age', 'name', 'other'].map((key) => utils.getPropertyLabel(model, key))).toEqual(['Age', 'name', 'other']);
  });

  test('a field gives its label, validator and maker', () => {
    const age = { label: 'Age', validator: isAdult, makeModel: toInt };
    const name = { label: null, validator: null, makeModel: expect.any(Function) };
    expect(utils.getPropertyMeta(model, 'age')).toEqual(age);
    expect(utils.getAllPropertiesMeta(model)).toEqual({ age, name });
    expect(utils.getPropertyValidator(model, 'age')).toBe(isAdult);
    expect(utils.getMaybeMakeModelFn(model, 'age')).toBe(toInt);
    expect(utils.getPropertyMeta(model, 'name')!.makeModel('as is')).toBe('as is');
  });

  test('what is not declared is null', () => {
    expect(utils.getPropertyMeta(model, 'toString')).toBeNull();
    for (const key of ['name', 'other']) {
      expect(utils.getPropertyValidator(model, key)).toBeNull();
      expect(utils.getMaybeMakeModelFn(model, key)).toBeNull();
    }
  });
});

test("a subclass's validator holds the inherited rules too", () => {
  const validator = utils.getPropertyValidator(new Pilot(), 'age')!;
  expect([17, 30, 66].map((age) => validator('age', 'Years', age).length)).toEqual([1, 0, 1]);
});

test('an object with no declarations has no fields', () => {
  for (const model of [{}, Object.create(null), new Date()]) {
    expect(utils.getProperties(model)).toEqual([]);
  }
});

test("class-model's metadata key is exported", () => {
  expect(utils.__classModelPropertiesKey).toBe('__classModelProperties');
});

describe('setProperty', () => {
  test('declares a field with no decorator', () => {
    class Plain {}
    utils.setProperty(Plain.prototype, 'age', 'Age', isAdult, toInt);
    expect(load(Plain, { age: '20' })).toEqual({ age: 20 });
    expect(errorsOf(Plain, { age: '2' })).toEqual(['Age should be at least 18']);
  });

  test('reaches classes that were used before: the class, its subclasses and its containers', () => {
    class Base {
      @property() id: number = 1;
    }
    class Derived extends Base {}
    class Holder {
      @property({ type: [Derived] }) items!: Derived[];
    }
    const holder = load(Holder, { items: [{}] });
    expect(faultsIn(holder)).toEqual([]);
    utils.setProperty(new Base(), 'name', null, valid.string());
    expect(faultsOf(Holder, { items: [{}] })).toEqual(['items.0.name:required']);
    expect(faultsIn(holder)).toEqual(['items.0.name:required']);
  });

  test('on a plain object changes no other object', () => {
    const model = { age: 2 };
    utils.setProperty(model, 'age', 'Age', isAdult);
    utils.setProperty(model, Symbol('hidden'), null, valid.any());
    expect(faultsIn(model)).toEqual(['age:min']);
    expect(utils.getProperties(model)).toEqual(['age']);
    expect(utils.getProperties({})).toEqual([]);
  });
});

test('assertByValidator throws a ModelError with every message', () => {
  expect(utils.assertByValidator(18, isAdult)).toBeUndefined();
  expect(modelErrorOf(() => utils.assertByValidator(1, () => ['one', 'two'])).errors).toEqual(['one', 'two']);
});
