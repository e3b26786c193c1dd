import {
  type Callable,
  type Dictionary,
  fail,
  isKeyed,
  isString,
  type Leaf,
  misdeclared,
  recordClass,
  show,
  translateOf,
} from '../engine/index';
import { invisibleMembers } from './discover';
import { addMissingMembers, assertOnClass, isUsers, markSupplied, membersOf, supplied } from './members';
import type { ClassOf } from './typing';

/** What a static field says about its enumerator. Every property is copied to the enumerator. */
interface Payload {
  name?: string;
  i18n?: string;
  code?: string | number;
  [property: string]: unknown;
}

interface Members {
  byValue: Map<string, any>;
  /** By the name in the source, which holds in every language. */
  byName: Map<unknown, any>;
}

const MEMBERS = Symbol.for('modelith.enumerators.v1');
const PLACE_HOLDER = Symbol.for('modelith.enumerator.v1');

const membersOfEnum = (type: Callable): Members =>
  (type as Dictionary)[MEMBERS] ?? misdeclared(`${type.name} is no enumeration: decorate it with @Enum`);

const enumeratorsOf = (type: Callable): any[] => [...membersOfEnum(type).byValue.values()];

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
  static ofValue<T>(this: ClassOf<T>, value: unknown): T | undefined {
    if (!isString(value)) {
      return undefined;
    }
    const { byValue } = membersOfEnum(this);
    const exact = byValue.get(value) ?? byValue.get(value.trim());
    if (exact) {
      return exact;
    }
    const upper = value.trim().toUpperCase();
    return byValue.get(upper) ?? enumeratorsOf(this).find((each) => each.value.toUpperCase() === upper);
  }

  /** The enumerator with this name, translated or not. */
  static ofName<T>(this: ClassOf<T>, name: unknown): T | undefined {
    return enumeratorsOf(this).find((each) => each.name === name) ?? membersOfEnum(this).byName.get(name);
  }

  /** The enumerator with this code. */
  static ofCode<T>(this: ClassOf<T>, code: unknown): T | undefined {
    return code == null ? undefined : enumeratorsOf(this).find((each) => each.code === code);
  }

  /** The enumerator itself, or the one with this value, name or code, tried in that order. */
  static of<T>(this: ClassOf<T>, expression: unknown): T | undefined {
    const type = this as Dictionary;
    if (isEnumerator(this, expression)) {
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

const isEnumerator = (type: Callable, value: any): boolean =>
  typeof value === 'object' && value !== null && membersOfEnum(type).byValue.get(value.value) === value;

/** Declares an enumerator with its class's type: `static readonly MALE = enumerator<Gender>('Male')`. */
export const enumerator = <T>(definition?: string | Payload): T => ({ [PLACE_HOLDER]: definition }) as T;

function payloadOf(title: string, definition: any): Payload {
  if (isKeyed(definition) && PLACE_HOLDER in definition) {
    definition = definition[PLACE_HOLDER];
  }
  if (definition == null || isString(definition)) {
    return { name: definition };
  }
  if (!isKeyed(definition)) {
    misdeclared(`${title} should be a name, an object such as { name, code }, or have no value`);
  }
  if ('value' in definition) {
    misdeclared(`${title} has its field's name as its value: call that property code`);
  }
  return definition;
}

function newEnumerator(type: Callable, value: string, name: string, payload: Payload): object {
  const self: Dictionary = new (type as new (...parameters: unknown[]) => object)(value, name, payload);
  const define = (key: string, descriptor: PropertyDescriptor): unknown =>
    Object.defineProperty(self, key, { ...descriptor, enumerable: true, configurable: true });
  for (const [key, each] of Object.entries({ value, ...payload, name })) {
    define(key, { value: each });
  }
  const { i18n } = payload;
  if (i18n) {
    define('name', {
      get(): string {
        const text = translateOf()?.(i18n, { label: name });
        return text && text !== i18n ? text : name;
      },
    });
  }
  return Object.freeze(self);
}

function leafOf(type: Callable): Leaf {
  const values = [...membersOfEnum(type).byValue.keys()];
  const expected = `one of ${values.map(show).join(', ')}`;
  const is = (value: unknown): boolean => isEnumerator(type, value);
  return {
    kind: 'enumerator',
    noun: `an enumerator of ${type.name}`,
    values,
    is,
    read(input, run) {
      const found = (type as Dictionary).of(input);
      return is(found) ? found : fail(run, 'type', `should be ${expected}`, { expected, values: [...values] });
    },
    write: (each: EnumBase) => each.value,
  };
}

/** Turns each static field into a frozen instance, and adds the look-ups of `EnumBase` that the class does not have. */
export function Enum(type: Callable): void;
export function Enum(type: Callable, context?: unknown): void {
  assertOnClass('Enum', type, context);
  const fields = Object.entries(type).filter(([, definition]) => typeof definition !== 'function');
  if (!fields.length) {
    misdeclared(`@Enum ${type.name} has no enumerators: ${invisibleMembers('static MALE')}`);
  }
  addMissingMembers(type, EnumBase);
  // Bound, so that `codes.map(Gender.of)` works.
  for (const [name, member] of membersOf(EnumBase)) {
    if (isUsers((type as Dictionary)[name])) {
      continue;
    }
    Object.defineProperty(type, name, { ...member, value: supplied(member.value.bind(type)) });
  }
  const members: Members = { byValue: new Map(), byName: new Map() };
  const byPlaceHolder = new Map<unknown, object>();
  for (const [value, definition] of fields) {
    // `static DEFAULT = Gender.MALE` is a second name for one enumerator.
    let self = byPlaceHolder.get(definition);
    if (!self) {
      const payload = payloadOf(`${type.name}.${value}`, definition);
      const name = payload.name ?? value;
      members.byValue.set(value, (self = newEnumerator(type, value, name, payload)));
      if (!members.byName.has(name)) {
        members.byName.set(name, self);
      }
      if (PLACE_HOLDER in Object(definition)) {
        byPlaceHolder.set(definition, self);
      }
    }
    Object.defineProperty(type, value, { value: self, writable: false });
  }
  Object.defineProperty(type, MEMBERS, { value: members });
  recordClass(type, { leaf: leafOf });
}
