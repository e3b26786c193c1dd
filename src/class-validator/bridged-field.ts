import { type Field, type FieldRecord, type Issue, modelOf, perRevision, wireNameOf } from '../engine/layers';
import type { Callable, Dictionary } from '../support';
import { type Nesting, nestingOf } from './nesting';
import { OneField } from './one-field';

/** A class that the two libraries have been told of. */
export interface BridgedClass {
  type: Callable;
  /** Whether nothing but modelith's decorators describes the class and its parents. */
  isAllModels(): boolean;
  /** Bridges a model that was met inside this one, unless that is done. */
  adopt(type: Callable): void;
}

/** A raw value that could not be converted, and was stored as it came. */
export interface Unconverted {
  raw: unknown;
  /** Why not. It tries again, since the value may have been mended in place. */
  issues(): Issue[];
}

/** What `plainToInstance` learned about an instance, and `validate` has to know. */
export interface Notes {
  groups?: readonly string[];
  unconverted: Map<string, Unconverted>;
  /** Only for a class that rejects unknown keys. */
  sentKeys?: string[];
}

const notes = new WeakMap<object, Notes>();

/** The notes on an instance, if there are any. */
export const notesOn = (instance: object): Notes | undefined => notes.get(instance);

/** The notes on an instance, to add to. */
export function notesFor(instance: object): Notes {
  const own = notes.get(instance) ?? { unconverted: new Map() };
  notes.set(instance, own);
  return own;
}

/** Whether a call that names these groups takes a field in. */
export const isInGroups = ({ groups }: Pick<Field, 'groups'>, named: readonly string[] | undefined): boolean =>
  !groups || groups.some((name) => named?.includes(name));

/** A field of a bridged class. It is resolved on first use, when the classes that it names exist. */
export class BridgedField {
  readonly one: () => OneField;
  /** The class that the two libraries descend into. A model is bridged by the time that it is named here. */
  readonly nesting: () => Nesting | undefined;

  constructor(
    readonly owner: BridgedClass,
    readonly key: string,
    readonly record: FieldRecord,
  ) {
    this.nesting = perRevision(() => {
      const nesting = nestingOf(record);
      if (nesting && !nesting.isTheirs) {
        owner.adopt(nesting.type);
      }
      return nesting;
    });
    this.one = perRevision(() => {
      const shape = modelOf(owner.type).shape();
      const field = shape.fields.find((each) => each.key === key) as Field;
      return new OneField(field, wireNameOf(field, shape, {}));
    });
  }

  /** Why the field of an instance still holds the raw value that it was given, if it does. */
  conversionIssuesOf(self: Dictionary): Issue[] {
    const unconverted = notesOn(self)?.unconverted.get(this.key);
    return unconverted && Object.is(unconverted.raw, self[this.key]) ? unconverted.issues() : [];
  }
}
