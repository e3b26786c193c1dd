import * as m from 'modelith';
import { load, property, valid } from 'modelith';
import { LOADERS, STORED_FORMS } from '../../../support/loaders';
import { boxOf, faultsIn, faultsOf, instanceOf } from '../../../support/models';
import { thrownFaultsOf } from '../../../support/thrown';

describe('asBytes on a field that is annotated as a Buffer', () => {
  class Hash {
    @property({ type: m.asBytes() }) salt!: Buffer;
    @m.asBytes() plain!: Uint8Array;
  }
  const data = { salt: 'aGk=', plain: 'aGk=' };

  test.each(LOADERS)('gives a Buffer in %s, and only there', (_name, run) => {
    const { salt, plain } = run(Hash, data);
    expect([salt.toString('hex'), Buffer.isBuffer(plain)]).toEqual(['6869', false]);
  });

  test.each(STORED_FORMS)('gives a Buffer from %s', (_name, roundTrip) => {
    expect(roundTrip(m.asClass(Hash), load(Hash, data)).salt.toString('hex')).toBe('6869');
  });

  test('copies the bytes that it is given, and keeps the Buffer in a clone', () => {
    const salt = Uint8Array.of(104, 105);
    const hash = load(Hash, { ...data, salt });
    const copy = m.clone(hash);
    salt[0] = 0;
    hash.salt[1] = 0;
    expect([hash.salt.toString('hex'), copy.salt.toString('hex')]).toEqual(['6800', '6869']);
  });
});

describe('a long integer that parse put in asAny', () => {
  const Anything = m.asAny();
  const value = m.parse(Anything, '{"id":12345678901234567,"more":[-99999999999999999999,"12345678901234567",1e21,5]}');

  test('is a bigint, and encodes', () => {
    expect(value).toEqual({ id: 12345678901234567n, more: [-99999999999999999999n, '12345678901234567', 1e21, 5] });
    expect(Anything.decode(Anything.encode(value))).toEqual(value);
  });

  test('does not turn a large number into one', () => {
    expect(Anything.decode(Anything.encode([2 ** 60, 1e20]))).toEqual([2 ** 60, 1e20]);
  });
});

describe('valid.url', () => {
  const Link = boxOf({ valid: valid.url() });
  const unparsable = [
    'http://999.999.999.999',
    'http://1.2.3.4.5',
    'http://[:::1]',
    'http://a.b.09',
    'https://xn--a.com',
  ];

  test.each(unparsable)('refuses %s, which URL cannot parse', (value) => {
    expect(() => new URL(value)).toThrow();
    expect(faultsOf(Link, { value })).toEqual(['value:url']);
    expect(faultsIn(instanceOf(Link, { value }))).toEqual(['value:url']);
    expect(faultsOf(boxOf({ valid: valid.arrayOf(valid.url()) }), { value: [value] })).toEqual(['value.0:url']);
  });

  test('takes the addresses that it can', () => {
    for (const value of ['http://127.0.0.1:80/a', 'https://[::1]/', 'https://bücher.example/?q=ü']) {
      expect(faultsOf(Link, { value })).toEqual([]);
    }
  });

  test.each(STORED_FORMS)('still opens one that is in %s, and no other bad text', (_name, roundTrip) => {
    const Links = boxOf({ valid: valid.arrayOf(valid.url()) });
    expect(roundTrip(m.asClass(Link), { value: unparsable[0] }).value).toBe(unparsable[0]);
    expect(roundTrip(m.asClass(Links), { value: unparsable }).value).toEqual(unparsable);
    expect(thrownFaultsOf(() => roundTrip(m.asClass(Link), { value: 'nowhere' }))).toEqual(['url at value']);
  });
});

describe.each(STORED_FORMS)('rules: false, in reading %s', (_name, roundTrip) => {
  @m.invariant((user: User) => user.age > 0)
  class User {
    @property({ valid: valid.length(5) }) name!: string;
    @property() age!: number;
  }
  const Users = m.asArray(m.asUnion([Number, User]));
  const users = [instanceOf(User, { name: 'Ada', age: 1 }), instanceOf(User, { name: 'Grace', age: 0 })];

  test('opens what rules and invariants now refuse, for that call only', () => {
    expect(roundTrip(Users, users, { rules: false })).toStrictEqual(users);
    expect(thrownFaultsOf(() => roundTrip(Users, users))).toHaveLength(2);
    expect(thrownFaultsOf(() => roundTrip(Users, users, { rules: true }))).toHaveLength(2);
  });
});

test('rules: false still checks types and presence', () => {
  const Box = m.asClass(boxOf({ type: Boolean, valid: valid.required() }));
  expect(thrownFaultsOf(() => Box.fromLiteral({ value: 'yes' }, { rules: false }))).toEqual(['type at value']);
  expect(thrownFaultsOf(() => Box.fromLiteral({}, { rules: false }))).toEqual(['required at value']);
  expect(() => m.decode(Box, Uint8Array.of(7), { rules: false })).toThrow(m.ModelError);
});
