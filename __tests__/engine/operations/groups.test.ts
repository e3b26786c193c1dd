import * as m from 'modelith';
import { dump, load, property, valid } from 'modelith';
import { Dto, DtoBase, Model, ModelBase } from 'modelith/model';
import { JSON_WRITERS, LOADERS, STORED_FORMS, STRICT_LOADERS } from '../../support/loaders';
import { boxOf, errorsOf, faultsIn, faultsOf, instanceOf } from '../../support/models';

class Review {
  @property() text!: string;
}
class Employee {
  @property() name!: string;
  @property({ groups: ['hr', 'owner'], valid: valid.min(1) }) salary!: number;
  @property({ groups: ['hr'], type: [Review] }) reviews: Review[] = [];
}
const all = { name: 'Ada', salary: 5000, reviews: [{ text: 'brilliant' }] };
const hr = { groups: ['hr'] };
const ada = () => load(Employee, all, hr);

describe.each(STRICT_LOADERS)('%s', (_name, run) => {
  test.each([
    [undefined, { name: 'Ada', reviews: [] }],
    [[], { name: 'Ada', reviews: [] }],
    [['sales', 'h', 'hr,owner'], { name: 'Ada', reviews: [] }],
    [['owner'], { name: 'Ada', salary: 5000, reviews: [] }],
    [['sales', 'hr'], all],
  ])('with the groups %j loads %j', (groups, expected) => {
    expect(run(Employee, all, { groups })).toEqual(expected);
    expect(run(boxOf({ type: [Employee] }), { value: [all] }, { groups }).value).toEqual([expected]);
  });
});

test.each(LOADERS)('%s fills no grouped field unasked, from data or from an instance', (_name, run) => {
  expect(run(Employee, all).salary).toBeUndefined();
  expect(run(Employee, { ...all, salary: 'junk', reviews: 5 }).salary).toBeUndefined();
});

test("neither unknown: 'keep' nor a loose key is a way in", () => {
  expect(load(Employee, all, { unknown: 'keep' })).toEqual({ name: 'Ada', reviews: [] });
  const data = { name: 'Ada', SALARY: '5', 'reviews[0][text]': 'a' };
  expect(load(Employee, data, { coerce: true, looseKeys: true })).toEqual({ name: 'Ada', reviews: [] });
});

test('a grouped field is required and checked only when it is asked for', () => {
  expect([faultsOf(Employee, { name: 'a' }), faultsOf(Employee, { name: 'a' }, hr)]).toEqual([[], ['salary:required']]);
  expect(errorsOf(Employee, { salary: 0 })).toEqual(['name is required']);

  const unpaid = instanceOf(Employee, { name: 'Ada', salary: 0 });
  expect([faultsIn(unpaid), faultsIn(unpaid, hr)]).toEqual([[], ['salary:min']]);
});

test('an invariant at a grouped field is skipped with it', () => {
  @m.invariant((paid: Paid) => paid.salary > 10, { at: 'salary' })
  class Paid extends Employee {}
  const data = { name: 'Ada', salary: 5 };
  expect([faultsOf(Paid, data), faultsOf(Paid, data, hr)]).toEqual([[], ['salary:custom']]);
});

test('a list of groups that changes between calls is read anew', () => {
  const groups = ['hr'];
  expect(dump(ada(), { groups })).toEqual(all);
  groups.pop();
  expect(dump(ada(), { groups })).toEqual({ name: 'Ada' });
});

describe.each([...JSON_WRITERS, ['dumpInput', m.dumpInput] as const])('%s', (_name, write) => {
  test('writes a grouped field only when it is asked for', () => {
    expect([write(ada()), write(ada(), hr), write(ada())]).toEqual([{ name: 'Ada' }, all, { name: 'Ada' }]);
    expect(write(ada(), { groups: ['owner'] })).toEqual({ name: 'Ada', salary: 5000 });
  });

  test.each<[string, () => unknown, m.Type | undefined]>([
    ['plain data', () => ({ staff: [ada()], byName: new Map([['a', ada()]]) }), undefined],
    ['asAny', () => ({ value: [ada()] }), boxOf({ type: m.asAny() })],
    ['a plain row', () => all, Employee],
    ['a union', () => all, m.asUnion([Employee, m.asRecord(m.asAny())])],
    ['partialOf', () => all, m.partialOf(Employee, { deep: true })],
    ['pickOf', () => all, m.pickOf(Employee, ['name', 'salary'])],
    ['mergeOf', () => all, m.mergeOf(boxOf({ type: String, optional: true }), Employee)],
  ])('follows the groups in %s', (_place, make, as) => {
    const options = as ? { as } : {};
    expect(JSON.stringify(write(make(), options))).not.toMatch(/5000|brilliant/);
    expect(JSON.stringify(write(make(), { ...options, ...hr }))).toContain('5000');
  });
});

test('a group does not undo writeOnly or readOnly', () => {
  const Secret = boxOf({ type: String, writeOnly: true, ...hr });
  expect(dump(load(Secret, { value: 'a' }, hr), hr)).toEqual({});
  expect(load(boxOf({ type: String, readOnly: true, ...hr }), { value: 'a' }, hr).value).toBeUndefined();
});

test('a subclass that declares the field again keeps its groups', () => {
  class Manager extends Employee {
    @property({ valid: valid.max(9000) }) override salary = 1;
  }
  expect(dump(instanceOf(Manager, all))).toEqual({ name: 'Ada' });
});

test('a grouped getter is not even called', () => {
  class Report {
    @property({ type: Number, groups: ['hr'] }) get total(): number {
      throw new Error('called');
    }
  }
  expect(dump(new Report())).toEqual({});
});

test('the JSON of @Model and @Dto leaves it out, and its backing key too', () => {
  @Model
  class Staff extends ModelBase {
    name = 'Ada';
    @property({ groups: ['hr'] }) salary: number = 5000;
  }
  @Dto
  class Temp extends DtoBase<Temp> {
    name = 'Bob';
    _rate = 5000;
    @property({ type: Number, groups: ['hr'] }) get rate() {
      return this._rate;
    }
    set rate(value) {
      this._rate = value;
    }
  }
  expect(JSON.stringify([new Staff(), new Temp()])).toBe('[{"name":"Ada"},{"name":"Bob"}]');
  expect(new Staff().toJsonString() + new Temp().toString()).not.toContain('5000');
  expect(new Temp({ _rate: 1 }).rate).toBe(5000);
});

describe.each(['input', 'output'] as const)('the JSON Schema of the %s', (io) => {
  test('has no trace of it, nor of the classes that only it uses', () => {
    expect(JSON.stringify(m.jsonSchemaOf([Employee], { io }))).not.toMatch(/salary|review/i);
    const { jsonSchema } = m.schemaOf(Employee)['~standard'];
    expect(JSON.stringify(jsonSchema[io]({ target: 'draft-07' }))).not.toMatch(/salary|review/i);
  });

  test('has it when it is asked for', () => {
    expect(m.jsonSchemaOf(Employee, { io, groups: ['owner'] }).required).toEqual(['name', 'salary']);
    const { jsonSchema } = m.schemaOf(Employee, hr)['~standard'];
    expect(jsonSchema[io]({ target: 'draft-07' })).toHaveProperty('properties.reviews');
  });
});

test("the schema has no trace of it under unknown: 'reject' either, and load then refuses the key", () => {
  expect(JSON.stringify(m.jsonSchemaOf(Employee, { unknown: 'reject' }))).not.toMatch(/salary|review/i);
  expect(faultsOf(Employee, { name: 'a', salary: 1 }, { unknown: 'reject' })).toEqual(['salary:unknown_key']);
});

test.each(STORED_FORMS)('%s keeps it', (_name, roundTrip) => {
  expect(roundTrip(m.asClass(Employee), ada())).toEqual(all);
});

test('clone keeps it, and equals compares it', () => {
  expect(m.clone(ada())).toEqual(all);
  expect(m.equals(ada(), Object.assign(ada(), { salary: 1 }))).toBe(false);
});
