import type TypeScript from 'typescript';
import type { EnumDeclaration, Symbol, TupleTypeReference, Type, TypeChecker, TypeReference } from 'typescript';
import { type Description, type LeafKind, type Literal, unionOf } from './description';

/** The compiler is passed in, since the command loads the one of the project that it converts. */
export interface Compiler {
  ts: typeof TypeScript;
  checker: TypeChecker;
}

/** The description of a TypeScript type. A class or an enum is given by its symbol. */
export type Described = Description<Symbol>;

// A type that refers to itself has no end, and neither has a generic one that grows at each level.
const DEEPEST = 8;

const GLOBAL_LEAVES = new Map<string | undefined, LeafKind>([
  ['Date', 'date'],
  ['RegExp', 'regexp'],
  ['Uint8Array', 'bytes'],
  ['File', 'file'],
  ['Blob', 'file'],
]);

/** The name of a global type. A project's own `Date` or `Map` has none. */
function globalNameOf({ ts, checker }: Compiler, symbol: Symbol | undefined): string | undefined {
  const isGlobal = symbol && checker.resolveName(symbol.name, undefined, ts.SymbolFlags.Type, false) === symbol;
  return isGlobal ? symbol.name : undefined;
}

function enumDeclarationOf({ ts }: Compiler, type: Type): EnumDeclaration | undefined {
  const declaration = type.flags & ts.TypeFlags.EnumLike ? type.symbol.valueDeclaration : undefined;
  const whole = declaration && ts.isEnumMember(declaration) ? declaration.parent : declaration;
  return whole as EnumDeclaration | undefined;
}

function describeEnum({ ts, checker }: Compiler, declaration: EnumDeclaration, parts: Type[]): Described {
  const symbol = checker.getSymbolAtLocation(declaration.name) as Symbol;
  const whole = checker.getDeclaredTypeOfSymbol(symbol);
  const values = parts.flatMap((part) => (part.isLiteral() ? (part.value as Literal) : []));
  const isWhole = parts.length === (whole.isUnion() ? whole.types.length : 1);
  if (isWhole && !(symbol.flags & ts.SymbolFlags.ConstEnum)) {
    return { kind: 'enum', of: symbol, values };
  }
  const nameOf = (part: Type): string => (part === whole ? declaration.members[0].name.getText() : part.symbol.name);
  return { kind: 'enum', of: symbol, values, members: parts.map(nameOf) };
}

function literalOf({ ts, checker }: Compiler, type: Type): Literal | undefined {
  if (type.flags & ts.TypeFlags.BooleanLiteral) {
    return checker.typeToString(type) === 'true';
  }
  return type.isStringLiteral() || type.isNumberLiteral() ? type.value : undefined;
}

/** The literals of a union as one member. The compiler holds `boolean` as `true | false`. */
function describeLiterals(values: Literal[]): Described[] {
  const isBoolean = values.includes(true) && values.includes(false);
  const listed = values.filter((value) => !isBoolean || typeof value !== 'boolean');
  const literal: Described[] = listed.length ? [{ kind: 'literal', values: listed }] : [];
  return isBoolean ? [...literal, { kind: 'boolean' }] : literal;
}

function describeRecord(compiler: Compiler, type: Type, inner: (type: Type) => Described): Described | undefined {
  const { ts, checker } = compiler;
  const [record] = globalNameOf(compiler, type.aliasSymbol) === 'Partial' ? (type.aliasTypeArguments ?? []) : [];
  if (record?.aliasTypeArguments && globalNameOf(compiler, record.aliasSymbol) === 'Record') {
    const [key, item] = record.aliasTypeArguments.map(inner);
    const isListed = (key.kind === 'literal' || key.kind === 'enum') && key.values?.every((each) => each === `${each}`);
    if (isListed || key.kind === 'string') {
      return { kind: 'record', item, key: isListed ? key : undefined };
    }
  }
  const [index, ...others] = checker.getIndexInfosOfType(type);
  const hasMore = others.length > 0 || type.getProperties().length > 0 || type.getCallSignatures().length > 0;
  const isRecord = index && index.keyType.flags & ts.TypeFlags.String && !hasMore;
  return isRecord ? { kind: 'record', item: inner(index.type) } : undefined;
}

function describeObject(compiler: Compiler, type: Type, inner: (type: Type) => Described): Described {
  const { ts, checker } = compiler;
  const typeArguments = (): Described[] => checker.getTypeArguments(type as TypeReference).map(inner);
  if (checker.isArrayType(type)) {
    return { kind: 'array', item: typeArguments()[0] };
  }
  if (checker.isTupleType(type)) {
    const isFixed = (type as TupleTypeReference).target.elementFlags.every((flag) => flag & ts.ElementFlags.Required);
    return isFixed ? { kind: 'tuple', members: typeArguments() } : { kind: 'other', type };
  }
  const name = globalNameOf(compiler, type.getSymbol());
  const leaf = GLOBAL_LEAVES.get(name);
  if (leaf) {
    return { kind: leaf };
  }
  if (name === 'Buffer') {
    return { kind: 'other', type, like: { kind: 'bytes' } };
  }
  if (name === 'Set' || name === 'ReadonlySet') {
    return { kind: 'set', item: typeArguments()[0] };
  }
  if (name === 'Map' || name === 'ReadonlyMap') {
    const [key, item] = typeArguments();
    return { kind: 'map', key, item };
  }
  const declared = type.getSymbol() && checker.getDeclaredTypeOfSymbol(type.symbol);
  if (declared?.isClass() && declared === (type as TypeReference).target) {
    // A class's type arguments are gone at run time.
    const described: Described = { kind: 'class', of: type.symbol };
    return declared.typeParameters?.length ? { kind: 'other', type, like: described } : described;
  }
  return describeRecord(compiler, type, inner) ?? { kind: 'other', type };
}

function describeOne(compiler: Compiler, type: Type, outer: Type[]): Described {
  const { TypeFlags } = compiler.ts;
  const { checker } = compiler;
  const inner = (each: Type): Described => describeParts(compiler, partsOfUnion(each), [...outer, type]);
  const leaves: [TypeScript.TypeFlags, LeafKind][] = [
    [TypeFlags.String, 'string'],
    [TypeFlags.Number, 'number'],
    [TypeFlags.BigInt, 'bigint'],
    [TypeFlags.Null, 'null'],
    [TypeFlags.Unknown, 'any'],
  ];
  const leaf = leaves.find(([flag]) => type.flags & flag);
  if (leaf) {
    return { kind: leaf[1] };
  }
  // A type that the compiler could not find has the same flag as `any`, and must not be taken for it.
  if (type === checker.getAnyType()) {
    return { kind: 'any' };
  }
  if (outer.includes(type) || outer.length > DEEPEST) {
    return { kind: 'other', type };
  }
  if (type.flags & TypeFlags.Object) {
    return describeObject(compiler, type, inner);
  }
  const primitives = [checker.getStringType(), checker.getNumberType(), checker.getBigIntType()];
  const isBottom = type.flags & (TypeFlags.Any | TypeFlags.Never | TypeFlags.Undefined);
  const primitive = isBottom ? undefined : primitives.find((each) => checker.isTypeAssignableTo(type, each));
  return { kind: 'other', type, like: primitive && inner(primitive) };
}

function describeParts(compiler: Compiler, parts: Type[], outer: Type[]): Described {
  const enums = new Map<EnumDeclaration, Type[]>();
  const literals: Literal[] = [];
  const others: Described[] = [];
  for (const part of parts) {
    const declaration = enumDeclarationOf(compiler, part);
    const literal = literalOf(compiler, part);
    if (declaration) {
      enums.set(declaration, [...(enums.get(declaration) ?? []), part]);
    } else if (literal === undefined) {
      others.push(describeOne(compiler, part, outer));
    } else {
      literals.push(literal);
    }
  }
  const described = [...enums].map(([declaration, members]) => describeEnum(compiler, declaration, members));
  return unionOf([...described, ...describeLiterals(literals), ...others]);
}

/** The members of a TypeScript union, or else the type itself. */
export const partsOfUnion = (type: Type): Type[] => (type.isUnion() ? type.types : [type]);

/** Describes a type. An `undefined` at its top is left out, since that is for `@optional()` to say. */
export function describeType(compiler: Compiler, type: Type): Described {
  const { Undefined, Void } = compiler.ts.TypeFlags;
  const present = partsOfUnion(type).filter((part) => !(part.flags & (Undefined | Void)));
  return present.length ? describeParts(compiler, present, []) : { kind: 'other', type };
}
