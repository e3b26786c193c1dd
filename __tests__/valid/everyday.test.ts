import * as m from 'modelith';
import { valid } from 'modelith';
import { expectField, fieldSchema } from '../support/json-schema';
import { boxOf, classOf, errorsOf, faultsOf, instanceOf, issuesOf } from '../support/models';
import { mistakeOf } from '../support/thrown';

/** The messages for a value, which a load and a validation must agree on. */
function judge(options: m.PropertyOptions, value: unknown) {
  const Box = boxOf(options);
  const errors = errorsOf(Box, { value });
  expect(m.validationErrors(instanceOf(Box, { value }))).toEqual(errors);
  return errors;
}

describe('valid.check', () => {
  test('gets the value, the model, the context and the label', () => {
    const test = jest.fn(() => true);
    const Class = classOf({ a: { type: Number, label: 'A', valid: valid.check(test) }, b: { type: Number } });
    const model = m.load(Class, { a: 1, b: 2 }, { context: 'c' });
    expect(test.mock.calls).toEqual([[1, { model, context: 'c', label: 'A' }]]);
  });

  test('reports with its code, message and params', () => {
    const isEven = (value: number) => value % 2 === 0;
    expect(judge({ type: Number, valid: valid.check(isEven) }, 1)).toEqual(['value is not valid']);
    const rule = valid.check(isEven, { code: 'even', message: 'should be even', params: { step: 2 } });
    expect(issuesOf(boxOf({ type: [Number], valid: valid.arrayOf(rule) }), { value: [2, 3] })).toEqual([
      { path: ['value', 1], code: 'even', message: 'value[1] should be even', params: { step: 2 } },
    ]);
  });

  test('never sees a missing value, null or another type', () => {
    const options = {
      type: String,
      optional: true,
      nullable: true,
      valid: valid.check((text: string) => text.length > 0),
    };
    expect([undefined, null, 1].map((value) => judge(options, value))).toEqual([[], [], ['value should be a string']]);
    expect(judge({ type: [m.asNullable(String)], valid: valid.arrayOf(options.valid) }, [null])).toEqual([
      'value[0] is required',
    ]);
  });

  test.each([
    [() => 'should be even', 'return true or false'],
    [async () => false, 'valid.checkAsync'],
  ])('refuses an answer that would always pass: %#', (test: any, fix) => {
    expect(mistakeOf(() => m.load(boxOf({ type: Number, valid: valid.check(test) }), { value: 1 }))).toContain(fix);
  });

  test('refuses wrong arguments', () => {
    expect(mistakeOf(() => valid.check('a' as any))).toContain('takes a function');
    expect(mistakeOf(() => valid.check(() => true, { mesage: '' } as any))).toContain('no option "mesage"');
  });
});

describe('valid.checkAsync', () => {
  const isFree = jest.fn(async (name: string) => name !== 'taken');
  const rule = valid.checkAsync(isFree, { code: 'taken', message: 'is taken' });
  const Signup = classOf({ name: { valid: [valid.length(2), rule], type: String } });
  beforeEach(() => isFree.mockClear());

  test('runs in the async calls, on a value that passed the rest', async () => {
    expect(await m.tryLoadAsync([Signup], [{ name: 'taken' }, { name: 'x' }, { name: 'ada' }])).toMatchObject({
      issues: [{ path: [0, 'name'], code: 'taken', message: '[0].name is taken' }, { code: 'length' }],
    });
    expect(isFree).toHaveBeenCalledTimes(2);
    expect(await m.validationErrorsAsync(instanceOf(Signup, { name: 'taken' }))).toEqual(['name is taken']);
  });

  test('takes a message of its own', async () => {
    const Box = boxOf({ type: String, valid: valid.message(rule, 'Pick another') });
    expect(await m.tryLoadAsync(Box, { value: 'taken' })).toMatchObject({
      issues: [{ code: 'taken', message: 'Pick another' }],
    });
  });

  test("is refused by a synchronous call, unless that has async: 'skip'", async () => {
    const data = { name: 'taken' };
    const skip = { async: 'skip' } as const;
    expect(mistakeOf(() => m.load(Signup, data))).toContain('has an async rule');
    expect([
      m.load(Signup, data, skip),
      m.parse(Signup, JSON.stringify(data), skip),
      m.loaderOf(Signup, skip).load(data),
      await m.loadAsync(Signup, data, skip),
      (m.schemaOf(Signup, skip)['~standard'].validate(data) as any).value,
    ]).toEqual(Array(5).fill(data));
    expect(m.validationErrors(instanceOf(Signup, { name: 'x' }), skip)).toEqual([
      'name should have at least 2 characters',
    ]);
    expect(isFree).not.toHaveBeenCalled();
  });
});

describe('bounds', () => {
  const exclusive = { exclusive: true };

  test('an exclusive one refuses the bound itself, as its JSON Schema does', () => {
    expectField({ valid: [valid.min(0, exclusive), valid.max(1, exclusive)] }, [0.5, 1e-9], [0, 1, -1]);
    expectField(
      { type: BigInt, valid: [valid.min(0n, exclusive), valid.max(2.5, exclusive)] },
      [1, '1', '2'],
      [0, '0', '3', '-1'],
    );
    expectField({ make: m.make.int(), valid: valid.max(2, exclusive) }, [1.4], [1.5, 2]);
    expect(fieldSchema({ valid: valid.min(0, exclusive) }, { target: 'openapi-3.0' })).toMatchObject({
      minimum: 0,
      exclusiveMinimum: true,
    });
  });

  test.each<[m.PropertyOptions, unknown, string]>([
    [{ valid: valid.min(0, exclusive) }, 0, 'greater than 0'],
    [{ type: m.asDecimal(), valid: valid.max('1.50', exclusive) }, '1.5', 'less than 1.50'],
    [{ type: m.asDecimal(), valid: valid.min(0, exclusive) }, '0.00', 'greater than 0'],
    [{ type: m.asDay(), valid: valid.min('2027-01-01', exclusive) }, '2027-01-01', 'after 2027-01-01'],
    [{ valid: valid.max(new Date(0), exclusive) }, new Date(0), 'before 1970-01-01T00:00:00.000Z'],
  ])('an exclusive one says so: %#', (options, value, words) => {
    expect(judge(options, value)).toEqual([`value should be ${words}`]);
  });

  test('a function is read at each check', () => {
    let least = 1;
    const Box = boxOf({ type: Number, valid: valid.min(() => least, exclusive) });
    expect(faultsOf(Box, { value: 2 })).toEqual([]);
    least = 2;
    expect(issuesOf(Box, { value: 2 })).toMatchObject([{ code: 'min', params: { min: 2, exclusive: true } }]);
    expect(m.jsonSchemaOf(Box).properties.value).toEqual({ type: 'number' });
  });

  test('a function that gives a bound of another kind blames the declaration', () => {
    const Box = boxOf({ type: Number, valid: valid.min(() => new Date()) });
    expect(mistakeOf(() => m.load(Box, { value: 1 }))).toContain('which no number can pass');
    expect(mistakeOf(() => valid.max(1, { exclusve: true } as any))).toContain('no option');
  });
});

test('valid.notBlank asks for more than white space', () => {
  expectField({ valid: valid.notBlank() }, ['a', ' a '], ['', ' \t\n', '\u00a0', 1]);
  expect(judge({ valid: valid.notBlank() }, ' ')).toEqual(['value should not be blank']);
});

describe('valid.unique', () => {
  test('reports each later item', () => {
    expect(judge({ type: [Number], valid: valid.unique() }, [1, 2, 1, 1])).toEqual([
      'value[2] is a duplicate of an earlier item',
      'value[3] is a duplicate of an earlier item',
    ]);
    expectField({ type: [m.asAny()], valid: valid.unique() }, [[], [{ a: 1 }, { a: 2 }]], [[{ a: 1 }, { a: 1 }]]);
  });

  test.each([m.asArray, m.asSet])('compares what by gives, once for each item: %#', (listOf) => {
    const by = jest.fn((line: any) => [line.sku]);
    const Line = classOf({ sku: { type: String }, n: { type: Number } });
    const Box = boxOf({ type: listOf(m.asNullable(Line)), valid: valid.unique(by) });
    const lines = [{ sku: 'a', n: 1 }, null, { sku: 'b', n: 1 }, { sku: 'a', n: 2 }];
    expect(faultsOf(Box, { value: lines })).toEqual(['value.3:unique']);
    expect(by).toHaveBeenCalledTimes(3);
  });

  test('is for lists', () => {
    expect(mistakeOf(() => m.load(boxOf({ type: String, valid: valid.unique() }), { value: 'a' }))).toContain(
      'valid.unique',
    );
    expect(mistakeOf(() => valid.unique('sku' as any))).toContain('takes a function');
    expect(judge({ type: m.asAny(), valid: valid.unique() }, 1)).toEqual(['value should be an array']);
  });
});

describe('an invariant with needs', () => {
  @m.invariant((self) => self.password === self.again, {
    at: 'again',
    message: 'Passwords differ',
    needs: ['password', 'again'],
  })
  @m.invariant(() => false, { message: 'Needs all' })
  class Signup {
    @valid.email() email!: string;
    @valid.length(2) password!: string;
    @m.asString() again!: string;
  }

  test('runs once those fields are good, though others are not', () => {
    const data = { password: 'ab', again: 'cd' };
    expect(errorsOf(Signup, data)).toEqual(['email is required', 'Passwords differ']);
    expect(m.validationErrors(instanceOf(Signup, data))).toEqual(['email is required', 'Passwords differ']);
    expect(errorsOf(Signup, { ...data, email: 'a@b.co' })).toEqual(['Passwords differ', 'Needs all']);
  });

  test('waits for them', () => {
    expect(faultsOf(Signup, { password: 'a', again: 'b' })).toEqual(['email:required', 'password:length']);
    expect(faultsOf(Signup, { email: 1, password: 'ab', again: 'cd' }, { maxErrors: 0 })).toEqual([':limit']);
  });

  test('goes with a field that a mapped type leaves out', () => {
    const Part = m.omitOf(Signup, ['password'], { invariants: 'keep' });
    expect(errorsOf(Part, { email: 'a@b.co', again: 'x' })).toEqual(['Needs all']);
  });

  test('can call the methods of a class that is built by create', () => {
    @m.invariant((self) => self.isEven(), { needs: ['n'] })
    @m.modelOptions({ create: () => new Made() })
    class Made {
      @m.asNumber() n!: number;
      @m.asString() name!: string;
      isEven() {
        return this.n % 2 === 0;
      }
    }
    expect(faultsOf(Made, { n: 1 })).toEqual(['name:required', ':custom']);
  });

  test('must name fields', () => {
    @m.invariant(() => true, { needs: ['pasword'] })
    class Wrong extends Signup {}
    expect(mistakeOf(() => m.load(Wrong, {}))).toContain('needs "pasword"');
    expect(mistakeOf(() => m.invariant(() => true, { needs: [] }))).toContain('one or more');
  });
});
