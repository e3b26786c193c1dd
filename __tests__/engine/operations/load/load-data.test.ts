import * as m from 'modelith';
import { DefinitionError, loadData, make, property, valid } from 'modelith';
import { boxOf, brief, deepFreeze, faultsIn, filled, instanceOf } from '../../../support/models';

class Address {
  @property() city: string = 'Oslo';
  @property({ optional: true }) since?: Date;
}
class Person {
  @property('Name', valid.length(2)) name: string = 'Ann';
  @property() age!: number;
  @property({ optional: true }) born?: Date;
  @property({ name: 'home_address' }) home: Address = new Address();
  @property({ type: [Address] }) others: Address[] = [];
  @property({ readOnly: true }) id: number = 1;
}

test('fills the instance with real nested instances, by wire name', () => {
  const person = new Person();
  const data = deepFreeze({ age: 3, born: '1970-01-01', home_address: { city: 'Rome' }, others: [{}], id: 9, x: 1 });
  expect(loadData(person, data)).toBe(true);
  expect(person).toStrictEqual(
    instanceOf(Person, {
      age: 3,
      born: new Date(0),
      home: instanceOf(Address, { city: 'Rome' }),
      others: [new Address()],
    }),
  );
});

test('a missing key keeps the current value, and nothing is required', () => {
  const person = instanceOf(Person, { name: 'Bob' });
  expect(loadData(person, { name: undefined })).toBe(true);
  expect(person).toEqual(instanceOf(Person, { name: 'Bob' }));
});

test('null is copied, or given to the maker', () => {
  for (const type of [String, Date, Address, [String]]) {
    expect(filled({ type }, null)).toBeNull();
  }
  expect(filled({ make: (raw) => `got ${raw}` }, null)).toBe('got null');
  expect(filled({ type: [Date] }, [null])).toEqual([null]);
});

test('wrong primitives are copied and no rule runs, so that validation reports them', () => {
  const person = new Person();
  expect(loadData(person, { name: 'A', age: '3', home_address: { city: 5 } })).toBe(true);
  expect(person).toMatchObject({ name: 'A', age: '3', home: { city: 5 } });
  expect(faultsIn(person)).toEqual(['name:length', 'age:type', 'home.city:type']);
  expect(filled({ type: m.asLiteral('a') }, 'b')).toBe('b');
  expect(filled({ type: m.asUint8() }, 300)).toBe(300);
});

test('no invariant runs', () => {
  @m.invariant(() => false)
  class Never extends Address {}
  expect(loadData(new Never(), {})).toBe(true);
});

test('a field of unknown type gets a copy, and an instance of an undeclared class as it is', () => {
  class Opaque {}
  const data = { list: [1], opaque: new Opaque() };
  const value = filled({}, data);
  expect(value).toStrictEqual(data);
  expect(value.list).not.toBe(data.list);
  expect(value.opaque).toBe(data.opaque);
});

test('containers are built', () => {
  expect(filled({ type: m.asSet(Date) }, ['1970-01-01'])).toEqual(new Set([new Date(0)]));
  expect(filled({ type: m.asMap(String, BigInt) }, { a: '1' })).toEqual(new Map([['a', 1n]]));
  expect(filled({ type: m.asTuple([Date, Number]) }, ['1970-01-01', 'x'])).toEqual([new Date(0), 'x']);
  expect(filled({ type: m.asRecord(Address) }, { a: {} })).toStrictEqual({ a: new Address() });
});

test('a union takes the member that fits before one that would only copy', () => {
  expect(filled({ type: m.asUnion([Number, Date]) }, '1970-01-01')).toEqual(new Date(0));
  expect(filled({ type: m.asUnion([Number, Address]) }, {})).toStrictEqual(new Address());
  expect(filled({ type: m.asUnion([Number, String]) }, true)).toBe(true);
});

test.each<[unknown, string[]]>([
  [{ name: 'Bob', born: 'soon' }, ['born:type']],
  [{ name: 'Bob', home_address: 5 }, ['home_address:type']],
  [{ name: 'Bob', home_address: { city: 'Rome', since: 'x' } }, ['home_address.since:type']],
  [{ born: '1970-01-01', others: [{}, []] }, ['others.1:type']],
  [null, [':type']],
  [undefined, [':type']],
  ['text', [':type']],
  [[], [':type']],
])('%j cannot be built, and leaves the instance exactly as it was', (data, faults) => {
  const person = new Person();
  const { home } = person;
  const onError = jest.fn();
  expect(loadData(person, data)).toBe(false);
  expect(loadData(person, data, onError)).toBe(false);
  expect(person).toStrictEqual(new Person());
  expect(person.home).toBe(home);
  expect(onError.mock.calls.map(([error]) => [error instanceof m.ModelError, brief(error.issues)])).toEqual([
    [true, faults],
  ]);
});

test('a maker that fails gives false', () => {
  const box = new (boxOf({ make: make.int() }, 1))();
  expect(loadData(box, { value: '12.7px' })).toBe(false);
  expect(box.value).toBe(1);
});

test('a failed call runs no setter', () => {
  const written: string[] = [];
  class Tracked {
    @property() get name(): string {
      return 'a';
    }
    set name(name) {
      written.push(name);
    }
    @property() at!: Date;
  }
  const tracked = new Tracked();
  expect(loadData(tracked, { name: 'failed', at: 'x' })).toBe(false);
  expect(loadData(tracked, { name: 'loaded' })).toBe(true);
  expect(written).toEqual(['loaded']);
});

test.each([[{}], [null], [Person]])('%p is no model to fill', (model) => {
  expect(() => loadData(model as object, {})).toThrow(m.DefinitionError);
});

test('gives false and restores the instance if a setter throws on the data', () => {
  class Gauge {
    @property() name: string = 'old';
    text = '0.0';
    @property({ type: Number })
    get level() {
      return Number(this.text);
    }
    set level(value) {
      this.text = value.toFixed(1);
    }
  }
  const gauge = new Gauge();
  expect(loadData(gauge, { name: 'new', level: 'x' })).toBe(false);
  expect(gauge).toEqual(new Gauge());
  expect(loadData(gauge, { level: 2 })).toBe(true);
  expect(gauge.text).toBe('2.0');
});

test('refuses to pour data into a class that declares no fields', () => {
  class Point {
    x = 0;
  }
  expect(() => loadData(new (boxOf({ type: Point }))(), { value: { x: 2 } })).toThrow(DefinitionError);
});
