import 'reflect-metadata';
import { instanceToInstance, instanceToPlain, plainToInstance, Transform } from 'class-transformer';
import { validate, validateOrReject, validateSync, ValidationError } from 'class-validator';
import {
  asAny,
  asArray,
  asBigInt,
  asBoolean,
  asEnum,
  asLiteral,
  asClass,
  asDate,
  asRecord,
  asSet,
  asString,
  asUnion,
  DefinitionError,
  invariant,
  load,
  ModelError,
  modelOptions,
  nullable,
  optional,
  property,
  valid,
} from 'modelith';
import { bridged } from 'modelith/class-validator';
import { checked, judged, linesOf } from './support';

class Line {
  @property({ name: 'SKU' }) @valid.length(2, 8) sku!: string;
  @property({ type: Number, writeOnly: true }) cost = 0;
}

@bridged()
@modelOptions({ naming: 'LOWER_UNDERSCORE' })
class Order {
  @property({ type: Number, readOnly: true }) id = 7;
  @property({ normalize: (text) => text.trim() }) @valid.email() buyerEmail!: string;
  @asDate() placedAt!: Date;
  @optional() @asBigInt() total?: bigint;
  @asArray(Line) @valid.length(0, 2) lines: Line[] = [];
  @optional() @nullable() @asClass(Line) gift?: Line | null;
  @optional() @property({ type: String, writeOnly: true }) cardNumber?: string;

  @property({ type: Number })
  get lineCount(): number {
    return this.lines.length;
  }
}

const DATA = { buyer_email: ' ida@example.com ', placed_at: '2027-01-02T03:04:05Z', total: '12' };
const FULL = { ...DATA, card_number: '4111', lines: [{ SKU: 'ab', cost: 3 }] };

describe('plainToInstance', () => {
  test('gives what load gives', () => {
    expect(plainToInstance(Order, FULL)).toStrictEqual(load(Order, FULL));
    expect(plainToInstance(Order, [FULL])).toStrictEqual([load(Order, FULL)]);
  });

  test.each([{}, { excludeExtraneousValues: true }, { exposeUnsetFields: false }, { exposeDefaultValues: true }])(
    'keeps initial values under %j',
    (options) => {
      expect(plainToInstance(Order, DATA, options)).toStrictEqual(load(Order, DATA));
    },
  );

  test('adds no key for a field that was not sent', () => {
    @bridged()
    class Patch {
      @optional() @asString() declare name?: string;
      @optional() @asString() declare city?: string;
    }
    const patch = plainToInstance(Patch, { city: 'Oslo' });
    expect(Object.getOwnPropertyNames(patch)).toEqual(['city']);
    expect(Object.getOwnPropertyNames(instanceToPlain(patch))).toEqual(['city']);
  });

  test('stores what a subclass gives a missing field, and lets other tools ask for a type', () => {
    @bridged()
    class Base {
      @optional() @asString() declare name?: string;
    }
    class Named extends Base {
      @Transform(({ value }) => value ?? 'nobody') declare name?: string;
    }
    expect({ ...plainToInstance(Named, {}) }).toStrictEqual({ name: 'nobody' });
    const { defaultMetadataStorage } = jest.requireActual('class-transformer/cjs/storage');
    expect(defaultMetadataStorage.findTypeMetadata(Base, 'name').typeFunction()).toBe(Object);
  });

  test('reads neither a readOnly field, a getter, nor a renamed field by its property', () => {
    const data = { ...DATA, id: 1, line_count: 5, lineCount: 5, cardNumber: '1', buyerEmail: 'x' };
    expect(plainToInstance(Order, data)).toStrictEqual(load(Order, DATA));
  });

  test('reads a model by its property names', () => {
    expect(plainToInstance(Order, load(Order, FULL))).toStrictEqual(load(Order, FULL));
  });

  test('reads a field under an alias, which is no unknown key and is never written', () => {
    @bridged({ undeclared: 'keep' })
    class Login {
      @property({ type: String, name: 'user_name', aliases: ['userName', 'login'] }) userName!: string;
      @property({ type: String, aliases: ['pass'], writeOnly: true }) password!: string;
    }
    const data = { userName: 'ida', login: 'ida', pass: 'hunter2' };
    expect(plainToInstance(Login, data)).toStrictEqual(load(Login, data));
    expect(instanceToPlain(plainToInstance(Login, data))).toStrictEqual({ user_name: 'ida' });
    expect(judged(Login, data, { whitelist: true, forbidNonWhitelisted: true })).toEqual([]);
    expect(judged(Login, { ...data, login: 'ada' })).toEqual([expect.stringMatching(/^userName: .*login/)]);
  });

  test('keeps a value that it cannot convert, and writes it back', () => {
    const order = plainToInstance(Order, { ...DATA, placed_at: 'soon', total: [1], lines: 5 });
    expect(order).toMatchObject({ placedAt: 'soon', total: [1], lines: 5 });
    expect(instanceToPlain(order)).toMatchObject({ placed_at: 'soon', total: [1], lines: 5 });
  });

  test('reads text under enableImplicitConversion, and keeps blank text', () => {
    @bridged()
    class Search {
      @valid.min(1) page: number = 1;
      @property() exact: boolean = true;
      @optional() @asString() term?: string;
    }
    const query = { page: '2', exact: 'false', term: '' };
    expect(plainToInstance(Search, query, { enableImplicitConversion: true })).toEqual({
      ...query,
      page: 2,
      exact: false,
    });
    expect(judged(Search, query)).toEqual(['page: page should be a number', 'exact: exact should be a boolean']);
  });

  test('converts no more and no less than enableImplicitConversion did', () => {
    enum Level {
      Low = 1,
    }
    class Paging {
      size?: number;
    }
    @bridged()
    class Query {
      @optional() @asAny() port?: number;
      @optional() @asAny() paging?: Paging;
      @optional() @asAny() list?: string[];
      @optional() @asEnum(Level) level?: Level;
      @optional() @property({ type: Number, make: (value) => value + 1 }) next?: number;
      @optional() @asLiteral('asc') order?: string;
      @optional() @asArray(String) tags?: string[];
      @optional() @nullable() @asBoolean() flag?: boolean | null;
      @optional() @asLiteral(true) agrees?: boolean;
    }
    const options = { enableImplicitConversion: true };
    const query = plainToInstance(Query, { port: '5', paging: {}, list: [{}], level: '1' }, options);
    expect(query).toEqual({ port: 5, paging: expect.any(Paging), list: [{}], level: 1 });
    expect(judged(Query, { order: 'ASC', tags: 'one', flag: 1, agrees: 'false', next: '5' }, options)).toHaveLength(5);
  });

  test('runs no rule, and validate runs each once', () => {
    const rule = jest.fn(() => []);
    class Inner {
      @property({ type: String, valid: rule }) text!: string;
    }
    @bridged()
    class Outer {
      @property({ type: String, valid: rule }) text!: string;
      @asClass(Inner) one!: Inner;
      @asSet(Inner) some!: Set<Inner>;
    }
    const outer = plainToInstance(Outer, { text: 'a', one: { text: 'b' }, some: [{ text: 'c' }] });
    expect(rule).not.toHaveBeenCalled();
    expect(checked(outer)).toEqual([]);
    expect(rule).toHaveBeenCalledTimes(3);
    expect(rule).toHaveBeenCalledWith('text', 'text', 'a', { model: outer });
  });

  test('instanceToInstance copies every field, under its property name', () => {
    const order = Object.assign(load(Order, FULL), { id: 9 });
    const copy = instanceToInstance(order);
    expect(copy).toStrictEqual(order);
    expect(copy.lines[0]).not.toBe(order.lines[0]);
  });
});

describe('validate', () => {
  test('gives a ValidationError on each property, with the code and message of each issue', async () => {
    const order = plainToInstance(Order, { buyer_email: 'ida', lines: [{ SKU: 'ab' }, { SKU: 'a' }] });
    const errors = await validate(order);
    expect(errors[0]).toBeInstanceOf(ValidationError);
    expect(errors[0]).toMatchObject({ target: order, property: 'buyerEmail', value: 'ida' });
    expect(errors[1].constraints).toEqual({ required: 'placed_at is required' });
    expect(linesOf(errors)).toEqual([
      'buyerEmail: buyer_email should be an email address',
      'placedAt: placed_at is required',
      'lines.1.sku: SKU should have 2 to 8 characters',
    ]);
    expect(validateSync(order)).toEqual(errors);
    await expect(validateOrReject(order)).rejects.toEqual(errors);
  });

  test('loses none of many issues of one field', () => {
    @bridged()
    class Tags {
      @asArray(String) tags!: string[];
    }
    const [{ constraints }] = validateSync(plainToInstance(Tags, { tags: Array(9).fill(0) }));
    expect(Object.keys(constraints!).slice(0, 3)).toEqual(['type', 'type2', 'type3']);
    expect(
      Object.values(constraints!)
        .join()
        .match(/should be a string/g),
    ).toHaveLength(9);
    expect(judged(Tags, { tags: [0, 0] }, { stopAtFirstError: true })).toEqual(['tags: tags[0] should be a string']);
  });

  test('checks an instance as it now is', () => {
    const order = plainToInstance(Order, { ...FULL, placed_at: 'soon' });
    expect(checked(order)).toHaveLength(1);
    order.placedAt = new Date();
    expect(checked(order)).toEqual([]);
    order.lines[0].sku = 'x';
    order.buyerEmail = 'nobody';
    expect(checked(order)).toHaveLength(2);
  });

  test('checks a plain object that was put in the place of a model', () => {
    const order = Object.assign(load(Order, DATA), { gift: { sku: 'x', cost: 1 } });
    expect(checked(order, { forbidUnknownValues: false })).toEqual(['gift: gift.SKU should have 2 to 8 characters']);
  });

  test('reports what a maker refused, though the raw value has the type', () => {
    const upper = (text: string): string => {
      if (text === 'no') {
        throw new Error('say yes');
      }
      return text.toUpperCase();
    };
    @bridged()
    class Vote {
      @property({ type: String, make: upper }) answer!: string;
    }
    const vote = plainToInstance(Vote, { answer: 'no' });
    expect(checked(vote)).toEqual(['answer: answer is not valid: say yes']);
    expect(checked(instanceToInstance(vote))).toHaveLength(1);
    expect(checked(Object.assign(vote, { answer: 'YES' }))).toEqual([]);
  });

  test('sees a list that was mended in place', () => {
    @bridged()
    class Tags {
      @asArray(String) tags!: string[];
    }
    const instance = plainToInstance(Tags, { tags: [1] });
    instance.tags[0] = 'one';
    expect(checked(instance)).toEqual([]);
  });

  test('takes null only where it is allowed', () => {
    expect(judged(Order, { ...DATA, gift: null })).toEqual([]);
    expect(judged(Order, { ...DATA, card_number: null })).toEqual(['cardNumber: card_number should be a string']);
  });

  test('keeps the message of each object apart while async rules wait', async () => {
    @bridged()
    class Account {
      @asString()
      @valid.length(2)
      @valid.async(async (_key, _label, name) => (name === 'ok' ? [] : [`${name} is taken`]))
      name!: string;
    }
    const accounts = plainToInstance(Account, [{ name: 'ada' }, { name: 'ok' }, { name: 'bob' }, { name: 'x' }]);
    const results = await Promise.all(accounts.map(async (account) => linesOf(await validate(account))));
    expect(results).toEqual([
      ['name: ada is taken'],
      [],
      ['name: bob is taken'],
      [expect.stringContaining('at least 2')],
    ]);
    expect(checked(accounts[0])).toEqual([]);
  });

  test('runs the async rules of models in a container, and passes on what they throw', async () => {
    class Seat {
      @asString()
      @valid.async(async (_key, _label, row) => (row ? ['is sold'] : Promise.reject(new Error('down'))))
      row!: string;
    }
    @bridged()
    class Booking {
      @asRecord(Seat) seats!: Record<string, Seat>;
    }
    const booking = (row: string) => plainToInstance(Booking, { seats: { a: { row } } });
    expect(linesOf(await validate(booking('A')))).toEqual(['seats: seats.a.row: is sold']);
    await expect(validate(booking(''))).rejects.toThrow('down');
  });
});

describe('invariants', () => {
  @bridged()
  @invariant((range) => range.from <= range.to, { at: 'to', message: 'to comes first' })
  @invariant((range) => range.width() < 10, { message: 'too wide' })
  class Range {
    @asString() name!: string;
    @property() from!: number;
    @property() to!: number;

    width(): number {
      return this.to - this.from;
    }
  }

  test('are reported at their field, or at the empty property', () => {
    expect(judged(Range, { name: 'a', from: 2, to: 1 })).toEqual(['to: to comes first']);
    expect(judged(Range, { name: 'a', from: 2, to: 20 })).toEqual([': too wide']);
    expect(judged(Range, { name: 'a', from: 2, to: 3 })).toEqual([]);
  });

  test('wait for the fields that they read to be valid', () => {
    expect(judged(Range, { name: 'a', from: '2', to: 1 })).toEqual(['from: from should be a number']);
  });

  test('refuse an incomplete object that they cannot judge', () => {
    @bridged()
    @invariant((box) => box.fits())
    class Box {
      @asString() name!: string;
      #most = 5;

      fits(): boolean {
        return this.#most > 0;
      }
    }
    expect(judged(Box, { name: 'a' })).toEqual([]);
    expect(judged(Box, {}, { skipMissingProperties: true })).toEqual([
      expect.stringContaining('while it is incomplete'),
    ]);
  });

  test('with needs, wait for those fields only, and what they throw is not swallowed', () => {
    @bridged()
    @invariant((pair) => pair.first.at(0).length === pair.second.length, { at: 'second', needs: ['first', 'second'] })
    class Pair {
      @asString() name!: string;
      @asString() first!: string;
      @asString() second!: string;
    }
    expect(judged(Pair, { name: 1, first: 'a', second: 'bb' })).toHaveLength(2);
    expect(judged(Pair, { name: 'a', first: 1, second: 'bb' })).toEqual(['first: first should be a string']);
    expect(() => judged(Pair, { name: 'a', first: '', second: '' })).toThrow(TypeError);
  });

  test('run under skipMissingProperties, unless they read what is missing', () => {
    const options = { skipMissingProperties: true };
    expect(judged(Range, { from: 2, to: 20 }, options)).toEqual([': too wide']);
    expect(judged(Range, { name: null, from: 2, to: 20 }, options)).toEqual([': too wide']);
    expect(judged(Range, { to: 1 }, options)).toEqual([]);
  });
});

describe('groups', () => {
  @bridged()
  class Staff {
    @asString() name!: string;
    @property({ name: 'pay', groups: ['admin'] }) @valid.min(1) salary!: number;
  }
  const admin = { groups: ['admin'] };

  test('keep a field out of a call that does not name one', () => {
    expect(plainToInstance(Staff, { name: 'Ida', pay: 5 }).salary).toBeUndefined();
    expect(judged(Staff, { name: 'Ida', pay: 0 })).toEqual([]);
    const staff = plainToInstance(Staff, { name: 'Ida', pay: 5 }, admin);
    expect(instanceToPlain(staff)).toStrictEqual({ name: 'Ida' });
    expect(instanceToPlain(staff, admin)).toStrictEqual({ name: 'Ida', pay: 5 });
  });

  test('never switch a rule off', () => {
    expect(judged(Staff, { name: 1 }, { groups: ['other'] })).toEqual(['name: name should be a string']);
    expect(checked(Object.assign(new Staff(), { name: 'Ida', salary: 0 }))).toEqual([
      'salary: pay should be at least 1',
    ]);
  });

  test('make the field required, in whichever call they are named', () => {
    const required = ['salary: pay is required'];
    expect(checked(plainToInstance(Staff, { name: 'Ida' }, admin))).toEqual(required);
    expect(checked(load(Staff, { name: 'Ida' }), admin)).toEqual(required);
    expect(checked(load(Staff, { name: 'Ida' }), { strictGroups: true })).toEqual([]);
    expect(checked(load(Staff, { name: 'Ida' }))).toEqual([]);
  });
});

describe('instanceToPlain', () => {
  test('writes wire names, getters and no hidden field, and leaves a Date as it is', () => {
    expect(instanceToPlain(load(Order, FULL))).toStrictEqual({
      id: 7,
      buyer_email: 'ida@example.com',
      placed_at: new Date('2027-01-02T03:04:05Z'),
      total: '12',
      lines: [{ SKU: 'ab' }],
      line_count: 1,
    });
  });

  test.each([{}, { ignoreDecorators: true }, { excludeExtraneousValues: true }, { strategy: 'excludeAll' as const }])(
    'hides a writeOnly field wherever it lies, under %j',
    (options) => {
      class Secret {
        @asString() name = 'shown';
        @property({ writeOnly: true }) password = 'hunter2';
      }
      @bridged()
      class Holder {
        @asAny() anything: unknown = { deep: [new Secret()] };
        @asClass(Secret) row: Secret = { ...new Secret() };
        @asArray(Secret) rows: Secret[] = [{ ...new Secret() }];
        @asRecord(Secret) byName: Record<string, Secret> = { a: new Secret() };
        @asUnion([String, Secret]) either: string | Secret = new Secret();
        @property({ writeOnly: true }) own = 'hunter2';
      }
      const text = JSON.stringify(instanceToPlain(new Holder(), options));
      expect(text).toContain('shown');
      expect(text).not.toContain('hunter2');
    },
  );

  test('hides a writeOnly value that was assigned under its wire name', () => {
    expect(instanceToPlain(Object.assign(new Order(), { card_number: '4111' }))).not.toHaveProperty('card_number');
  });

  test('runs no getter on a plain row', () => {
    @bridged()
    class Basket {
      @asClass(Order) order = { id: 1 } as Order;
    }
    expect(instanceToPlain(new Basket())).toStrictEqual({ order: { id: 1 } });
  });

  test('follows a cycle no further than enableCircularCheck allows', () => {
    @bridged()
    class Ring {
      @asString() name = 'one';
      @optional() @asClass(() => Ring) next?: object;
    }
    const ring = new Ring();
    ring.next = ring;
    const options = { enableCircularCheck: true };
    expect(instanceToPlain(ring, options)).toStrictEqual({ name: 'one' });
    expect(instanceToInstance(ring, options).name).toBe('one');
  });

  test('refuses a value that it cannot trim by its type', () => {
    @bridged()
    class Shelf {
      @asRecord(Line) lines: object = { a: { sku: 5, cost: 1 } };
    }
    expect(() => instanceToPlain(new Shelf())).toThrow(ModelError);
  });

  test('drops an undeclared key, unless the class keeps those', () => {
    @bridged()
    class User {
      @asString() name = 'Ida';
      hash = 'secret';
    }
    @bridged({ undeclared: 'keep' })
    class Row {
      @asString() name = 'Ida';
      note = 'kept';
    }
    expect(instanceToPlain(Object.assign(new User(), { more: 1 }))).toStrictEqual({ name: 'Ida' });
    expect(instanceToPlain(new Row())).toStrictEqual({ name: 'Ida', note: 'kept' });
  });

  test('guards the key behind an accessor', () => {
    @bridged({ undeclared: 'keep' })
    class Login {
      private _password = 'initial';

      @property({ type: String, writeOnly: true })
      get password(): string {
        return this._password;
      }
      set password(text: string) {
        this._password = text;
      }
    }
    expect(plainToInstance(Login, { _password: 'forged' }).password).toBe('initial');
    const login = plainToInstance(Login, { password: 'sent' });
    expect(checked(login, { whitelist: true })).toEqual([]);
    expect(login.password).toBe('sent');
    expect(instanceToPlain(login)).toStrictEqual({});
  });
});

describe('unknown keys', () => {
  test('are left to whitelist, in nested models too', () => {
    const data = { ...DATA, extra: 1, lines: [{ SKU: 'ab', more: 1 }] };
    expect(plainToInstance(Order, data)).toMatchObject({ extra: 1 });
    expect(Object.keys(plainToInstance(Order, { '': 1 }))).not.toContain('');
    expect(judged(Order, data, { whitelist: true, forbidNonWhitelisted: true })).toEqual([
      'extra: property extra should not exist',
      'lines.0.more: property more should not exist',
    ]);
  });

  test('follow the option of a class that has one', () => {
    @modelOptions({ unknown: 'reject' })
    @bridged()
    class Strict {
      @asString() name!: string;
    }
    @bridged()
    @modelOptions({ unknown: 'strip' })
    class Stripped {
      @asString() name!: string;
      isAdmin = false;
    }
    expect(judged(Strict, { name: 'a', extra: 1 }, { whitelist: true })).toEqual([': property extra should not exist']);
    expect({ ...plainToInstance(Stripped, { name: 'a', isAdmin: true, extra: 1 }) }).toStrictEqual({
      name: 'a',
      isAdmin: false,
    });
  });
});

describe('@bridged refuses', () => {
  test('a use without brackets, and a wrong option', () => {
    expect(() => (bridged as any)(Line)).toThrow('@bridged needs brackets');
    expect(() => bridged({ undeclared: 'all' as any })).toThrow(DefinitionError);
  });

  test('a class that only create can build', () => {
    @modelOptions({ create: () => new Made() })
    class Made {}
    expect(() => bridged()(Made)).toThrow('Made is built by create');
  });

  test('a field whose key is a symbol', () => {
    const key = Symbol('key');
    class Odd {
      @asString() [key] = '';
    }
    expect(() => bridged()(Odd)).toThrow('cannot check a symbol');
  });
});
