import type { MemberContext } from '../engine/layers';

type Overlap<Value, T> = Extract<Value, T> | Extract<T, Value>;

/** Nothing if a field of this type can hold a `T`, and otherwise a type that no argument has. */
type Fits<Value, T> = unknown extends Value
  ? unknown
  : unknown extends T
    ? unknown
    : [Overlap<NonNullable<Value>, T>] extends [never]
      ? { 'the rule is for': T }
      : unknown;

/* eslint-disable @typescript-eslint/no-unused-vars -- the three signatures need the same type parameters */

/** A built-in rule for values of type `T`: a property decorator, and a validator like any other. */
export interface FieldRule<T = unknown> {
  // With the same type parameters in all three, a function that is written in a rule's place gets its parameters typed.
  <Target extends object, Key extends string | symbol, _Value>(
    target: Target,
    key: Key & (Key extends keyof Target ? Fits<Target[Key], T> : unknown),
    descriptor?: PropertyDescriptor,
    // A first argument of type `any` is a validator's name.
  ): 0 extends 1 & Target ? string[] : void;
  <_Target extends object, _Key extends string | symbol, Value>(
    value: unknown,
    context: MemberContext<Value> & Fits<Value, T>,
    none?: never,
  ): void;
  <_Target extends object, _Key extends string | symbol, _Value>(
    name: any,
    label: any,
    value: any,
    scope?: any,
  ): string[];
}

/* eslint-enable @typescript-eslint/no-unused-vars */

/** The values that a validator is for, or `unknown` if it does not say. */
export type ValueOf<Validator> = Validator extends FieldRule<infer T> ? T : unknown;

/** The type of which a literal is one value. */
export type Widened<T> = T extends string
  ? string
  : T extends number
    ? number
    : T extends bigint
      ? bigint
      : T extends boolean
        ? boolean
        : unknown;
