import * as m from 'modelith';
import { fieldsOf, load, property, valid } from 'modelith';
import { boxOf, definitionErrorOf, errorsOf, faultsIn, faultsOf, instanceOf } from '../../support/models';

test('the opening example: an order, or the path and label of each fault', () => {
  class Line {
    @property('SKU', valid.length(3, 20)) sku!: string;
    @property('Quantity', valid.min(1)) quantity: number = 1;
  }
  class Order {
    @property('Placed') placedAt!: Date;
    @property({ label: 'Lines', type: [Line], valid: valid.length(1) }) lines!: Line[];
    @m.asNullable(Date) shippedAt!: Date | null;
    @property({ name: 'gift_note', optional: true }) giftNote?: string;
  }
  const body = { placedAt: '1970-01-01', lines: [{ sku: 'abc' }], shippedAt: null, gift_note: 'Hi' };
  const lines = [instanceOf(Line, { sku: 'abc' })];
  expect(load(Order, body)).toStrictEqual(
    instanceOf(Order, { placedAt: new Date(0), lines, shippedAt: null, giftNote: 'Hi' }),
  );
  expect(errorsOf(Order, { ...body, lines: [...lines, ...lines, { sku: 'abc', quantity: 0 }] })).toEqual([
    'Lines[2].Quantity should be at least 1',
  ]);
});

test('the positional form takes a label, a validator and a maker, and any may be left out', () => {
  class Form {
    @property('Count', valid.min(1), m.make.int()) count!: number;
    @property(null, null, m.make.string()) note!: string;
    @property(undefined, valid.email()) mail!: string;
  }
  expect(load(Form, { count: '2', note: 5, mail: 'a@b.co' })).toEqual({ count: 2, note: '5', mail: 'a@b.co' });
  expect(errorsOf(Form, { count: '0' })).toEqual([
    'Count should be at least 1',
    'note is required',
    'mail is required',
  ]);
});

test('the order of work is make, type check, normalize, rules', () => {
  const seen: unknown[] = [];
  const Box = boxOf({
    type: String,
    make: (raw) => {
      seen.push(['make', raw]);
      return raw.text;
    },
    normalize: (text) => {
      seen.push(['normalize', text]);
      return text.trim();
    },
    valid: (_name, _label, value) => {
      seen.push(['rule', value]);
      return [];
    },
  });
  expect(load(Box, { value: { text: ' a ' } }).value).toBe('a');
  expect(seen.splice(0)).toEqual([
    ['make', { text: ' a ' }],
    ['normalize', ' a '],
    ['rule', 'a'],
  ]);
  expect(faultsOf(Box, { value: { text: 5 } })).toEqual(['value:type']);
  expect(seen).toEqual([['make', { text: 5 }]]);
});

test('a normalizer sees neither null nor a missing value', () => {
  const Box = boxOf({ type: String, optional: true, nullable: true, normalize: (text) => text.trim() });
  expect(load([Box], [{}, { value: null }])).toEqual([{}, { value: null }]);
});

test('decorators on one field merge, with their rules from top to bottom', () => {
  class Code {
    @property('Code', valid.length(5))
    @m.asString()
    @property({ name: 'c', valid: valid.email() })
    code: any;
  }
  expect(faultsOf(Code, { c: 'a' })).toEqual(['c:length', 'c:email']);
  expect(errorsOf(Code, { c: 1 })).toEqual(['Code should be a string']);
});

test('an undecorated field is neither loaded nor validated', () => {
  class Account {
    @property() name!: string;
    isAdmin = false;
  }
  expect(load(Account, { name: 'a', isAdmin: true }).isAdmin).toBe(false);
  expect(faultsIn(instanceOf(Account, { name: 'a', isAdmin: 'x' }))).toEqual([]);
});

test('an accessor pair is loaded through its setter', () => {
  class Temperature {
    #kelvin = 273;
    @property() get celsius(): number {
      return this.#kelvin - 273;
    }
    set celsius(degrees) {
      this.#kelvin = degrees + 273;
    }
  }
  expect(load([Temperature], [{ celsius: 20 }, {}]).map(({ celsius }) => celsius)).toEqual([20, 0]);
  expect(Object.keys(load(Temperature, { celsius: 20 }))).toEqual([]);
});

test('a field may have a symbol for its key', () => {
  const secret = Symbol('secret');
  class Vault {
    @property({ type: Number, name: 'pin' }) [secret]!: number;
  }
  expect(load(Vault, { pin: 1 })[secret]).toBe(1);
  expect(m.validationErrors(instanceOf(Vault, { [secret]: 'x' }))).toEqual(['pin should be a number']);
});

describe('a wrong declaration', () => {
  test('of a static member or a method names it', () => {
    class Service {
      run() {}
    }
    const method = Object.getOwnPropertyDescriptor(Service.prototype, 'run');
    expect(definitionErrorOf(() => property()(Service, 'count')).message).toContain('Service.count');
    expect(definitionErrorOf(() => (property() as any)(Service.prototype, 'run', method)).message).toContain(
      'Service.run',
    );
  });

  test('with no brackets is refused', () => {
    expect(() => (property as any)(class Bare {}.prototype, 'name', undefined)).toThrow(m.DefinitionError);
  });

  test.each<any>([
    { type: 'string' },
    { type: undefined },
    { type: [] },
    { type: [String, Number] },
    { type: () => undefined },
    { valid: 'email' },
    { valid: valid.email },
    { make: 'int' },
    { make: m.make.int, type: m.asAny() },
    { normalize: 'trim' },
    { optinal: true },
  ])('with %p is a DefinitionError', (options) => {
    expect(() => load(boxOf({ type: String, ...options }), { value: 'a' })).toThrow(m.DefinitionError);
  });

  test.each<any>([undefined, null, 'string', {}, Object, Array, [Object]])('of the root as %p is one too', (type) => {
    expect(() => load(type, [])).toThrow(m.DefinitionError);
  });
});

describe('fieldsOf', () => {
  @m.modelOptions({ naming: 'LOWER_UNDERSCORE' })
  class User {
    @property({ readOnly: true, description: 'Set by the server', example: 7 }) userId!: number;
    @property({ label: 'Nick', name: 'n', i18n: 'user.nick', nullable: true }) nickName!: string;
    @property({ writeOnly: true }) pin: number = 0;
  }

  test('describes each field, in order', () => {
    expect(fieldsOf(User)).toMatchObject([
      { key: 'userId', name: 'user_id', label: 'user_id', optional: false, nullable: false, readOnly: true },
      { key: 'nickName', name: 'n', label: 'Nick', optional: false, nullable: true, i18n: 'user.nick' },
      { key: 'pin', name: 'pin', optional: true, writeOnly: true },
    ]);
    expect(fieldsOf(User)[0]).toMatchObject({ description: 'Set by the server', example: 7 });
  });

  test('is frozen', () => {
    expect([fieldsOf(User), ...fieldsOf(User)].every(Object.isFrozen)).toBe(true);
  });
});

test('two fields with one wire name are refused', () => {
  class Twins {
    @property() a!: string;
    @property({ name: 'a' }) b!: string;
  }
  expect(definitionErrorOf(() => load(Twins, { a: '' })).message).toMatch(/Twins\.b.*Twins\.a/);
});
