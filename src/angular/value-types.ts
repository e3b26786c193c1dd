/** The keys of a class that are no methods. */
export type FieldKey<T> = { [K in keyof T]-?: T[K] extends (...parameters: any) => unknown ? never : K }[keyof T] &
  string;

type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? false : true) : never;

/** What decimal.js, big.js and Prisma's decimals have in common. */
export type DecimalLike = { toFixed(): string };

/** A `File` or `Blob`, for a program that is compiled without the DOM's types. */
type BlobLike = { readonly size: number; arrayBuffer(): Promise<unknown> };

type BuiltIn = Date | RegExp | Uint8Array | ReadonlySet<unknown> | ReadonlyMap<unknown, unknown>;

type Indivisible = string | number | bigint | BuiltIn | DecimalLike | BlobLike;

/** The fields that `EnumBase` gives every enumerator. */
type EnumeratorKey = 'value' | 'name' | 'i18n' | 'code';

/** True for what one control edits whole, although it is an object: a union, built-in, record or enumerator. */
type IsWhole<T> =
  | IsUnion<T>
  | (T extends Indivisible ? true : false)
  | (string extends keyof T ? true : false)
  | (EnumeratorKey extends keyof T ? true : false);

/** Which kind of control holds a value. An array of fixed length is a tuple. */
export type KindOf<T> = [T] extends [object]
  ? true extends IsWhole<T>
    ? 'control'
    : [T] extends [readonly unknown[]]
      ? number extends T['length']
        ? 'array'
        : 'control'
      : [keyof T] extends [never]
        ? 'control'
        : 'group'
  : 'control';

/** The type of a list's items. */
export type ItemOf<T> = T extends readonly (infer Item)[] ? Item : never;

/** A value, or the text that the inputs for dates and decimals read and write. */
export type Editable<T> = T extends number
  ? T
  : T extends Date
    ? Date | string
    : T extends DecimalLike
      ? T | string
      : T;

type InitialOf<T> = {
  array: readonly InitialOf<ItemOf<T>>[] | null;
  group: InitialValue<NonNullable<T>> | null;
  control: Editable<T> | null;
}[KindOf<NonNullable<T>>];

/** What a form starts with: an instance, or any part of one, by property name. */
export type InitialValue<T> = { [K in FieldKey<T>]?: InitialOf<T[K]> };
