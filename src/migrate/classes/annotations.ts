import type { Type, TypeReference } from 'typescript';
import { ts } from '../source/compiler';
import type { Reader } from '../source/reader';
import type { Model, Models } from './model';

const DEEPEST = 6;

/** What a value is, as far as JSON tells values apart. */
export type Kind = 'string' | 'number' | 'boolean' | 'date' | 'list' | 'object';

/** What a TypeScript type says about a value. */
export interface Annotation {
  /** Empty where it allows anything, or something that JSON has no form for. */
  kinds: Kind[];
  /** The type without null and undefined. */
  type: Type;
  item?: Annotation;
  /** It is a list, or a union that has one. */
  mayBeList: boolean;
  /** It is a Map or a Set. */
  isCollection: boolean;
  /** It has `| null`, or is a type that holds anything. */
  hasNull: boolean;
}

function kindOf(reader: Reader, type: Type): Kind | undefined {
  const { flags } = type;
  if (type.isIntersection()) {
    return type.types.map((part) => kindOf(reader, part)).find((kind) => kind !== 'object');
  }
  if (flags & ts.TypeFlags.StringLike) {
    return 'string';
  }
  if (flags & ts.TypeFlags.NumberLike) {
    return 'number';
  }
  if (flags & ts.TypeFlags.BooleanLike) {
    return 'boolean';
  }
  if (type.symbol?.name === 'Date') {
    return 'date';
  }
  const isList = reader.checker.isArrayLikeType(type) && !(flags & ts.TypeFlags.Any);
  return isList ? 'list' : undefined;
}

const holdsNull = ({ flags }: Type): boolean =>
  !!(flags & (ts.TypeFlags.Null | ts.TypeFlags.Any | ts.TypeFlags.Unknown));

// An enum's member may have such a name too.
const isBuiltIn = ({ flags, symbol }: Type, names: RegExp): boolean =>
  !!(flags & ts.TypeFlags.Object) && names.test(symbol?.name ?? '');

/** Reads a type. */
export function annotationOf(reader: Reader, declared: Type, depth = 0): Annotation {
  const type = reader.checker.getNonNullableType(declared);
  const parts = type.isUnion() ? type.types : [type];
  const kinds = new Set(parts.map((part) => kindOf(reader, part)));
  const isList = kinds.size === 1 && kinds.has('list');
  const item = isList && depth < DEEPEST ? type.getNumberIndexType() : undefined;
  return {
    kinds: kinds.has(undefined) ? [] : ([...kinds] as Kind[]),
    type,
    item: item && annotationOf(reader, item, depth + 1),
    mayBeList: kinds.has('list'),
    hasNull: !reader.hasStrictNulls || (declared.isUnion() ? declared.types : [declared]).some(holdsNull),
    isCollection: parts.some((part) => isBuiltIn(part, /^(Readonly)?(Map|Set)$/)),
  };
}

/** The class of the project whose instances a type is. */
export const modelOfType = (models: Models, type: Type): Model | undefined =>
  type.symbol?.valueDeclaration && models.get(type.symbol.valueDeclaration);

/** The classes that a type mentions, also in lists, promises and wrapper objects. */
export function modelsInType(reader: Reader, models: Models, start: Type): Model[] {
  const { checker } = reader;
  const found: Model[] = [];
  const depths = new Map([[start, 0]]);
  for (const [type, depth] of depths) {
    const model = modelOfType(models, type);
    const home = type.symbol?.declarations?.[0]?.getSourceFile();
    const isObject = !!(type.flags & ts.TypeFlags.Object);
    const isOwnShape = isObject && !model && home && !home.isDeclarationFile && !type.getCallSignatures().length;
    const parts = [
      ...(type.isUnionOrIntersection() ? type.types : []),
      ...(type.aliasTypeArguments ?? []),
      ...(isObject && (type as TypeReference).target ? checker.getTypeArguments(type as TypeReference) : []),
      ...(type.isTypeParameter() ? [type.getConstraint()] : []),
      ...(isOwnShape ? type.getProperties().map((property) => checker.getTypeOfSymbol(property)) : []),
      ...(isOwnShape ? [type.getStringIndexType()] : []),
    ];
    found.push(...(model ? [model] : []));
    for (const part of depth < DEEPEST ? parts : []) {
      if (part && !depths.has(part)) {
        depths.set(part, depth + 1);
      }
    }
  }
  return found;
}
