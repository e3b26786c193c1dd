import {
  asInt32,
  asEnumFloat64,
  asLiteral,
  asRecord,
  asUnion,
  DefinitionError,
  invariant,
  load,
  partialOf,
  property,
  tryLoadAsync,
  type Type,
  valid,
} from 'modelith';
import { watchGeneration } from '../support/engine';
import { boxOf, brief, errorsOf, faultsOf, nested } from '../support/models';

const coerce = { coerce: true };

class Address {
  @property() city!: string;
}

describe('inputs that other validators get wrong', () => {
  test('a coerced boolean reads the word, not its truthiness', () => {
    expect(load([Boolean], ['false', '0'], coerce)).toEqual([false, false]);
    expect(faultsOf(Boolean, 'pear', coerce)).toEqual([':type']);
  });

  test.each([{ type: asInt32() }, { valid: valid.integer() }])('a coerced integer is decimal text (%#)', (options) => {
    const Box = boxOf(options);
    expect(faultsOf(Box, { value: '' }, coerce)).toEqual(['value:required']);
    expect(faultsOf(Box, { value: '0x1F' }, coerce)).toEqual(['value:type']);
    expect(faultsOf(Box, { value: true }, coerce)).toEqual(['value:type']);
  });

  test('one coerced string becomes a list', () => {
    expect(load(boxOf({ type: [String] }), { value: 'red' }, coerce).value).toEqual(['red']);
  });

  test('an object never becomes text', () => {
    expect(faultsOf(boxOf({ type: String }), { value: { a: 1 } }, coerce)).toEqual(['value:type']);
  });

  test('a blank optional email is missing', () => {
    expect(load(boxOf({ valid: valid.email(), optional: true }), { value: '' }, coerce).value).toBeUndefined();
  });

  test('an array is no nested model, and an absent one is required', () => {
    class Trip {
      @property() addr!: Address;
      @property({ type: [Address] }) stops!: Address[];
    }
    expect(faultsOf(Trip, { addr: [], stops: [[]] })).toEqual(['addr:type', 'stops.0:type']);
    expect(errorsOf(Trip, {})).toEqual(['addr is required', 'stops is required']);
  });

  test('optional does not mean nullable', () => {
    expect(faultsOf(boxOf({ type: String, optional: true }), { value: null })).toEqual(['value:type']);
    expect(load(boxOf({ type: String, optional: true, nullable: true }), { value: null }).value).toBeNull();
  });

  test('a PATCH gets no defaults', () => {
    class Task {
      @property() title!: string;
      @property() prio: number = 3;
    }
    expect(Object.entries(load(partialOf(Task), { title: 'x' }))).toEqual([['title', 'x']]);
  });

  test("a child's rule adds to its parent's", () => {
    class Parent {
      @property('Mail', valid.email()) mail!: string;
    }
    class Child extends Parent {
      @property({ valid: valid.length(1, 50) }) override mail: string = undefined!;
    }
    expect(faultsOf(Child, { mail: 'nope' })).toEqual(['mail:email']);
  });

  test('a tagged union lists its tags, and refuses null', () => {
    class Cat {
      @asLiteral('cat') kind!: 'cat';
    }
    class Dog {
      @asLiteral('dog') kind!: 'dog';
    }
    const Pet = asUnion([Cat, Dog], { tag: 'kind' });
    expect(errorsOf(Pet, { kind: 'fox' })).toEqual([expect.stringMatching(/kind.*cat.*dog/)]);
    expect(faultsOf([Pet], [null])).toEqual(['0:type']);
  });

  test('a string or an integer takes both', () => {
    expect(load([asUnion([String, asInt32()])], ['a', 1])).toEqual(['a', 1]);
  });

  test('a generic wrapper checks its items', () => {
    function pageOf(Item: Type) {
      class Page {
        @property({ type: [Item] }) items!: unknown[];
      }
      return Page;
    }
    const data = { items: [{ city: 'Oslo' }, { city: 1 }] };
    expect(faultsOf(pageOf(Address), data)).toEqual(['items.1.city:type']);
    expect(faultsOf(pageOf(String), data)).toEqual(['items.0:type', 'items.1:type']);
  });

  test('a record of models names the bad key', () => {
    expect(faultsOf(asRecord(Address), { home: { city: 'Oslo' }, work: { city: 1 } })).toEqual(['work.city:type']);
  });

  test('a date is a day that exists', () => {
    expect(faultsOf([Date], ['2023-02-30', 'room 12', true])).toEqual(['0:type', '1:type', '2:type']);
  });

  test('a time needs an offset', () => {
    expect(errorsOf(Date, '2024-03-10T09:00:00')).toEqual([expect.stringContaining('offset')]);
  });

  test('a 64-bit id is exact or refused', () => {
    expect(load(BigInt, '9007199254740993')).toBe(9007199254740993n);
    expect(faultsOf(Number, '9007199254740993')).toEqual([':type']);
    expect(faultsOf(Number, '9007199254740993', coerce)).toEqual([':type']);
  });

  test('a normalizer never sees a number in place of a string', () => {
    const Box = boxOf({ type: String, normalize: (text: string) => text.trim() });
    expect(faultsOf(Box, { value: 5 })).toEqual(['value:type']);
  });

  test("a numeric enum refuses a member's name", () => {
    enum Level {
      Low,
      High,
    }
    expect(load(asEnumFloat64(Level), 1)).toBe(Level.High);
    expect(faultsOf(asEnumFloat64(Level), 'High')).toEqual([':type']);
  });

  test('a node nested 1,000 deep meets the limit', () => {
    class Node {
      @property({ type: () => Node, optional: true }) next?: Node;
    }
    const data = nested(1000, (next) => ({ next }), {});
    expect(faultsOf(Node, data)).toEqual([expect.stringMatching(/^(next\.)+next:limit$/)]);
  });

  test('a look-up never runs on a value of the wrong type', async () => {
    const lookUp = jest.fn(async () => []);
    const result = await tryLoadAsync(boxOf({ type: String, valid: valid.async(lookUp) }), { value: 7 });
    expect(!result.ok && brief(result.issues)).toEqual(['value:type']);
    expect(lookUp).not.toHaveBeenCalled();
  });

  test('a synchronous call refuses an async rule', () => {
    const Box = boxOf({ type: String, valid: valid.async(async () => []) });
    expect(() => load(Box, { value: 'a' })).toThrow(DefinitionError);
  });

  test('an invariant runs on an empty object', () => {
    @invariant((self: Contact) => !!(self.mail || self.phone), { message: 'Give a mail address or a phone' })
    class Contact {
      @property({ optional: true }) mail?: string;
      @property({ optional: true }) phone?: string;
    }
    expect(errorsOf(Contact, {})).toEqual(['Give a mail address or a phone']);
  });

  test('two failing patterns give two errors', () => {
    const Box = boxOf({ valid: [valid.stringRegMatch(/\d/), valid.stringRegMatch(/[A-Z]/)] });
    expect(faultsOf(Box, { value: 'abc' })).toEqual(['value:stringRegMatch', 'value:stringRegMatch']);
  });

  test('2,000 other classes cause no further work', () => {
    let built = 0;
    class Row {
      @property() id: number = ++built;
    }
    const rows = Array.from({ length: 10_000 }, (_, id) => ({ id }));
    load([Row], rows);
    for (let index = 0; index < 2000; index++) {
      boxOf({ type: String });
    }
    const metadata = jest.spyOn(Reflect, 'getOwnMetadata');
    built = 0;
    const { sources } = watchGeneration(() => load([Row], rows));
    expect({ built, sources, reads: metadata.mock.calls.length }).toEqual({ built: 10_000, sources: [], reads: 0 });
    metadata.mockRestore();
  });
});
