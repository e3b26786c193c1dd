// What it takes to build an instance. The loop in load/load-fields.ts runs it, and the generator unrolls that loop.

import type { Dictionary, Key } from '../../../support';
import type { Run, Step } from '../../run/run';
import type { Leaf } from '../../schema/leaves/leaf';
import type { Model, Plan } from '../../schema/schema';
import { type BoundField, hasInheritedName } from './bind';
import type { FinishObject } from './finish';
import type { ReadUnknown } from './unknown-keys';

/** Stores a value, or reports at its field that it was refused and gives false. */
export type GuardedStore = (self: Dictionary, value: unknown, run: Run) => boolean;

/** Runs once every field is stored. `value` is undefined if the input had none. */
export type CheckField = (value: unknown, self: Dictionary, run: Run, depth: number) => void;

/** How one field of a class is loaded. */
export interface FieldLoader {
  bound: BoundField;
  /** From input that is not undefined to the value, undefined for a missing one, or `FAILED`. Locates its faults. */
  read: Step;
  /** Absent where an assignment will do. */
  store?: GuardedStore;
  /** Presence, the check of an initial value, and the rules. */
  check?: CheckField;

  // The rest lets a loop skip the call of `read`.

  /** Input that this leaf's `is` accepts is the value as it stands. */
  plainLeaf?: Leaf;
  /** Whether null is the value as it stands. */
  keepsNull: boolean;
  /** For input that is not null, `read` is this step, followed by `locateFaults` if it added any. */
  typeStep?: Step;
  locateFaults(input: unknown, run: Run, depth: number, mark: number): void;
}

/** All that it takes to build an instance from some source. */
export interface Assembly {
  model: Model;
  plan: Plan;
  fields: FieldLoader[];
  newInstance(): Dictionary;
  readUnknown?: ReadUnknown;
  finish: FinishObject;
  /** The source is a stream, which each field reads from in turn. */
  isStream?: boolean;
  /** Nothing is stored unless every field could be read. */
  isAllOrNothing?: boolean;
  /** Builds the step for input that is an instance already, given the one for data. By default it is read as data. */
  instanceStep?(fromData: Step): Step;
}

/** Makes the object that the fields are stored in. For a class with `create`, that is the argument for it. */
export function holderMakerOf({ model, newInstance }: Assembly): () => Dictionary {
  return model.shape().create ? () => ({}) : newInstance;
}

// What a Map, a File, a Response and their like have, and so says nothing.
const BUILT_IN_KEYS = /^(?:size|length|name|type|status|ok|url|body|headers|method)$/;

/**
 * A key whose presence shows that an object is data under wire names: no Promise, and no instance with other names.
 * Looking for it costs nothing, while asking each object what it is would slow a load by a third.
 */
export function telltaleOf({ fields }: Assembly): Key | number | undefined {
  const renamed = fields.filter(({ bound }) => bound.from !== bound.field.key);
  // An instance has the wire name too if that is another field's property.
  const onlyOnWire = renamed.filter(({ bound }) => !fields.some((other) => other.bound.field.key === bound.from));
  const usable = (renamed.length ? onlyOnWire : fields).filter(
    (each) => !BUILT_IN_KEYS.test(each.bound.name) && !hasInheritedName(each),
  );
  return (usable.find(({ bound }) => !bound.field.optional) ?? usable[0])?.bound.from;
}
