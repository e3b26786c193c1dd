import { misdeclared } from '../../errors/definition-error';
import { fail, FAILED, failType, locate, type Run, type Step } from '../../errors/run';
import { UUID } from '../../schema/formats';
import { holdsNull, schemasIn } from '../../schema/nodes';
import { failDigits } from '../../schema/primitives';
import { isRow } from '../../schema/resolve';
import type { Field, Model, Operation, Plan, Schema } from '../../schema/schema';
import { type Dictionary, isInstance, isMap, isSet, isObject, isPlain, isString, put } from '../../support/values';
import type { Assembly } from '../load/assemble';
import { settlerOf } from '../load/load-field';
import { mapItems, mapValues } from '../shared/items';
import { concluderOf, failNull } from '../shared/settle';
import { type Slot, slotsOf } from '../shared/slots';
import { hasTooManyDigits } from './byte-reader';

function takesBytes(schema: Schema, visited = new Set<Schema>()): boolean {
  if (visited.has(schema)) {
    return true;
  }
  const inner = (child: Schema): boolean => takesBytes(child, new Set(visited).add(schema));
  if (schema.kind === 'tuple' || schema.kind === 'custom') {
    return schema.children.some(inner);
  }
  if (schema.kind !== 'model') {
    return true;
  }
  return schema
    .shape()
    .fields.some((field) => !field.getter && (field.record.optional || field.marksNull || inner(field.type)));
}

/** Refuses a collection whose items take no bytes: its count could not be checked against the input. */
export function assertItemsTakeBytes(items: Schema[]): void {
  if (items.some((item) => takesBytes(item))) {
    return;
  }
  const [item] = items;
  const name = item.kind === 'model' ? item.type.name : `an empty ${item.kind}`;
  misdeclared(`A collection of ${name} cannot be stored, since its items take no bytes: give them a field`);
}

/** The slots of the fields that literals and bytes hold: all but getters. */
export const storedSlotsOf = (model: Model, plan: Plan, onWire: boolean): Slot[] =>
  slotsOf(model.shape(), plan, onWire, ({ getter, record, title }) => {
    if (record.undecorated && !getter) {
      misdeclared(`${title} has no decorator, so it cannot be stored: give it an as* type`);
    }
    return !getter;
  });

/** Whether a value can be written as a class: one of its instances, or a row of no other declared class. */
export const isWritableAs = (model: Model, value: unknown): value is Dictionary =>
  isInstance(value, model.type) || isRow(value);

const failUnmarkedNull = (run: Run): typeof FAILED =>
  fail(run, 'type', 'should not be null: to store null, declare it with nullable: true or asNullable');

/** Reports a missing or null value that the format has no marker for. Gives undefined for any other. */
export function failUnmarked(field: Field, value: unknown, run: Run): typeof FAILED | undefined {
  if (value === undefined && !field.record.optional) {
    return fail(run, 'required', 'is required: to store a missing value, declare it with optional: true');
  }
  if (value !== null || field.marksNull || holdsNull(field.type) || (field.type.kind === 'unknown' && field.nullable)) {
    return undefined;
  }
  return failUnmarkedNull(run);
}

/** How a class is built from stored values. `readerOf` gives the step for one field, whose faults are located here. */
export function storedAssembly(
  model: Model,
  plan: Plan,
  slots: Slot[],
  readerOf: (slot: Slot) => Step,
  restoresAbsence: boolean,
): Assembly {
  const shape = model.shape();
  const fields = slots.map((slot) => {
    const step = readerOf(slot);
    const { field } = slot;
    const blame = (_input: unknown, run: Run, _depth: number, mark: number): void => locate(run, mark, slot);
    const read: Step = (input, run, depth) => {
      if (run.count > run.budget) {
        return FAILED;
      }
      const mark = run.count;
      let value = step(input, run, depth + 1);
      if (value === null && !field.nullable) {
        value = failNull(field, step, run, depth + 1);
      }
      locate(run, mark, slot);
      return value;
    };
    return {
      slot,
      read,
      blame,
      settle: settlerOf(slot, plan),
      direct: field.type.kind === 'unknown' ? undefined : step,
    };
  });
  // A marker that says "absent" must win over the initial value, or the round trip would change the object.
  const cleared = restoresAbsence
    ? slots.filter(({ field }) => field.record.optional && field.initial !== undefined)
    : [];
  const createCleared = (): Dictionary => {
    const self = shape.create();
    for (const { field } of cleared) {
      put(self, field.key, undefined);
    }
    return self;
  };
  return {
    model,
    plan,
    fields,
    create: cleared.length ? createCleared : shape.create,
    conclude: concluderOf(shape, plan, true),
  };
}

/** What is inside an `asAny` value, which bytes hold as one JSON text. */
export const JSON_VALUE: Schema = { kind: 'any' };

/** The step that copies a JSON value, and refuses whatever JSON would lose. It is how `asAny` is stored. */
export function jsonValueStep(schema: Schema, plan: Plan): Step {
  let inner: Step;
  return (value, run, depth) => {
    if (value === null || isString(value) || typeof value === 'boolean' || Number.isFinite(value)) {
      return value;
    }
    inner ??= plan.stepOf(schema);
    if (Array.isArray(value)) {
      return mapItems(inner, value, run, depth);
    }
    return isObject(value) && isPlain(value) ? mapValues(inner, value, run, depth) : failType(run, 'a JSON value');
  };
}

/** A Set or Map from stored items. Items that it would merge are an error, since writing never gives them. */
export function collect(kind: 'set' | 'map', items: any, run: Run): unknown {
  if (items === FAILED) {
    return FAILED;
  }
  const collection = kind === 'set' ? new Set(items) : new Map(items);
  return collection.size === items.length
    ? collection
    : fail(run, 'type', `has the same ${kind === 'set' ? 'item' : 'key'} twice`);
}

function guardStored(schema: Schema, step: Step): Step {
  if (schema.kind === 'nullable' && schema.unmarked) {
    return (value, run, depth) => (value === null ? failUnmarkedNull(run) : step(value, run, depth));
  }
  if (schema.kind === 'bigint') {
    // What reading would refuse is not written.
    return (value, run, depth) =>
      schema.is(value) && hasTooManyDigits(value, run) ? failDigits(run) : step(value, run, depth);
  }
  if (
    (schema.kind !== 'set' && schema.kind !== 'map') ||
    !schemasIn(schema.children[0]).some(({ kind }) => kind === 'uuid')
  ) {
    return step;
  }
  return (value, run, depth) => {
    const keys = isSet(value) || isMap(value) ? [...value.keys()] : [];
    const stored = new Set(keys.map((key) => (UUID.is(key) ? (key as string).toLowerCase() : key)));
    return stored.size < keys.length
      ? fail(run, 'type', 'has UUIDs that differ only in case')
      : step(value, run, depth);
  };
}

/** An operation that writes a stored form, with the refusals that all such forms share. */
export const storingOperation = (mode: 'literal' | 'bytes', build: Operation['build']): Operation => ({
  mode,
  strict: true,
  build: (schema, plan) => guardStored(schema, build(schema, plan)),
});
