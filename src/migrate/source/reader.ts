import type { Expression, Node } from 'typescript';
import { attempt, Doubt, doubt } from '../problems';
import { ts } from './compiler';
import { type Names, namesOf } from './names';
import type { Project } from './project';
import { isUndefined, referencesIn } from './syntax';

/** A project, and what its names stand for. */
export type Reader = Project & Names;

/** Indexes a project. */
export const readerOf = (project: Project): Reader => ({ ...project, ...namesOf(project) });

/** The members of an options object, by name. */
export type Options = Map<string, Expression>;

/** Whether a name is this export of this package. */
export function isExport(reader: Reader, node: Node, from: string, name: string): boolean {
  const origin = reader.originOf(node);
  return origin?.package === from && origin.name === name;
}

/** Reads an object literal, or the constant that holds one. */
export function optionsIn(reader: Reader, node: Expression | undefined): Options {
  const options: Options = new Map();
  if (!node || isUndefined(node)) {
    return options;
  }
  const literal = reader.valueOf(node);
  if (!ts.isObjectLiteralExpression(literal)) {
    doubt(node, 'its options are only known at run time');
  }
  for (const member of literal.properties) {
    if (ts.isSpreadAssignment(member)) {
      optionsIn(reader, member.expression).forEach((value, name) => options.set(name, value));
    } else if (ts.isShorthandPropertyAssignment(member)) {
      options.set(member.name.text, member.name);
    } else if (ts.isPropertyAssignment(member) && !ts.isComputedPropertyName(member.name)) {
      options.set(member.name.text, member.initializer);
    } else {
      doubt(member, 'one of its options is a method or has a computed name');
    }
  }
  return options;
}

/** Reads an options object, unless it is only known at run time. */
export function knownOptionsIn(reader: Reader, node: Expression | undefined): Options | undefined {
  const options = attempt(() => optionsIn(reader, node));
  return options instanceof Doubt ? undefined : options;
}

/** Whether an option is on. */
export function flagIn(reader: Reader, options: Options, name: string): boolean {
  const value = options.get(name);
  const kind = value ? reader.valueOf(value).kind : ts.SyntaxKind.FalseKeyword;
  if (kind !== ts.SyntaxKind.TrueKeyword && kind !== ts.SyntaxKind.FalseKeyword) {
    doubt(value!, `the option ${name} is only known at run time`);
  }
  return kind === ts.SyntaxKind.TrueKeyword;
}

/** Gives up on options other than these, unless they are switched off. */
export function allowOnly(options: Options, known: string[]): void {
  for (const [name, value] of options) {
    if (!known.includes(name) && value.kind !== ts.SyntaxKind.FalseKeyword) {
      doubt(value, `the option ${name} has no exact counterpart`);
    }
  }
}

/** The text that an expression is known to be. */
export function textIn(reader: Reader, node: Expression): string | undefined {
  const value = reader.valueOf(node);
  if (ts.isStringLiteralLike(value)) {
    return value.text;
  }
  const type = reader.checker.getTypeAtLocation(value);
  return type.isStringLiteral() ? type.value : undefined;
}

/** The names in some code that mean something only in its own file. */
export function outerNamesIn(reader: Reader, code: Node): Node[] {
  return referencesIn(code).filter((name) => {
    const declaration = reader.checker.getSymbolAtLocation(name)?.declarations?.[0];
    if (ts.isShorthandPropertyAssignment(name.parent) || !declaration) {
      return !isUndefined(name);
    }
    const isInside = declaration.pos >= code.pos && declaration.end <= code.end;
    return declaration.getSourceFile() === code.getSourceFile() && !isInside;
  });
}
