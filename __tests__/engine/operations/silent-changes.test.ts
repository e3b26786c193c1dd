import { Readable } from 'node:stream';
import * as m from 'modelith';
import { ENGINE, watchGeneration } from '../../support/engine';
import { fieldSchema } from '../../support/json-schema';
import { JSON_WRITERS } from '../../support/loaders';
import { boxOf, classOf, errorsOf, subclassOf } from '../../support/models';
import { warningsOf } from '../../support/warnings';
import { mistakeOf, thrownErrorsOf } from '../../support/thrown';

describe("a getter on a driver's row", () => {
  class Part {
    @m.asNumber() a!: number;
  }

  test.each<[string, m.Type, unknown, (parts: any) => number]>([
    ['a record', m.asRecord(Number), { a: '100' }, (parts) => parts.a],
    ['a union', m.asUnion([Boolean, Number]), '100', (parts) => parts],
    ['a union of classes', m.asUnion([Boolean, Part]), { a: '100' }, (parts) => parts.a],
    ['a tuple', m.asTuple([String, Number]), ['a', '100'], (parts) => parts[1]],
    ['a set', m.asSet(Number), ['100'], (parts) => [...parts][0]],
    ['a map', m.asMap(String, Number), new Map([['a', '100']]), (parts) => parts.get('a')],
    ['a reference', Part, { isInitialized: () => true, unwrap: () => ({ a: '100' }) }, (parts) => parts.a],
  ])('sees numbers inside %s', (_name, type, parts, read) => {
    class Bill {
      @m.property({ type }) parts: any;
      @m.asNumber() fee!: number;
      @m.asNumber() get total() {
        return read(this.parts) + this.fee;
      }
    }
    expect(m.dump({ parts, fee: '19' }, { as: Bill, coerce: true }).total).toBe(119);
  });
});

describe('a grouped field in a response', () => {
  class Staff {
    @m.property({ groups: ['admin'] }) salary: number = 0;
    @m.valid.min(1) @m.property({ groups: ['admin'] }) grade!: number;
  }

  test('is loaded and checked where the client names no groups, and may be missing', () => {
    expect(m.load(Staff, { salary: 5, grade: 2 }, { io: 'output', unknown: 'reject' })).toEqual({
      salary: 5,
      grade: 2,
    });
    expect(m.load(Staff, {}, { io: 'output' })).toEqual({ salary: 0 });
    expect(errorsOf(Staff, { grade: 0 }, { io: 'output' })).toEqual(['grade should be at least 1']);
  });

  test('stays out where it names others, and of every dump', () => {
    expect(m.load(Staff, { salary: 5 }, { io: 'output', groups: [] }).salary).toBe(0);
    expect(m.dump(m.load(Staff, { salary: 5 }, { io: 'output' }), { io: 'output' } as any)).toEqual({});
  });

  test('is named with its group when it is missing from what is stored', () => {
    expect(thrownErrorsOf(() => m.encode(Staff, m.load(Staff, {})))).toEqual([
      expect.stringContaining('load it with groups: ["admin"]'),
    ]);
  });
});

test('a field of a parent class keeps an instance of its subclass', () => {
  abstract class Payment {
    @m.asNumber() amount!: number;
  }
  class Card extends Payment {
    @m.valid.length(4, 4) last4!: string;
  }
  const Order = classOf({ payment: { type: Payment }, refunds: { type: [Payment] } });
  const card = m.load(Card, { amount: 1, last4: '4242' });

  expect({ ...m.load(Order, { payment: card, refunds: [card] }) }).toStrictEqual({ payment: card, refunds: [card] });
  expect(errorsOf(Order, { payment: Object.assign(card, { last4: '' }), refunds: [] })).toEqual([
    'payment.last4 should have 4 characters',
  ]);
});

test('a subclass with a hidden field is cut down to the declared class, with a warning', () => {
  const Public = classOf({ name: { type: String } });
  const Full = subclassOf(Public, { password: { type: String, writeOnly: true } });
  const full = m.load(Full, { name: 'Ada', password: 'secret' });
  expect(warningsOf(() => expect(JSON.stringify(m.load([Public], [full]))).toBe('[{"name":"Ada"}]'))).toEqual([
    expect.stringContaining('asUnion'),
  ]);
});

test("a getter sees one value for a row's field, however often it reads it", () => {
  class Sheet {
    @m.asArray(Number) cells!: number[];
    @m.asBoolean() get isSame() {
      return this.cells === this.cells;
    }
  }
  expect(m.dump({ cells: ['1'] }, { as: Sheet, coerce: true }).isSame).toBe(true);
});

test.each(JSON_WRITERS)('%s writes a decimal as it is, with coerce too', (_name, write) => {
  const as = boxOf({ type: m.asDecimal() });
  expect(['007', '-0'].map((value) => write({ value }, { as, coerce: true }).value)).toEqual(['007', '-0']);
});

describe('a class that only speaks of private members', () => {
  class Commented {
    n = 1;
    read() {
      // this.#x
      /* this.#y */
      return ['this.#x', `a.#b ${this.n}`, /.#x/];
    }
  }
  class Private {
    #n = 1;
    read() {
      return `it's ${this.#n}`;
    }
  }

  test('is copied and compared as any class is', () => {
    const value = new Commented();
    expect(m.clone(value)).not.toBe(value);
    expect(m.equals(value, new Commented())).toBe(true);
  });

  class AfterPattern {
    read() {
      return /^https?:\/\//.test(this.#url);
    }
    #url = '';
  }
  class InTemplate {
    read(list: string[]) {
      return `${list.length ? `"` : this.#n}`;
    }
    #n = 1;
  }

  test.each([Private, AfterPattern, InTemplate])('unlike one that has them: %p', (Class) => {
    const value = new Class();
    expect(m.clone(value)).toBe(value);
  });
});

describe('a default in JSON Schema', () => {
  const defaultOf = (initial: () => unknown) =>
    m.jsonSchemaOf(classOf({ value: {} }, () => ({ value: initial() }))).properties.value.default;

  test('is written for a constant, whatever its digits and whatever the date today', () => {
    const now = Date.now();
    expect(defaultOf(() => new Date('2026-01-15T09:30:15Z'))).toBe('2026-01-15T09:30:15.000Z');
    expect([defaultOf(() => 1790000000123), defaultOf(() => now)]).toEqual([1790000000123, now]);
  });

  test.each<[string, () => unknown]>([
    ['seconds', () => Math.floor(Date.now() / 1000)],
    ['the day', () => new Date().toISOString().slice(0, 10)],
    ['the year', () => new Date().getFullYear()],
  ])('is left out for %s of the clock, which is then as it was', (_name, initial) => {
    const real = Date;
    expect(defaultOf(initial)).toBeUndefined();
    expect(Date).toBe(real);
  });
});

test('a stream is no data, unless it has the fields', () => {
  const Options = classOf({ page: { type: Number, optional: true } });
  expect(errorsOf(Options, Readable.from([]))).toEqual(['Value should be an object, not a stream: read it first']);
  expect(m.load(Options, Object.assign(Readable.from([]), { page: 1 }))).toEqual({ page: 1 });
});

test('a list of rows in a query is not dropped from a class', () => {
  const Filter = classOf({ price: { type: classOf({ min: { type: Number, optional: true } }) } });
  expect(errorsOf(Filter, new URLSearchParams('price[0][min]=1'), { coerce: true })).toEqual([
    'price should be an object',
  ]);
});

test('steps are kept for only so many combinations of groups', () => {
  const names = [...'abcdefgh'];
  const Wide = classOf(Object.fromEntries(names.map((name) => [name, { type: Number, groups: [name] }])));
  const data = Object.fromEntries(names.map((name) => [name, 1]));
  const loadAs = (groups: string[]) => Object.keys(m.load(Wide, data, { groups }));
  for (let bits = 1; bits < 200; bits++) {
    const groups = names.filter((_name, index) => bits & (1 << index));
    expect([loadAs(groups), loadAs(['a'])]).toEqual([groups, ['a']]);
  }
  const isBuiltAgain = (groups: string[]) => watchGeneration(() => loadAs(groups)).sources.length > 0;
  expect([isBuiltAgain(['a']), isBuiltAgain(['b'])]).toEqual([false, ENGINE === 'generated']);
});

describe('messages', () => {
  test.each<m.PropertyOptions>([
    { type: m.asInteger() },
    { type: m.asInt32() },
    { valid: m.valid.integer() },
    { type: m.asDecimal({ scale: 0 }) },
  ])('say nothing of fractions for a whole number: %#', (options) => {
    const [message] = errorsOf(boxOf(options), { value: 'abc' }, { coerce: true });
    expect(message).toMatch(/^value should be /);
    expect(message).not.toContain('fraction');
  });

  test("name the fix for a driver's timestamp without an offset", () => {
    const dump = () => m.dump('2026-01-01 10:00:00', { as: Date, coerce: true });
    expect(thrownErrorsOf(dump)).toEqual([expect.stringContaining("asDate({ zone: 'utc' })")]);
  });

  test('count one of a limit in the singular', () => {
    expect(errorsOf([[Number]], [[1]], { maxDepth: 1 })).toEqual(['[0] is nested more than 1 level deep']);
    expect(errorsOf(BigInt, '12', { maxDigits: 1 })).toEqual(['Value has more than 1 digit']);
  });

  test('name aliases for a list of names', () => {
    expect(mistakeOf(() => m.property({ name: ['a', 'b'] as any }))).toContain('aliases');
  });
});

test('a fixed decimal is written with all its decimals, in JSON only', () => {
  const type = m.asDecimal({ scale: 2, fixed: true });
  for (const [, write] of JSON_WRITERS) {
    expect(['1.5', '-3', '0.25'].map((value) => write({ value }, { as: boxOf({ type }) }).value)).toEqual([
      '1.50',
      '-3.00',
      '0.25',
    ]);
  }
  expect(m.dump(1.5, { as: type, coerce: true })).toBe('1.50');
  expect(m.dump('7', { as: m.asDecimal({ scale: 0, fixed: true }) })).toBe('7');
  expect([type.toLiteral('1.5'), type.decode(type.encode('1.5'))]).toEqual(['1.5', '1.5']);
  expect(fieldSchema({ type }, { io: 'output' }).pattern).toBe('^-?\\d+\\.\\d{2}$');
  expect(mistakeOf(() => m.asDecimal({ fixed: true }))).toContain('needs a scale');
});
