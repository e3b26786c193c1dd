import type { Callable } from '../../support';

/**
 * A class, `String`, `Number`, `Boolean`, `BigInt`, `Date`, an `as*` value, `[type]` for an array, or an arrow
 * function that returns one of these.
 */
export type Type = Callable | readonly Type[];

/** The value that loading a type gives: `Loaded<[typeof Line]>` is `Line[]`. */
export type Loaded<T> = 0 extends 1 & T
  ? any
  : T extends { fromLiteral(literal: unknown): infer Value; compatibleWith: unknown }
    ? Value
    : T extends ((...parameters: any) => void) & { compatibleWith(value: unknown): value is infer Value }
      ? Value
      : T extends StringConstructor
        ? string
        : T extends NumberConstructor
          ? number
          : T extends BooleanConstructor
            ? boolean
            : T extends BigIntConstructor
              ? bigint
              : Callable extends T
                ? unknown
                : T extends readonly (infer Item)[]
                  ? Loaded<Item>[]
                  : T extends abstract new (...parameters: any) => infer Instance
                    ? Instance
                    : T extends () => infer Later
                      ? Loaded<Later>
                      : T extends { prototype: infer Instance }
                        ? Instance
                        : never;
