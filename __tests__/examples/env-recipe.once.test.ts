import { asBoolean, asInteger, asString, modelOptions } from 'modelith';
import { recipeOf, utf16, windows1252 } from '../support/recipes';

const { readSettings } = recipeOf('csv-and-env.md', 'Load settings from the environment');

@modelOptions({ naming: 'UPPER_UNDERSCORE' })
class Settings {
  @asString() shopName!: string;
  @asInteger() shopPort = 8080;
  @asBoolean() shopDebug = false;
}

const read = (file: string | Buffer, env = {}) => readSettings(Settings, Buffer.from(file), env);

const FILE = '# It\'s ours: a="\nSHOP_NAME=Café €\nSHOP_PORT=2000\nSHOP_DEBUG=true\n';
const SETTINGS = { shopName: 'Café €', shopPort: 2000, shopDebug: true };

test.each<[string, string | Buffer]>([
  ['nothing odd', FILE],
  ['a byte-order mark', `\ufeff${FILE.replace(/.*\n/, '')}`],
  ['UTF-16', utf16(FILE.replaceAll('\n', '\r\n'))],
  ['big-endian UTF-16', utf16(FILE).swap16()],
  ['old Mac line ends', FILE.replaceAll('\n', '\r')],
  ['names in small letters', FILE.replace(/SHOP_\w+/g, (name) => name.toLowerCase())],
  ['TRUE', FILE.replace('true', 'TRUE')],
  ['empty lines and spaces', FILE.replaceAll('\n', '  \n \n\n  ').replaceAll('=', ' = ')],
  ['export, quotes and comments', FILE.replace(/^(SHOP\w+)=(.*)/gm, 'export $1="$2" # for now')],
  ['comments after bare values', FILE.replaceAll('\n', ' # see #4\n')],
  ['colons', FILE.replaceAll('=', ': ')],
])('a file with %s is read', (_name, file) => {
  expect(read(file)).toEqual(SETTINGS);
});

test.each([
  ['"a#b"', 'a#b'],
  ['\'a "b"\'', 'a "b"'],
  ['"two\nlines=2"', 'two\nlines=2'],
  ['"two\\nlines"', 'two\nlines'],
  ['C:\\data', 'C:\\data'],
  ["'C:\\data\\'", 'C:\\data\\'],
  ["O'Neill", "O'Neill"],
  ['2.000', '2.000'],
])('the value %j is read', (written, shopName) => {
  expect(read(`SHOP_NAME=${written}\nSHOP_PORT=1`)).toEqual({ shopName, shopPort: 1, shopDebug: false });
});

test("the process's variables win, and its others are ignored", () => {
  expect(read(FILE.toLowerCase(), { SHOP_PORT: '1', SHELL: 'sh' }).shopPort).toBe(1);
});

test.each<[string, string | Buffer, RegExp]>([
  ['Windows-1252', windows1252(FILE), /not utf-8 text/],
  ['UTF-16 with no byte-order mark', Buffer.from('SHOP_NAME=a', 'utf16le'), /not utf-8 text/],
  ['a line with no equals sign', `${FILE}SHOP_PORT 1`, /line 5: Write this line as NAME=value/],
  ["Windows' set", 'set SHOP_NAME=a', /line 1: Write this line as NAME=value/],
  ['a misspelt name', `${FILE}SHOP_PROT=1`, /line 5: SHOP_PROT is not one of/],
  ['a name twice', `${FILE}shop_port=1`, /line 5: SHOP_PORT is set twice/],
  ['a # in a bare value', 'SHOP_NAME=hunter#2', /line 1: A # would cut SHOP_NAME short/],
  ['a bare colour', 'SHOP_NAME=#ff0000', /A # would cut/],
  ['a quote that is not closed', 'SHOP_NAME="hunter\nSHOP_PORT=1', /line 1: SHOP_NAME needs one straight quote/],
  ['a quote that the next value closes', 'SHOP_NAME="hunter\nSHOP_PORT="1"', /line 1: SHOP_NAME needs one straight/],
  ['curly quotes', 'SHOP_NAME=“hunter”', /straight quote/],
  ['a thousands point', 'SHOP_NAME=a\nSHOP_PORT=2.000', /SHOP_PORT may have decimals or a thousands separator/],
  ['a thousands comma', 'SHOP_NAME=a\nSHOP_PORT=2,000', /SHOP_PORT should be/],
])('a file with %s is refused with its cause, and without the value', (_name, file, cause) => {
  expect(() => read(file)).toThrow(cause);
  expect(() => read(file)).not.toThrow(/hunter/);
});
