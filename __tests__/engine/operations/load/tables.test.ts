// CSV rows and environment files, as their usual parsers hand them over.
import { parse as parseCsv } from 'csv-parse/sync';
import { parse as parseEnv } from 'dotenv';
import * as m from 'modelith';
import { load, property } from 'modelith';
import { classOf, errorsOf, faultsOf } from '../../../support/models';

const coerce = { coerce: true };
const loose = { coerce: true, looseKeys: true };

class Product {
  @property({ optional: true }) sku?: string;
  @property() unitPrice!: number;
  @property({ optional: true }) inStock?: boolean;
}
const PRODUCT = { sku: 'A-1', unitPrice: 9.5, inStock: true };
const rowsOf = (text: string) => parseCsv(text, { columns: true });

describe('a byte-order mark or spaces around a key', () => {
  test.each([
    '\ufeffsku,unitPrice,inStock\nA-1,9.5,yes\n',
    'sku, unitPrice, inStock\r\nA-1, 9.5, TRUE\r\n',
    '\ufeff sku ,unitPrice\t,inStock\u00a0\nA-1,9.5,1',
  ])('do not count in %j', (text) => {
    expect(load([Product], rowsOf(text), coerce)).toEqual([PRODUCT]);
    expect(load([Product], rowsOf(text), { ...coerce, unknown: 'reject' })).toEqual([PRODUCT]);
    expect(load([Product], rowsOf(text), { ...coerce, unknown: 'keep' })).toEqual([PRODUCT]);
  });

  test('count without coerce', () => {
    expect(load(Product, { '\ufeffsku': 'A-1', unitPrice: 1 }).sku).toBeUndefined();
  });

  test('do not let one column replace another in silence', () => {
    expect(faultsOf(Product, { sku: 'A-1', ' sku': 'B-2', unitPrice: '1' }, coerce)).toHaveLength(1);
  });

  test('stay in a wire name that has them', () => {
    expect(load(classOf({ total: { type: Number, name: 'Total ' } }), { 'Total ': '1' }, coerce)).toEqual({ total: 1 });
  });
});

describe('looseKeys', () => {
  test.each(['SKU,Unit Price,In Stock', '\ufeffSku,unit_price,in-stock', 's k u,UNIT_PRICE,instock'])(
    'matches the header %j',
    (header) => {
      expect(load([Product], rowsOf(`${header}\nA-1,9.5,yes`), { ...loose, unknown: 'reject' })).toEqual([PRODUCT]);
    },
  );

  test('matches wire names, nested classes and letters outside ASCII', () => {
    const Order = classOf({ size: { type: Number, name: 'Größe_cm' }, mainProduct: { type: Product } });
    const data = { 'größe CM': '3', 'Main Product[Unit Price]': '2' };
    expect(load(Order, data, loose)).toEqual({ size: 3, mainProduct: { unitPrice: 2 } });
  });

  test('works without coerce, which still reads no text as a number', () => {
    expect(load(Product, { 'Unit Price': 2 }, { looseKeys: true }).unitPrice).toBe(2);
    expect(faultsOf(Product, { 'Unit Price': '2' }, { looseKeys: true })).toEqual([expect.stringMatching(/:type$/)]);
  });

  test.each([
    ['Unit Price', 'unit_price'],
    ['unitPrice', 'UNIT PRICE'],
    ['UNIT PRICE', 'unitPrice'],
  ])('refuses both %j and %j, and names them', (first, second) => {
    const errors = errorsOf(Product, { [first]: '1', [second]: '2' }, loose);
    expect(errors).toHaveLength(1);
    expect(errors[0]).toContain(first);
    expect(errors[0]).toContain(second);
  });

  test('gives each of two fields that differ only in case its own exact key', () => {
    const Units = classOf({ mb: { type: Number }, MB: { type: Number } });
    expect(load(Units, { mb: '1', MB: '2' }, loose)).toEqual({ mb: 1, MB: 2 });
  });

  test("opens no way to a readOnly field, and leaves a record's keys alone", () => {
    const Member = classOf({ isAdmin: { readOnly: true }, notes: { type: m.asRecord(String) } }, () => ({
      isAdmin: false,
    }));
    const data = { 'Is Admin': 'yes', Notes: { 'A b': 'c', a_b: 'd' } };
    expect(load(Member, data, loose)).toEqual({ isAdmin: false, notes: { 'A b': 'c', a_b: 'd' } });
  });

  test('is hinted at by a "required" error under coerce, which names the key that would have matched', () => {
    expect(faultsOf(Product, { 'Unit Price': '1' }, coerce)).toEqual(['unitPrice:required']);
    expect(errorsOf(Product, { 'Unit Price': '1' }, coerce)[0]).toContain('Unit Price');
    expect(errorsOf(Product, { 'Unit Cost': '1' }, coerce)).toEqual(['unitPrice is required']);
    expect(errorsOf(Product, { 'Unit Price': 1 })).toEqual(['unitPrice is required']);
  });
});

test('a file with the wrong delimiter is refused, and a bad cell is named by row and column', () => {
  expect(faultsOf([Product], rowsOf('sku;unitPrice\nA-1;9'), loose)).toEqual(['0.unitPrice:required']);
  expect(errorsOf([Product], rowsOf('unitPrice\n1\n"9,5"'), loose)).toEqual([
    expect.stringMatching(/^\[1\]\.unitPrice should be a number/),
  ]);
});

describe('an environment file', () => {
  @m.modelOptions({ naming: 'UPPER_UNDERSCORE' })
  class Settings {
    @property() httpPort: number = 80;
    @property() debug: boolean = false;
    @m.asArray(String, { split: ',' }) origins: string[] = [];
  }

  test.each([
    'HTTP_PORT=8080\nDEBUG=true\nORIGINS=a.test,b.test',
    '\ufeffHTTP_PORT=8080\r\nDEBUG=ON\r\nORIGINS=a.test,b.test\r\n',
    'export HTTP_PORT = "8080"\nDEBUG=\'1\' # for now\nORIGINS="a.test, b.test"',
  ])('loses nothing of %j', (text) => {
    expect(load(Settings, parseEnv(text), coerce)).toEqual({
      httpPort: 8080,
      debug: true,
      origins: ['a.test', 'b.test'],
    });
  });

  test('takes an empty variable as missing', () => {
    expect(load(Settings, parseEnv('HTTP_PORT=\nDEBUG=\nORIGINS='), coerce)).toEqual(new Settings());
  });
});
