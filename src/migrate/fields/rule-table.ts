import type { Expression, Node } from 'typescript';
import { annotationOf, type Kind } from '../classes/annotations';
import { doubt } from '../problems';
import { call, imported, rule } from '../source/code';
import { ts } from '../source/compiler';
import { optionsIn, type Reader } from '../source/reader';
import { bare, isNull, isUndefined, nodesIn } from '../source/syntax';
import type { FieldType } from './plan';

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
}

/** How to convert one of class-validator's decorators. One that raises a doubt goes to `fromClassValidator`. */
export interface RuleEntry {
  /** How many arguments come before the validation options. */
  arity: number;
  /** The only kind of value that passes. */
  kind?: Kind | ((use: Use) => Kind | undefined);
  /** Our rule. None where the type says it all. */
  rule?(use: Use): string | undefined;
  /** A type that says the same as the rule, and reads better. */
  type?(use: Use): FieldType | undefined;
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

const noCounterpart = ({ node }: Use): never => doubt(node, 'it has no exact counterpart');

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

function literalType({ args }: Use): FieldType | undefined {
  const list = bare(args[0]);
  const items = ts.isArrayLiteralExpression(list) ? [...list.elements] : [];
  const values = items.flatMap((item): (string | number)[] => {
    if (ts.isNumericLiteral(item)) {
      return [Number(item.text)];
    }
    return ts.isStringLiteralLike(item) ? [item.text] : [];
  });
  return values.length && values.length === items.length ? { kind: 'literal', values } : undefined;
}

function enumType(use: Use): FieldType | undefined {
  return isList(use) ? literalType(use) : { kind: 'enum', of: { code: use.texts[0], isDefined: true } };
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
  if (texts.join() === '/\\S/') {
    return rule('notBlank');
  }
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
    : noCounterpart(use);
}

const dateBound = (name: 'min' | 'max'): RuleEntry => ({
  arity: 1,
  kind: 'date',
  rule: ({ texts }) => rule(name, texts[0]),
});

// Objects were compared by identity, and ours compares their contents.
const unique = (use: Use): string =>
  !use.args.length && (use.itemKind === 'string' || use.itemKind === 'number') ? rule('unique') : noCounterpart(use);

function notEmptyObject(use: Use): string {
  if (use.args.length) {
    noCounterpart(use);
  }
  const test = '(value: object) => Object.values(value).some((item) => item !== undefined)';
  return rule('check', test, "{ message: 'should not be empty' }");
}

const sign = (bound: 'min' | 'max'): RuleEntry => ({
  arity: 0,
  kind: 'number',
  rule: () => rule(bound, '0', '{ exclusive: true }'),
});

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
    rule: (use) => (optionsIn(use.reader, use.args[0]).has('maxDecimalPlaces') ? noCounterpart(use) : undefined),
  },
  IsInt: { arity: 0, kind: 'number', implies: true, type: () => ({ kind: 'integer' }), rule: () => rule('integer') },
  Min: { arity: 1, kind: 'number', rule: ({ texts }) => rule('min', ...texts) },
  Max: { arity: 1, kind: 'number', rule: ({ texts }) => rule('max', ...texts) },
  IsPositive: sign('min'),
  IsNegative: sign('max'),
  IsDivisibleBy: { arity: 1, kind: 'number', rule: noCounterpart },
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
    type: enumType,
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
  ArrayContains: { arity: 1, kind: 'list', rule: noCounterpart },
  ArrayNotContains: { arity: 1, kind: 'list', rule: noCounterpart },
  IsNotEmptyObject: { arity: 1, kind: 'object', rule: notEmptyObject },
};
