import 'reflect-metadata';
import { Exclude, Expose, instanceToPlain, plainToInstance, Transform, Type } from 'class-transformer';
import {
  IsDefined,
  IsEmail,
  IsIn,
  IsInt,
  IsOptional,
  IsString,
  Length,
  MinLength,
  registerDecorator,
  useContainer,
  Validate,
  validate,
  ValidateIf,
  ValidateNested,
  type ValidationArguments,
  ValidatorConstraint,
} from 'class-validator';
import {
  asAny,
  asArray,
  asRecord,
  asString,
  clone,
  DefinitionError,
  dump,
  equals,
  load,
  loadAsync,
  nullable,
  optional,
  property,
  tryLoad,
  tryLoadAsync,
  type Type as ModelType,
  valid,
  validationErrors,
  verifyModels,
} from 'modelith';
import { asValidated, bridged, fromClassTransformer, fromClassValidator } from 'modelith/class-validator';
import { checked, judged, linesOf } from './support';

const errorsOf = (result: ReturnType<typeof tryLoad>): string[] => (result.ok ? [] : result.errors);
const loadErrors = (type: ModelType, data: unknown, options?: object) => errorsOf(tryLoad(type, data, options));

@ValidatorConstraint({ name: 'isFree', async: true })
class IsFree {
  constructor(private readonly taken: string[] = []) {}

  async validate(name: string): Promise<boolean> {
    return !this.taken.includes(name);
  }
  defaultMessage(): string {
    return '$value is taken';
  }
}

@ValidatorConstraint()
class Unmarked {
  validate(name: string): Promise<boolean> {
    return name === 'down' ? Promise.reject(new Error('down')) : Promise.resolve(name === 'ok');
  }
}

beforeAll(() => {
  const get = (type: unknown) => (type === IsFree ? new IsFree(['ada']) : undefined);
  useContainer({ get }, { fallback: true });
});

describe('fromClassValidator', () => {
  test('gives the messages and names that class-validator gives', async () => {
    const decorators = () => [
      Length(3, 5),
      IsIn(['a', 'b']),
      IsEmail({}, { message: '$target.$property: $value is no $constraint9', context: { hint: 1 } }),
      IsInt({ message: ({ object, property }) => `${property} of ${(object as any).id}` }),
    ];
    class Theirs {
      id = 4;
      code = 'x';
    }
    decorators().forEach((decorator) => decorator(Theirs.prototype, 'code'));
    const [{ constraints }] = await validate(new Theirs());

    @bridged()
    class Ours {
      @property() id = 4;
      @asString() @fromClassValidator(...decorators()) code = 'x';
    }
    Object.defineProperty(Ours, 'name', { value: 'Theirs' });
    const result = tryLoad(Ours, {});
    const issues = result.ok ? [] : result.issues;
    expect(Object.fromEntries(issues.map(({ code, message }) => [code, message]))).toEqual(constraints);
    expect(issues[2]).toMatchObject({ path: ['code'], params: { hint: 1 } });
    expect((await validate(new Ours()))[0].constraints).toEqual(constraints);
  });

  test('takes a decorator that is built on registerDecorator', () => {
    const Matches = (other: string) => (target: object, propertyName: string) =>
      registerDecorator({
        target: target.constructor,
        propertyName,
        options: { message: `${propertyName} differs from ${other}` },
        validator: { validate: (value, { object }: ValidationArguments) => value === (object as any)[other] },
      });
    @bridged()
    class Signup {
      @asString() @fromClassValidator(Matches('password')) again!: string;
      @asString() password!: string;
    }
    expect(loadErrors([Signup], [{ password: 'a', again: 'b' }])).toEqual(['[0].again differs from password']);
    expect(judged(Signup, { password: 'a', again: 'b' })).toEqual(['again: again differs from password']);
    expect(judged(Signup, { again: 'a', password: 'a' })).toEqual([]);
  });

  test('checks each item, under a condition, and by itself', () => {
    class Post {
      @asAny() @fromClassValidator(MinLength(2, { each: true })) tags: unknown;
      @asString() @valid.when((post) => post.tags.length, fromClassValidator(IsEmail())) author = '';
    }
    expect(loadErrors(Post, { tags: [] })).toEqual([]);
    expect(loadErrors(Post, { tags: new Set(['ab', 'c']) })).toEqual([expect.stringMatching(/^each value in tags/)]);
    expect(loadErrors(Post, { tags: ['ab'] })).toEqual(['author must be an email']);
    expect(fromClassValidator(IsOptional(), IsEmail())('to', 'to', 'x')).toEqual(['to must be an email']);
  });

  test('judges an absent value only with IsOptional, ValidateIf or IsDefined among its decorators', () => {
    @bridged()
    class Form {
      @property() byMail = false;
      @optional() @nullable() @asString() @fromClassValidator(IsEmail()) plain?: string;
      @asString() @fromClassValidator(IsOptional(), IsEmail()) spare?: string;
      @asString() @fromClassValidator(ValidateIf((form) => form.byMail), IsEmail()) email?: string;
    }
    expect(loadErrors(Form, { plain: null, spare: null })).toEqual([]);
    expect(loadErrors(Form, { byMail: true })).toEqual(['email must be an email']);
    expect(judged(Form, { byMail: true })).toEqual(['email: email must be an email']);
  });

  test('keeps IsDefined in force under skipMissingProperties', () => {
    @bridged()
    class Patch {
      @asString() @fromClassValidator(IsDefined()) id!: string;
      @asString() name!: string;
    }
    expect(judged(Patch, {}, { skipMissingProperties: true })).toEqual(['id: id should not be null or undefined']);
  });

  test('makes an async rule of an async constraint, which comes from the container', async () => {
    @bridged()
    class Signup {
      @asString() @fromClassValidator(Validate(IsFree), MinLength(2)) name!: string;
      @asArray(String) @fromClassValidator(Validate(IsFree, { each: true, message: 'one is taken' })) more: string[] =
        [];
    }
    expect(() => load(Signup, { name: 'bob' })).toThrow('has an async rule');
    expect(await tryLoadAsync(Signup, { name: 'ada' })).toMatchObject({
      issues: [{ path: ['name'], code: 'isFree', message: 'ada is taken' }],
    });
    expect(errorsOf(await tryLoadAsync(Signup, { name: 'bob', more: ['x', 'ada'] }))).toEqual(['one is taken']);
    expect(load(Signup, { name: 'ada' }, { io: 'output' }).name).toBe('ada');
    const [error] = await validate(plainToInstance(Signup, { name: 'ada' }));
    expect(error.constraints).toEqual({ isFree: 'ada is taken' });
    expect(judged(Signup, { name: 'a' })).toHaveLength(1);
  });

  test.each(['ok', 'bad', 'down'])('never takes the promise of an unmarked constraint for a pass: %s', async (name) => {
    @bridged()
    class Signup {
      @asString() @fromClassValidator(Validate(Unmarked)) name!: string;
    }
    const message = 'A constraint on name returns a promise: mark it with async: true';
    expect(() => load(Signup, { name })).toThrow(message);
    await expect(loadAsync(Signup, { name })).rejects.toThrow(message);
    expect(() => judged(Signup, { name })).toThrow(message);
  });

  test.each<[string, any[]]>([
    ['needs a decorator', []],
    ["takes class-validator's decorators", [undefined]],
    ['adds no rule', [IsEmail]],
    ['adds no rule', [Transform(() => 1)]],
    ['use asValidated', [ValidateNested()]],
    ['validation groups', [IsInt({ groups: ['a'] })]],
    ['Bare would never run', [Validate(class Bare {})]],
  ])('refuses what it could not run: %s', (message, decorators) => {
    expect(() => fromClassValidator(...decorators)).toThrow(message);
  });
});

describe('fromClassTransformer', () => {
  test('makes a maker of Type and Transform', () => {
    const doubled = fromClassTransformer(
      Transform(({ value }) => value * 2),
      Type(() => Number),
    );
    class Box {
      @property({ type: Number, make: doubled }) size!: number;
    }
    expect(load(Box, { size: '21' }).size).toBe(42);
    expect(() => fromClassTransformer()).toThrow(DefinitionError);
  });
});

describe('asValidated', () => {
  class Point {
    @IsInt() @Type(() => Number) x!: number;
  }
  class Address {
    @Expose({ name: 'post_code' }) @Length(4, 4) postCode!: string;
    @IsOptional() @IsString() @Exclude({ toPlainOnly: true }) doorCode?: string;
    @IsOptional() @IsString({ groups: ['admin'] }) @Expose({ groups: ['admin'] }) note?: string;
    @IsOptional() @ValidateNested({ each: true }) @Type(() => Point) points?: Point[];
  }
  @bridged()
  class Person {
    @asValidated(Address) home!: Address;
    @asArray(asValidated(() => Address)) others: Address[] = [];
    @asRecord(asValidated(Address)) byName: Record<string, Address> = {};
  }
  const HOME = { post_code: '1234', doorCode: 'hunter2', points: [{ x: '5' }] };
  const ALL = { home: HOME, others: [HOME], byName: { a: HOME } };

  test('loads real instances, and leaves the input as it was', () => {
    const data = structuredClone(ALL);
    const person = load(Person, data);
    expect(person.home).toStrictEqual(plainToInstance(Address, HOME));
    expect(plainToInstance(Person, data)).toStrictEqual(person);
    expect(load(Person, person)).toStrictEqual(person);
    expect(data).toEqual(ALL);
  });

  test('turns their errors into issues at their paths', () => {
    const bad = { post_code: '1', points: [{ x: 1 }, { x: 'a' }, 7] };
    const result = tryLoad(Person, { home: HOME, others: [bad], byName: { a: [] } });
    expect(result.ok || result.issues.map(({ path, code, message }) => [path.join('.'), code, message])).toEqual([
      ['others.0.postCode', 'isLength', 'others[0].postCode must be longer than or equal to 4 characters'],
      ['others.0.points.1.x', 'isInt', 'others[0].points[1].x must be an integer number'],
      ['others.0.points.2', 'nestedValidation', expect.stringContaining('must be either object or array')],
      ['byName.a', 'type', 'byName.a should be an object'],
    ]);
    expect(judged(Person, { home: { post_code: '1' }, byName: { a: { post_code: '1' } } })).toEqual([
      'home.postCode: postCode must be longer than or equal to 4 characters',
      'byName: byName.a.postCode must be longer than or equal to 4 characters',
    ]);
  });

  test('follows the option unknown, and the whitelist of a caller', () => {
    const data = { home: { ...HOME, isAdmin: true } };
    expect(load(Person, data).home).not.toHaveProperty('isAdmin');
    expect(load(Person, data, { unknown: 'keep' }).home).toHaveProperty('isAdmin');
    expect(loadErrors(Person, data, { unknown: 'reject' })).toEqual(['home.isAdmin is not allowed']);
    expect(judged(Person, data, { whitelist: true, forbidNonWhitelisted: true })).toEqual([
      'home.isAdmin: property isAdmin should not exist',
    ]);
  });

  test('checks an instance as it now is, and takes nothing else for one', () => {
    const person = load(Person, { home: HOME });
    person.home.points = new Map([['first', Object.assign(new Point(), { x: 0.5 })]]) as any;
    expect(validationErrors(person)).toEqual(['home.points.first.x must be an integer number']);
    person.home.points = [{ x: 1 }];
    expect(validationErrors(person)).toEqual(['home.points[0] cannot be checked, since its class has no rules']);
    person.home = { postCode: 'unchecked' };
    expect(validationErrors(person)).toEqual(['home should be an instance of Address']);
    expect(checked(person, { forbidUnknownValues: false })).toEqual(['home: home should be an instance of Address']);
  });

  test('writes by their decorators, a plain row too', () => {
    const person = load(Person, ALL);
    person.others.push({ postCode: '9999', doorCode: 'hunter2' });
    const home = { post_code: '1234', points: [{ x: 5 }] };
    const expected = { home, others: [home, { post_code: '9999' }], byName: { a: home } };
    expect(dump(person)).toEqual(expected);
    expect(instanceToPlain(person)).toEqual(expected);
    expect(() => dump(Object.assign(person, { home: 5 }))).toThrow('home should be an object');
  });

  test('hides what a model inside their class hides', () => {
    class Key {
      @property({ writeOnly: true }) secret = 'hunter2';
    }
    const person = load(Person, { home: HOME });
    Object.assign(person.home, { key: new Key() });
    expect(dump(person).home.key).toEqual({});
  });

  test('hands the groups of a call on, without losing the rules that have none', () => {
    const admin = { groups: ['admin'] };
    const person = load(Person, { home: { ...HOME, note: 'a' } }, admin);
    expect([dump(person).home.note, dump(person, admin).home.note]).toEqual([undefined, 'a']);
    expect(loadErrors(Person, { home: { note: 1 } }, admin)).toHaveLength(2);
  });

  test('is copied and compared whole', () => {
    const person = load(Person, ALL);
    const copy = clone(person);
    expect(copy).toStrictEqual(person);
    expect(copy.home).not.toBe(person.home);
    copy.home.doorCode = 'other';
    expect(equals(copy, person)).toBe(false);
  });

  test('waits for async constraints in an async call, and refuses any other call', async () => {
    class Account {
      @IsOptional() @Validate(IsFree) name?: string;
      @IsOptional() @Validate(Unmarked) code?: string;
    }
    const type = asArray(asValidated(Account));
    expect(await tryLoadAsync(type, [{ name: 'ada' }, { code: 'bad' }, { code: 'ok' }])).toMatchObject({
      issues: [{ path: [0, 'name'] }, { path: [1, 'code'], message: '[1].code is not valid' }],
    });
    expect(() => load(type, [{ name: 'bob' }])).toThrow('use loadAsync');
    expect(() => load(type, [{ code: 'ok' }])).toThrow('returns a promise');
  });

  test('has its async constraints run and its unknown keys dropped in any container of a bridged class', async () => {
    class Account {
      @IsOptional() @Validate(IsFree) name?: string;
      @IsOptional() @Validate(Unmarked) code?: string;
    }
    @bridged()
    class Bank {
      @asRecord(asValidated(Account)) accounts!: Record<string, Account>;
    }
    const bank = plainToInstance(Bank, { accounts: { a: { name: 'ada', isAdmin: true }, b: { code: 'bad' } } });
    expect(bank.accounts.a).not.toHaveProperty('isAdmin');
    expect(linesOf(await validate(bank))).toEqual([
      'accounts: accounts.a.name: ada is taken; accounts.b.code is not valid',
    ]);
  });

  test('loads a bridged class inside their class synchronously', () => {
    class Envelope {
      @ValidateNested() @Type(() => Person) person!: Person;
    }
    expect(loadErrors(asValidated(Envelope), { person: { home: { post_code: '1' } } })).toEqual([
      'person.home.postCode must be longer than or equal to 4 characters',
    ]);
  });

  test('checks a bridged class inside their class', async () => {
    @bridged()
    class Login {
      @asString() @fromClassValidator(Validate(IsFree)) name!: string;
    }
    class Session {
      @ValidateNested() @Type(() => Login) login!: Login;
    }
    const errors = async (name: unknown) => errorsOf(await tryLoadAsync(asValidated(Session), { login: { name } }));
    expect(await Promise.all([errors('ada'), errors(1), errors('bob')])).toEqual([
      ['login.name: ada is taken'],
      ['login.name should be a string'],
      [],
    ]);
    expect(linesOf(await validate(plainToInstance(Session, { login: { name: 'ada' } })))).toHaveLength(1);
  });

  test('checks what a maker gives', () => {
    class Form {
      @property({ type: asValidated(Point), make: JSON.parse }) at!: Point;
    }
    expect(load(Form, { at: '{"x":1}' }).at).toBeInstanceOf(Point);
    expect(loadErrors(Form, { at: '{"x":0.5}' })).toEqual(['at.x must be an integer number']);
  });

  test('bounds depth, and ends at a cycle', () => {
    class Link {
      @IsOptional() @ValidateNested() @Type(() => Link) next?: Link;
    }
    class Chain {
      @asValidated(Link) first = new Link();
    }
    const deep = Array.from({ length: 5000 }).reduce((next) => ({ next }), {});
    expect(tryLoad(Chain, { first: deep })).toMatchObject({ issues: [{ code: 'limit' }] });
    const chain = new Chain();
    chain.first.next = chain.first;
    expect(validationErrors(chain)).toEqual([expect.stringContaining('levels deep')]);
  });

  test('refuses to load a class without rules, which their own calls leave whole', () => {
    class Entity {
      id = 1;
      @Exclude() hash = 'secret';
    }
    @bridged()
    class Reply {
      @asValidated(Entity) entity = new Entity();
    }
    expect(() => verifyModels(Reply)).not.toThrow();
    expect(() => load(Reply, { entity: {} })).toThrow('Entity has no class-validator rules');
    const reply = plainToInstance(Reply, { entity: { id: 2 } });
    expect(checked(reply, { whitelist: true })).toEqual([]);
    expect(dump(reply)).toEqual({ entity: { id: 2 } });
  });

  test('names an import cycle', () => {
    expect(() => asValidated(undefined as any)).toThrow('state it as () => Class');
    expect(() =>
      load(
        asValidated(() => undefined as any),
        {},
      ),
    ).toThrow('as in an import cycle');
  });
});
