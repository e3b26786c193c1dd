import ts from 'typescript';
import { type Described, describeType, hasNull, partsOf, partsOfUnion, withoutNull } from '../../printer';
import { type Project, symbolAt } from '../project/project';
import { forEachNode } from '../project/syntax';

/** A field, an accessor or a parameter. */
export type Annotated = ts.PropertyDeclaration | ts.AccessorDeclaration | ts.ParameterDeclaration;

/** What TypeScript says about a value. */
export interface Annotation {
  /** Without the null and undefined at its top. */
  type: Described;
  isOptional: boolean;
  isNullable: boolean;
  /** As the compiler has it. */
  whole: ts.Type;
  /** For a message. */
  text(): string;
}

/** The alias that a type's name refers to. */
function aliasOf(project: Project, node: ts.Node): ts.TypeAliasDeclaration | undefined {
  const symbol = ts.isTypeReferenceNode(node) ? symbolAt(project, node.typeName) : undefined;
  return symbol?.declarations?.find(ts.isTypeAliasDeclaration);
}

/** The members of a union as it was written, through brackets and aliases. */
function writtenMembersOf(project: Project, start: ts.TypeNode): ts.TypeNode[] {
  const nodes = new Set([start]);
  for (const node of nodes) {
    const inner = ts.isParenthesizedTypeNode(node) ? node.type : aliasOf(project, node)?.type;
    const members = ts.isUnionTypeNode(node) ? node.types : [inner ?? node];
    members.forEach((member) => nodes.add(member));
  }
  return [...nodes];
}

const isNull = (node: ts.Node): boolean =>
  ts.isLiteralTypeNode(node) && node.literal.kind === ts.SyntaxKind.NullKeyword;

/** The literal types that are written in a type or its aliases, null among them. */
function writtenLiteralsOf(project: Project, start: ts.TypeNode): ts.LiteralTypeNode[] {
  const literals: ts.LiteralTypeNode[] = [];
  const reached = new Set([start]);
  for (const type of reached) {
    forEachNode(type, (node) => {
      reached.add(aliasOf(project, node)?.type ?? start);
      literals.push(...(ts.isLiteralTypeNode(node) ? [node] : []));
    });
  }
  return literals;
}

/** The compiler lists a union's literals in the order in which it first met them, which differs from run to run. */
function sortAsWritten(project: Project, type: Described, node: ts.TypeNode): void {
  for (const part of partsOf(type)) {
    if (part.kind === 'literal' && part.values.length > 1) {
      const texts = writtenLiteralsOf(project, node).map(({ literal }) =>
        ts.isStringLiteralLike(literal) ? literal.text : literal.getText(),
      );
      part.values.sort((first, second) => texts.indexOf(`${first}`) - texts.indexOf(`${second}`));
    }
  }
}

/** Reads a type. Without `strictNullChecks`, its null and undefined are only found in the way that it was written. */
export function annotationOfType(project: Project, whole: ts.Type, node: ts.TypeNode | undefined): Annotation {
  const described = describeType(project, whole);
  const written = node && !project.keepsNull ? writtenMembersOf(project, node) : [];
  const hasLostNull = (type: ts.TypeNode): boolean =>
    !project.keepsNull && writtenLiteralsOf(project, type).some((each) => isNull(each) && !written.includes(each));
  if (node) {
    sortAsWritten(project, described, node);
  }
  const hasUndefined = partsOfUnion(whole).some(({ flags }) => flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Void));
  return {
    type: node && hasLostNull(node) ? { kind: 'other', type: whole } : withoutNull(described),
    isOptional: hasUndefined || written.some(({ kind }) => kind === ts.SyntaxKind.UndefinedKeyword),
    isNullable: hasNull(described) || written.some(isNull),
    whole,
    text: () => project.checker.typeToString(whole),
  };
}

/** The type that is written on a field, a parameter, or either accessor of a pair. */
export const typeNodeOf = (node: Annotated): ts.TypeNode | undefined =>
  ts.isSetAccessor(node) ? node.parameters[0]?.type : node.type;

/** Reads the type of a field or a parameter, whether it is written or inferred. */
export function annotationOf(project: Project, node: Annotated): Annotation {
  const { checker } = project;
  const written = typeNodeOf(node);
  const declared = written ? checker.getTypeFromTypeNode(written) : checker.getTypeAtLocation(node);
  const initializer = ts.isAccessor(node) ? undefined : node.initializer;
  // `readonly limit = 5` has the type 5, but is meant as a number with a default.
  const isWidened = !written && initializer && !ts.isAssertionExpression(initializer);
  const annotation = annotationOfType(
    project,
    isWidened ? checker.getBaseTypeOfLiteralType(declared) : declared,
    written,
  );
  const isImplicitAny = !written && annotation.type.kind === 'any';
  return {
    ...annotation,
    type: isImplicitAny ? { kind: 'other', type: declared } : annotation.type,
    isOptional: annotation.isOptional || !!node.questionToken,
  };
}

/** Whether a type is one that the compiler could not find. The compiler reports that. */
export const isUnresolved = ({ checker }: Project, type: ts.Type): boolean =>
  !!(type.flags & ts.TypeFlags.Any) && type !== checker.getAnyType();
