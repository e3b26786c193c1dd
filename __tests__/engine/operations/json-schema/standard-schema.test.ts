import { jsonSchemaOf, make, property, schemaOf, type SchemaOptions, tryLoad, type Type, valid } from 'modelith';
import { classOf } from '../../../support/models';

class Signup {
  @property({ readOnly: true }) id!: number;
  @property({ label: 'Age', name: 'age_years', valid: valid.min(18) }) age!: number;
  @property({ writeOnly: true, optional: true }) password?: string;
}

const isFree = valid.async(async (_name, label, value, { context }) =>
  context === value ? [`${label} is taken`] : [],
);
const Account = classOf({ login: { type: String, valid: valid.maybe(isFree) } });

const validate = (type: Type, data: unknown, options?: SchemaOptions): any =>
  schemaOf(type, options)['~standard'].validate(data);

test('it is a plain object, since Angular would call a function', () => {
  const schema = schemaOf(Signup);
  expect(Object.getPrototypeOf(schema)).toBe(Object.prototype);
  expect(schema['~standard']).toMatchObject({ version: 1, vendor: 'modelith' });
});

test('it answers at once, with an instance or with issues', () => {
  expect(validate(Signup, { age_years: 20 })).toStrictEqual({ value: expect.any(Signup) });
  expect(validate([Signup], [{ age_years: 1 }])).toStrictEqual({
    issues: [{ path: [0, 'age_years'], code: 'min', message: '[0].Age should be at least 18', params: { min: 18 } }],
  });
});

test("it takes load's options, and a call's win", () => {
  expect(validate(Signup, { age_years: '20' }, { coerce: true }).value.age).toBe(20);
  const { validate: strict } = schemaOf(Signup, { unknown: 'reject' })['~standard'];
  const data = { age_years: 20, other: 1 };
  expect(strict(data)).toMatchObject({ issues: [{ code: 'unknown_key' }] });
  expect(strict(data, { libraryOptions: { unknown: 'strip' } })).toHaveProperty('value');
});

test('it can be made before its class is', () => {
  const schema = schemaOf(() => Later);
  class Later extends Signup {}
  expect(schema['~standard'].validate({ age_years: 20 })).toEqual({ value: expect.any(Later) });
});

describe("keys: 'property'", () => {
  const keys = { keys: 'property' } as const;

  test('reads, reports and describes property names', () => {
    expect(validate(Signup, { age: 20 }, keys).value.age).toBe(20);
    expect(validate(Signup, { age_years: 20 }, keys).issues[0].path).toEqual(['age']);
    expect(schemaOf(Signup, keys)['~standard'].jsonSchema.input({ target: 'draft-07' }).required).toEqual(['age']);
  });

  test('a path never leads through something that the input lacks', () => {
    const Form = classOf({ signup: { type: Signup }, ids: { make: make.arrayOf(make.int()) } }, () => ({
      signup: new Signup(),
    }));
    const paths = (options?: SchemaOptions) =>
      validate(Form, { ids: 'a' }, options).issues.map(({ path }: any) => path);
    expect(paths()).toEqual([
      ['signup', 'age_years'],
      ['ids', 0],
    ]);
    expect(paths(keys)).toEqual([['signup'], ['ids']]);
  });
});

describe('async rules', () => {
  test('make every answer a promise, however deep they lie', async () => {
    const Team: Type = classOf({ members: { type: [Account] }, parent: { type: () => Team, optional: true } });
    const answer = validate(Team, { members: [{ login: 'ann' }] }, { context: 'ann' });
    await expect(answer).resolves.toMatchObject({ issues: [{ path: ['members', 0, 'login'] }] });
    await expect(validate(Team, { members: [] })).resolves.toEqual({ value: { members: [] } });
    await expect(validate(Team, 1)).resolves.toMatchObject({ issues: [{ code: 'type' }] });
  });

  test('count in an initial value, which is validated whole', async () => {
    const Inner = classOf({ login: { type: String, readOnly: true, valid: isFree } }, () => ({ login: 'ann' }));
    const Outer = classOf({ inner: { type: Inner } }, () => ({ inner: new Inner() }));
    expect(() => tryLoad(Outer, {})).toThrow(/has an async rule/);
    await expect(validate(Outer, {})).resolves.toEqual({ value: { inner: { login: 'ann' } } });
  });

  test('do not count where they never run', () => {
    expect(validate(classOf({ account: { type: Account, readOnly: true } }), {})).toEqual({ value: {} });
    const answer = schemaOf(Account)['~standard'].validate({}, { libraryOptions: { io: 'output' } });
    expect(answer).toEqual({ value: {} });
  });
});

describe('Standard JSON Schema', () => {
  test.each(['draft-2020-12', 'draft-07', 'openapi-3.0'] as const)('%s', (target) => {
    const options = { naming: 'UPPER_CAMEL', unknown: 'reject' } as const;
    const { input, output } = schemaOf(Signup, options)['~standard'].jsonSchema;
    expect(input({ target })).toEqual(jsonSchemaOf(Signup, { ...options, target }));
    expect(output({ target })).toEqual(jsonSchemaOf(Signup, { ...options, target, io: 'output' }));
  });

  test("with io: 'output', the input is a response", () => {
    const { input } = schemaOf(Signup, { io: 'output' })['~standard'].jsonSchema;
    const { properties, required } = input({ target: 'draft-07', libraryOptions: { unknown: 'reject' } });
    expect([required, properties.password]).toEqual([['id', 'age_years'], { writeOnly: true }]);
  });

  test('an unknown target throws, as the standard asks', () => {
    expect(() => schemaOf(Signup)['~standard'].jsonSchema.input({ target: 'draft-04' })).toThrow(/target should be/);
  });
});
