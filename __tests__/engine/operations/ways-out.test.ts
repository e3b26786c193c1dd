import { format, inspect } from 'node:util';
import { runInNewContext } from 'node:vm';
import * as m from 'modelith';
import { builtByTsc } from '../../support/build';
import { classOf, issuesOf } from '../../support/models';
import { mistakeOf } from '../../support/thrown';

const SECRET = 'paper moon';

@m.modelOptions({ toJSON: true })
class User {
  @m.asString() name!: string;
  @m.valid.oneOf([SECRET, 'other key']) @m.property({ writeOnly: true }) password: string = SECRET;
}
class Admin extends User {
  @m.asNumber() level = 1;
}
class Team {
  @m.asClass(User) lead!: User;
}
class Named {
  @m.asString() name!: string;
}
const data = { name: 'Ada', password: SECRET };
const user = m.load(User, data);
const everything = (value: unknown) => inspect(value, { depth: null, showHidden: true, getters: true });
const raw = (value: unknown) => inspect(value, { depth: null, customInspect: false });

const CARRIERS: [string, () => any][] = [
  ['an instance', () => user],
  ['a subclass', () => m.load(Admin, data)],
  ['a clone', () => m.clone(user)],
  ['pickOf', () => m.load(m.pickOf(User, ['name', 'password']), data)],
  ['omitOf', () => m.load(m.omitOf(Admin, ['level']), data)],
  ['partialOf', () => m.load(m.partialOf(User), data)],
  ['mergeOf', () => m.load(m.mergeOf(Named, User), data)],
  ['decoded bytes', () => m.decode(User, m.encode(User, user))],
];

const WAYS: [string, (value: any) => string][] = [
  ['dump', (value) => raw(m.dump(value))],
  ['stringify', (value) => m.stringify({ value })],
  ['JSON.stringify', (value) => JSON.stringify([value])],
  ['inspect', (value) => everything({ inside: [value] })],
  ['console.log', (value) => format('%o %O %s', value, value, value)],
  ['a record', (value) => raw(m.load(m.asRecord(m.asAny()), value))],
  ['a map', (value) => raw(m.load(m.asMap(String, m.asAny()), value))],
  ['a model that keeps unknown keys', (value) => raw(m.load(Named, value, { unknown: 'keep' }))],
  ['asAny', (value) => m.stringify(m.load(m.asAny(), value))],
];

describe.each(CARRIERS)('the writeOnly value of %s', (_carrier, make) => {
  test.each(WAYS)('does not get out through %s', (_way, write) => {
    expect(make().password).toBe(SECRET);
    expect(write(make())).toContain('Ada');
    expect(write(make())).not.toContain(SECRET);
  });

  test('is in no message, params or schema', () => {
    const Class = make().constructor;
    const issues = issuesOf(Class, { name: 'Ada', password: 'guess' });
    expect(issues).toEqual([{ path: ['password'], code: 'oneOf', message: 'password is not valid', params: {} }]);
    expect(
      raw([m.jsonSchemaOf(Class), m.jsonSchemaOf(Class, { target: 'openapi-3.0' }), m.fieldsOf(Class)]),
    ).not.toContain(SECRET);
  });
});

const { valid, make } = m;

test.each<[string, m.PropertyOptions, unknown]>([
  ['strictEqual', { valid: valid.strictEqual(SECRET, String) }, 'guess'],
  ['strictDeepEqual', { type: [String], valid: valid.strictDeepEqual([SECRET], String) }, ['guess']],
  ['or', { valid: valid.or([valid.strictEqual(SECRET), valid.email()]) }, 'guess'],
  ['arrayOf', { valid: valid.arrayOf(valid.oneOf([SECRET])) }, ['guess']],
  ['message', { valid: valid.message(valid.oneOf([SECRET]), 'Wrong') }, 'guess'],
  ['a printer of duplicates', { type: [String], valid: valid.arrayDeepStrictUnique(String) }, ['guess', 'guess']],
  ['a printer of a maker', { make: make.arrayOf(make.nullable(make.int(String))) }, ['guess']],
])('%s shows neither the allowed nor the sent value of a writeOnly field', (_name, options, key) => {
  const Class = classOf({ key: { ...options, writeOnly: true } });
  expect(issuesOf(Class, { key })).toHaveLength(1);
  expect(raw([issuesOf(Class, { key }), m.jsonSchemaOf(Class)])).not.toMatch(/paper moon|guess/);
});

test('the ways that the manual lists still carry it', () => {
  const Other = classOf({ password: { type: String } });
  const carried = [
    { ...user },
    structuredClone(user),
    m.dumpInput(user),
    m.toStructure(user),
    m.asClass(User).toLiteral(user),
    m.load(Other, user),
  ];
  expect(carried.map((each) => each.password)).toEqual(carried.map(() => SECRET));
});

describe('inspect', () => {
  test('shows the class and the other fields, as they now are, and finds a cycle', () => {
    const team = m.load(Team, { lead: data });
    expect(inspect(team)).toBe("Team { lead: User { name: 'Ada', password: [hidden] } }");
    Object.assign(team.lead, { name: 'Grace', self: team.lead });
    expect(inspect(team.lead, { depth: null, breakLength: Infinity })).toBe(
      "<ref *1> User { name: 'Grace', password: [hidden], self: [Circular *1] }",
    );
  });

  test("hides the key behind an accessor, and leaves a class's own way alone", () => {
    class Vault {
      stored = '';
      @m.property({ type: String, writeOnly: true })
      set pin(value: string) {
        this.stored = value;
      }
    }
    class Shy {
      @m.property({ writeOnly: true }) pin: string = '1';
      [inspect.custom]() {
        return 'shy';
      }
    }
    expect(inspect([m.load(Vault, { pin: SECRET }), new Shy()])).toBe('[ Vault { stored: [hidden] }, shy ]');
  });

  test('shows a class with a private tag, and neither it nor a record has the holder of a secret', () => {
    class Safe {
      #tag = 'Steel';
      data: Record<string, string> = {};
      get [Symbol.toStringTag]() {
        return this.#tag;
      }
      @m.property({ type: String, writeOnly: true })
      set pin(value: string) {
        this.data.pin = value;
      }
    }
    const safe = m.load(Safe, { pin: SECRET });
    expect(inspect(safe)).toBe('Safe [Steel] { data: [hidden] }');
    delete (Safe.prototype as any)[Symbol.toStringTag];
    expect(m.load(m.asRecord(m.asAny()), safe)).toEqual({});
  });

  test('hides it under standard decorators, before the class is first used', () => {
    const source = `export class Key { @m.property({ writeOnly: true }) value = '${SECRET}'; }`;
    const exported: any = {};
    runInNewContext(builtByTsc(source, {}), { m, exports: exported, Symbol });
    expect(inspect(new exported.Key())).toBe('Key { value: [hidden] }');
  });
});

describe('toJSON: true', () => {
  test('writes what dump does', () => {
    @m.modelOptions({ toJSON: true, naming: 'LOWER_UNDERSCORE' })
    class Event {
      @m.asBigInt() eventId = 1n;
      undeclared = 1;
    }
    expect(JSON.stringify(new Event())).toBe('{"event_id":"1"}');
  });

  test('can be turned off in a subclass', () => {
    @m.modelOptions({ toJSON: false })
    class Open extends User {}
    expect(JSON.stringify(m.load(Open, data))).toContain(SECRET);
  });

  test('refuses a class with a toJSON of its own', () => {
    class Own {
      toJSON() {}
    }
    expect(mistakeOf(() => m.modelOptions({ toJSON: true })(Own))).toContain('has a toJSON of its own');
  });
});
