import { cached } from '../../support';
import type { Declaration, FieldRecord, PropertyValidator } from './records';

// Most fields have no rule, and a large application has tens of thousands of fields.
const NO_RULES: PropertyValidator[] = [];

/** Like `Object.assign`, but what is undefined in the source counts as unsaid. */
export function assignStated<T extends object>(target: T, source: Partial<T>): T {
  for (const key in source) {
    if (source[key] !== undefined) {
      target[key] = source[key]!;
    }
  }
  return target;
}

/** Merges one field's record into another. Stated attributes replace, and the new rules go `first` or `last`. */
export function mergeField(target: FieldRecord, source: FieldRecord, position: 'first' | 'last'): void {
  const { rules: own = NO_RULES, extras } = target;
  const { rules: added = NO_RULES } = source;
  assignStated(target, source);
  if (extras && source.extras && extras !== source.extras) {
    target.extras = { ...extras, ...source.extras };
  }
  const rules = position === 'first' ? added.concat(own) : own.concat(added);
  target.rules = rules.length ? rules : NO_RULES;
}

/** Whether a subclass takes null away from an inherited type. Undefined if it says nothing on the matter. */
function revokesNull(record: FieldRecord): boolean | undefined {
  if (record.revokesNull !== undefined) {
    return record.revokesNull;
  }
  if (record.type !== undefined) {
    return false;
  }
  return record.nullable === undefined ? undefined : !record.nullable;
}

/** Adds a subclass's declaration to an inherited one: rules and invariants add up, stated attributes replace. */
export function inherit(target: Declaration, { fields, invariants = [], ...options }: Declaration): Declaration {
  for (const [key, record] of fields) {
    const merged = cached(target.fields, key, (): FieldRecord => ({}));
    const designTypes = [...(record.designTypes ?? []), ...(merged.designTypes ?? [])];
    mergeField(merged, { ...record, designTypes, revokesNull: revokesNull(record) }, 'last');
  }
  return assignStated(target, { ...options, invariants: [...(target.invariants ?? []), ...invariants] });
}
