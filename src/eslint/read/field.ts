// Settles a field as the engine does at run time, from what the source shows.
import ts from 'typescript';
import type { Described } from '../../printer';
import { isCompiled, lineageOf, originsOfHead } from '../project/classes';
import { type Project, remembering } from '../project/project';
import { bare, decoratorsOf, hasModifier, someNode } from '../project/syntax';
import { type Annotation, annotationOf, isUnresolved, typeNodeOf } from './annotation';
import { refine, UNKNOWN, UNSEEN } from './compare';
import { type Said, saidOn } from './decorators';
import { reflectedTypeOf, typeOfValue } from './reflection';
import { type Maybe, some } from './validators';

/** A member of a class that can hold a value. */
export type Member = ts.PropertyDeclaration | ts.AccessorDeclaration;

/** What a member and those that it overrides say together. */
export interface Declaration extends Said {
  /** What each `design:type` gives, the subclass's first. */
  reflected: Described[];
  initial?: ts.Expression;
  /** A constructor or an accessor may give it an initial value. */
  mayStartSet: boolean;
  /** It comes from a `partialOf`. */
  isPartial?: boolean;
}

/** A decorated field: what TypeScript says of it, and what modelith will do. */
export interface Field {
  node: Member;
  name: string;
  annotation: Annotation;
  /** What it says itself. */
  own: Said;
  declaration: Declaration;
  /** The type that it is loaded as. */
  type: Described;
  /** The values that a rule such as `valid.oneOf` narrows the type to. */
  choices?: Described;
  mayBeMissing: Maybe;
  mayBeNull: Maybe;
}

const isMember = (node: ts.Node): node is Member =>
  (ts.isPropertyDeclaration(node) || ts.isAccessor(node)) && !hasModifier(node, ts.ModifierFlags.Static);

const symbolOf = ({ checker }: Project, node: Member): ts.Symbol | undefined => checker.getSymbolAtLocation(node.name);

/** The member, and the other accessor of its pair. */
const halvesOf = (project: Project, node: Member): Member[] =>
  ts.isAccessor(node) ? (symbolOf(project, node)?.declarations?.filter(isMember) ?? [node]) : [node];

/** The class that a declaration makes. */
export const classSymbolOf = ({ checker }: Project, node: ts.Node): ts.Symbol => checker.getTypeAtLocation(node).symbol;

function isSetInConstructor(node: Member): boolean {
  const constructor = (node.parent as ts.ClassLikeDeclaration).members.filter(ts.isConstructorDeclaration).at(-1);
  const target = `this.${node.name.getText()}`;
  const isAssignment = (each: ts.Node): boolean => ts.isBinaryExpression(each) && each.left.getText() === target;
  return !!constructor && someNode(constructor, isAssignment);
}

function inheritedBy(project: Project, node: Member): Declaration | undefined {
  const { checker } = project;
  const owner = node.parent as ts.ClassLikeDeclaration;
  const [base] =
    (owner.heritageClauses && checker.getDeclaredTypeOfSymbol(classSymbolOf(project, owner)).getBaseTypes()) ?? [];
  const property = base?.getProperty(symbolOf(project, node)?.name ?? '');
  const member = property?.declarations?.find(isMember);
  if (!property || !member) {
    return undefined;
  }
  const declaration = declarationOf(project, member);
  const isMadeOptional = !!(property.flags & ts.SymbolFlags.Optional) && !member.questionToken;
  return isMadeOptional ? { ...declaration, isPartial: true } : declaration;
}

/** Reads a member, with all that it inherits. Rules add up, and whatever else is stated replaces. */
export const declarationOf = remembering((project, node: Member): Declaration => {
  const own = saidOn(project, halvesOf(project, node));
  const base = inheritedBy(project, node);
  const initializer = ts.isPropertyDeclaration(node) ? node.initializer : undefined;
  const isReflected = own.decorators.length > 0;
  return {
    decorators: [...own.decorators, ...(base?.decorators ?? [])],
    stated: own.stated ?? base?.stated,
    rules: [...(base?.rules ?? []), ...own.rules],
    optional: own.optional ?? base?.optional,
    nullable: own.nullable ?? base?.nullable,
    hasMaker: own.hasMaker || base?.hasMaker,
    isHidden: own.isHidden || base?.isHidden,
    isUnreadable: own.isUnreadable || base?.isUnreadable || isCompiled(project, node),
    reflected: [...(isReflected ? [reflectedTypeOf(project, typeNodeOf(node))] : []), ...(base?.reflected ?? [])],
    initial: initializer ?? base?.initial,
    mayStartSet: ts.isAccessor(node) || isSetInConstructor(node) || !!base?.mayStartSet,
    isPartial: base?.isPartial,
  };
});

function typeOf(
  project: Project,
  { stated, hasMaker, isUnreadable, reflected, rules, initial }: Declaration,
): Described {
  const sources = [
    stated?.type ?? UNKNOWN,
    hasMaker || isUnreadable ? UNSEEN : UNKNOWN,
    ...reflected,
    ...rules.map(({ implies }) => implies),
    initial ? typeOfValue(project, initial) : UNKNOWN,
  ];
  return sources.reduce(refine);
}

function mayBeMissing({ optional, rules, initial, mayStartSet, isPartial, isUnreadable }: Declaration): Maybe {
  const hasInitial = !!initial && bare(initial).getText() !== 'undefined';
  const isUntold = mayStartSet || isUnreadable;
  const byFlag = optional ? optional.isOn : !!isPartial;
  return some([byFlag, hasInitial, isUntold ? undefined : false, ...rules.map((rule) => rule.optional)]);
}

function mayBeNull({ nullable, stated, rules, initial, mayStartSet, hasMaker, isUnreadable }: Declaration): Maybe {
  const startsNull = !!initial && bare(initial).kind === ts.SyntaxKind.NullKeyword;
  const isUntold = mayStartSet || hasMaker || isUnreadable;
  const byType = stated && nullable?.isOn !== false ? stated.isNullable : false;
  const byFlag = nullable ? nullable.isOn : false;
  return some([byFlag, byType, startsNull, isUntold ? undefined : false, ...rules.map((rule) => rule.nullable)]);
}

function fieldOf(project: Project, node: Member): Field | undefined {
  const halves = halvesOf(project, node);
  const own = saidOn(project, halves);
  if (!own.decorators.length) {
    return undefined;
  }
  const declaration = declarationOf(project, node);
  const annotation = annotationOf(project, node);
  // A getter alone is never loaded, and is written as whatever it returns.
  const isOnlyWritten = halves.every(ts.isGetAccessor) && !declaration.stated;
  if (isOnlyWritten || isUnresolved(project, annotation.whole)) {
    return undefined;
  }
  return {
    node,
    name: node.name.getText(),
    annotation,
    own,
    declaration,
    type: typeOf(project, declaration),
    choices: declaration.rules.find(({ allows }) => allows)?.allows,
    mayBeMissing: mayBeMissing(declaration),
    mayBeNull: mayBeNull(declaration),
  };
}

/** A class's own fields that modelith decorates. The older entries' classes have other rules, and give none. */
export const fieldsOf = remembering((project, node: ts.ClassLikeDeclaration): Field[] => {
  const decorated = node.members.filter(isMember).filter((member) => decoratorsOf(member).length);
  const lineage = decorated.length ? lineageOf(project, classSymbolOf(project, node)) : [];
  const isOlder = lineage.some((each) => originsOfHead(project, each).some((origin) => origin.startsWith('older.')));
  return isOlder ? [] : decorated.flatMap((member) => fieldOf(project, member) ?? []);
});

/** What is declared about a property of a class, if modelith decorates it. */
export function declarationOfProperty(project: Project, property: ts.Symbol | undefined): Declaration | undefined {
  const member = property?.declarations?.find(isMember);
  const declaration = member && declarationOf(project, member);
  return declaration?.decorators.length ? declaration : undefined;
}

/** Whether a dump fails on a value that lacks this property of its class. */
export function isAlwaysWritten(project: Project, property: ts.Symbol): boolean {
  const declaration = declarationOfProperty(project, property);
  const isOptional = property.flags & ts.SymbolFlags.Optional;
  return !!declaration && !isOptional && !declaration.isHidden && mayBeMissing(declaration) === false;
}
