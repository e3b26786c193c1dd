import * as m from 'modelith';
import { asUnion, load, property, valid } from 'modelith';
import { STORED_FORMS } from '../../../support/loaders';
import { classOf, faultsOf } from '../../../support/models';

class Contact {
  @property() name!: string;
}
class Namesake {
  @property() name!: string;
}
class Company {
  @property() name!: string;
  @property({ name: 'vat_id', valid: valid.length(4) }) vatId!: string;
}
const best = (...members: m.Type[]) => asUnion(members, { match: 'best' });
const company = { name: 'Acme', vat_id: 'GB12' };

test('without the option, the first member that loads counts', () => {
  expect(load(asUnion([Contact, Company]), company)).toBeInstanceOf(Contact);
});

test.each([[[Contact, Company]], [[Company, Contact]]])(
  'the member that declares most keys wins among %p',
  (members) => {
    expect(load(best(...members), company)).toBeInstanceOf(Company);
    expect(load(best(...members), { name: 'Ada' })).toBeInstanceOf(Contact);
  },
);

test('the first wins a tie, and fields that were not sent count for nothing', () => {
  const Wide = classOf({ name: { type: String }, more: { type: String, optional: true } });
  expect(load(best(Namesake, Contact), { name: 'Ada' })).toBeInstanceOf(Namesake);
  expect(load(best(Contact, Wide), { name: 'Ada', other: 1 })).toBeInstanceOf(Contact);
});

test("a failed member's errors are the result if it declares more keys", () => {
  expect(faultsOf(best(Contact, Company), { name: 'Acme', vat_id: 'x' })).toEqual(['vat_id:length']);
  expect(faultsOf([best(Company, Contact)], [{ name: 'Acme', vat_id: 5 }])).toEqual(['0.vat_id:type']);
});

test('a failed member that declares only as many keys does not count', () => {
  expect(load(best(classOf({ name: { type: Number } }), Contact), { name: 'Ada' })).toBeInstanceOf(Contact);
});

test('keys are counted by the names that the call reads', () => {
  const Branch = classOf({ name: { type: String }, branchCode: { type: Number } });
  const Either = best(Contact, Branch);
  expect(load(Either, { name: 'a', branch_code: 1 }, { naming: 'LOWER_UNDERSCORE' })).toBeInstanceOf(Branch);
  expect(load(Either, new URLSearchParams('name=a&branchCode=1'), { coerce: true })).toBeInstanceOf(Branch);
  expect(load(Either, { Name: 'a', 'Branch Code': '1' }, { coerce: true, looseKeys: true })).toBeInstanceOf(Branch);
});

test('members that are no classes load as in any union', () => {
  const Mixed = best(Number, [String], m.asNullable(Contact), Company);
  expect(load([Mixed], [1, ['a'], null, company])).toEqual([1, ['a'], null, { name: 'Acme', vatId: 'GB12' }]);
  expect(faultsOf(Mixed, true)).toEqual([':type']);
});

test('async rules run for the winner only', async () => {
  const asked: string[] = [];
  const ask = (who: string) =>
    valid.async(async () => {
      asked.push(who);
      return [];
    });
  const Small = classOf({ name: { type: String, valid: ask('small') } });
  const Large = classOf({ name: { type: String, valid: ask('large') }, size: { type: Number } });
  await m.loadAsync(best(Small, Large), { name: 'a', size: 1 });
  expect(asked).toEqual(['large']);
});

test.each(STORED_FORMS)('the member survives %s', (_name, roundTrip) => {
  const Either = best(Contact, Company);
  expect(roundTrip(Either, load(Either, company))).toBeInstanceOf(Company);
});

test('a plain row is written as the member that declares most of it', () => {
  expect(m.dump({ name: 'Acme', vatId: 'GB12' }, { as: best(Contact, Company) })).toEqual(company);
});
