import { asBigInt, property } from 'modelith';
import { ElementType, Enum, EnumBase, enumerator, Model, ModelBase, Normalizable, Type } from 'modelith/model';
import { thrownErrorsOf } from '../../support/thrown';

@Enum
class Role extends EnumBase {
  static readonly ADMIN = enumerator<Role>('Administrator');
}

@Model
class Team extends ModelBase {
  @Normalizable teamName = '';
}

@Model
class Member extends ModelBase {
  age = 0;
  @Normalizable @property({ name: 'login' }) name = '';
  @property({ writeOnly: true }) password = 'secret';
  @Normalizable @Type(Role) role: unknown = null;
  @Type(Date) joined: unknown = null;
  @ElementType(Team) teams: unknown[] = [];
  active = false;
  free: unknown = null;
}

const member = (values: object) => Object.assign(new Member(), values);

test('toJSON follows the key order, uses wire names and leaves out writeOnly', () => {
  const text = JSON.stringify([member({ role: Role.ADMIN, joined: new Date(0), teams: [new Team()], stray: 1 })]);
  expect(text).toBe(
    '[{"age":0,"login":"","role":"ADMIN","joined":"1970-01-01T00:00:00.000Z","teams":[{"teamName":""}],"active":false,"free":null}]',
  );
});

test('toJSON normalizes a copy, unless that is off', () => {
  const untidy = member({ name: ' a ', role: 'admin', teams: [Object.assign(new Team(), { teamName: ' t ' })] });
  const before = untidy.clone();
  expect(untidy.toJSON()).toMatchObject({ login: 'a', role: 'ADMIN', teams: [{ teamName: 't' }] });
  expect(untidy).toStrictEqual(before);
  const raw = untidy.toJSON('', { normalize: false });
  expect(raw).toMatchObject({ login: ' a ', role: 'admin', teams: [{ teamName: ' t ' }] });
});

test('a normalizer that changes its argument changes only the copy', () => {
  @Model
  class Holder extends ModelBase {
    @Normalizable((team: Team) => team.assign({ teamName: 'changed' })) team = new Team();
  }
  const holder = new Holder();
  expect([holder.toJSON().team.teamName, holder.team.teamName]).toEqual(['changed', '']);
});

test('getters see the normalized values, and private state', () => {
  const balances = new WeakMap<object, { amount: number }>();
  @Model
  class Account extends ModelBase {
    @Normalizable owner = ' a ';
    @property({ type: String }) get greeting() {
      return `Hi ${this.owner}!`;
    }
    @property({ type: Number }) get balance() {
      return balances.get(this)!.amount;
    }
  }
  const account = new Account();
  balances.set(account, { amount: 5 });
  expect(account.toJSON()).toEqual({ owner: 'a', greeting: 'Hi a!', balance: 5 });
});

test('removeEmptyFields drops null, "" and empty collections at each level, and keeps 0 and false', () => {
  const free = { a: null, b: new Set(), c: {}, d: [null, ''], e: { f: '', g: 0 }, h: { toJSON: () => 1 } };
  expect(member({ name: '  ', teams: [new Team()], free }).toJSON('', { removeEmptyFields: true })).toStrictEqual({
    age: 0,
    teams: [{}],
    active: false,
    free: { d: [null, ''], e: { g: 0 }, h: 1 },
  });
});

test('what create let in is written as it is', () => {
  const data = { age: { years: '4' }, login: 5, role: 'GUEST', teams: [null], active: 'yes' };
  expect(Member.create(data).toJSON()).toMatchObject(data);
  expect(member({ joined: '', teams: '', age: null }).toJSON()).toMatchObject({ joined: '', teams: '', age: null });
});

test('what JSON cannot hold is an error with its path', () => {
  const lookAlike = Object.create(Role.prototype);
  expect(
    thrownErrorsOf(() => member({ age: NaN, role: lookAlike, joined: new Date(NaN), teams: [[]] }).toJSON()),
  ).toEqual([
    'age should be a value that JSON can hold',
    'role should be an enumerator of Role',
    expect.stringMatching(/^joined should be/),
    'teams[0] should be an object',
  ]);
  const looped = new Member();
  looped.free = { looped };
  expect(thrownErrorsOf(() => looped.toJSON('', { removeEmptyFields: true, convertNaming: true }))).toEqual([
    'free.looped refers back to an object that contains it',
  ]);
});

test('a bigint is bare in toJsonString, and a string in toJSON', () => {
  @Model
  class Ledger extends ModelBase {
    @asBigInt() id = 9223372036854775807n;
    free: unknown = { n: [-1n] };
  }
  const text = new Ledger().toJsonString();
  expect(text).toBe('{"id":9223372036854775807,"free":{"n":[-1]}}');
  expect(Ledger.parseJsonString(text)?.id).toBe(9223372036854775807n);
  expect(JSON.stringify(new Ledger())).toBe('{"id":"9223372036854775807","free":{"n":["-1"]}}');
});

test.each([null, 0, -1, 2, 40, '\t', '--------------'])('space %j is as for JSON.stringify', (space) => {
  const value = member({ teams: [new Team()], free: {} });
  expect(value.toJsonString({ space })).toBe(JSON.stringify(value, null, space ?? undefined));
});

test("a class's own toJSON is used by toJsonString and by a parent, with the options", () => {
  @Model
  class Tagged extends ModelBase {
    tagName = 't';
    override toJSON(key?: string, options?: object) {
      return { ...super.toJSON(key, options), kind: 'tagged' };
    }
  }
  expect(new Tagged().toJsonString({ convertNaming: true })).toBe('{"tag_name":"t","kind":"tagged"}');
  const { free } = member({ free: new Tagged() }).toJSON('', { convertNaming: true });
  expect(free).toEqual({ tag_name: 't', kind: 'tagged' });
});
