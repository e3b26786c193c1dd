import { type Dictionary, isString, tagOf } from '../../support';
import { markSupplied } from '../classes/members';
import type { ClassOf } from '../classes/typing';
import { enumerationOf, enumeratorsOf, isEnumeratorOf } from './enumeration';

/** A `String` object counts as its text. */
const unboxed = (value: unknown): unknown => (tagOf(value) === '[object String]' ? String(value) : value);

/** An exact match comes first, since a name or code may itself have spaces around it. */
function exactOrTrimmed<T>(given: unknown, find: (wanted: any) => T | undefined): T | undefined {
  const wanted = unboxed(given);
  return find(wanted) ?? (isString(wanted) ? find(wanted.trim()) : undefined);
}

/** The properties and methods that `@Enum` adds. Extend it to give them their types. */
export abstract class EnumBase {
  static {
    markSupplied(this);
  }

  /** The name of its static field. */
  declare readonly value: string;
  /** Its display name, translated if it has an `i18n` key. */
  declare readonly name: string;
  declare readonly i18n?: string;
  declare readonly code?: string | number;

  /** All the enumerators, in order. */
  static values<T>(this: ClassOf<T>): T[] {
    return enumeratorsOf(this);
  }

  /** The enumerator with this value, which is trimmed and upper-cased first. */
  static ofValue<T>(this: ClassOf<T>, given: unknown): T | undefined {
    const value = unboxed(given);
    if (!isString(value)) {
      return undefined;
    }
    const { byValue } = enumerationOf(this);
    const exact = exactOrTrimmed(value, (wanted) => byValue.get(wanted));
    if (exact) {
      return exact;
    }
    const upper = value.trim().toUpperCase();
    return byValue.get(upper) ?? enumeratorsOf(this).find((each) => each.value.toUpperCase() === upper);
  }

  /** The enumerator with this name, translated or not. Spaces around it are ignored. */
  static ofName<T>(this: ClassOf<T>, name: unknown): T | undefined {
    const { byName } = enumerationOf(this);
    return exactOrTrimmed(
      name,
      (wanted) => enumeratorsOf(this).find((each) => each.name === wanted) ?? byName.get(wanted),
    );
  }

  /** The enumerator with this code. Spaces around it are ignored. */
  static ofCode<T>(this: ClassOf<T>, code: unknown): T | undefined {
    if (code == null) {
      return undefined;
    }
    return exactOrTrimmed(code, (wanted) => enumeratorsOf(this).find((each) => each.code === wanted));
  }

  /** The enumerator itself, or the one with this value, name or code, tried in that order. */
  static of<T>(this: ClassOf<T>, expression: unknown): T | undefined {
    const type = this as Dictionary;
    if (isEnumeratorOf(this, expression)) {
      return expression as T;
    }
    return type.ofValue(expression) ?? type.ofName(expression) ?? type.ofCode(expression);
  }

  /** Whether `ofValue` finds an enumerator. */
  static hasValue(value: unknown): boolean {
    return this.ofValue(value) !== undefined;
  }

  /** Whether `ofName` finds an enumerator. */
  static hasName(name: unknown): boolean {
    return this.ofName(name) !== undefined;
  }

  /** Whether `ofCode` finds an enumerator. */
  static hasCode(code: unknown): boolean {
    return this.ofCode(code) !== undefined;
  }

  /** Whether `of` finds an enumerator. */
  static has(expression: unknown): boolean {
    return this.of(expression) !== undefined;
  }

  /** Its value. */
  toString(): string {
    return this.value;
  }

  /** Its value. */
  toJSON(): string {
    return this.value;
  }
}
