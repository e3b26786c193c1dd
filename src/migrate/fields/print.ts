import type { ClassElement, Node } from 'typescript';
import type { Member } from '../classes/model';
import { api, call, literalOf } from '../source/code';
import { ts } from '../source/compiler';
import { before, type Edit, endsLine, remove, replace, startsLine } from '../source/edits';
import { indented, indentOf } from '../source/syntax';
import type { FieldPlan } from './plan';

const SHORT_TYPES: Record<string, string> = {
  String: 'asString',
  Number: 'asFloat64',
  Boolean: 'asBoolean',
  Date: 'asDate',
};

/** What one class has to say about a field: all of a new one, and the changes to an inherited one. */
export interface Declaration {
  type?: string;
  isTypeImplied: boolean;
  rules: string[];
  flags: Partial<FieldPlan['flags']>;
  options: FieldPlan['options'];
}

function typeDecorator(type: string): string {
  if (Object.hasOwn(SHORT_TYPES, type)) {
    return call(api(SHORT_TYPES[type]));
  }
  if (type.startsWith('[')) {
    return call(api('asArray'), type.slice(1, -1));
  }
  // Any other type that starts with an import's mark is an as* call already.
  return type.startsWith('\0') ? type : call(api('asClass'), type);
}

/** The decorators for a field. The long form is for an annotation that the short ones would not compile with. */
function decoratorsFor({ type, isTypeImplied, rules, flags, options }: Declaration, isLong: boolean): string[] {
  // Only built-in rules are decorators.
  const stacked = isLong ? [] : rules.filter((rule) => rule.startsWith('\0'));
  const listed = rules.filter((rule) => !stacked.includes(rule));
  const { optional, nullable, ...otherFlags } = flags;
  const hasOptions = Object.values({ ...otherFlags, ...options }).some((value) => value !== undefined);
  const isEmpty = !type && !rules.length && optional === undefined && nullable === undefined;
  if ((!isLong || isEmpty) && !hasOptions && !listed.length && optional !== false && nullable !== false) {
    const presence = [optional && 'optional', nullable && 'nullable'].flatMap((name) => (name ? call(api(name)) : []));
    return [...presence, ...(type && !isTypeImplied ? [typeDecorator(type)] : []), ...stacked];
  }
  const stated = Object.fromEntries(Object.entries(flags).map(([name, value]) => [name, String(value)]));
  const valid = listed.length > 1 ? `[${listed.join(', ')}]` : listed[0];
  return [call(api('property'), literalOf({ type, ...stated, ...options, valid })), ...stacked];
}

const firstWordOf = (node: ClassElement): Node =>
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
  const code = decoratorsFor(declaration, isLong)
    .map((decorator) => `@${indented(decorator, anchor)}`)
    .join(gap);
  if (!first) {
    return code ? [before(anchor, code + gap)] : [];
  }
  return [code ? replace(first, code) : remove(first), ...others.map(remove)];
}
