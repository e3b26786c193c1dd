// A route's result need not be of the type that is sent: a dump trims an entity, and converts a driver's values.
import ts from 'typescript';
import { type Described, membersOf, partsOfUnion } from '../../printer';
import type { Project } from '../project/project';
import { type Annotation, annotationOfType } from './annotation';
import { isAlwaysWritten } from './field';

const FORMS: Partial<Record<Described['kind'], string>> = {
  array: 'list',
  set: 'list',
  tuple: 'list',
  class: 'object',
  record: 'object',
  string: 'scalar',
  number: 'scalar',
  boolean: 'scalar',
  literal: 'scalar',
  enum: 'scalar',
};

function emittedBy({ checker }: Project, type: ts.Type): ts.Type {
  const home = type.getSymbol()?.valueDeclaration?.getSourceFile().fileName ?? '';
  const isObservable = type.getSymbol()?.name === 'Observable' && home.includes('/rxjs/');
  return isObservable ? checker.getTypeArguments(type as ts.TypeReference)[0] : type;
}

/** What a route sends, once Nest has waited for its promise or its Observable. */
export function resultOfRoute(project: Project, route: ts.MethodDeclaration): Annotation {
  const { checker } = project;
  const returned = (checker.getSignatureFromDeclaration(route) as ts.Signature).getReturnType();
  const sent = emittedBy(project, checker.getAwaitedType(returned) ?? returned);
  const isWrapped = sent !== returned && route.type && ts.isTypeReferenceNode(route.type);
  return annotationOfType(
    project,
    sent,
    isWrapped ? (route.type as ts.TypeReferenceNode).typeArguments?.[0] : route.type,
  );
}

/** An ORM's collection is written as a list, and an object with `toJSON`, such as an id, as anything. */
const hasFormOfItsOwn = (type: ts.Type): boolean =>
  type.getProperties().some(({ name }) => name.startsWith('__@iterator') || name === 'toJSON');

/** Whether a type is an object whose fields the compiler knows. */
const isClosed = (type: ts.Type): boolean =>
  !!(type.flags & ts.TypeFlags.Object) &&
  type.getProperties().length > 0 &&
  !type.getStringIndexType() &&
  !hasFormOfItsOwn(type);

function formOf({ checker }: Project, type: Described): string | undefined {
  if (type.kind === 'other') {
    return type.type && isClosed(type.type) ? 'object' : undefined;
  }
  const isOpen = type.kind === 'class' && !isClosed(checker.getDeclaredTypeOfSymbol(type.of));
  return isOpen ? undefined : FORMS[type.kind];
}

/** Whether a result may be a list, an object or a single value where the stated type is another of the three. */
export function hasOtherForm(project: Project, stated: Described, returned: Described): boolean {
  if (stated.kind === 'array' && returned.kind === 'array') {
    return hasOtherForm(project, stated.item, returned.item);
  }
  const [allowed, found] = [stated, returned].map((type) => membersOf(type).map((member) => formOf(project, member)));
  return !allowed.includes(undefined) && found.some((form) => form && !allowed.includes(form));
}

/** A field that the stated class always sends, and that the result or its items lack. */
export function lackingFieldOf(project: Project, stated: Described, returned: ts.Type): string | undefined {
  const { checker } = project;
  const model = stated.kind === 'array' ? stated.item : stated;
  if (model.kind !== 'class') {
    return undefined;
  }
  const itemsOf = (type: ts.Type): ts.Type[] =>
    partsOfUnion((checker.isArrayType(type) && type.getNumberIndexType()) || type);
  const objects = partsOfUnion(returned).flatMap(itemsOf).filter(isClosed);
  const isLacking = ({ name }: ts.Symbol): boolean => objects.some((object) => !object.getProperty(name));
  const fields = checker.getDeclaredTypeOfSymbol(model.of).getProperties();
  return fields.find((field) => isLacking(field) && isAlwaysWritten(project, field))?.name;
}
