import { asClass, clone, configure, decode, dump, encode, load, property, validationErrors } from 'modelith';
import { Enum, EnumBase, enumerator, Model, ModelBase, Validatable, isEnumClass, isEnumerator } from 'modelith/model';
import { mistakeOf, thrownErrorsOf } from '../../support/thrown';

@Enum
class Suit extends EnumBase {
  static readonly CLUBS = enumerator<Suit>('Clover');
  static readonly HEARTS = enumerator<Suit>({ name: 'Heart', i18n: 'suit.hearts', code: 'h', data: { red: true } });
  static readonly Spades = enumerator<Suit>({ code: 0 });
  static readonly JOKER = enumerator<Suit>();
  static readonly DEFAULT: Suit = Suit.CLUBS;
  static readonly shuffle = () => 'no member';
  declare readonly data?: { red: boolean };
}

afterEach(() => configure({ translate: undefined }));

test('each static field becomes a frozen instance with its payload', () => {
  expect(Suit.values().map((suit) => ({ ...suit }))).toEqual([
    { value: 'CLUBS', name: 'Clover' },
    { value: 'HEARTS', name: 'Heart', i18n: 'suit.hearts', code: 'h', data: { red: true } },
    { value: 'Spades', name: 'Spades', code: 0 },
    { value: 'JOKER', name: 'JOKER' },
  ]);
  expect(Suit.values().every((suit) => suit instanceof Suit && Object.isFrozen(suit))).toBe(true);
  expect(Suit.DEFAULT).toBe(Suit.CLUBS);
  Suit.values().pop();
  expect(Suit.values()).toHaveLength(4);
  expect([`${Suit.CLUBS}`, JSON.stringify(Suit.CLUBS)]).toEqual(['CLUBS', '"CLUBS"']);
});

test('the decorator alone suffices, with plain values and the methods that the class has', () => {
  @Enum
  class Level {
    static LOW = 'Low';
    static HIGH = { name: 'High', code: 'H' };
    static ofCode(code: unknown) {
      return code === '!' ? Level.HIGH : undefined;
    }
    unit = 'dB';
    toString() {
      return 'own';
    }
  }
  const type = Level as any;
  expect(type.of('Low')).toBe(Level.LOW);
  expect(load(Level, '!')).toBe(Level.HIGH);
  expect([`${Level.LOW}`, JSON.stringify(Level.LOW), type.LOW.unit]).toEqual(['own', '"LOW"', 'dB']);
});

test.each([
  ['Value', ['CLUBS', ' clubs '], 'CLUBS'],
  ['Value', ['Spades', ' Spades', 'SPADES'], 'Spades'],
  ['Name', ['Clover'], 'CLUBS'],
  ['Code', ['h'], 'HEARTS'],
  ['Code', [0], 'Spades'],
  ['', [Suit.HEARTS, 'hearts', 'Heart', 'h'], 'HEARTS'],
])('of%s and its has find %j', (kind, inputs, value) => {
  const { [`of${kind}`]: of, [`has${kind}`]: has } = Suit as any;
  for (const input of inputs) {
    expect(of(input)).toBe((Suit as any)[value]);
    expect(has(input)).toBe(true);
  }
  for (const input of [undefined, null, '', 'clover', 'DEFAULT', 'constructor', 7, { value: 'CLUBS' }]) {
    expect([of(input), has(input)]).toEqual([undefined, false]);
  }
});

test('a name with an i18n key follows translate', () => {
  configure({ translate: (key) => (key === 'suit.hearts' ? 'Coeur' : key) });
  expect([Suit.HEARTS.name, Suit.CLUBS.name]).toEqual(['Coeur', 'Clover']);
  expect([Suit.ofName('Coeur'), Suit.ofName('Heart')]).toEqual([Suit.HEARTS, Suit.HEARTS]);
  configure({ translate: (key) => key });
  expect(Suit.HEARTS.name).toBe('Heart');
});

test('it is a type for any field, in JSON and in bytes', () => {
  class Hand {
    @property({ type: [Suit] }) suits: Suit[] = [];
  }
  const hand = load(Hand, { suits: ['h', Suit.CLUBS] });
  expect(dump(hand)).toEqual({ suits: ['HEARTS', 'CLUBS'] });
  for (const copy of [clone(hand), decode(Hand, encode(Hand, hand))]) {
    expect(copy.suits[0]).toBe(Suit.HEARTS);
  }
  expect(asClass(Hand).toLiteral(hand)).toEqual({ suits: ['HEARTS', 'CLUBS'] });
  expect(thrownErrorsOf(() => load(Hand, { suits: ['x'] }))).toEqual([
    'suits[0] should be one of "CLUBS", "HEARTS", "Spades", "JOKER"',
  ]);
});

test('create infers it from the initial value, and copies unknown text for validation', () => {
  @Model
  class Card extends ModelBase {
    @Validatable suit = Suit.JOKER;
  }
  expect(Card.create({ suit: 'clubs' }).suit).toBe(Suit.CLUBS);
  const card = Card.create({ suit: 'stars' });
  expect([card.suit, validationErrors(card)]).toEqual(['stars', ['suit should be an enumerator of Suit']]);
});

test('mistakes name the field and the fix', () => {
  const declare = (fields: object) => () => Enum(Object.assign(class Odd {}, fields));
  expect(mistakeOf(declare({}))).toMatch(/^@Enum Odd has no enumerators: .* useDefineForClassFields/);
  expect(mistakeOf(declare({ A: 1 }))).toMatch(/^Odd\.A should be a name, an object/);
  expect(mistakeOf(declare({ A: { value: 1 } }))).toMatch(/^Odd\.A has its field's name as its value/);
  class Bare extends EnumBase {}
  expect(mistakeOf(() => Bare.values())).toBe('Bare is no enumeration: decorate it with @Enum');
});

describe('an enumeration with names and codes', () => {
  @Enum
  class Cup extends EnumBase {
    static S = enumerator<Cup>({ name: 'Small', code: 's1' });
    static PADDED = enumerator<Cup>(' Small');
  }

  test('ignores spaces around either, unless they match exactly', () => {
    const found = [Cup.ofName(' Small '), Cup.of('Small\n'), Cup.ofCode(' s1'), Cup.of('s1 '), Cup.ofName(' Small')];
    expect(found.map(String)).toEqual(['S', 'S', 'S', 'S', 'PADDED']);
    expect([Cup.hasName(' Small '), Cup.hasCode(' s1 '), Cup.hasName(' ')]).toEqual([true, true, false]);
  });

  test('is known by isEnumClass, and its members by isEnumerator', () => {
    const others = [null, undefined, 'S', EnumBase, Object.create(null), { ...Cup.S }, Object.create(Cup.prototype)];
    expect([Cup, Cup.S, ...others].filter(isEnumClass)).toEqual([Cup]);
    expect([Cup, Cup.S, ...others].filter(isEnumerator)).toEqual([Cup.S]);
  });
});
