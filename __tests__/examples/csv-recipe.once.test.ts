import { asBigInt, asDay, asDecimal, asInteger, asNumber, asString, nullable, optional, valid } from 'modelith';
import { recipeOf, utf16, windows1252 } from '../support/recipes';

const { readCsv } = recipeOf('csv-and-env.md', 'Import a CSV file');

class Product {
  @valid.length(1) name!: string;
  @asDecimal() unitPrice!: string;
  @optional() @asInteger() stock?: number;
  @optional() @nullable() @asNumber() weight?: number | null;
  @optional() @asString() barcode?: string;
  @optional() @asBigInt() serial?: bigint;
  @optional() @asDay() released?: string;
}

const read = (file: string | Buffer, options?: object) => readCsv(Product, Buffer.from(file), options);

const FILE = 'Name,Unit Price,Stock\nCafé €,1219.90,2000\nDesk,0.125,4\n';
const PRODUCTS = [
  { name: 'Café €', unitPrice: '1219.90', stock: 2000 },
  { name: 'Desk', unitPrice: '0.125', stock: 4 },
];
const SEMICOLONS = FILE.replaceAll(',', ';');

test.each<[string, string | Buffer]>([
  ['commas', FILE],
  ['semicolons', SEMICOLONS],
  ['tabs', FILE.replaceAll(',', '\t')],
  ['bars', FILE.replaceAll(',', '|')],
  ['sep=', `sep=;\r\n${SEMICOLONS}`],
  ['sep= in quotes, after a byte-order mark', `\ufeff"sep=;"\n${SEMICOLONS}`],
  ['sep= with a rare separator', `SEP=~\n${FILE.replaceAll(',', '~')}`],
  ['a byte-order mark', `\ufeff${FILE}`],
  ['UTF-16', utf16(FILE.replaceAll(',', '\t').replaceAll('\n', '\r\n'))],
  ['big-endian UTF-16', utf16(FILE).swap16()],
  ['accents as separate characters', FILE.normalize('NFD')],
  ['old Mac line ends', FILE.replaceAll('\n', '\r')],
  ['mixed line ends, and none at the end', FILE.replace('\n', '\r\n').trim()],
  ['a header in capitals', FILE.replace(/.*/, 'NAME,UNIT_PRICE,STOCK')],
  ['spaces around values', FILE.replaceAll(',', ' , ')],
  ['quotes around everything', SEMICOLONS.replace(/[^;\n]+/g, '"$&"')],
  ['empty rows', `\n;;\n${SEMICOLONS.replaceAll('\n', '\n;;\n  \n')}\n\n`],
  ['an empty last column', FILE.replaceAll('\n', ',\n')],
  ['an empty first column', FILE.replace(/^(?=.)/gm, ',')],
])('a file with %s is read', (_name, file) => {
  expect(read(file)).toEqual(PRODUCTS);
  expect(read(file, { encoding: 'windows-1252' })).toEqual(PRODUCTS);
});

test('Windows-1252 is read once it is named, with its euro sign', () => {
  expect(() => read(windows1252(FILE))).toThrow(/not utf-8 text.*pass its encoding/);
  expect(read(windows1252(FILE), { encoding: 'windows-1252' })).toEqual(PRODUCTS);
});

test('a value in quotes keeps its separators and line breaks', () => {
  expect(read('Name;Unit Price\n"a;b,\n""c""";1')).toEqual([{ name: 'a;b,\n"c"', unitPrice: '1' }]);
});

describe('a cell', () => {
  const readCell = (column: string, cell: string, decimalMark?: string) => {
    const cells = { name: 'Lamp', unitPrice: '1', [column]: `"${cell}"` };
    return read(`${Object.keys(cells).join(';')}\n${Object.values(cells).join(';')}`, { decimalMark })[0][column];
  };

  test.each([
    ['stock', '12.0', undefined, 12],
    ['stock', '2.000', ',', 2000],
    ['stock', '2,000', '.', 2000],
    ['stock', '-1.234.567', ',', -1234567],
    ['stock', '', ',', undefined],
    ['serial', '2.000', ',', 2000n],
    ['weight', '1.250', '.', 1.25],
    ['weight', '1,250', ',', 1.25],
    ['weight', '1.5E+03', undefined, 1500],
    ['weight', '1,5E-05', ',', 0.000015],
    ['unitPrice', '1\u00a0219,90', ',', '1219.90'],
    ['unitPrice', '1,219.90', '.', '1219.90'],
    ['barcode', '002.000', ',', '002.000'],
    ['barcode', '2.000', undefined, '2.000'],
  ])('of %s with %j, under the mark %j, is read', (column, cell, mark, value) => {
    expect(readCell(column, cell, mark)).toBe(value);
  });

  test.each([
    ['stock', '2.000', undefined, /"2.000" may have decimals or a thousands separator/],
    ['stock', '2.000', '.', /thousands separator/],
    ['stock', '2,000', ',', /thousands separator/],
    ['stock', ' 2.000 ', undefined, /thousands separator/],
    ['serial', '2.000', undefined, /thousands separator/],
    ['weight', '1.250', undefined, /thousands separator/],
    ['unitPrice', '1.250', undefined, /thousands separator/],
    ['unitPrice', '19,90', undefined, /decimal comma/],
    ['unitPrice', '19,90', '.', /not a number with the decimal mark "\."/],
    ['unitPrice', '19.90', ',', /not a number with the decimal mark ","/],
    ['unitPrice', '0.125', ',', /not a number with the decimal mark/],
    ['unitPrice', '1,2,3', ',', /not a number with the decimal mark/],
    ['unitPrice', '1.23457E+11', undefined, /rounded a long number to 1.23457E\+11/],
    ['unitPrice', '1,23457E+11', ',', /rounded a long number/],
    ['barcode', '4.00638E+12', undefined, /rounded a long number/],
    ['barcode', '#N/A', undefined, /spreadsheet's error/],
    ['barcode', '=""007""', undefined, /formula/],
    ['weight', '12 kg', undefined, /weight should be a number/],
    ['released', '04/03/2027', undefined, /released should be/],
  ])('of %s with %j, under the mark %j, is refused', (column, cell, mark, cause) => {
    expect(() => readCell(column, cell, mark)).toThrow(new RegExp(`^Line 2: .*${cause.source}`));
  });
});

test.each<[string, string | Buffer, RegExp]>([
  ['nothing', '\n', /is empty/],
  ['a title', `Price list\n\n${FILE}`, /^Line 1: This should be the header/],
  ['no header', FILE.replace(/.*\n/, ''), /^Line 1: This should be the header/],
  ['a misspelt column', FILE.replace('Stock', 'Stok'), /^Line 1: The column "Stok" is not one of/],
  ['a column twice', FILE.replace('Stock', 'name'), /^Line 1: There are two columns for name/],
  ['a missing column', 'Name\nLamp', /^Line 1: The column unitPrice is missing/],
  ['a column with no header', FILE.replace('Stock', ''), /^Line 2: Column 3 has a value but no header/],
  ['a decimal comma without quotes', `${FILE}Lamp,19,90,\n`, /^Line 4: This row has 4 cells, and the header 3/],
  ['a last row that is cut off', `sep=,\n${FILE}\nLamp,19`, /^Line 6: This row has 2 cells/],
  ['totals', `${FILE}TOTAL,1220,2004\n`, /^Line 4: Delete this row of totals/],
  ['a quote that is not closed', `${FILE}"Lamp,1,1\n`, /Quote Not Closed/],
  ['UTF-16 with no byte-order mark', Buffer.from('Name,Unit Price', 'utf16le'), /NUL bytes/],
  ['the start of a workbook', Buffer.from('PK\x03\x04\x14\0'), /workbook/],
])('a file with %s is refused with its cause', (_name, file, cause) => {
  expect(() => read(file)).toThrow(cause);
});
