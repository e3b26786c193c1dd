import { failType, type Step } from '../../errors/run';
import { regExpOf } from '../../schema/formats';
import { isLeaf } from '../../schema/nodes';
import type { Collection, Composite, Leaf, Model, Operation, Plan, Schema } from '../../schema/schema';
import { isKeyed, isString } from '../../support/values';
import { readCustom } from '../composites/custom';
import { assemble } from '../load/assemble';
import { loadLeafStep } from '../load/load';
import { unknownKeysReader } from '../load/unknown-keys';
import { mapItems, mapPairs, orNull } from '../shared/items';
import type { Slot } from '../shared/slots';
import { assertItemsTakeBytes, collect, jsonValueStep, storedAssembly, storedSlotsOf } from './stored-fields';

/** A Date from stored epoch milliseconds, or undefined if no Date has them. */
export const dateOf = (time: number): Date | undefined =>
  Number.isInteger(time) && Math.abs(time) <= 864e13 ? new Date(time) : undefined;

/** The forms that only literals have. Each gives undefined for what is left to the leaf's own `read`. */
const LITERAL_FORMS: Partial<Record<Leaf['kind'], (literal: any) => unknown>> = {
  boolean: (literal) => (literal === 0 || literal === 1 ? !!literal : undefined),
  number: (literal) => (isString(literal) && /^(NaN|-?Infinity|-0)$/.test(literal) ? +literal : undefined),
  date: dateOf,
  regexp: (literal) =>
    Array.isArray(literal) && literal.length === 3 ? regExpOf(literal[0], literal[1], literal[2]) : undefined,
};

function leafStep(leaf: Leaf, plan: Plan): Step {
  const load = loadLeafStep(leaf, plan);
  const read = LITERAL_FORMS[leaf.kind];
  return (literal, run, depth) => {
    const value = read?.(literal);
    if (value !== undefined) {
      return value;
    }
    // A number here is in milliseconds, whatever unit the field loads.
    const isMisplaced = (leaf.kind === 'date' || leaf.kind === 'bigint') && !isString(literal);
    return isMisplaced
      ? failType(run, leaf.kind === 'date' ? 'a date' : 'a string of decimal digits')
      : load(literal, run, depth);
  };
}

function modelStep(model: Model, plan: Plan): Step {
  const slots = storedSlotsOf(model, plan, true);
  const readNamed = ({ field }: Slot): Step =>
    field.nullable ? orNull(plan.stepOf(field.type)) : plan.stepOf(field.type);
  const readCompact = (slot: Slot): Step => {
    const step = readNamed(slot);
    if (!slot.field.record.optional) {
      return step;
    }
    return (literal, run, depth) => {
      if (!Array.isArray(literal) || literal.length > 1) {
        return failType(run, '[] or [value]');
      }
      return literal.length ? step(literal[0], run, depth) : undefined;
    };
  };
  const readUnknown = unknownKeysReader(model.shape(), plan);
  const named = assemble({ ...storedAssembly(model, plan, slots, readNamed, false), readUnknown });
  const byPosition = slots.map((slot) => ({ ...slot, from: slot.index }));
  const compact = assemble(storedAssembly(model, plan, byPosition, readCompact, true));
  return (literal, run, depth) => {
    if (isKeyed(literal)) {
      return named(literal, run, depth);
    }
    const isCompact = Array.isArray(literal) && literal.length === slots.length;
    return isCompact ? compact(literal, run, depth) : failType(run, `an object, or an array of ${slots.length} fields`);
  };
}

function unionStep({ children }: Composite, plan: Plan): Step {
  const steps = children.map(plan.stepOf);
  return (literal, run, depth) => {
    const [index, value] = isKeyed(literal)
      ? [literal.is, literal.value]
      : Array.isArray(literal) && literal.length === 2
        ? literal
        : [];
    if (Number.isInteger(index) && steps[index]) {
      return steps[index](value, run, depth);
    }
    return failType(run, `{ is, value } or [index, value], with an index from 0 to ${steps.length - 1}`);
  };
}

function collectionStep({ kind, children }: Collection, plan: Plan): Step {
  const [first, second] = children.map(plan.stepOf);
  if (kind === 'nullable') {
    return orNull(first);
  }
  assertItemsTakeBytes(children);
  return (literal, run, depth) => {
    if (!Array.isArray(literal)) {
      return failType(run, 'an array');
    }
    const items = kind === 'map' ? mapPairs(first, second, literal, run, depth) : mapItems(first, literal, run, depth);
    return kind === 'array' ? items : collect(kind, items, run);
  };
}

function buildFromLiteral(schema: Schema, plan: Plan): Step {
  if (isLeaf(schema)) {
    return leafStep(schema, plan);
  }
  if (schema.kind === 'model') {
    return modelStep(schema, plan);
  }
  if (!('children' in schema)) {
    return jsonValueStep(schema, plan);
  }
  if (!('walk' in schema)) {
    return collectionStep(schema, plan);
  }
  if (schema.kind === 'custom') {
    return readCustom(schema, plan);
  }
  return schema.kind === 'union' ? unionStep(schema, plan) : schema.walk(schema, plan);
}

/** Reads both literal forms. */
export const FROM_LITERAL: Operation = {
  mode: 'literal',
  build: buildFromLiteral,
  rules: true,
  strict: true,
  coerce: false,
};
