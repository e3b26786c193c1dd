import * as m from 'modelith';
import { load, mergeOf, omitOf, partialOf, pickOf, property, valid } from 'modelith';
import { expectAgreement } from '../support/json-schema';
import { LOADERS } from '../support/loaders';
import { faultsIn, faultsOf } from '../support/models';

describe("a derived class's members behave as its source's", () => {
  class Account {
    #email = '';
    _town = '';
    @property({ type: String })
    get email() {
      return this.#email;
    }
    set email(value) {
      this.#email = value.toLowerCase();
    }
    @property({ type: String })
    get town() {
      return this._town;
    }
    set town(value) {
      this._town = value.trim();
    }
    @property() name: string = 'nobody';
    greet = () => `hi ${this.name}`;
    domain() {
      return this.#email.split('@')[1];
    }
  }
  class Extra {
    #size = 1;
    @property({ type: Number })
    get size() {
      return this.#size;
    }
    set size(value) {
      this.#size = Math.round(value);
    }
  }
  const data = { email: 'ADA@Example.com', town: ' Ghent ', name: 'Ada' };

  describe.each<[string, m.Type]>([
    ['partialOf', partialOf(Account)],
    ['a deep partialOf', partialOf(Account, { deep: true })],
    ['omitOf', omitOf(Account, [])],
    ['mergeOf, first', mergeOf(Account, Extra)],
    ['mergeOf, second', mergeOf(Extra, Account)],
    ['partialOf of mergeOf', partialOf(mergeOf(Extra, Account))],
  ])('in %s', (_name, Derived) => {
    test.each(LOADERS)('through %s', (_loader, run) => {
      const account: Account = run(Derived, data);
      expect(m.dump(account)).toMatchObject({ email: 'ada@example.com', town: 'Ghent', name: 'Ada' });
      expect([account.greet(), account.domain()]).toEqual(['hi Ada', 'example.com']);
    });
  });

  test('a patch still holds only what was sent', () => {
    expect(m.dump(load(partialOf(Account), { town: ' Ghent ' }))).toEqual({ town: 'Ghent' });
    expect(m.dump(load(partialOf(Account), {}))).toEqual({});
  });

  test('each instance of a merged class has private state of its own from both sources', () => {
    const both = load([mergeOf(Account, Extra)], [{ size: 2.4, email: 'A' }, {}]);
    expect(both.map(({ size, email }) => [size, email])).toEqual([
      [2, 'a'],
      [1, ''],
    ]);
  });
});

describe('a deep partialOf', () => {
  class Point {
    @property() lat!: number;
    @property() lng!: number;
  }
  class Address {
    @property({ name: 'town_name', valid: valid.length(2) }) town!: string;
    @property() country: string = 'BE';
    @property() point!: Point;
  }
  class Customer {
    @property() address!: Address;
    @m.asNullable(Address) billing!: Address | null;
    @m.asArray(Address) former!: Address[];
    @property({ type: () => Customer, optional: true }) referrer?: unknown;
  }
  const Patch = partialOf(Customer, { deep: true });

  test('holds only the keys that were sent, at every level', () => {
    const data = { address: { point: { lat: 1 } }, billing: {}, referrer: { referrer: { billing: null } } };
    expect(m.dump(load(Patch, data))).toStrictEqual(data);
    expect(faultsIn(load(Patch, data))).toEqual([]);
  });

  test('keeps the rules and wire names of nested classes', () => {
    expect(faultsOf(Patch, { address: { town_name: 'x' } })).toEqual(['address.town_name:length']);
  });

  test('needs whole items in a list', () => {
    expect(faultsOf(Patch, { former: [{ town_name: 'Ghent' }] })).toEqual(['former.0.point:required']);
  });

  test('changes neither the nested class nor a shallow partialOf', () => {
    load(Patch, { address: {} });
    expect(faultsOf(Address, {})).toHaveLength(2);
    expect(faultsOf(partialOf(Customer), { address: {} })).toHaveLength(2);
  });

  test('has a JSON Schema that says the same', () => {
    const good = [{}, { address: { point: {} } }, { referrer: { billing: {} } }];
    expectAgreement(Patch, good, [{ former: [{}] }, { address: { town_name: 'x' } }]);
  });
});

describe("invariants: 'keep'", () => {
  @m.invariant(({ from, to }: Stay) => !(from > to), { at: 'to' })
  class Stay {
    @property() from!: number;
    @property() to!: number;
    @property() note: string = '';
  }
  class Extra {
    @property() guests: number = 1;
  }
  const keep = { invariants: 'keep' } as const;
  const backwards = { from: 2, to: 1 };

  test.each<[string, m.Type]>([
    ['partialOf', partialOf(Stay, keep)],
    ['pickOf', pickOf(Stay, ['from', 'to'], keep)],
    ['omitOf', omitOf(Stay, ['note'], keep)],
    ['mergeOf', mergeOf(Extra, Stay, keep)],
  ])('runs them in %s', (_name, Derived) => {
    expect(faultsOf(Derived, backwards)).toEqual(['to:custom']);
    expect(faultsOf(Derived, { from: 1, to: 2 })).toEqual([]);
  });

  test('is not the default of the first three', () => {
    for (const Derived of [partialOf(Stay), pickOf(Stay, ['from', 'to']), omitOf(Stay, ['note'])]) {
      expect(faultsOf(Derived, backwards)).toEqual([]);
    }
  });

  test('reaches the nested classes of a deep partialOf', () => {
    class Booking {
      @property() stay!: Stay;
    }
    expect(faultsOf(partialOf(Booking, { deep: true, ...keep }), { stay: backwards })).toEqual(['stay.to:custom']);
    expect(faultsOf(partialOf(Booking, { deep: true }), { stay: backwards })).toEqual([]);
  });
});
