import * as m from 'modelith';
import { asRecord, asUnion, load, mergeOf, omitOf, partialOf, pickOf, property } from 'modelith';
import { Dto, DtoBase, Model, ModelBase } from 'modelith/model';
import { JSON_WRITERS } from '../../../support/loaders';
import { faultsOf } from '../../../support/models';

const SECRET = 'hunter2';

@Dto
class DtoAccount extends DtoBase<DtoAccount> {
  name = '';
  _password = '';
  _role = 'guest';
  @property({ type: String, writeOnly: true }) get password() {
    return this._password;
  }
  set password(value) {
    this._password = value;
  }
  @property({ type: String, readOnly: true }) get role() {
    return this._role;
  }
  set role(value) {
    this._role = value;
  }
}

@Model
class ModelAccount extends ModelBase {
  name = '';
  _password = '';
  _role = 'guest';
  @property({ type: String, writeOnly: true }) get password() {
    return this._password;
  }
  set password(value) {
    this._password = value;
  }
  @property({ type: String, readOnly: true }) get role() {
    return this._role;
  }
  set role(value) {
    this._role = value;
  }
}

class PlainAccount {
  @property() name: string = '';
  _password = '';
  _role = 'guest';
  @property({ type: String, writeOnly: true }) get password() {
    return this._password;
  }
  set password(value) {
    this._password = value;
  }
  @property({ type: String, readOnly: true }) get role() {
    return this._role;
  }
  set role(value) {
    this._role = value;
  }
}

describe.each<[string, new () => PlainAccount]>([
  ['@Dto', DtoAccount],
  ['@Model', ModelAccount],
  ['plain', PlainAccount],
])('the backing key of an accessor in a %s class', (_name, Account) => {
  test('is not written if the accessor is writeOnly', () => {
    const account = load(Account, { name: 'Ada', password: SECRET });
    expect(account.password).toBe(SECRET);
    expect(m.stringify(account)).not.toContain(SECRET);
    expect(JSON.stringify(m.dump([{ account }]))).not.toContain(SECRET);
    expect(m.stringify({ ...account }, { as: Account })).not.toContain(SECRET);
    expect(JSON.stringify(m.jsonSchemaOf(Account, { io: 'output' }))).not.toContain('password');
  });

  test.each(['strip', 'keep'] as const)('is not loaded if the accessor is readOnly, under %s', (unknown) => {
    expect(load(Account, { role: 'admin', _role: 'admin' }, { unknown }).role).toBe('guest');
  });

  test('is not filled by loadData either', () => {
    const account = new Account();
    m.loadData(account, { role: 'admin', _role: 'admin' });
    expect(account.role).toBe('guest');
  });
});

test("a backing key stays out of a class's own JSON, and out of its own loaders", () => {
  const data = { password: SECRET, _role: 'admin' };
  const [dto, model] = [new DtoAccount(data), ModelAccount.create(data)];
  expect([dto.password, model.password, dto.role, model.role]).toEqual([SECRET, SECRET, 'guest', 'guest']);
  expect(JSON.stringify([dto, model]) + dto.toString() + model.toJsonString()).not.toContain(SECRET);
});

describe('a class that is derived from one with its own toJSON', () => {
  @Model
  class User extends ModelBase {
    name = '';
    @property({ type: String, writeOnly: true }) password = '';
  }
  @Dto
  class Guest extends DtoBase<Guest> {
    name = '';
    @property({ type: String, writeOnly: true }) password = '';
  }
  class Note {
    @property() note: string = '';
  }

  describe.each<[string, any]>([
    ['@Model', User],
    ['@Dto', Guest],
  ])('of %s', (_name, Source) => {
    test.each<[string, any]>([
      ['pickOf', pickOf<any, string>(Source, ['name', 'password'])],
      ['omitOf', omitOf<any, string>(Source, [])],
      ['partialOf', partialOf(Source)],
      ['mergeOf, first', mergeOf(Source, Note)],
      ['mergeOf, second', mergeOf(Note, Source)],
      ['pickOf of partialOf', pickOf<any, string>(partialOf(Source), ['name', 'password'])],
    ])('leaves a writeOnly field out of JSON.stringify: %s', (_call, Derived) => {
      const derived: any = load(Derived, { name: 'Ada', password: SECRET });
      expect(derived.password).toBe(SECRET);
      expect(JSON.stringify(derived)).toContain('Ada');
      expect(JSON.stringify(derived)).not.toContain(SECRET);
    });
  });
});

describe("what a mapped type left out, under unknown: 'keep'", () => {
  @m.modelOptions({ naming: 'LOWER_UNDERSCORE' })
  class Member {
    @property() name: string = '';
    @property() accessLevel: string = 'guest';
    @property({ name: 'is_root' }) root: boolean = false;
  }
  const Omitted = omitOf(Member, ['accessLevel', 'root']);
  class Extra {
    @property({ type: String, optional: true }) note?: string;
  }
  const data = { name: 'Ada', access_level: 'admin', accessLevel: 'admin', is_root: true, root: true, hobby: 'maths' };

  test.each<[string, m.Type]>([
    ['omitOf', Omitted],
    ['pickOf', pickOf(Member, ['name'])],
    ['a subclass', class extends Omitted {}],
    ['partialOf', partialOf(Omitted)],
    ['mergeOf', mergeOf(Omitted, Extra)],
    ['omitOf twice', omitOf(omitOf(Member, ['root']), ['accessLevel'])],
  ])('stays out of %s, by either name', (_name, type) => {
    expect(load(type, data, { unknown: 'keep' })).toEqual({ name: 'Ada', hobby: 'maths' });
  });

  test('is refused under reject, and loads where a subclass declares it again', () => {
    class Again extends Omitted {
      @property() accessLevel: string = 'guest';
    }
    expect(faultsOf(Omitted, { access_level: 'admin' }, { unknown: 'reject' })).toEqual(['access_level:unknown_key']);
    expect(load(Again, data, { unknown: 'keep' }).accessLevel).toBe('admin');
  });
});

describe.each(JSON_WRITERS)('%s of a plain row as a union', (_name, write) => {
  class Login {
    @property() user!: string;
    @property({ writeOnly: true }) password!: string;
  }
  const row = { user: 'ada', password: SECRET };

  test.each<[string, m.Type]>([
    ['a record', asRecord(String)],
    ['a record of anything', asRecord(m.asAny())],
    ['anything', m.asAny()],
    ['a nullable record', m.asNullable(asRecord(String))],
  ])('takes the class before %s', (_other, other) => {
    expect(write(row, { as: asUnion([Login, other]) })).toEqual({ user: 'ada' });
    expect(write([row], { as: asUnion([[Login], [other]]) })).toEqual([{ user: 'ada' }]);
  });

  test('writes an instance as its class, wherever that is listed', () => {
    expect(write(load(Login, row), { as: asUnion([asRecord(String), Login]) })).toEqual({ user: 'ada' });
  });

  test('still writes a row that the class does not fit as the record', () => {
    expect(write({ theme: 'dark' }, { as: asUnion([Login, asRecord(String)]) })).toEqual({ theme: 'dark' });
  });
});

describe('a row that has a hidden key of a class that it does not fit', () => {
  class Login {
    @property() user!: string;
    @property({ writeOnly: true }) password!: string;
    @property({ type: String, optional: true }) get hint() {
      return this.user && JSON.parse(this.password);
    }
  }

  test.each(JSON_WRITERS)('is an error in %s, and is not written as a record', (_name, write) => {
    const as = asUnion([Login, asRecord(m.asAny())]);
    expect(() => write({ password: SECRET }, { as, complete: true })).toThrow('user is required');
    expect(() => write({ user: null, password: SECRET }, { as })).toThrow('user should be a string');
  });

  test('is not quoted by the error of a getter', () => {
    const write = () => m.dump({ user: 'ada', password: SECRET }, { as: Login, coerce: true });
    expect(write).toThrow('hint cannot be computed');
    expect(write).not.toThrow(SECRET);
  });
});

test("JSON.stringify of a picked class leaves out a nested model's hidden field", () => {
  class Login {
    @property({ writeOnly: true }) password!: string;
    @property({ type: BigInt }) id!: bigint;
  }
  @Model
  class Session extends ModelBase {
    @property({ type: Login }) login!: Login;
  }
  const picked = load(pickOf(Session, ['login']), { login: { password: SECRET, id: 1 } });
  expect(JSON.stringify(picked)).toBe('{"login":{"id":"1"}}');
});
