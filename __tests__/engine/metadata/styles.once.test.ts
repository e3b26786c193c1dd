// One class, declared with @property, with stacked decorators, and with standard decorators.
import { builtByEsbuild, builtByTsc, realmWith } from '../../support/build';
import { hex } from '../../support/bytes';

const IMPORTS = `import { asArray, asBigInt, asDay, asDecimal, asEnum, asString, invariant, modelOptions, nullable, optional,
  partialOf, property, valid } from 'modelith';
  enum Plan { Free = 'free', Paid = 'paid' }`;

const WITH_PROPERTY = `${IMPORTS}
  class Pet { @property({ type: String, valid: valid.length(1, 9) }) name!: string; }
  class Account { @property({ type: asBigInt(), readOnly: true }) id = 7n; }
  @modelOptions({ naming: 'LOWER_UNDERSCORE' })
  @invariant((self) => self.plan === 'free' || self.credit !== '0', { at: 'credit' })
  export class Signup extends Account {
    #nick = '';
    @property({ valid: [valid.email(), valid.length(0, 20)] }) emailAddress!: string;
    @property({ optional: true, valid: [valid.integer(), valid.min(18)] }) age?: number;
    @property({ nullable: true, type: asDay() }) born!: string | null;
    @property({ type: asEnum(Plan) }) plan = Plan.Free;
    @property({ type: String, valid: valid.length(0, 4) }) get nick() { return this.#nick; }
    set nick(value) { this.#nick = value; }
    @property({ type: asDecimal({ scale: 2 }), valid: valid.min(0) }) credit = '0';
    @property({ label: 'Pets', type: [Pet], valid: valid.length(0, 2) }) pets: Pet[] = [];
    @property({ type: String, writeOnly: true }) password = '';
    @property({ type: String, groups: ['admin'] }) note = '';
    @property({ type: String }) get domain() { return this.emailAddress.split('@')[1]; }
  }
  export class Patch extends partialOf(Signup) {}`;

const STACKED = `${IMPORTS}
  class Pet { @asString() @valid.length(1, 9) name!: string; }
  class Account { @asBigInt() @property({ readOnly: true }) id = 7n; }
  @modelOptions({ naming: 'LOWER_UNDERSCORE' })
  @invariant((self) => self.plan === 'free' || self.credit !== '0', { at: 'credit' })
  export class Signup extends Account {
    #nick = '';
    @valid.email() @valid.length(0, 20) emailAddress!: string;
    @optional() @valid.integer() @valid.min(18) age?: number;
    @nullable() @asDay() born!: string | null;
    @asEnum(Plan) plan = Plan.Free;
    @asString() @valid.length(0, 4) get nick() { return this.#nick; }
    set nick(value) { this.#nick = value; }
    @asDecimal({ scale: 2 }) @valid.min(0) credit = '0';
    @property('Pets') @asArray(Pet) @valid.length(0, 2) pets: Pet[] = [];
    @asString() @property({ writeOnly: true }) password = '';
    @asString() @property({ groups: ['admin'] }) note = '';
    @asString() get domain() { return this.emailAddress.split('@')[1]; }
  }
  export class Patch extends partialOf(Signup) {}`;

const WITH_ACCESSOR = STACKED.replace(/get nick.*\n.*/, "accessor nick = '';");

const LEGACY = { experimentalDecorators: true, emitDecoratorMetadata: true };
const STANDARD = { experimentalDecorators: false };
const COMPILERS = { tsc: builtByTsc, esbuild: builtByEsbuild };

const GOOD = {
  email_address: 'ada@example.com',
  born: null,
  nick: 'ada',
  pets: [{ name: 'Tom' }],
  password: 'a',
  note: 'b',
};
const BAD = [
  {},
  { email_address: 'no address of any kind', age: 1.5, born: '2026-02-30', plan: 'Free', nick: 'longer', credit: '-1' },
  { ...GOOD, age: '20', pets: [{ name: '' }, {}, { name: 1 }] },
  { ...GOOD, plan: 'paid' },
];

function behaviourOf(program: string, compile: boolean) {
  const realm = realmWith();
  const m = realm.library;
  m.configure({ compile });
  const { Signup, Patch } = realm.run(program);
  const signup: any = m.load(Signup, GOOD, { groups: ['admin'] });
  const behaviour = {
    fields: m.fieldsOf(Signup),
    json: [m.stringify(signup), m.stringify(signup, { groups: ['admin'] }), m.dumpInput(m.clone(signup))],
    issues: [...BAD.map((data) => m.tryLoad(Signup, data)), m.validationIssues(new Signup())],
    patch: m.dump(m.load(Patch, { age: 20 })),
    bytes: hex(m.encode(Signup, signup)),
    schemas: [m.jsonSchemaOf(Signup), m.jsonSchemaOf(Signup, { io: 'output', target: 'openapi-3.0' })],
  };
  return JSON.parse(JSON.stringify(behaviour));
}

const expected = behaviourOf(builtByTsc(WITH_PROPERTY, LEGACY), true);

test('the class that the others are held to does what it says', () => {
  expect(JSON.parse(expected.json[0])).toEqual({
    id: '7',
    email_address: 'ada@example.com',
    born: null,
    plan: 'free',
    nick: 'ada',
    credit: '0',
    pets: [{ name: 'Tom' }],
    domain: 'example.com',
  });
  expect(expected.issues.slice(0, 4).map(({ errors }: any) => errors.length)).toEqual([2, 8, 4, 1]);
  expect(expected.patch).toEqual({ age: 20 });
});

describe.each(['tsc', 'esbuild'] as const)('built by %s', (compiler) => {
  const build = COMPILERS[compiler];

  test.each([
    ['stacked decorators', STACKED, LEGACY],
    ['standard decorators with @property', WITH_PROPERTY, STANDARD],
    ['stacked standard decorators', STACKED, STANDARD],
    ['standard decorators on an auto-accessor', WITH_ACCESSOR, STANDARD],
  ])('%s give the same results, issues, bytes and schemas', (_name, source, options) => {
    const program = build(source, options);
    expect(behaviourOf(program, true)).toEqual(expected);
    expect(behaviourOf(program, false)).toEqual(expected);
  });

  describe('standard decorators', () => {
    const realm = realmWith();
    const m = realm.library;
    const run = (source: string, options = STANDARD, Base?: unknown) =>
      realm
        .run(build(`import * as m from 'modelith'; export const make = (Base) => { ${source} }`, options))
        .make(Base);
    const PARENT =
      'class Parent { @m.valid.min(1) id; @m.asString() @m.property({ writeOnly: true }) key } return Parent';
    const CHILD = 'class Child extends Base { @m.valid.max(5) id; @m.optional() @m.asClass(Base) friend } return Child';

    test.each([
      ['a legacy class', LEGACY, STANDARD],
      ['a standard class, in a legacy one', STANDARD, LEGACY],
      ['a standard class', STANDARD, STANDARD],
    ])('extend and contain %s, which stays as it was', (_name, parentOptions, childOptions) => {
      const Parent = run(PARENT, parentOptions);
      const Child = run(CHILD, childOptions, Parent);
      const child = m.load(Child, { id: 2, key: 'a', friend: { id: 9, key: 'b' } });
      expect(m.stringify(child)).toBe('{"id":2,"friend":{"id":9}}');
      expect([0, 6].map((id) => m.tryLoad(Child, { id, key: '' }).ok)).toEqual([false, false]);
      expect(m.fieldsOf(Parent).map(({ key }) => key)).toEqual(['id', 'key']);
    });

    test('reach an undecorated subclass, and not a sibling', () => {
      const [Plain, First, Second] = run(`
        class Root { @m.asString() a }
        class First extends Root { @m.asString() b }
        class Second extends Root { @m.asString() c }
        return [class extends First {}, First, Second]`);
      const keys = [Plain, First, Second].map((Class) =>
        m
          .fieldsOf(Class)
          .map(({ key }) => key)
          .join(''),
      );
      expect(keys).toEqual(['ab', 'ab', 'ac']);
    });

    test('hide a field of an instance that was made before any other use', () => {
      const user = run(
        "class User { @m.asString() name = 'a'; @m.property({ writeOnly: true }) key = 'b' } return new User()",
      );
      expect(m.stringify([user])).toBe('[{"name":"a"}]');
    });

    test.each([
      ['class A { @m.property() a }', /A\.a.*type/s],
      ['class A { @m.asString a }', /asString\(/],
      ['class A { @m.valid.email a }', /email\(/],
      ['class A { @m.property a = 1 }', /property\(/],
      ['@m.modelOptions class A {}', /modelOptions\(/],
      ['class A { @m.asString() static a }', /static|instance field/],
      ['class A { @m.asString() #a }', /#a/],
      ['class A { @m.asString() a() {} }', /method|instance field/],
    ])('refuse %s', (source, words) => {
      const attempt = () => m.load(run(`${source} return A`), {});
      expect(attempt).toThrow(m.DefinitionError);
      expect(attempt).toThrow(words);
    });
  });
});
