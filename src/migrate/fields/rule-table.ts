import type { Expression, Node } from 'typescript';
import { annotationOf, type Kind } from '../classes/annotations';
import { doubt } from '../problems';
import { api, call, imported, quoted, rule } from '../source/code';
import { ts } from '../source/compiler';
import { optionsIn, type Reader } from '../source/reader';
import { bare, isNull, isUndefined, nodesIn } from '../source/syntax';

/** One use of a rule. */
export interface Use {
  reader: Reader;
  node: Node;
  /** The rule's own arguments, without the validation options. */
  args: Expression[];
  /** Their code. */
  texts: string[];
  /** What the value is, once all the field's rules have had their say. */
  kind?: Kind;
  /** What a list's items are. */
  itemKind?: Kind;
  key: string;
}

/** How to convert one of class-validator's decorators. */
export interface RuleEntry {
  /** How many arguments come before the validation options. */
  arity: number;
  /** The only kind of value that passes. */
  kind?: Kind | ((use: Use) => Kind | undefined);
  /** Our rule. None where the type says it all. */
  rule?(use: Use): string | undefined;
  /** A type that says the same as the rule, and reads better. */
  type?(use: Use): string | undefined;
  /** The rule tells modelith the kind. */
  implies?: boolean;
  /** The rule refuses empty text. */
  refusesEmpty?: boolean;
  /** A missing value passes. */
  passesMissing?: boolean;
}

/** Stands for a rule of `modelith/formats`. */
export const format = (name: string, ...parts: (string | undefined)[]): string =>
  call(`${imported('modelith/formats', '*')}.${name}`, ...parts);

const worded = (code: string, { key }: Use, words: string): string => rule('message', code, quoted(`${key} ${words}`));

/** A rule that calls class-validator's own test, and so keeps its verdict. */
const byTest = (name: string, arity: number, words: string, kind?: Kind): RuleEntry => ({
  arity,
  kind,
  rule: (use) =>
    worded(rule('lambda', `(value) => ${call(imported('class-validator', name), 'value', ...use.texts)}`), use, words),
});

const isList = ({ reader, args }: Use): boolean =>
  annotationOf(reader, reader.checker.getTypeAtLocation(args[0])).kinds[0] === 'list';

/** The one kind that the values of an enum or a list have. */
function kindOfChoices(use: Use): Kind | undefined {
  const { reader, args, node } = use;
  const { checker } = reader;
  const choices = reader.valueOf(args[0]);
  if (nodesIn(choices, (each): each is Node => isNull(each) || isUndefined(each)).length) {
    doubt(node, 'its list of values holds null or undefined');
  }
  const type = checker.getTypeAtLocation(args[0]);
  const members = isList(use) ? [type.getNumberIndexType()!] : type.getProperties().map(checker.getTypeOfSymbol);
  const kinds = new Set(members.flatMap((member) => annotationOf(reader, member).kinds.concat().map(String)));
  return kinds.size === 1 ? ([...kinds][0] as Kind) : undefined;
}

function literalType({ args }: Use): string | undefined {
  const list = bare(args[0]);
  const isLiteral = (item: Node): boolean => ts.isStringLiteralLike(item) || ts.isNumericLiteral(item);
  return ts.isArrayLiteralExpression(list) && list.elements.length && list.elements.every(isLiteral)
    ? call(api('asLiteral'), ...list.elements.map((item) => item.getText()))
    : undefined;
}

function scalarIn({ reader, args, texts, node }: Use): string {
  const [kind, other] = annotationOf(reader, reader.checker.getTypeAtLocation(args[0])).kinds;
  return !other && ['string', 'number', 'boolean'].includes(kind) && !isNull(args[0]) && !isUndefined(args[0])
    ? texts[0]
    : doubt(node, 'it compares with something other than text, a number or a boolean');
}

function notEmpty({ kind }: Use): string | undefined {
  if (kind === 'string') {
    return rule('length', '1');
  }
  return kind ? undefined : rule('not', rule('strictEqual', "''"));
}

function pattern({ reader, args, texts }: Use): string {
  const isText = annotationOf(reader, reader.checker.getTypeAtLocation(args[0])).kinds[0] === 'string';
  return rule('pattern', isText ? call('new RegExp', ...texts) : texts[0]);
}

function uuid(use: Use): string {
  const version = use.texts[0]?.replace(/['"]/g, '') ?? 'all';
  // valid.uuid takes any variant, and class-validator only the standard's.
  if (version === 'all' || version === 'undefined') {
    return rule('stringUuid');
  }
  return /^[1-8]$/.test(version)
    ? rule('and', `[${rule('stringUuid')}, ${rule('uuid', version)}]`)
    : byTest('isUUID', 1, 'should be a UUID').rule!(use)!;
}

function dateBound(name: 'min' | 'max'): RuleEntry {
  const late = byTest(`${name}Date`, 1, name === 'min' ? 'is too early' : 'is too late');
  const isLate = ({ reader, args }: Use): boolean =>
    reader.checker.getTypeAtLocation(args[0]).getCallSignatures().length > 0;
  return { arity: 1, kind: 'date', rule: (use) => (isLate(use) ? late.rule!(use) : rule(name, use.texts[0])) };
}

function unique(use: Use): string {
  const [identify] = use.texts;
  // Objects were compared by identity, and ours compares their contents.
  if (!identify && (use.itemKind === 'string' || use.itemKind === 'number')) {
    return rule('arrayDeepStrictUnique');
  }
  const items = identify ? `items.map(${identify})` : 'items';
  // The function may leave its parameter's type to the call.
  const list = identify ? 'items: any[]' : 'items';
  return worded(
    rule('lambda', `(${list}) => new Set(${items}).size === items.length`),
    use,
    'should have no duplicates',
  );
}

function notEmptyObject(use: Use): string {
  const isNullEmpty = optionsIn(use.reader, use.args[0]).has('nullable');
  const test = `(value) => Object.values(value).some((item) => item ${isNullEmpty ? '!= null' : '!== undefined'})`;
  return worded(rule('lambda', test), use, 'should not be empty');
}

const sign = (operator: string, word: string): RuleEntry => ({
  arity: 0,
  kind: 'number',
  rule: (use) => worded(rule('number', `(value) => value ${operator} 0`), use, `should be ${word}`),
});

const places = byTest('isNumber', 1, 'has too many decimal places');

/** The decorators that are no text formats. */
export const RULES: Record<string, RuleEntry> = {
  IsDefined: { arity: 0 },
  IsString: { arity: 0, kind: 'string' },
  IsBoolean: { arity: 0, kind: 'boolean' },
  IsDate: { arity: 0, kind: 'date' },
  IsArray: { arity: 0, kind: 'list' },
  IsObject: { arity: 0, kind: 'object' },
  IsNumber: {
    arity: 1,
    kind: 'number',
    rule: (use) => (optionsIn(use.reader, use.args[0]).has('maxDecimalPlaces') ? places.rule!(use) : undefined),
  },
  IsInt: { arity: 0, kind: 'number', implies: true, rule: () => rule('integer') },
  Min: { arity: 1, kind: 'number', rule: ({ texts }) => rule('min', ...texts) },
  Max: { arity: 1, kind: 'number', rule: ({ texts }) => rule('max', ...texts) },
  IsPositive: sign('>', 'positive'),
  IsNegative: sign('<', 'negative'),
  IsDivisibleBy: byTest('isDivisibleBy', 1, 'is not a multiple of the right number', 'number'),
  IsLatitude: byTest('isLatitude', 0, 'should be a latitude'),
  IsLongitude: byTest('isLongitude', 0, 'should be a longitude'),
  MinDate: dateBound('min'),
  MaxDate: dateBound('max'),

  IsNotEmpty: { arity: 0, rule: notEmpty },
  IsEmpty: { arity: 0, passesMissing: true, rule: () => rule('strictEqual', "''") },
  Equals: { arity: 1, rule: (use) => rule('strictEqual', scalarIn(use)) },
  NotEquals: { arity: 1, passesMissing: true, rule: (use) => rule('not', rule('strictEqual', scalarIn(use))) },
  IsIn: { arity: 1, kind: kindOfChoices, type: literalType, rule: ({ texts }) => rule('oneOf', texts[0]) },
  IsNotIn: {
    arity: 1,
    passesMissing: true,
    kind: kindOfChoices,
    rule: ({ texts }) => rule('not', rule('oneOf', texts[0])),
  },
  IsEnum: {
    arity: 1,
    kind: kindOfChoices,
    type: (use) => (isList(use) ? literalType(use) : call(api('asEnum'), use.texts[0])),
    rule: (use) => rule('oneOf', isList(use) ? use.texts[0] : `Object.values(${use.texts[0]})`),
  },

  Length: { arity: 2, kind: 'string', implies: true, rule: ({ texts }) => format('textLength', ...texts) },
  MinLength: { arity: 1, kind: 'string', implies: true, rule: ({ texts }) => format('textLength', ...texts) },
  MaxLength: { arity: 1, kind: 'string', implies: true, rule: ({ texts }) => format('textLength', '0', ...texts) },
  Matches: { arity: 2, kind: 'string', implies: true, rule: pattern },
  IsUUID: { arity: 1, kind: 'string', refusesEmpty: true, rule: uuid },

  ArrayNotEmpty: { arity: 0, kind: 'list', rule: () => rule('length', '1') },
  ArrayMinSize: { arity: 1, kind: 'list', rule: ({ texts }) => rule('length', ...texts) },
  ArrayMaxSize: { arity: 1, kind: 'list', rule: ({ texts }) => rule('length', '0', ...texts) },
  ArrayUnique: { arity: 1, kind: 'list', rule: unique },
  ArrayContains: byTest('arrayContains', 1, 'lacks a required item', 'list'),
  ArrayNotContains: byTest('arrayNotContains', 1, 'holds an item that is not allowed', 'list'),
  IsNotEmptyObject: { arity: 1, kind: 'object', rule: notEmptyObject },
};
