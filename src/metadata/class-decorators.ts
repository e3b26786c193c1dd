import { misdeclared } from '../errors/definition-error';
import { NAMING_STYLES, type NamingStyle } from '../support/naming';
import type { UnknownKeys } from '../support/options';
import type { Callable } from '../support/values';
import { assertLegacyCall, type ClassRecord, type Invariant, recordClass } from './records';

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
    if (![undefined, ...NAMING_STYLES].includes(record.naming)) {
      misdeclared(`${type.name}: naming should be one of ${NAMING_STYLES.join(', ')}`);
    }
    if (![undefined, 'strip', 'reject', 'keep'].includes(record.unknown)) {
      misdeclared(`${type.name}: unknown should be one of strip, reject, keep`);
    }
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
