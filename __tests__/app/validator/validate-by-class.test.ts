import { asRecord, asUnion, dump, invariant, load, modelOptions, property, valid, validationErrors } from 'modelith';
import { Transform, Validator } from 'modelith/app';

const { IsDefined, Options, Property, Regexp, Type, Validator: Check } = Validator.Decorators;
const { validateByClass } = Validator;

class Guest {
  @Property() @Check((name) => name.length > 1, 'Give a full name') name?: string;
  @Property() age?: number;
}

@Options({ skipMissingProperties: true })
class Booking {
  @Property() @IsDefined() room?: number;
  @Property() @Regexp(/^[A-Z]{3}$/g, 'Use three capitals') code?: string;
  @Property() from?: Date;
  @Property() @Check((to, booking) => !to || to > booking.from, 'Leave after you arrive') to?: Date;
  @Property() @Check((guests) => guests?.length < 3, 'Two guests at most') @Type(() => Guest) guests?: Guest[];
  @Property() @Type(Guest) payer?: Guest;
}

const good = { room: '12', code: 'ABC', guests: [{ name: 'Ann', age: ' 30 ' }] };
const errorOf = (changes: object) => validateByClass({ ...good, ...changes }, Booking).error;

describe('validated', () => {
  it('is plain data with text coerced, and error is undefined', () => {
    const data = structuredClone(good);
    expect(validateByClass(data, Booking)).toStrictEqual({
      validated: { room: 12, code: 'ABC', guests: [{ name: 'Ann', age: 30 }] },
      error: undefined,
    });
    expect(data).toEqual(good);
  });

  it('keeps undeclared keys unless that class says skipMissingProperties', () => {
    @Options({ skipMissingProperties: false })
    class Open extends Booking {}
    @Options()
    class StillClosed extends Booking {}
    const data = { ...good, id: 1, guests: [{ name: 'Ann', id: 2 }] };
    expect(validateByClass(data, Booking).validated).toEqual({ room: 12, code: 'ABC', guests: data.guests });
    expect(validateByClass(data, Open).validated).toHaveProperty('id', 1);
    expect(validateByClass(data, StillClosed).validated).not.toHaveProperty('id');
  });

  it('never takes a prototype from the data', () => {
    const { validated } = validateByClass(JSON.parse('{"name":"Ann","__proto__":{"admin":1},"constructor":1}'), Guest);
    expect(validated).toStrictEqual({ name: 'Ann' });
  });

  it('holds what could be read after a failure', () => {
    const { validated } = validateByClass({ room: 'x', code: 'abc', guests: [{ name: 'A' }] }, Booking);
    expect(validated).toStrictEqual({ code: 'abc', guests: [{ name: 'A' }] });
  });

  it('is read from FormData too', () => {
    const data = new FormData();
    data.set('name', 'Ann');
    data.set('age', '');
    expect(validateByClass(data, Guest).validated).toStrictEqual({ name: 'Ann' });
  });

  it('passes values of unknown type on', () => {
    class Upload {
      @Property() file?: unknown;
      @Property() price?: unknown;
    }
    const data = { file: new Blob(['a']), price: new (class Money {})() };
    const { validated } = validateByClass(data, Upload);
    expect([validated.file === data.file, validated.price === data.price]).toEqual([true, true]);
  });
});

describe('an alias', () => {
  class Line {
    @Property('qty') @Check((count) => count !== 0, 'Not zero') count?: number;
  }
  class Order {
    @Property('items')
    @Check((lines) => lines.every((line: Line) => line.count !== 13), 'Unlucky')
    @Type(Line)
    lines?: Line[];
  }

  it('renames the key in validated only, after all rules', () => {
    expect(validateByClass({ lines: [{ count: '2' }] }, Order).validated).toStrictEqual({ items: [{ qty: 2 }] });
    expect(validateByClass({ lines: [{ count: 13 }, { count: 0 }] }, Order).error).toEqual({
      lines: ['Unlucky'],
      'lines.1.count': ['Not zero'],
    });
    expect(dump(load(Line, { count: 2 }))).toEqual({ count: 2 });
  });

  it('is never filled by an undeclared key of its name', () => {
    expect(validateByClass({ qty: 0 }, Line).validated).toStrictEqual({});
    expect(validateByClass({ qty: 0, count: 1 }, Line).validated).toStrictEqual({ qty: 1 });
  });

  it("cannot be another field's key", () => {
    class Clash extends Line {
      @Property() qty?: number;
    }
    expect(() => validateByClass({}, Clash)).toThrow('Clash.qty and Clash.count would have the same key');
  });
});

describe('error', () => {
  it('has each message under its dotted path, with no path in the text', () => {
    const guests = [{ name: 'Ann' }, { name: 'B' }, {}];
    expect(errorOf({ guests, payer: { name: 'Cy', age: 'old' } })).toEqual({
      guests: ['Two guests at most'],
      'guests.1.name': ['Give a full name'],
      'guests.2.name': ['Give a full name'],
      'payer.age': [expect.stringMatching(/^age should be a number/)],
    });
  });

  it('lets fields be missing or null unless they are @IsDefined', () => {
    expect(errorOf({ from: null, payer: null, room: 0 })).toBeUndefined();
    for (const room of [undefined, null, ' ']) {
      expect(errorOf({ room })).toEqual({ room: ['room is required'] });
    }
  });

  it('counts blank text as a value only in a string field that is @IsDefined', () => {
    class Note {
      @Property() @IsDefined() text?: string;
      @Property() title?: string;
    }
    expect(validateByClass({ text: '', title: '' }, Note)).toStrictEqual({ validated: { text: '' }, error: undefined });
  });

  it('runs rules on missing values, in order, and counts a throw as a failure', () => {
    class Pin {
      @Property() @IsDefined('Enter a PIN') @Regexp(/^\d+$/) @Check((pin) => pin.toFixed()) pin?: number;
    }
    expect(validateByClass({}, Pin).error).toEqual({
      pin: ['Enter a PIN', 'pin should match /^\\d+$/', 'pin is not valid'],
    });
    expect(validateByClass({ pin: '12' }, Pin).error).toBeUndefined();
  });

  it('gives rules the coerced model, and skips them after a type error', () => {
    expect(errorOf({ from: '2030-01-02', to: '2030-01-01' })).toEqual({ to: ['Leave after you arrive'] });
    expect(errorOf({ from: '2030-01-02', to: '2030-01-03' })).toBeUndefined();
    expect(errorOf({ code: {} })).toEqual({ code: ['code should be a string'] });
    expect(errorOf({ guests: [9], payer: [] })).toEqual({
      'guests.0': ['guests[0] should be an object'],
      payer: ['payer should be an object'],
    });
  });

  it('without metadata, takes a list for a class, and for a primitive only if @Type says so', () => {
    class Bare {}
    for (const [key, type] of Object.entries({ guests: Guest, note: String, tags: [String] })) {
      Type(type)(Bare.prototype, key);
    }
    expect(validateByClass({ guests: [{ name: 'Ann' }], note: ['a'], tags: ['a'] }, Bare).error).toEqual({
      note: ['note should be a string'],
    });
  });

  it('judges a global pattern the same each time', () => {
    expect([errorOf({}), errorOf({}), errorOf({ code: 'abc' })]).toEqual([
      undefined,
      undefined,
      { code: ['Use three capitals'] },
    ]);
  });

  it("puts the whole object's errors under $", () => {
    for (const data of [null, [], 'text']) {
      expect(validateByClass(data, Guest).error).toEqual({ $: ['Value should be an object'] });
    }
    const { error } = validateByClass({ ...good, guests: Array(50).fill({}) }, Booking, { maxErrors: 2 });
    expect(Object.keys(error!)).toEqual(['guests.0.name', 'guests.1.name', '$']);
  });

  it('reports data that contains itself', () => {
    const data: any = { name: 'Ann' };
    data.self = data;
    expect(Object.values(validateByClass(data, Guest).error!)).toEqual([[expect.stringContaining('levels deep')]]);
  });
});

describe('with other decorators', () => {
  @invariant((self, context) => self.fee <= context.budget, { message: 'Over budget' })
  @modelOptions({ unknown: 'reject' })
  class Event {
    @property({ label: 'Fee', name: 'fee_eur', valid: valid.min(0) }) fee!: number;
    @Transform.Decorators.Property('cents') @Transform.Decorators.Modify((cents) => cents / 100) tip: number = 0;
    @property({ type: [Guest], optional: true, valid: valid.length(0, 1) }) guests?: Guest[];
    @property({ type: asRecord(Number), optional: true }) shares?: Record<string, number>;
    @property({ type: asUnion([String, Number]), optional: true }) ref?: string | number;
  }
  const check = (data: object, options = {}) => validateByClass(data, Event, { context: { budget: 10 }, ...options });

  it('gives an instance by property names, and does not run @Modify again', () => {
    const { validated } = check({ fee: '5', tip: 2.5, ref: 7 });
    expect(validated).toBeInstanceOf(Event);
    expect(dump(validated)).toEqual({ fee_eur: 5, cents: 2.5, ref: 7 });
  });

  it('reports their rules once each, with labels, translated', () => {
    expect(check({ fee: 11 }).error).toEqual({ $: ['Over budget'] });
    expect(check({ fee: -1, guests: [{ name: 'Ann' }, {}], shares: { 'a.b': {} }, other: 1 }).error).toEqual({
      fee: ['Fee should be at least 0'],
      guests: [expect.stringMatching(/^guests should have/)],
      'guests.1.name': ['Give a full name'],
      'shares["a.b"]': ['shares["a.b"] should be a number'],
      other: ['other is not allowed'],
    });
    const translate = (key: string, { label }: any) => (key === 'modelith.required' ? `${label} fehlt` : undefined);
    expect(check({}, { translate }).error).toEqual({ fee: ['Fee fehlt'] });
  });

  it('lets load and validationErrors run these rules', () => {
    expect(validationErrors(new Booking())).toEqual(['room is required', 'Use three capitals', 'Two guests at most']);
    expect(() => load(Booking, { room: 1, code: 'ABC', guests: [{}] })).toThrow('guests[0].name: Give a full name');
  });
});

it('names the fix for a wrong declaration or call', () => {
  class Hasty {
    @Property() @Check(async () => false) name?: string;
  }
  expect(() => validateByClass({}, Hasty)).toThrow('Hasty.name has a @Validator that returns a promise');
  expect(() => validateByClass({}, class Empty {})).toThrow('Empty declares no fields');
  expect(() => validateByClass(Guest, {} as any)).toThrow('Pass the data first');
  expect(() => Property(Guest.prototype as any)).toThrow("@Property('alias')");
  expect(() => IsDefined(Guest.prototype as any)).toThrow('needs ()');
  expect(() => Check('message' as any)).toThrow('@Validator takes a function');
  expect(() => Regexp('^a' as any)).toThrow('@Regexp takes a regular expression');
});
