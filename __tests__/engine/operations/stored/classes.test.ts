import * as m from 'modelith';
import { asClass, asUint8, decode, encode, property, valid } from 'modelith';
import { bytes, hex } from '../../../support/bytes';
import { instanceOf } from '../../../support/models';
import { mistakeOf, thrownFaultsOf, thrownIssueOf } from '../../../support/thrown';

const FORMS = {
  bytes: { write: (type: any, value: any) => type.encode(value), read: 'decode' },
  literal: { write: (type: any, value: any) => type.toLiteral(value), read: 'fromLiteral' },
  compact: { write: (type: any, value: any) => type.toLiteral(value, true), read: 'fromLiteral' },
};

describe.each(Object.entries(FORMS))('a class as %s', (_name, form) => {
  const write = (type: any, value: unknown) => form.write(asClass(type), value);
  const again = (type: any, value: unknown, options?: m.StoredOptions) =>
    (asClass(type) as any)[form.read](write(type, value), options);

  test('keeps readOnly and writeOnly fields', () => {
    class Account {
      @property({ readOnly: true }) id!: number;
      @property({ writeOnly: true }) password!: string;
    }
    const account = instanceOf(Account, { id: 4, password: 'pw' });
    expect(again(Account, account)).toStrictEqual(account);
  });

  test('runs no maker and no normalizer', () => {
    const touch = jest.fn((value: string) => value.trim());
    class Name {
      @property({ type: String, make: touch, normalize: touch }) text!: string;
    }
    expect(again(Name, instanceOf(Name, { text: ' a ' })).text).toBe(' a ');
    expect(touch).not.toHaveBeenCalled();
  });

  test('runs rules on reading only, once each, with the context', () => {
    const rule = jest.fn((_name, label, value, scope) => (value > scope.context ? [`${label} is too big`] : []));
    class Box {
      @property('Size', valid.min(1)) size!: number;
      @property('Weight', rule) weight!: number;
    }
    const box = instanceOf(Box, { size: 0, weight: 9 });
    write(Box, box);
    expect(rule).not.toHaveBeenCalled();
    expect(() => again(Box, box, { context: 5 })).toThrow('Size should be at least 1; Weight is too big');
    expect(rule).toHaveBeenCalledTimes(1);
  });

  test('shows a validator the fields that come after its own', () => {
    class Span {
      @property('From', (_name, _label, value, scope) => (value <= scope!.model.to ? [] : ['Backwards'])) from!: number;
      @property() to!: number;
    }
    expect(again(Span, instanceOf(Span, { from: 1, to: 2 })).to).toBe(2);
    expect(() => again(Span, instanceOf(Span, { from: 3, to: 2 }))).toThrow('Backwards');
  });

  test('runs invariants and conditional rules', () => {
    @m.invariant((self) => self.low <= self.high, { at: 'high' })
    class Range {
      @property() low!: number;
      @property() high!: number;
      @property({ optional: true, valid: valid.when((self) => self.low < 0, valid.defined()) }) why?: string;
    }
    expect(thrownIssueOf(() => again(Range, instanceOf(Range, { low: 2, high: 1 }))).path).toEqual(['high']);
    expect(thrownIssueOf(() => again(Range, instanceOf(Range, { low: -2, high: 1 }))).path).toEqual(['why']);
    expect(again(Range, instanceOf(Range, { low: 1, high: 2 })).high).toBe(2);
  });

  test('reports broken rules of several items by wire name', () => {
    class Line {
      @property({ name: 'qty', valid: valid.min(1) }) quantity!: number;
    }
    class Order {
      @m.asArray(Line) lines!: Line[];
    }
    const lines = [0, 1, 0].map((quantity) => instanceOf(Line, { quantity }));
    expect(thrownFaultsOf(() => again(Order, instanceOf(Order, { lines })))).toEqual([
      'min at lines.0.qty',
      'min at lines.2.qty',
    ]);
  });

  test('skips async rules', () => {
    const lookUp = jest.fn(async () => ['Taken']);
    class User {
      @property('Login', valid.async(lookUp)) login!: string;
    }
    expect(again(User, instanceOf(User, { login: 'ann' })).login).toBe('ann');
    expect(lookUp).not.toHaveBeenCalled();
  });

  test('keeps NaN, the infinities and -0 in fields', () => {
    class Sample {
      @property() one!: number;
      @m.asArray(Number) many!: number[];
    }
    for (const one of [NaN, Infinity, -Infinity, -0]) {
      const sample = instanceOf(Sample, { one, many: [one] });
      expect(again(Sample, sample)).toStrictEqual(sample);
    }
  });

  test('keeps an optional field absent although it has an initial value', () => {
    class Job {
      @property({ optional: true }) retries?: number = 3;
    }
    // The plain literal leaves the key out, and a missing key takes the initial value in every strict call.
    expect(again(Job, instanceOf(Job, { retries: undefined })).retries).toBe(_name === 'literal' ? 3 : undefined);
  });

  test('builds a class whose constructor takes its fields', () => {
    class Link {
      @m.asString() readonly url: string;
      constructor(url: string) {
        this.url = url.trim();
      }
    }
    expect(again(Link, new Link('a'))).toStrictEqual(new Link('a'));
  });

  test('stores an accessor that has a setter', () => {
    class Dial {
      #level = 0;
      @asUint8() get level(): number {
        return this.#level;
      }
      set level(level) {
        this.#level = level;
      }
    }
    expect(again(Dial, instanceOf(Dial, { level: 7 })).level).toBe(7);
  });

  test('stores a class that contains itself', () => {
    class Tree {
      @m.asArray(() => Tree) children: Tree[] = [];
    }
    const tree = instanceOf(Tree, { children: [new Tree(), instanceOf(Tree, { children: [new Tree()] })] });
    expect(again(Tree, tree)).toStrictEqual(tree);
  });

  test('stores fields whose wire names Object.prototype has', () => {
    class Odd {
      @property({ name: '__proto__' }) first!: string;
      @property({ name: 'constructor', optional: true }) second?: string;
      @property({ name: 'a"b\\\n' }) third!: string;
    }
    const odd = instanceOf(Odd, { first: 'a', third: 'c' });
    expect(again(Odd, odd)).toStrictEqual(odd);
  });

  test('refuses a missing or null value that has no marker, and names the fix', () => {
    class Draft {
      @property({ type: String, valid: valid.maybe(valid.length(1)) }) title?: string | null;
    }
    class Blank {
      @property({ type: String }) title: string | null = null;
    }
    const expectFix = (call: () => unknown, fix: RegExp) =>
      expect(thrownIssueOf(call)).toMatchObject({ path: ['title'], message: expect.stringMatching(fix) });
    expectFix(() => write(Draft, new Draft()), /optional/);
    expectFix(() => write(Draft, instanceOf(Draft, { title: null })), /nullable/i);
    expectFix(() => write(Blank, new Blank()), /nullable/i);
  });

  test('refuses a field of unknown type', () => {
    class Loose {
      @property() items!: string[];
    }
    expect(mistakeOf(() => write(Loose, instanceOf(Loose, { items: [] })))).toMatch(/Loose\.items/);
  });
});

describe('the layout of a class', () => {
  class Parent {
    @asUint8() a = 1;
    @asUint8() b = 2;
  }
  class Child extends Parent {
    @asUint8() c = 3;
    @m.asUint16() override a = 4;
  }

  test('has the parent first, and a redeclared field in its old place', () => {
    expect(hex(encode(Child, new Child()))).toBe('04 00 02 03');
    expect(asClass(Child).toLiteral(new Child(), true)).toEqual([4, 2, 3]);
  });

  test('is that of the stated class, also for an instance of a subclass', () => {
    expect(hex(encode(Parent, new Child()))).toBe('04 02');
    expect(asClass(Parent).toLiteral(new Child())).toEqual({ a: 4, b: 2 });
  });

  test('leaves out getters and fields without a decorator', () => {
    class Square {
      cache = 'x';
      @asUint8() side = 3;
      @asUint8() get area(): number {
        return this.side ** 2;
      }
    }
    const type = asClass(Square);
    expect(hex(type.encode(new Square()))).toBe('03');
    expect([type.toLiteral(new Square()), type.toLiteral(new Square(), true)]).toEqual([{ side: 3 }, [3]]);
    expect(type.decode(bytes('04')).area).toBe(16);
  });

  test('has no marker for an initial value or a rule', () => {
    class Plain {
      @asUint8() first = 1;
      @property({ type: asUint8() }) second: number | null = null;
      @property({ type: asUint8(), valid: valid.maybe(valid.min(0)) }) third?: number;
    }
    const plain = instanceOf(Plain, { second: 2, third: 3 });
    expect(hex(encode(Plain, plain))).toBe('01 02 03');
    expect(asClass(Plain).toLiteral(plain, true)).toEqual([1, 2, 3]);
  });

  test('has one null marker where null is stated twice', () => {
    class Twice {
      @property({ type: m.asNullable(asUint8()), nullable: true }) value = 5;
    }
    expect(hex(encode(Twice, new Twice()))).toBe('01 05');
  });

  test('follows declaration order for names that look like indexes', () => {
    class Numbered {
      @asUint8() 2 = 1;
      @asUint8() 1 = 2;
    }
    expect(hex(encode(Numbered, new Numbered()))).toBe('01 02');
  });

  test('uses the naming style of the class in literals', () => {
    @m.modelOptions({ naming: 'LOWER_UNDERSCORE' })
    class Visit {
      @asUint8() userID = 1;
    }
    expect(asClass(Visit).toLiteral(new Visit())).toEqual({ user_id: 1 });
    expect(asClass(Visit).fromLiteral({ user_id: 2 }).userID).toBe(2);
  });

  test('does not depend on configured coerce or io', () => {
    class Row {
      @property({ readOnly: true }) id!: number;
      @property({ writeOnly: true }) secret!: number;
    }
    m.configure({ coerce: true, io: 'output' });
    try {
      expect(asClass(Row).fromLiteral({ id: 1, secret: 2 })).toEqual({ id: 1, secret: 2 });
      expect(thrownFaultsOf(() => asClass(Row).fromLiteral({ id: '1', secret: 2 }))).toEqual(['type at id']);
    } finally {
      m.configure({ coerce: undefined, io: undefined });
    }
  });
});

describe('collections of items that take no bytes', () => {
  class Nothing {}
  class Wrapper {
    @asClass(Nothing) inner!: Nothing;
  }
  const nothing = m.asCustom(m.asTuple([]), { is: () => true, load: () => 0, dump: () => [] });

  test.each<[string, m.Type, unknown]>([
    ['an array of an empty class', m.asArray(asClass(Nothing)), []],
    ['a set of empty tuples', m.asSet(m.asTuple([])), new Set()],
    ['an array of a class that holds an empty one', [Wrapper], []],
    ['an array of a custom type', [nothing], []],
    ['a map of empty keys and values', m.asMap(m.asTuple([]), m.asTuple([])), new Map()],
  ])('%s is a DefinitionError', (_name, type, value) => {
    expect(mistakeOf(() => encode(type, value as never))).toMatch(/no bytes/);
    expect(mistakeOf(() => decode(type, bytes('00')))).toMatch(/no bytes/);
  });

  test('do not include a class that needs another of its kind, which is just too deep', () => {
    class Endless {
      @property({ type: () => Endless }) next: unknown;
    }
    expect(thrownIssueOf(() => decode([Endless], bytes('01 00'))).code).toBe('limit');
  });

  test('are fine where a key or a marker takes a byte', () => {
    expect(hex(m.asMap(asUint8(), m.asTuple([])).encode(new Map([[7, []]])))).toBe('01 07');
    expect(m.asRecord(m.asTuple([])).decode(bytes('01 01 61'))).toEqual({ a: [] });
    expect(decode([m.asNullable(asClass(Nothing))], bytes('02 00 01'))).toStrictEqual([null, new Nothing()]);
  });
});
