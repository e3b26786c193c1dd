import type { Type } from 'typescript';

/** The types that have nothing inside them. `file` is a File or a Blob. */
export type LeafKind =
  'string' | 'number' | 'integer' | 'boolean' | 'bigint' | 'date' | 'regexp' | 'bytes' | 'file' | 'any' | 'null';

/** A value that `asLiteral` takes. */
export type Literal = string | number | boolean;

/** A type, in the terms that modelith has for one. `Named` stands for a class or an enum, in any form that suits. */
export type Description<Named> =
  | { kind: LeafKind }
  | { kind: 'literal'; values: Literal[] }
  /** With `members`, those members are listed by name, as a part of an enum or a const enum needs. */
  | { kind: 'enum'; of: Named; values?: Literal[]; members?: string[] }
  | { kind: 'class'; of: Named }
  | { kind: 'array' | 'set'; item: Description<Named> }
  | { kind: 'record'; item: Description<Named>; key?: Description<Named> }
  | { kind: 'map'; item: Description<Named>; key: Description<Named> }
  | { kind: 'tuple' | 'union'; members: Description<Named>[] }
  /** What no declaration can say. `like` is the nearest that one can, as string is for a branded string. */
  | { kind: 'other'; type?: Type; like?: Description<Named> };

/** One of these types. Unions among them are flattened. */
export function unionOf<Named>(types: Description<Named>[]): Description<Named> {
  const members = types.flatMap(membersOf);
  return members.length === 1 ? members[0] : { kind: 'union', members };
}

/** The members of a union, or else the type itself. */
export const membersOf = <Named>(type: Description<Named>): Description<Named>[] =>
  type.kind === 'union' ? type.members : [type];

/** Whether null is a member of a type. */
export const hasNull = <Named>(type: Description<Named>): boolean =>
  membersOf(type).some(({ kind }) => kind === 'null');

/** A type without its null. Null alone stays. */
export const withoutNull = <Named>(type: Description<Named>): Description<Named> =>
  type.kind === 'union' ? unionOf(type.members.filter(({ kind }) => kind !== 'null')) : type;

function childrenOf<Named>(type: Description<Named>): Description<Named>[] {
  if (type.kind === 'tuple' || type.kind === 'union') {
    return type.members;
  }
  const key = 'key' in type && type.key ? [type.key] : [];
  return 'item' in type ? [...key, type.item] : [];
}

/** A type and all that are inside it, up to and including classes. */
export const partsOf = <Named>(type: Description<Named>): Description<Named>[] => [
  type,
  ...childrenOf(type).flatMap(partsOf),
];
