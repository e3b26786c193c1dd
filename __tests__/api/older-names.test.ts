import { assertModel, loadValidAssert, loadValidAssertArray, make, property, toStructure, valid } from 'modelith';
import { instanceOf } from '../support/models';
import { thrownErrorsOf, thrownFaultsOf } from '../support/thrown';

class Voucher {
  @property('Percent', valid.max(50), make.int()) percent!: number;
  @property({ name: 'valid_until', type: Date, optional: true }) until?: Date;
  @property({ type: [String] }) codes: string[] = [];
  undeclared = 1;
}
const newVoucher = () => new Voucher();

test('assertModel throws what assert throws', () => {
  expect(assertModel(instanceOf(Voucher, { percent: 5 }))).toBeUndefined();
  expect(thrownErrorsOf(() => assertModel(new Voucher()))).toEqual(['Percent is required']);
});

test('toStructure gives a shallow plain object of the declared fields, by property name', () => {
  const voucher = instanceOf(Voucher, { percent: 5, until: new Date(0) });
  const structure = toStructure(voucher);
  expect(structure).toStrictEqual({ percent: 5, until: new Date(0), codes: [] });
  expect(structure.codes).toBe(voucher.codes);
});

describe('loadValidAssert', () => {
  test('fills the instance that it is given', () => {
    const voucher = instanceOf(Voucher, { codes: ['kept'] });
    expect(loadValidAssert(() => voucher, { percent: '20' })).toBe(voucher);
    expect(voucher).toMatchObject({ percent: 20, codes: ['kept'] });
  });

  test('throws for a broken rule, and for a value that cannot be built', () => {
    expect(thrownFaultsOf(() => loadValidAssert(newVoucher, { percent: 80 }))).toEqual(['max at percent']);
    expect(thrownFaultsOf(() => loadValidAssert(newVoucher, { percent: 1, valid_until: 'soon' }))).toEqual([
      'type at valid_until',
    ]);
  });
});

describe('loadValidAssertArray', () => {
  test('gives an instance for each item', () => {
    expect(loadValidAssertArray(newVoucher, [{ percent: 1 }, { percent: '2' }])).toStrictEqual([
      instanceOf(Voucher, { percent: 1 }),
      instanceOf(Voucher, { percent: 2 }),
    ]);
  });

  test('names the item that fails, and refuses what is no list', () => {
    expect(thrownFaultsOf(() => loadValidAssertArray(newVoucher, [{ percent: 1 }, { percent: 80 }]))).toEqual([
      'max at 1.percent',
    ]);
    expect(thrownFaultsOf(() => loadValidAssertArray(newVoucher, { percent: 1 } as never))).toEqual(['type']);
  });
});
