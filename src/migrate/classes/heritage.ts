import type { CallExpression, ClassLikeDeclaration, Expression } from 'typescript';
import { doubt } from '../problems';
import { api, call } from '../source/code';
import { ts } from '../source/compiler';
import { optionsIn, type Reader, textIn } from '../source/reader';
import { bare, nodesIn } from '../source/syntax';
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
  if (!expression) {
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

function keysIn(reader: Reader, node: Expression | undefined, at: CallExpression): string[] {
  const list = node && reader.valueOf(node);
  const keys =
    list && ts.isArrayLiteralExpression(list) ? list.elements.map((each) => textIn(reader, each)) : [undefined];
  return keys.map((key) => key ?? doubt(at, "a mapped type's keys are only known at run time"));
}

function baseIn(reader: Reader, models: Models, expression: Expression): Base {
  const node = bare(expression);
  const model = models.get(reader.declarationOf(node)!);
  if (model) {
    return { kind: 'class', model };
  }
  const origin = ts.isCallExpression(node) ? reader.originOf(node.expression) : undefined;
  if (!ts.isCallExpression(node) || !origin?.package.startsWith('@nestjs/') || !isMappedType(origin.name)) {
    return doubt(node, 'it extends a mixin, or a class whose fields cannot be declared here');
  }
  if (origin.package === '@nestjs/graphql') {
    doubt(node, "GraphQL's mapped types also copy @Field, which ours do not");
  }
  const kind = MAPPED_TYPES[origin.name];
  const [first, second] = node.arguments;
  if (kind === 'partial') {
    // With or without skipNullProperties, partialOf takes null only where the field does.
    optionsIn(reader, second);
  }
  const sources = (kind === 'merge' ? [...node.arguments] : [first]).map((each) => baseIn(reader, models, each));
  return { kind, node, sources, keys: kind === 'pick' || kind === 'omit' ? keysIn(reader, second, node) : [] };
}

/** Reads what a class extends. A library's class that has only methods counts for nothing. */
export function baseOf(reader: Reader, models: Models, node: ClassLikeDeclaration): Base | undefined {
  const expression = extendedBy(node);
  if (!expression) {
    return undefined;
  }
  const declaration = reader.declarationOf(bare(expression));
  if (declaration && ts.isClassDeclaration(declaration) && !models.has(declaration)) {
    const members = reader.checker.getTypeAtLocation(expression.parent).getProperties();
    if (members.every(({ flags, name }) => flags & ts.SymbolFlags.Method && name !== 'toJSON')) {
      return undefined;
    }
  }
  return baseIn(reader, models, expression);
}

/** The code for a mapped type. */
export function mappedCode(base: Base, written: Expression): string {
  if (base.kind === 'class') {
    return written.getText();
  }
  const args = base.node.arguments;
  const sources = base.sources.map((source, index) => mappedCode(source, args[index]));
  if (base.kind === 'merge') {
    return sources.reduce((first, second) => call(api('mergeOf'), first, second));
  }
  return call(api(`${base.kind}Of`), sources[0], base.kind === 'partial' ? undefined : args[1].getText());
}
