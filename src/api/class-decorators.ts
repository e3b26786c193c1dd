import {
  assertChoice,
  assertLegacyCall,
  type Callable,
  type ClassRecord,
  type Invariant,
  misdeclared,
  NAMING_STYLES,
  type NamingStyle,
  recordClass,
  UNKNOWN_KEYS,
  type UnknownKeys,
} from '../engine/index';

/** What `@modelOptions` can say about a class. */
export interface ModelOptions {
  /** Its name in JSON Schema and OpenAPI. */
  name?: string;
  /** The style of its wire names. */
  naming?: NamingStyle;
  /** What loading does with keys that it does not declare. */
  unknown?: UnknownKeys;
}

const classDecorator =
  (record: ClassRecord): ClassDecorator =>
  (type: Callable, context?: unknown) => {
    assertLegacyCall(context);
    if (typeof type !== 'function' || context !== undefined) {
      misdeclared(`@modelOptions and @invariant belong on a class: move the one on ${String(context)}`);
    }
    assertChoice(`${type.name}: naming`, record.naming, NAMING_STYLES);
    assertChoice(`${type.name}: unknown`, record.unknown, UNKNOWN_KEYS);
    recordClass(type, record);
  };

/** Sets a class's schema name, wire naming style and policy on unknown keys. Subclasses inherit the last two. */
export const modelOptions = ({ name, naming, unknown }: ModelOptions): ClassDecorator =>
  classDecorator({ name, naming, unknown });

/** Adds a check on the whole object, run once its fields are all valid. `at` names the field that gets the issue. */
export const invariant = (
  check: (self: any, context: any) => boolean | string[],
  options?: Pick<Invariant, 'at' | 'message'>,
): ClassDecorator => classDecorator({ invariants: [{ ...options, check }] });
