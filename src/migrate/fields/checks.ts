import type { Expression } from 'typescript';
import type { Kind } from '../classes/annotations';
import type { Mark } from '../classes/model';
import { doubt } from '../problems';
import { ts } from '../source/compiler';
import { allowOnly, flagIn, optionsIn, type Reader } from '../source/reader';
import { asWritten, isNull, isUndefined } from '../source/syntax';
import { customRule } from './constraints';
import { formatEntry } from './format-table';
import { messageCode } from './messages';
import type { Field } from './plan';
import { type RuleEntry, RULES, type Use } from './rule-table';

const NO_CHECKS = ['IsOptional', 'ValidateIf', 'ValidateNested', 'Allow'];
const OPTIONS = ['message', 'each', 'always', 'context'];

/** One rule on a field. */
export interface Check {
  name: string;
  entry: RuleEntry;
  use: Use;
  /** The only kind of value that passes. */
  kind?: Kind;
  each: boolean;
  /** The code for its own message. */
  message?: string;
  readsModel?: boolean;
}

/** Whether a mark tests a value, as most of class-validator's do. */
export const isCheck = ({ library, name }: Mark): boolean => library === 'validator' && !NO_CHECKS.includes(name);

/** Whether a mark is `@NotEquals(null)`, which says only that the field is not nullable. */
export const isNotNull = ({ name, args }: Mark): boolean => name === 'NotEquals' && isNull(args[0]);

/** Where the validation options are. Some decorators let them move up, and some had fewer arguments once. */
function optionsIndexOf(reader: Reader, { name, args }: Mark, arity: number): number {
  const mayMove = ['Matches', 'ArrayUnique', 'IsMACAddress'].includes(name);
  const early = args.findIndex((argument, index) => {
    const value = reader.valueOf(argument);
    if (index >= arity || !ts.isObjectLiteralExpression(value) || name === 'IsEnum') {
      return false;
    }
    const hasOptions = value.properties.some((each) => [...OPTIONS, 'groups'].includes(each.name?.getText() ?? ''));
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

function checkOf(reader: Reader, mark: Mark, key: string): Check {
  const { name, node, constraint } = mark;
  const known = Object.hasOwn(RULES, name) ? RULES[name] : formatEntry(name);
  if (!known && !constraint) {
    doubt(node, `@${name} has no counterpart`);
  }
  const index = known ? optionsIndexOf(reader, mark, known.arity) : 0;
  const own = mark.args.slice(0, index);
  const args = ['Equals', 'NotEquals'].includes(name) ? own : withoutEmptyTail(own);
  const options = optionsIn(reader, constraint ? constraint.options : mark.args[index]);
  allowOnly(options, OPTIONS);
  const each = flagIn(reader, options, 'each');
  const written = options.get('message');
  const message = written && messageCode(reader, written, key, args);
  const use: Use = { reader, node, args, texts: args.map(asWritten), key };
  if (known) {
    const kind = typeof known.kind === 'function' ? known.kind(use) : known.kind;
    // What a list forbids says nothing of what a value is.
    return { name, entry: known, use, each, message, kind: name === 'IsNotIn' ? undefined : kind };
  }
  const { code, readsModel } = customRule(reader, mark, key, message);
  if (each && readsModel) {
    doubt(node, 'a custom rule that reads its arguments is applied to each item');
  }
  return { name, entry: { arity: 0, rule: () => code }, use, each, readsModel };
}

/** Reads a field's rules. */
export function checksOf(reader: Reader, { marks, key }: Field): Check[] {
  for (const { name, args } of marks.filter((mark) => mark.library === 'validator' && !isCheck(mark))) {
    allowOnly(optionsIn(reader, args[name === 'ValidateIf' ? 1 : 0]), OPTIONS);
  }
  return marks.filter((mark) => isCheck(mark) && !isNotNull(mark)).map((mark) => checkOf(reader, mark, key));
}
