import Big from 'big.js';
import Decimal from 'decimal.js';
import * as m from 'modelith';
import { dump, dumpInput, load, property, type PropertyOptions } from 'modelith';
import { JSON_WRITERS } from '../../../support/loaders';
import { boxOf, classOf, instanceOf } from '../../../support/models';
import { thrownErrorsOf, thrownFaultsOf } from '../../../support/thrown';

const HEX = '65f1c0de65f1c0de65f1c0de';

/** As much of bson's class as a caller sees. */
class ObjectId {
  get _bsontype() {
    return 'ObjectId';
  }
  toHexString() {
    return HEX;
  }
  toString() {
    return HEX;
  }
  toJSON() {
    return HEX;
  }
}

/** An ORM's lazy list. */
class Collection {
  *[Symbol.iterator]() {
    yield* [1, 2];
  }
}

describe.each(JSON_WRITERS)('%s of a row with coerce', (_name, write) => {
  const written = (field: PropertyOptions, value: unknown) => write({ value }, { as: boxOf(field), coerce: true });

  test.each<[string, m.Type, unknown, unknown]>([
    ['digits for a bigint', BigInt, '9007199254740993', '9007199254740993'],
    ['a safe integer for a bigint', BigInt, 7, '7'],
    ['digits for a number', Number, '12.50', 12.5],
    ['a small bigint for a number', Number, 3n, 3],
    ['digits for a sized integer', m.asUint8(), '200', 200],
    ['1 for a boolean', Boolean, 1, true],
    ['0 for a boolean', Boolean, 0, false],
    ['ISO text for a Date', Date, '2026-03-01T09:30:00+01:00', '2026-03-01T08:30:00.000Z'],
    ['a day for a Date', Date, '2026-03-01', '2026-03-01T00:00:00.000Z'],
    ['a midnight in UTC for a day', m.asDay(), new Date('2026-03-01T00:00Z'), '2026-03-01'],
    ['a local midnight for a day', m.asDay(), new Date(2026, 2, 1), '2026-03-01'],
    ['a Decimal for a string', String, new Decimal('19.99'), '19.99'],
    ['a Decimal for a decimal', m.asDecimal(), new Decimal('1e-8'), '0.00000001'],
    ['a Big for a decimal', m.asDecimal(), new Big('1e21'), '1000000000000000000000'],
    ['digits for a Decimal', m.asDecimal({ as: Decimal }), '19.99', '19.99'],
    ['a number for a decimal', m.asDecimal(), 2.5, '2.5'],
    ['an ObjectId for a string', String, new ObjectId(), HEX],
    ['a Set for a list', [Number], new Set(['1', 2]), [1, 2]],
    ["an ORM's collection for a list", [Number], new Collection(), [1, 2]],
    ['an array for a set', m.asSet(Number), [1], [1]],
    ['digits in a nullable', m.asNullable(Number), '1', 1],
    ['digits in a record', m.asRecord(Number), { a: '1' }, { a: 1 }],
    ['a Map for a record', m.asRecord(Number), new Map([['a', '1']]), { a: 1 }],
    ['digits in a union', m.asUnion([Boolean, Number]), '25', 25],
  ])('takes %s, which it refuses without', (_case, type, value, json) => {
    expect(written({ type }, value)).toEqual({ value: json });
    expect(() => write({ value }, { as: boxOf({ type }) })).toThrow(m.ModelError);
  });

  test.each<[string, m.Type, unknown]>([
    ['digits that a number would round', Number, '9007199254740993'],
    ['decimals that a number would round', Number, '0.12345678901234567891'],
    ['a bigint that a number would round', Number, 2n ** 60n + 1n],
    ['blank text for a number', Number, ''],
    ['a fraction for a bigint', BigInt, '1.5'],
    ['a time of day for a day', m.asDay(), new Date('2026-03-01T08:20Z')],
    ['2 for a boolean', Boolean, 2],
    ['a day that does not exist', Date, '2026-02-30'],
    ['a plain object for a string', String, { a: 1 }],
    ['an entity for a string', String, new Collection()],
    ['text for a list', [String], 'abc'],
    ['too many decimals', m.asDecimal({ scale: 2 }), new Decimal('1.005')],
    ['null in a required field', String, null],
  ])('refuses %s', (_case, type, value) => {
    expect(thrownFaultsOf(() => written({ type }, value))).toEqual(['type at value']);
  });

  test('takes null as missing in an optional field, unless that is nullable', () => {
    expect(written({ type: String, optional: true }, null)).toEqual({});
    expect(written({ type: String, optional: true, nullable: true }, null)).toEqual({ value: null });
  });

  test('takes a collection that was not fetched as missing', () => {
    const value = {
      isInitialized: () => false,
      [Symbol.iterator]() {
        throw new Error('not initialized');
      },
    };
    const required = { as: boxOf({ type: [Number] }), coerce: true, complete: true };
    expect(written({ type: [Number], optional: true }, value)).toEqual({});
    expect(thrownFaultsOf(() => write({ value }, required))).toEqual(['required at value']);
  });

  test('leaves a value that a member of a union takes as it is', () => {
    expect(written({ type: [m.asUnion([Number, String])] }, ['007', 7])).toEqual({ value: ['007', 7] });
  });

  test.each<m.Type>([String, Number, classOf({ id: { type: Number, optional: true } }), m.asArray(Number), m.asAny()])(
    'says to await a Promise',
    (type) => {
      expect(thrownErrorsOf(() => written({ type }, Promise.resolve(1)))).toEqual([
        expect.stringMatching(/^value.*await/),
      ]);
    },
  );

  test('computes decorated getters, from the converted fields, and changes no row', () => {
    class Line {
      @property() price!: number;
      @property() shipping!: number;
      @property({ type: Number }) get total() {
        return this.price + this.shipping;
      }
      @property({ type: String }) get caption() {
        return this.euros(this.total);
      }
      euros(amount: number) {
        return `${amount} EUR`;
      }
    }
    const rows = [Object.freeze({ price: '2', shipping: 3, cost: 1 })];
    expect(write(rows, { as: [Line], coerce: true })).toEqual([{ price: 2, shipping: 3, total: 5, caption: '5 EUR' }]);
  });
});

describe.each(JSON_WRITERS)('%s with complete', (_name, write) => {
  class Author {
    @property() name!: string;
    @property({ optional: true }) bio?: string;
    @property({ writeOnly: true }) password!: string;
    @property({ groups: ['admin'] }) email!: string;
  }
  class Book {
    @property({ readOnly: true }) id!: number;
    @property({ type: [Author] }) authors!: Author[];
    @m.asNullable(Date) soldAt!: Date | null;
  }
  const complete = { as: Book, complete: true };

  test('names each required field that is undefined', () => {
    expect(thrownFaultsOf(() => write({ authors: [{}] }, complete))).toEqual([
      'required at id',
      'required at authors.0.name',
      'required at soldAt',
    ]);
    expect(thrownFaultsOf(() => write([new Author()], { complete: true }))).toEqual(['required at 0.name']);
  });

  test('does not ask for what it would not write', () => {
    const book = { id: 1, authors: [{ name: 'Ada' }], soldAt: null };
    expect(write(book, complete)).toEqual(book);
    expect(thrownFaultsOf(() => write(book, { ...complete, groups: ['admin'] }))).toEqual([
      'required at authors.0.email',
    ]);
  });

  test('asks for a field with an initial value, as the schema of the output does', () => {
    const Box = boxOf({ type: Number }, 1);
    expect(m.jsonSchemaOf(Box, { io: 'output' }).required).toEqual(['value']);
    expect(thrownFaultsOf(() => write({}, { as: Box, complete: true }))).toEqual(['required at value']);
  });

  test('is not the default', () => {
    expect(write({ authors: [{}] }, { as: Book })).toEqual({ authors: [{}] });
  });
});

describe('dumpInput', () => {
  @m.modelOptions({ naming: 'LOWER_UNDERSCORE' })
  class Login {
    @property({ type: Number, readOnly: true }) id?: number;
    @property() userName!: string;
    @property({ writeOnly: true }) password!: string;
    @property() since!: Date;
    @property({ type: String }) get initial() {
      return this.userName[0];
    }
  }
  const fields = { userName: 'ada', password: 'hunter2', since: new Date(0) };
  const sent = { user_name: 'ada', password: 'hunter2', since: '1970-01-01T00:00:00.000Z' };
  const login = instanceOf(Login, { ...fields, id: 4 });

  test('gives what a client sends, which load reads back', () => {
    expect(dumpInput(login)).toStrictEqual(sent);
    expect(load(Login, dumpInput(login), { unknown: 'reject' })).toEqual(fields);
  });

  test('does so for models at any depth, and for plain rows', () => {
    expect(dumpInput({ all: [login] })).toEqual({ all: [sent] });
    expect(dumpInput([{ ...login, extra: 1 }], { as: [m.asUnion([Number, Login])] })).toEqual([sent]);
    expect(dumpInput(login, { naming: 'UPPER_UNDERSCORE' })).toHaveProperty('USER_NAME', 'ada');
  });

  test('does not change what dump writes', () => {
    dumpInput(login);
    expect(dump(login)).toEqual({ id: 4, user_name: 'ada', since: sent.since, initial: 'a' });
  });
});

describe('schemaOf with dump', () => {
  class PublicUser {
    @property({ name: 'user_name' }) name!: string;
    @property({ type: String, writeOnly: true, optional: true }) password?: string;
    @property({ readOnly: true }) since!: Date;
  }
  const { validate } = m.schemaOf(PublicUser, { dump: true })['~standard'];

  test('gives the dumped value', () => {
    expect(validate({ name: 'Ada', password: 'hunter2', since: new Date(0), hash: 'x' })).toEqual({
      value: { user_name: 'Ada', since: '1970-01-01T00:00:00.000Z' },
    });
  });

  test('gives issues for a value that does not fit, and throws nothing', () => {
    expect(validate({ name: {}, since: new Date(0) })).toMatchObject({ issues: [{ path: ['name'] }] });
    expect(validate(5)).toMatchObject({ issues: [{ message: expect.any(String) }] });
  });
});
