import { asRecord, validationIssues } from 'modelith';
import {
  ElementType,
  Label,
  Model,
  ModelBase,
  NameField,
  NonEmpty,
  Type,
  Validatable,
  ValidationResult,
  Validator,
  type ValidatorContext,
} from 'modelith/model';

describe('the context', () => {
  const told: ValidatorContext[] = [];
  const listen = (_value: unknown, context: ValidatorContext) => told.push(context) > 0;
  beforeEach(() => (told.length = 0));

  @Model
  class Pet extends ModelBase {
    @NameField name = 'Rex';
    @Validatable(listen) age = 1;
  }
  @Model
  class Home extends ModelBase {
    @Validatable(listen) pet = new Pet();
  }

  test('has the value of the @NameField of the object that holds the field', () => {
    new Home().validate();
    expect(told.map(({ field, owner }) => [field, owner])).toEqual([
      ['age', 'Rex'],
      ['pet', undefined],
    ]);
  });

  test("has a subclass's @NameField in place of its parent's", () => {
    @Model
    class ShowPet extends Pet {
      @NameField title = 'Rex III';
    }
    new ShowPet().validate();
    expect(told[0].owner).toBe('Rex III');
  });

  test('has the keys that were passed, at any depth and for that call only', () => {
    new Home().validate('*', { season: 'winter' });
    new Pet().validateField('age', { season: 'spring', owner: 'Ada', label: undefined });
    new Pet().validate();
    expect(told.map(({ season }) => season)).toEqual(['winter', 'winter', 'spring', undefined]);
    expect(told[2]).toMatchObject({ owner: 'Ada', label: 'age' });
  });

  test('takes keys of any name', () => {
    expect(new Pet().validate('*', { source: 'import', keys: ['a'], unknown: 1, async: true }).success).toBe(true);
    expect(told[0]).toMatchObject({ source: 'import', keys: ['a'], unknown: 1 });
  });
});

describe('each: true', () => {
  const isShort = (text: string, { label, index }: ValidatorContext) =>
    new ValidationResult(text.length < 3, `${label} is too long (${index})`);

  @Model
  class Post extends ModelBase {
    @Validatable(isShort, { each: true }) @NonEmpty @Label('Tags') tags: unknown[] = ['a'];
    @Validator(isShort, { each: true }) @ElementType(String) set = new Set<string>();
    @Validator(isShort, { each: true }) @ElementType(String) map = new Map<string, string>();
    @Validator(isShort, { each: true }) @Type(asRecord(String)) record: Record<string, string> = {};
    @Validator(isShort, { each: true }) single = '';
    @Validator((list) => list.length < 2, { each: false }) whole: unknown[] = [];
  }
  const errorsOf = (changes: Partial<Post>) => Object.assign(new Post(), changes).validate().errors;

  test.each<[Partial<Post>, string[]]>([
    [{ tags: ['long', 'a', 'longer'] }, ['Tags[0] is too long (0)', 'Tags[2] is too long (2)']],
    [{ set: new Set(['a', 'long']) }, ['set[1] is too long (1)']],
    [{ map: new Map([['key', 'long']]) }, ['map.key is too long (0)']],
    [{ record: { a: '', b: 'long' } }, ['record.b is too long (1)']],
    [{ single: 'long' }, ['single is too long (undefined)']],
    [{ tags: [] }, ['Tags should not be empty']],
    [{ whole: ['', ''] }, ['whole is not valid']],
  ])('judges %p', (changes, errors) => {
    expect(errorsOf(changes)).toEqual(errors);
  });

  test('skips null, and gives an issue the path of its item', () => {
    @Model
    class Row {
      @Validator(isShort, { each: true }) cells: unknown[] = [];
    }
    const issues = validationIssues(Object.assign(new Row(), { cells: [null, 'long'] }));
    expect(issues).toMatchObject([{ path: ['cells', 1], code: 'custom' }]);
  });
});

test('ValidationResult.merge chains the failures in order, and changes none', () => {
  const chain = new ValidationResult(false, 'a', new ValidationResult(false, 'b'));
  const merged = ValidationResult.merge([
    new ValidationResult(true, 'fine'),
    chain,
    null,
    new ValidationResult(false, 'c'),
  ]);
  expect([merged.success, merged.description, merged.errors]).toEqual([false, 'a', ['a', 'b', 'c']]);
  expect(chain.errors).toEqual(['a', 'b']);
  expect(ValidationResult.merge([new ValidationResult(false)]).success).toBe(false);
  expect([[], null, [new ValidationResult()]].map((each) => ValidationResult.merge(each).success)).toEqual([
    true,
    true,
    true,
  ]);
});
