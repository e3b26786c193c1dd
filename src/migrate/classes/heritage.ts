import type { ClassLikeDeclaration, Expression } from 'typescript';
import { api, call } from '../source/code';
import { ts } from '../source/compiler';
import { type Reader, textIn } from '../source/reader';
import { bare, calleeOf, decoratorsOf, nodesIn } from '../source/syntax';
import type { Base, Model, Models } from './model';

const MAPPED_TYPES = {
  PartialType: 'partial',
  PickType: 'pick',
  OmitType: 'omit',
  IntersectionType: 'merge',
} as const;

/** Whether a name is one of Nest's mapped types. */
export const isMappedType = (name: string): name is keyof typeof MAPPED_TYPES => Object.hasOwn(MAPPED_TYPES, name);

/** What follows a class's `extends`. */
export const extendedBy = ({ heritageClauses }: ClassLikeDeclaration): Expression | undefined =>
  heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0]?.expression;

/** Every class that may give fields to this one, however it is derived. */
export function parentsOf(reader: Reader, models: Models, node: ClassLikeDeclaration): Model[] {
  const expression = extendedBy(node);
  // A factory of controllers is handed the classes of its routes, and takes no fields from them.
  const isController = decoratorsOf(node).some((each) => reader.originOf(calleeOf(each))?.name === 'Controller');
  if (!expression || isController) {
    return [];
  }
  const named = [expression, reader.valueOf(expression)]
    .flatMap((part) => nodesIn(part, ts.isIdentifier))
    .map((name) => reader.declarationOf(name));
  const isPlain = models.has(reader.declarationOf(bare(expression))!);
  const fields = isPlain ? [] : reader.checker.getTypeAtLocation(expression.parent).getProperties();
  const owners = fields.flatMap((field) => field.declarations?.map(({ parent }) => parent) ?? []);
  return [...new Set([...named, ...owners].flatMap((each) => models.get(each!) ?? []))];
}

function keysIn(reader: Reader, node: Expression | undefined): string[] | undefined {
  const list = node && reader.valueOf(node);
  const keys =
    list && ts.isArrayLiteralExpression(list) ? list.elements.map((each) => textIn(reader, each)) : undefined;
  return keys?.every((key) => key !== undefined) ? keys : undefined;
}

function baseIn(reader: Reader, models: Models, expression: Expression): Base | undefined {
  const node = bare(expression);
  const model = models.get(reader.declarationOf(node)!);
  if (model) {
    return { kind: 'class', model };
  }
  const origin = ts.isCallExpression(node) ? reader.originOf(node.expression) : undefined;
  // GraphQL's mapped types also copy @Field, which ours do not.
  const isReplaceable = origin?.package === '@nestjs/swagger' || origin?.package === '@nestjs/mapped-types';
  if (!ts.isCallExpression(node) || !isReplaceable || !isMappedType(origin.name)) {
    return undefined;
  }
  const kind = MAPPED_TYPES[origin.name];
  const [first, second] = node.arguments;
  const sources = (kind === 'merge' ? [...node.arguments] : [first]).map((each) => baseIn(reader, models, each));
  const keys = kind === 'pick' || kind === 'omit' ? keysIn(reader, second) : [];
  return keys && sources.every((source) => source !== undefined) ? { kind, node, sources, keys } : undefined;
}

/** Reads what a class extends. A library's class that has only methods gives it no fields, and counts for nothing. */
export function baseOf(reader: Reader, models: Models, node: ClassLikeDeclaration): Base | undefined {
  const expression = extendedBy(node);
  const known = expression && baseIn(reader, models, expression);
  if (!expression || known) {
    return known;
  }
  const members = reader.checker.getTypeAtLocation(expression.parent).getProperties();
  const fields = members.filter(({ flags, name }) => !(flags & ts.SymbolFlags.Method) || name === 'toJSON');
  const declaration = reader.declarationOf(bare(expression));
  if (declaration && ts.isClassDeclaration(declaration) && !fields.length) {
    return undefined;
  }
  return { kind: 'opaque', keys: fields.map(({ name }) => name) };
}

/** The code for a mapped type. */
export function mappedCode(base: Base, written: Expression): string {
  if (base.kind === 'class' || base.kind === 'opaque') {
    return written.getText();
  }
  const args = base.node.arguments;
  const sources = base.sources.map((source, index) => mappedCode(source, args[index]));
  if (base.kind === 'merge') {
    return sources.reduce((first, second) => call(api('mergeOf'), first, second));
  }
  return call(api(`${base.kind}Of`), sources[0], base.kind === 'partial' ? undefined : args[1].getText());
}
