// What literals and bytes have in common: which values they hold, and which they refuse.
import { isJsonScalar, isKeyed, isMap, isObject, isSet, kindOf, lazy } from '../../../support';
import type { Options } from '../../config/options';
import { misdeclared } from '../../errors/definition-error';
import { fail, failType, shouldBe } from '../../run/faults';
import { mapItems, mapValues } from '../../run/items';
import { failDigits, hasTooManyDigits } from '../../run/limits';
import { FAILED, type Failed, type Run, type Step } from '../../run/run';
import { worded } from '../../run/wording';
import type { Leaf } from '../../schema/leaves/leaf';
import { UUID } from '../../schema/leaves/uuid';
import { schemasIn } from '../../schema/nodes';
import type { Collection, Field, Operation, Plan, Schema } from '../../schema/schema';
import { checkKeys } from '../composites/record';
import { failUnmarkedNull } from './stored-fields';

function takesBytes(schema: Schema, enclosing: Schema[] = []): boolean {
  if (enclosing.includes(schema)) {
    return true;
  }
  const inner = (child: Schema): boolean => takesBytes(child, [...enclosing, schema]);
  const isInBytes = (field: Field): boolean => field.marksMissing || field.marksNull || inner(field.type);
  if (schema.kind === 'tuple' || schema.kind === 'custom') {
    return schema.children.some(inner);
  }
  return schema.kind !== 'model' || schema.shape().fields.some((field) => !field.getter && isInBytes(field));
}

/** Refuses a collection whose items take no bytes: its count could not be checked against the input. */
function assertItemsTakeBytes({ children }: Collection): void {
  if (children.some((child) => takesBytes(child))) {
    return;
  }
  const [item] = children;
  const name = item.kind === 'model' ? item.type.name : `an empty ${item.kind}`;
  misdeclared(`A collection of ${name} cannot be stored, since its items take no bytes: give them a field`);
}

/** Whether a value can be stored as a leaf. Unlike JSON, the stored forms hold NaN and the infinities. */
export const storableTest = ({ kind, is }: Leaf): Leaf['is'] =>
  kind === 'number' ? (value) => typeof value === 'number' : is;

/** The step that copies a JSON value, and refuses whatever JSON would lose. It is how `asAny` is stored. */
export function jsonValueStep(schema: Schema, plan: Plan): Step {
  const inner = lazy(() => plan.stepOf(schema));
  return (value, run, depth) => {
    if (isJsonScalar(value)) {
      return value;
    }
    // `parse` gives these for long integers, and only bytes can tell one from a string.
    if (plan.operation.mode === 'bytes' && typeof value === 'bigint' && !Number.isSafeInteger(Number(value))) {
      return hasTooManyDigits(value, run) ? failDigits(run) : value;
    }
    const kind = isObject(value) && kindOf(value);
    if (kind === 'array') {
      return mapItems(inner(), value, run, depth);
    }
    return kind === 'plain'
      ? mapValues(inner(), value, run, depth)
      : failType(run, 'a JSON value', shouldBe('a JSON value', 'json'));
  };
}

/** A Set or Map from stored items. Items that it would merge are an error, since writing never gives them. */
export function collect(kind: 'set' | 'map', items: any, run: Run): unknown {
  if (items === FAILED) {
    return FAILED;
  }
  const collection = kind === 'set' ? new Set(items) : new Map(items);
  if (collection.size === items.length) {
    return collection;
  }
  return fail(run, 'type', worded('type.repeated', `has the same ${kind === 'set' ? 'item' : 'key'} twice`));
}

function hasKeysThatWouldMerge(value: unknown): boolean {
  const keys = isSet(value) || isMap(value) ? [...value.keys()] : [];
  const stored = new Set(keys.map((key) => (UUID.is(key) ? (key as string).toLowerCase() : key)));
  return stored.size < keys.length;
}

function hasUuidKeys(schema: Schema): boolean {
  const hasKeys = schema.kind === 'set' || schema.kind === 'map';
  return hasKeys && schemasIn(schema.children[0]).some(({ kind }) => kind === 'uuid');
}

/** What reading would refuse is not written. */
function refusingUnreadable(schema: Schema, step: Step): Step {
  if (schema.kind === 'nullable' && schema.unmarked) {
    return (value, run, depth) => (value === null ? failUnmarkedNull(run) : step(value, run, depth));
  }
  if (schema.kind === 'bigint') {
    return (value, run, depth) =>
      schema.is(value) && hasTooManyDigits(value, run) ? failDigits(run) : step(value, run, depth);
  }
  if (schema.kind === 'record' && schema.keys) {
    return (value, run, depth) => (isKeyed(value) && !checkKeys(schema, value, run) ? FAILED : step(value, run, depth));
  }
  if (!hasUuidKeys(schema)) {
    return step;
  }
  return (value, run, depth) =>
    hasKeysThatWouldMerge(value)
      ? fail(run, 'type', worded('type.repeated', 'has UUIDs that differ only in case'))
      : step(value, run, depth);
}

function buildStored(schema: Schema, plan: Plan, build: Operation['build']): Step {
  if (schema.kind === 'file') {
    misdeclared('A file cannot be stored');
  }
  const step = build(schema, plan);
  if (schema.kind === 'array' || schema.kind === 'set' || schema.kind === 'map') {
    assertItemsTakeBytes(schema);
  }
  return step;
}

/** An operation that writes a stored form, with the refusals that all such forms share. */
export const storing = (mode: 'literal' | 'bytes', build: Operation['build']): Operation => ({
  mode,
  needsTypes: true,
  build: (schema, plan) => refusingUnreadable(schema, buildStored(schema, plan, build)),
});

/** An operation that reads a stored form, and runs the rules. */
export const restoring = (mode: 'literal' | 'bytes', build: Operation['build']): Operation => ({
  mode,
  needsTypes: true,
  runsRules: true,
  coerce: false,
  build: (schema, plan) => buildStored(schema, plan, build),
});

/** The options of a call that reads a stored form. */
export interface RestoreOptions extends Options {
  /** `false` opens stored values without running rules or invariants. */
  rules?: boolean;
}

/** Reports a literal that does not have the form that its type is stored in. */
export const failForm = (run: Run, form: string): Failed => failType(run, form, shouldBe(form, 'storedForm'));
