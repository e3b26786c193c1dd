import type { Node } from 'typescript';
import { type Names, printDecorator, printType, type Reference } from '../../printer';
import type { Member } from '../classes/model';
import { api, call, literalOf } from '../source/code';
import { ts } from '../source/compiler';
import { before, type Edit, endsLine, remove, replace, startsLine } from '../source/edits';
import { indented, indentOf } from '../source/syntax';
import type { FieldPlan, FieldType } from './plan';

const NAMES: Names<Reference> = { api, of: (reference) => reference };

/** What one class has to say about a field: all of a new one, and the changes to an inherited one. */
export interface Declaration extends Omit<FieldPlan, 'type' | 'flags'> {
  type?: FieldType;
  flags: Partial<FieldPlan['flags']>;
}

/** The code of a type. */
export const codeOf = (type: FieldType | undefined): string | undefined => type && printType(type, NAMES);

const stated = (flags: Declaration['flags']): Record<string, string> =>
  Object.fromEntries(Object.entries(flags).map(([name, value]) => [name, String(value)]));

/** All in one `@property`, which compiles whatever the annotation is. */
function longForm({ type, rules, flags, options }: Declaration): string[] {
  const valid = rules.length > 1 ? `[${rules.join(', ')}]` : rules[0];
  const members = literalOf({ type: codeOf(type), ...stated(flags), ...options, valid });
  return members ? [call(api('property'), members)] : [];
}

function shortForm(declaration: Declaration): string[] {
  const { type, isTypeImplied, rules, flags, options } = declaration;
  const { optional, nullable, ...access } = flags;
  const typed = type && !isTypeImplied ? printDecorator(type, NAMES) : undefined;
  const members = literalOf({ ...stated(access), ...options });
  if (optional === false || nullable === false) {
    return longForm(declaration);
  }
  const decorators = [
    optional && call(api('optional')),
    nullable && call(api('nullable')),
    typed,
    members && call(api('property'), members),
  ];
  return [...decorators.flatMap((each) => each || []), ...rules];
}

/** The first word of a class or member, after its decorators. */
export const firstWordOf = (node: Node): Node =>
  node
    .getChildren()
    .flatMap((child) => (child.kind === ts.SyntaxKind.SyntaxList ? child.getChildren() : child))
    .find((child) => !ts.isDecorator(child) && !ts.isJSDoc(child))!;

/** Swaps a member's old decorators for the new ones, in the layout that it has. */
export function editsFor({ node, marks }: Member, declaration: Declaration, isLong: boolean): Edit[] {
  const [first, ...others] = new Set(marks.map((mark) => mark.node));
  const anchor = first ?? firstWordOf(node);
  const isStacked = startsLine(anchor) && (!first || endsLine(first));
  const gap = isStacked ? `\n${indentOf(anchor)}` : ' ';
  const code = (isLong ? longForm : shortForm)(declaration)
    .map((decorator) => `@${indented(decorator, anchor)}`)
    .join(gap);
  if (!first) {
    return code ? [before(anchor, code + gap)] : [];
  }
  return [code ? replace(first, code) : remove(first), ...others.map(remove)];
}
