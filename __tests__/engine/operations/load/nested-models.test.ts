import { asRecord, property, type Type } from 'modelith';
import { errorsOf, faultsOf } from '../../../support/models';

class Address {
  @property() city!: string;
}

test('an array is no nested model, and an absent one is required', () => {
  class Trip {
    @property() addr!: Address;
    @property({ type: [Address] }) stops!: Address[];
  }
  expect(faultsOf(Trip, { addr: [], stops: [[]] })).toEqual(['addr:type', 'stops.0:type']);
  expect(errorsOf(Trip, {})).toEqual(['addr is required', 'stops is required']);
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
