import * as m from 'modelith';
import { load, loadData, modelOptions, property, valid } from 'modelith';
import { LOADERS, STORED_FORMS } from '../../../support/loaders';
import { errorsOf, faultsOf } from '../../../support/models';
import { mistakeOf, thrownFaultsOf } from '../../../support/thrown';

describe('a setter that throws', () => {
  class Stock {
    #count = 0;
    @property() name: string = '';
    @property({ type: Number, name: 'in_stock' })
    get count() {
      return this.#count;
    }
    set count(value) {
      if (value < 0) {
        throw new Error('it cannot be negative');
      }
      this.#count = value;
    }
  }

  test.each(LOADERS)('is an issue at its field in %s', (_name, run) => {
    expect(thrownFaultsOf(() => run(Stock, { in_stock: -1 }))).toEqual([expect.stringMatching(/ at in_stock$/)]);
    expect(run(Stock, { in_stock: 2 }).count).toBe(2);
  });

  test('has its path and its message in the issue', () => {
    expect(errorsOf([Stock], [{}, { in_stock: -1 }])).toEqual([
      expect.stringMatching(/^\[1\]\.in_stock.*cannot be negative/),
    ]);
  });

  test('leaves the instance of loadData as it was', () => {
    const stock = new Stock();
    expect(loadData(stock, { name: 'nails', in_stock: -1 })).toBe(false);
    expect([stock.name, stock.count]).toEqual(['', 0]);
  });

  test('lets a union try its next member', () => {
    expect(load(m.asUnion([Stock, m.asRecord(Number)]), { in_stock: -1 })).toEqual({ in_stock: -1 });
  });

  test.each(STORED_FORMS)('is an issue in reading %s', (_name, roundTrip) => {
    expect(thrownFaultsOf(() => roundTrip(m.asClass(Stock), { name: '', count: -1 }))).toEqual([
      expect.stringMatching(/ at (in_stock|count)$/),
    ]);
  });
});

describe('a constructor that calls loadData', () => {
  const declare = () => {
    class Tag {
      @property() text: string = '';
      constructor(data = {}) {
        loadData(this, data);
      }
    }
    class Post {
      @property() title: string = 'untitled';
      @property({ type: [Tag] }) tags: Tag[] = [];
      constructor(data = {}) {
        loadData(this, data);
      }
    }
    return Post;
  };
  const data = { title: 'Ferns', tags: [{ text: 'green' }] };

  test('works when it is the first use of the class', () => {
    expect(new (declare())(data)).toEqual(data);
  });

  test.each(LOADERS)('works when %s is', (_name, run) => {
    expect(run(declare(), data)).toEqual(data);
  });

  test('works when another operation is', () => {
    expect(m.jsonSchemaOf(declare()).properties.title.default).toBe('untitled');
    expect(m.dump(data, { as: declare() })).toEqual(data);
    expect(faultsOf(declare(), { title: 1 })).toEqual(['title:type']);
  });
});

test('a parameter property is refused, with create as the fix', () => {
  const declare = () => {
    class Person {
      constructor(@(property() as any) public name: string) {}
    }
    load(Person, { name: 'Ada' });
  };
  expect(mistakeOf(declare)).toMatch(/Person.*parameter.*create/is);
});

describe('create', () => {
  const calls: unknown[] = [];

  @modelOptions({ naming: 'LOWER_UNDERSCORE', create: (values) => new Money(values.minorUnits, values.currency) })
  class Money {
    @property({ type: Number, valid: valid.integer() }) readonly minorUnits: number;
    @property({ type: String, optional: true }) readonly currency: string;
    readonly #text: string;

    constructor(minorUnits: number, currency = 'EUR') {
      calls.push(minorUnits);
      if (minorUnits < 0) {
        throw new Error('debts are not money');
      }
      this.minorUnits = minorUnits;
      this.currency = currency.toUpperCase();
      this.#text = `${minorUnits.toFixed()} ${this.currency}`;
      Object.freeze(this);
    }

    toString() {
      return this.#text;
    }
  }
  class Order {
    @property({ type: [Money] }) prices: Money[] = [];
  }

  test('gets the loaded fields by property name, and its instance is the result as it stands', () => {
    expect(String(load(Money, { minor_units: 5, currency: 'gbp' }))).toBe('5 GBP');
    expect(String(load(Money, { minor_units: '5' }, { coerce: true }))).toBe('5 EUR');
  });

  test.each(LOADERS)('builds a nested instance in %s', (_name, run) => {
    expect(run(Order, { prices: [{ minor_units: 5 }] }).prices.map(String)).toEqual(['5 EUR']);
  });

  test.each(STORED_FORMS)('builds what is read from %s', (_name, roundTrip) => {
    expect(String(roundTrip(m.asClass(Money), new Money(5)))).toBe('5 EUR');
  });

  test('builds a clone', () => {
    expect(String(m.clone(new Money(5)))).toBe('5 EUR');
  });

  test('is called once for an instance, and never with a value that failed', () => {
    load(Money, { minor_units: 1 });
    calls.length = 0;
    expect(faultsOf([Money], [{ minor_units: 0.5 }, {}, { minor_units: 'a' }])).toHaveLength(3);
    load(Money, { minor_units: 2 });
    expect(calls).toEqual([2]);
  });

  test('gives an issue when it throws, as a setter does', () => {
    expect(errorsOf(Order, { prices: [{ minor_units: -1 }] })).toEqual([expect.stringMatching(/^prices\[0\].*debts/)]);
  });

  test('is followed by the invariants, which get its instance', () => {
    @m.invariant((span: Span) => span.length() > 0)
    @modelOptions({ create: ({ from, to }) => new Span(from, to) })
    class Span {
      @property({ type: Number }) from: number;
      @property({ type: Number }) to: number;
      constructor(from: number, to: number) {
        this.from = from;
        this.to = to;
      }
      length() {
        return this.to - this.from;
      }
    }
    expect([faultsOf(Span, { from: 1, to: 2 }), faultsOf(Span, { from: 2, to: 1 })]).toEqual([[], [':custom']]);
  });

  test("does not give a subclass its parent's instance, which would lack its fields", () => {
    class Fee extends Money {
      @property({ type: String }) reason!: string;
    }
    expect(mistakeOf(() => load(Fee, { minor_units: 1, reason: 'late' }))).toMatch(/Fee.*create/s);
  });

  test('must return an instance of the class', () => {
    @modelOptions({ create: () => undefined as never })
    class Broken {
      @property({ type: Number }) id!: number;
    }
    expect(mistakeOf(() => load(Broken, { id: 1 }))).toMatch(/Broken/);
  });
});

describe('a field that create does not look at', () => {
  const declare = (finish: (self: object) => unknown) => {
    @modelOptions({ create: ({ name }) => new Tag(name) })
    class Tag {
      @property({ type: String }) name: string;
      @property() note: string = '';
      constructor(name: string) {
        this.name = name.trim();
        finish(this);
      }
    }
    return Tag;
  };

  test('is assigned, in a load, a clone and from bytes', () => {
    const Tag = declare(Object.seal);
    const tag = load(Tag, { name: ' a ', note: 'b' });
    expect([tag, m.clone(tag), m.decode(Tag, m.encode(Tag, tag))]).toEqual(Array(3).fill({ name: 'a', note: 'b' }));
  });

  test('is a mistake if it cannot be', () => {
    expect(mistakeOf(() => load(declare(Object.freeze), { name: 'a', note: 'b' }))).toMatch(/Tag\.note.*create/);
  });
});
