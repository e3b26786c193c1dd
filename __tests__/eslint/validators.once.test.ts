// The plugin has its own table of what each validation rule tells about a field. This holds it against the engine.
import { fieldsOf, tryLoad, valid } from 'modelith';
import * as formats from 'modelith/formats';
import { fixed, programOf } from './support/project';
import { exportsOf } from './support/run';

const ARGUMENTS: Record<string, string[]> = {
  'valid.and': ['[valid.length(1), valid.email()]', '[valid.length(1)]'],
  'valid.or': ['[valid.email(), valid.isNull()]', '[valid.email(), valid.length(1)]'],
  'valid.arrayOf': ['', 'valid.email()', 'valid.maybe(valid.email())', 'valid.any()'],
  'valid.arrayTuple': ['[valid.email()]'],
  'valid.async': ['() => []'],
  'valid.check': ['() => true'],
  'valid.checkAsync': ['async () => true'],
  'valid.filterFn': ['() => true'],
  'valid.lambda': ['() => true'],
  'valid.format': ["'even', () => true"],
  'valid.length': ['1'],
  'valid.min': ['1', 'new Date()', '() => 1'],
  'valid.max': ['1n'],
  'valid.multipleOf': ['2'],
  'valid.maybe': ['valid.email()', 'valid.length(1)'],
  'valid.message': ["valid.maybe(valid.email()), 'no'"],
  'valid.not': ['valid.email()'],
  'valid.when': ['() => true, valid.email()', '() => true, valid.length(1)'],
  'valid.objHasKeys': ["['a']"],
  'valid.objProps': ['{}'],
  'valid.objInstance': ['', 'Date', 'URL'],
  'valid.objValidModel': ['', 'Inner'],
  'valid.oneOf': ["['a']", "['a', null]"],
  'valid.strictEqual': ["'a'"],
  'valid.strictDeepEqual': ['{}'],
  'valid.pattern': ['/a/'],
  'valid.stringRegMatch': ['/a/'],
  'formats.textLength': ['1'],
};

const names = [
  ...Object.keys(valid).map((name) => `valid.${name}`),
  ...Object.keys(formats).map((name) => `formats.${name}`),
];
const rules = names.flatMap((name) => (ARGUMENTS[name] ?? ['']).map((given) => `${name}(${given})`));

const HEAD = `import { asAny, asString, nullable, optional, property, valid } from 'modelith'; import * as formats from 'modelith/formats'; class Inner { @asString() a!: string; }`;

/** For each rule, the line of its class after the fixes, and that class before them. */
function outcomesOf(field: (rule: string) => string) {
  const code = [HEAD, ...rules.map((rule, index) => `export class C${index} { ${field(rule)} }`)].join('\n');
  const lines = fixed(code).output.split('\n').slice(1);
  const classes = exportsOf(programOf(code));
  return rules.map((rule, index) => ({ rule, line: lines[index], type: classes[`C${index}`] }));
}

function lacksType(type: any): boolean {
  try {
    tryLoad(type, {}, { async: 'skip' });
    return false;
  } catch (error) {
    return /unknown (item )?type/.test(String(error));
  }
}

test('a field gets a type exactly if its rule gives it none', () => {
  const outcomes = outcomesOf((rule) => `@property({ valid: ${rule} }) x!: unknown;`);
  const rulesWhere = (test: (outcome: (typeof outcomes)[0]) => boolean) =>
    outcomes.filter(test).map(({ rule }) => rule);
  expect(rulesWhere(({ line }) => line.includes('@asAny()'))).toEqual(rulesWhere(({ type }) => lacksType(type)));
}, 120_000);

test('a field gets @optional() and @nullable() exactly if its rule does not allow as much', () => {
  const outcomes = outcomesOf((rule) => `@property({ type: String, valid: ${rule} }) x?: string | null;`)
    // These two say on purpose that a value is needed.
    .filter(({ rule }) => !/^valid\.(defined|required)/.test(rule));
  const found = outcomes.map(({ rule, line }) => [rule, !line.includes('@optional()'), !line.includes('@nullable()')]);
  expect(found).toEqual(
    outcomes.map(({ rule, type }) => [rule, fieldsOf(type)[0].optional, fieldsOf(type)[0].nullable]),
  );
}, 120_000);
