import {
  type Declaration,
  type Field,
  type FieldRecord,
  inherit,
  type Invariant,
  isUndeclared,
  keyText,
  modelOf,
  warnOnce,
} from '../engine/layers';
import type { Callable, Key } from '../support';

/** What a mapped type takes from its sources. */
export interface Mapping {
  keeps(key: Key): boolean;
  /** Drops the initial values, and makes each field optional. */
  partial?: boolean;
  /** Gives the class that stands in for one that a field holds. */
  nested?(type: Callable): Callable;
  /** What the user said of the source's invariants, or else the call that drops them unasked. */
  invariants: 'keep' | 'drop' | { droppedBy: string };
}

/** Tells the programmer that a source's invariants are left out, unless that was asked for. */
export function warnOfDroppedInvariants(source: Callable, { invariants }: Mapping): void {
  if (typeof invariants === 'object') {
    warnOnce(
      `${invariants.droppedBy}(${source.name}) drops that class's invariants: pass { invariants: 'keep' } to run them, or { invariants: 'drop' } if that is meant`,
    );
  }
}

function borrowedRecord(field: Field, source: Callable, { partial, nested }: Mapping): FieldRecord {
  const { records, naming } = modelOf(source).shape();
  const { key, type, initial, maker, marksNull } = field;
  const own = records.get(key)!;
  const origin = {
    source,
    initial: initial === undefined ? own.origin?.initial : initial,
    naming: naming ?? own.origin?.naming,
  };
  const record = { ...own, origin };
  if (partial) {
    Object.assign(record, { optional: true, partial: { rules: own.rules?.length ?? 0 } });
  }
  if (nested && type.kind === 'model' && !maker && !isUndeclared(type)) {
    Object.assign(record, { type: () => nested(type.type), items: undefined, nullable: marksNull || own.nullable });
  }
  return record;
}

/** The declarations that a mapping takes from one class. */
export function borrowFrom(source: Callable, mapping: Mapping): Declaration {
  const shape = modelOf(source).shape();
  const { fields, naming, unknown, invariants, omitted = [] } = shape;
  const kept = fields.filter(({ key }) => mapping.keeps(key));
  const left = fields.filter((field) => !kept.includes(field));
  const isAboutKept = ({ at, needs = [] }: Invariant): boolean =>
    [...needs, at].every((key) => key === undefined || mapping.keeps(key));
  if (invariants?.length) {
    warnOfDroppedInvariants(source, mapping);
  }
  return {
    fields: new Map(kept.map((field) => [field.key, borrowedRecord(field, source, mapping)])),
    unknown,
    naming,
    // One that is reported at a field which is gone has no place to be reported at.
    invariants: mapping.invariants === 'keep' ? invariants?.filter(isAboutKept) : undefined,
    omitted: [
      ...omitted,
      ...left.flatMap((field) => [keyText(field), field.name ?? keyText(field), ...(field.aliases ?? [])]),
    ],
  };
}

/** Two declarations as one. Where both have a field, the second one's replaces the first one's whole. */
export function merged(first: Declaration, second: Declaration): Declaration {
  for (const key of second.fields.keys()) {
    if (first.fields.has(key)) {
      first.fields.set(key, {});
    }
  }
  // Where the two differ in naming, each field keeps the style that it came with.
  const naming = first.naming === second.naming ? first.naming : undefined;
  const omitted = [...first.omitted!, ...second.omitted!];
  return { ...inherit(first, second), naming, omitted };
}
