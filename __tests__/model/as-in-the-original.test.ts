import {
  assign,
  defaultNormalizer,
  Enum,
  EnumBase,
  Model,
  ModelBase,
  NonEmpty,
  Normalizable,
  Validatable,
  ValidationResult,
} from 'modelith/model';

describe("a parent's own methods that call no super", () => {
  @Model
  class Parent extends ModelBase {
    name = '';
    override assign(data: any) {
      this.name = `${data.name}!`;
      return this;
    }
    override normalizeField(field: string) {
      this.name = this.name.toUpperCase();
      return field === 'name';
    }
    override validateField(field: string) {
      return field === 'name' ? new ValidationResult(this.name !== '', 'No name') : null;
    }
  }
  @Model
  class Child extends Parent {
    @Normalizable @Validatable @NonEmpty school = '';
  }
  @Model
  class Grandchild extends Child {
    @Normalizable toy = '';
  }

  test("leave the child's fields to the library", () => {
    const child = new Grandchild().assign({ name: 'ann', school: 'North', toy: ' kite ' });
    expect({ ...child }).toEqual({ name: 'ann!', school: 'North', toy: 'kite' });

    child.school = ' South ';
    expect({ ...child.normalize() }).toEqual({ name: 'ANN!', school: 'South', toy: 'kite' });
    expect(new Child().validate().errors).toEqual(['school should not be empty', 'No name']);
    expect(child.validate().success).toBe(true);
  });
});

test("a parent's own method that calls super has the last word", () => {
  @Model
  class Parent extends ModelBase {
    override assign(data: unknown) {
      return Object.assign(super.assign(data), { school: 'Fixed' });
    }
  }
  @Model
  class Child extends Parent {
    school = '';
  }
  expect(new Child().assign({ school: 'North' }).school).toBe('Fixed');
});

test("a child's field that its parent's method has set stays so", () => {
  @Model
  class Parent extends ModelBase {
    override assign(data: any) {
      return Object.assign(this, { a: data.a.toUpperCase() });
    }
  }
  @Model
  class Child extends Parent {
    a = '';
    b = '';
  }
  expect({ ...new Child().assign({ a: 'x', b: 'y' }) }).toEqual({ a: 'X', b: 'y' });
});

test('an enumerator is found by a String object', () => {
  @Enum
  class Size extends EnumBase {
    static SMALL: any = 'Small';
  }
  expect([Size.of(new String('SMALL')), Size.ofName(new String('Small'))]).toEqual([Size.SMALL, Size.SMALL]);
});

test('defaultNormalizer is what a bare @Normalizable does', () => {
  @Model
  class Note extends ModelBase {
    @Normalizable(defaultNormalizer) title = '';
    @Normalizable((value) => defaultNormalizer(value).toUpperCase()) code = '';
  }
  expect(defaultNormalizer([' a ', null])).toEqual(['a', null]);
  expect({ ...Note.create({ title: ' a ', code: ' b ' }) }).toEqual({ title: 'a', code: 'B' });
});

test('assign fills the keys that a plain object has', () => {
  const target = { name: '', age: 1, tags: ['a'] };
  expect(assign(target, { name: 'Ada', tags: ['b'], other: 1 })).toBe(target);
  expect(target).toEqual({ name: 'Ada', age: 1, tags: ['b'] });
});
