// What the run time learns of a type when none is stated: from `design:type`, or from a value.
import ts from 'typescript';
import { type Described, describeType, membersOf } from '../../printer';
import { mayBeModel } from '../project/classes';
import { runs } from '../project/cycles';
import { type Project, symbolAt } from '../project/project';
import { bare } from '../project/syntax';
import { erased, UNKNOWN, valuesOf } from './compare';

const PRIMITIVES = ['string', 'number', 'boolean', 'bigint'];

/** The type that a value's constructor shows. It is unknown unless every member of a union has the same. */
function byConstructor(project: Project, type: Described): Described {
  const [first, ...others] = membersOf(type)
    .map(erased)
    .flatMap((member) => valuesOf(member)?.map((value) => ({ kind: typeof value }) as Described) ?? member);
  if (!first || others.some(({ kind }) => kind !== first.kind || kind === 'class')) {
    return UNKNOWN;
  }
  if (first.kind === 'class') {
    return mayBeModel(project, first.of) ? first : UNKNOWN;
  }
  if (first.kind === 'array' || first.kind === 'set') {
    return { kind: first.kind, item: UNKNOWN };
  }
  return PRIMITIVES.includes(first.kind) || first.kind === 'date' ? first : UNKNOWN;
}

/** Whether a name is imported as a type alone. */
function isImportedAsType(project: Project, name: ts.EntityName): boolean {
  const [declaration] = project.checker.getSymbolAtLocation(name)?.declarations ?? [];
  const isOwnerType = ts.isQualifiedName(name) && isImportedAsType(project, name.left);
  return isOwnerType || (!!declaration && ts.isTypeOnlyImportOrExportDeclaration(declaration));
}

/** Whether the compiler can emit the class that an annotation names. An alias or a type's import leaves it none. */
function emitsClass(project: Project, node: ts.TypeNode): boolean {
  const isAbsence = (member: ts.TypeNode): boolean => /^(null|undefined)$/.test(member.getText());
  const [named] = ts.isUnionTypeNode(node) ? node.types.filter((member) => !isAbsence(member)) : [node];
  if (!ts.isTypeReferenceNode(named) || isImportedAsType(project, named.typeName)) {
    return false;
  }
  const home = symbolAt(project, named.typeName)?.valueDeclaration?.getSourceFile();
  return !!home && !runs(project, home, node.getSourceFile());
}

/** The type that `design:type` gives for an annotation, as tsc emits it. */
export function reflectedTypeOf(project: Project, node: ts.TypeNode | undefined): Described {
  if (!node || !project.hasMetadata) {
    return UNKNOWN;
  }
  const type = project.checker.getTypeFromTypeNode(node);
  const isUnionWithNothing = project.keepsNull && type !== project.checker.getNonNullableType(type) && type.isUnion();
  const reflected = isUnionWithNothing ? UNKNOWN : byConstructor(project, describeType(project, type));
  const isByName = ['class', 'date', 'set'].includes(reflected.kind);
  return isByName && !emitsClass(project, node) ? UNKNOWN : reflected;
}

/** The type that a value shows. A list has an item type if it has items, and they agree. */
export function typeOfValue(project: Project, expression: ts.Expression): Described {
  const node = bare(expression);
  if (!ts.isArrayLiteralExpression(node)) {
    return byConstructor(project, describeType(project, project.checker.getTypeAtLocation(node)));
  }
  const [item = UNKNOWN, ...others] = node.elements.map((each) => typeOfValue(project, each));
  const agrees = (other: Described): boolean =>
    other.kind === 'class' && item.kind === 'class' ? other.of === item.of : other.kind === item.kind;
  return { kind: 'array', item: others.every(agrees) ? item : UNKNOWN };
}
