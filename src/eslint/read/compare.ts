import ts from 'typescript';
import { type Described, type Literal, membersOf, partsOf } from '../../printer';
import { kindOfClass, lineageOf } from '../project/classes';
import type { Project } from '../project/project';

/** A type that nothing gives at run time. */
export const UNKNOWN: Described = { kind: 'other' };

/** A type that the rules cannot see, such as what a maker returns. Nothing is reported about it. */
export const UNSEEN: Described = { kind: 'other' };

/** Whether a type, or one inside it, is given by nothing at run time. */
export const hasUnknown = (type: Described): boolean => partsOf(type).includes(UNKNOWN);

/** The values of a literal or an enum. */
export const valuesOf = (type: Described): Literal[] | undefined =>
  type.kind === 'literal' || type.kind === 'enum' ? type.values : undefined;

/** What a type is at run time, where a brand and a type argument are gone. */
export const erased = (type: Described): Described => (type.kind === 'other' && type.like) || type;

/** A type's members, with a literal as its single values. A whole enum is one member, unless `splitsEnums` is set. */
function atomsOf(type: Described, splitsEnums: boolean): Described[] {
  return membersOf(type).flatMap((member) => {
    const isSplit = member.kind === 'literal' || (member.kind === 'enum' && (splitsEnums || member.members));
    const values = isSplit ? (valuesOf(member) ?? []) : [];
    return values.length ? values.map((value): Described => ({ kind: 'literal', values: [value] })) : member;
  });
}

function compilerTypeOf({ checker }: Project, type: Described): ts.Type | undefined {
  const primitives: Partial<Record<string, ts.Type>> = {
    string: checker.getStringType(),
    number: checker.getNumberType(),
    boolean: checker.getBooleanType(),
    bigint: checker.getBigIntType(),
  };
  if (type.kind === 'class') {
    return checker.getDeclaredTypeOfSymbol(type.of);
  }
  return type.kind === 'other' ? type.type : primitives[type.kind];
}

/** Leaves it to the compiler to compare types that modelith has no words for. What it cannot compare passes. */
function isAssignable(project: Project, loaded: Described, annotated: Described): boolean {
  const [source, target] = [loaded, annotated].map((type) => compilerTypeOf(project, type));
  const isGeneric = [source, target].some((type) => type && type.flags & ts.TypeFlags.Instantiable);
  return !source || !target || isGeneric || project.checker.isTypeAssignableTo(source, target);
}

/** How the insides of two containers are compared. */
type Relation = (loaded: Described, annotated: Described) => boolean;

function isAlike(project: Project, atom: Described, member: Described, inside: Relation): boolean {
  const [loaded, annotated] = [erased(atom), erased(member)];
  if (annotated.kind === 'any' || loaded.kind === 'any') {
    return annotated.kind === 'any' || annotated.kind === 'other';
  }
  if (loaded.kind === 'other' || annotated.kind === 'other') {
    return loaded.kind !== 'null' && isAssignable(project, loaded, annotated);
  }
  if (loaded.kind === 'literal') {
    return loaded.values.every((value) => valuesOf(annotated)?.includes(value) ?? annotated.kind === typeof value);
  }
  if (loaded.kind === 'class' && annotated.kind === 'class') {
    // A class of the same shape will not do for a model. For a class that is only a shape, it will.
    const isKin = lineageOf(project, loaded.of).includes(annotated.of.valueDeclaration as ts.ClassLikeDeclaration);
    return isKin || (kindOfClass(project, annotated.of) === 'plain' && isAssignable(project, loaded, annotated));
  }
  if (loaded.kind === 'tuple' && annotated.kind === 'tuple') {
    const { members } = annotated;
    return loaded.members.length === members.length && loaded.members.every((each, at) => inside(each, members[at]));
  }
  if (loaded.kind === 'tuple' && annotated.kind === 'array') {
    return loaded.members.every((each) => fits(project, each, annotated.item));
  }
  if (loaded.kind !== annotated.kind) {
    return false;
  }
  const keyOf = (type: Described): Described => ('key' in type && type.key) || { kind: 'string' };
  if ('item' in loaded && 'item' in annotated) {
    return inside(keyOf(loaded), keyOf(annotated)) && inside(loaded.item, annotated.item);
  }
  return true;
}

/** Whether the annotation allows every value that is loaded. */
export function fits(project: Project, loaded: Described, annotated: Described): boolean {
  const inside: Relation = (first, second) => fits(project, first, second);
  return atomsOf(loaded, true).every((atom) =>
    membersOf(annotated).some((member) => isAlike(project, atom, member, inside)),
  );
}

/**
 * Whether each member of the annotation can be loaded. A declaration may narrow a member, as `asLiteral('a')` narrows
 * `string`, but may not leave one out. It is asked only of a type that fits.
 */
export function covers(project: Project, loaded: Described, annotated: Described): boolean {
  const inside: Relation = (first, second) => covers(project, first, second);
  const atoms = atomsOf(loaded, true);
  const isOpen = atoms.some((atom) => atom === UNSEEN || atom.kind === 'any');
  return (
    isOpen || atomsOf(annotated, false).every((member) => atoms.some((atom) => isAlike(project, atom, member, inside)))
  );
}

/** The first type, with whatever is unknown in it supplied by the second. */
export function refine(first: Described, second: Described): Described {
  if (first === UNKNOWN) {
    return second;
  }
  if (second === UNSEEN && hasUnknown(first)) {
    return UNSEEN;
  }
  const isList = (type: Described): boolean => type.kind === 'array' || type.kind === 'set';
  if (isList(first) && isList(second) && 'item' in first && 'item' in second) {
    return { ...first, item: refine(first.item, second.item) };
  }
  return first;
}
