import type { Expression } from 'typescript';
import type { Kind } from '../classes/annotations';
import { NO_CHECKS } from '../classes/marks';
import type { Mark } from '../classes/model';
import { attempt, Doubt, doubt } from '../problems';
import { ts } from '../source/compiler';
import { allowOnly, flagIn, knownOptionsIn, optionsIn, type Reader } from '../source/reader';
import { asWritten, isNull, isUndefined } from '../source/syntax';
import { formatEntry } from './format-table';
import { messageCode } from './messages';
import type { Field } from './plan';
import { type RuleEntry, RULES, type Use } from './rule-table';

// Groups are judged for the whole class.
const OPTIONS = ['message', 'each', 'always', 'context', 'groups'];

/** One rule on a field. */
export interface Check {
  name: string;
  mark: Mark;
  entry: RuleEntry;
  use: Use;
  /** The only kind of value that passes. */
  kind?: Kind;
  each: boolean;
  /** The code for its own message. */
  message?: string;
  /** It is left to class-validator, as it is written. */
  isTheirs: boolean;
  /** Only running it would tell whether a missing value passes. */
  isOpaque: boolean;
}

/** Whether a mark tests a value, as most of class-validator's do. */
const isCheck = ({ library, name }: Mark): boolean => library === 'validator' && !NO_CHECKS.includes(name);

/** Whether a mark is `@NotEquals(null)`, which says only that the field is not nullable. */
export const isNotNull = ({ name, args }: Mark): boolean => name === 'NotEquals' && args.length > 0 && isNull(args[0]);

/** Where the validation options are. Some decorators let them move up, and some had fewer arguments once. */
function optionsIndexOf(reader: Reader, { name, args }: Mark, arity: number): number {
  const mayMove = ['Matches', 'ArrayUnique', 'IsMACAddress'].includes(name);
  const early = args.findIndex((argument, index) => {
    const value = reader.valueOf(argument);
    if (index >= arity || !ts.isObjectLiteralExpression(value) || name === 'IsEnum') {
      return false;
    }
    const hasOptions = value.properties.some((each) => OPTIONS.includes(each.name?.getText() ?? ''));
    const expected = reader.checker.getContextualType(argument)?.getNonNullableType().symbol?.name;
    return (mayMove && (hasOptions || name !== 'IsMACAddress')) || expected === 'ValidationOptions';
  });
  return early < 0 ? arity : early;
}

function withoutEmptyTail(args: readonly Expression[]): Expression[] {
  const last = args.at(-1);
  const isEmpty = last && (isUndefined(last) || (ts.isObjectLiteralExpression(last) && !last.properties.length));
  return isEmpty ? withoutEmptyTail(args.slice(0, -1)) : [...args];
}

function ourCheck(reader: Reader, mark: Mark, entry: RuleEntry, key: string): Check {
  const { name, node } = mark;
  const index = optionsIndexOf(reader, mark, entry.arity);
  const own = mark.args.slice(0, index);
  const args = ['Equals', 'NotEquals'].includes(name) ? own : withoutEmptyTail(own);
  const options = optionsIn(reader, mark.args[index]);
  allowOnly(options, OPTIONS);
  const each = flagIn(reader, options, 'each');
  const written = options.get('message');
  const message = written && messageCode(reader, written, key, args);
  const use: Use = { reader, node, args, texts: args.map(asWritten) };
  const asked = typeof entry.kind === 'function' ? entry.kind(use) : entry.kind;
  // What a list forbids says nothing of what a value is.
  const kind = name === 'IsNotIn' ? undefined : asked;
  return { name, mark, entry, use, each, message, kind, isTheirs: false, isOpaque: false };
}

/** A check that class-validator goes on making, on the field's whole value. */
export function theirCheck(reader: Reader, mark: Mark, known?: RuleEntry): Check {
  const { name, node, args } = mark;
  const options = args.map((argument) => knownOptionsIn(reader, argument));
  const mayHaveOptions = !!known && !!args[known.arity] && !options[known.arity];
  const has = (option: string): boolean => mayHaveOptions || options.some((each) => each?.has(option));
  const isBuiltIn = !/^(Validate|ValidateBy|IsIn|IsNotIn|IsEnum|Equals|NotEquals)$/.test(name);
  const isOpaque = !isBuiltIn || has('validateIf');
  const kind = !isOpaque && !has('each') && typeof known?.kind === 'string' ? known.kind : undefined;
  const entry = { arity: 0, passesMissing: known?.passesMissing };
  return { name, mark, entry, use: { reader, node, args: [], texts: [] }, each: false, kind, isTheirs: true, isOpaque };
}

function checkOf(reader: Reader, mark: Mark, key: string): Check {
  const known = Object.hasOwn(RULES, mark.name) ? RULES[mark.name] : formatEntry(mark.name);
  const ours = known && attempt(() => ourCheck(reader, mark, known, key));
  return ours && !(ours instanceof Doubt) ? ours : theirCheck(reader, mark, known);
}

/** Reads a field's rules. */
export function checksOf(reader: Reader, { marks, key }: Field): Check[] {
  for (const { name, args, node } of marks.filter((mark) => mark.library === 'validator' && !isCheck(mark))) {
    if (name === 'ValidatePromise') {
      doubt(node, '@ValidatePromise has no counterpart');
    }
    allowOnly(optionsIn(reader, args[name === 'ValidateIf' ? 1 : 0]), OPTIONS);
  }
  return marks.filter((mark) => isCheck(mark) && !isNotNull(mark)).map((mark) => checkOf(reader, mark, key));
}
