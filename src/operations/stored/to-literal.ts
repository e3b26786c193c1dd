import { FAILED, failType, isBlocked, type Step } from '../../errors/run';
import { isLeaf } from '../../schema/nodes';
import type { Collection, Leaf, Model, Operation, Plan, Schema } from '../../schema/schema';
import { type Dictionary, get, isMap, isSet, put } from '../../support/values';
import { writeCustom } from '../composites/custom';
import { chosenMemberStep } from '../composites/union';
import { unlessFailed } from '../shared/execute';
import { mapItems, mapPairs, orNull, stepInto } from '../shared/items';
import {
  assertItemsTakeBytes,
  failUnmarked,
  isWritableAs,
  jsonValueStep,
  storedSlotsOf,
  storingOperation,
} from './stored-fields';

type Forms = Partial<Record<Leaf['kind'], (value: any) => unknown>>;

const NAMED: Forms = {
  number: (value: number) => (Object.is(value, -0) ? '-0' : Number.isFinite(value) ? value : `${value}`),
  uuid: (value: string) => value.toLowerCase(),
};

const COMPACT: Forms = {
  ...NAMED,
  boolean: Number,
  date: (value: Date) => value.getTime(),
  regexp: ({ source, flags, lastIndex }: RegExp) => [source, flags, lastIndex],
};

/** Whether a value can be stored as a leaf. Unlike JSON, the stored forms hold NaN and the infinities. */
const storableTest = ({ kind, is }: Leaf): Leaf['is'] =>
  kind === 'number' ? (value) => typeof value === 'number' : is;

function leafStep(leaf: Leaf, compact: boolean): Step {
  const is = storableTest(leaf);
  const write = (compact ? COMPACT : NAMED)[leaf.kind] ?? leaf.write;
  return (value, run) => (is(value) ? (write ? write(value) : value) : failType(run, leaf.noun));
}

function modelStep(model: Model, plan: Plan, compact: boolean): Step {
  const fields = storedSlotsOf(model, plan, false).map((slot) => {
    const { field } = slot;
    const step = plan.stepOf(field.type);
    const write: Step = (value, run, depth) =>
      failUnmarked(field, value, run) ??
      (value === undefined || (value === null && field.marksNull) ? value : step(value, run, depth));
    return { slot, write };
  });
  return (source, run, depth) => {
    if (!isWritableAs(model, source)) {
      return failType(run, `an instance of ${model.type.name}`);
    }
    if (isBlocked(run, depth)) {
      return FAILED;
    }
    const start = run.count;
    const literal: Dictionary = compact ? [] : {};
    for (const { slot, write } of fields) {
      if (run.count > run.budget) {
        break;
      }
      const value = stepInto(write, get(source, slot.from), run, depth, slot);
      if (compact) {
        literal.push(!slot.field.record.optional ? value : value === undefined ? [] : [value]);
      } else if (value !== undefined) {
        put(literal, slot.name, value);
      }
    }
    return run.count === start ? literal : FAILED;
  };
}

function collectionStep({ kind, children }: Collection, plan: Plan): Step {
  const [first, second] = children.map(plan.stepOf);
  if (kind === 'nullable') {
    return orNull(first);
  }
  assertItemsTakeBytes(children);
  return (value, run, depth) => {
    if (kind === 'map') {
      return isMap(value) ? mapPairs(first, second, [...value], run, depth) : failType(run, 'a Map');
    }
    if (kind === 'set') {
      return isSet(value) ? mapItems(first, [...value], run, depth) : failType(run, 'a Set');
    }
    return Array.isArray(value) ? mapItems(first, value, run, depth) : failType(run, 'an array');
  };
}

function buildToLiteral(schema: Schema, plan: Plan, compact: boolean): Step {
  if (isLeaf(schema)) {
    return leafStep(schema, compact);
  }
  if (schema.kind === 'model') {
    return modelStep(schema, plan, compact);
  }
  if (!('children' in schema)) {
    return jsonValueStep(schema, plan);
  }
  if (!('walk' in schema)) {
    return collectionStep(schema, plan);
  }
  if (schema.kind === 'custom') {
    return writeCustom(schema, plan);
  }
  if (schema.kind !== 'union') {
    return schema.walk(schema, plan);
  }
  return chosenMemberStep(
    schema,
    plan,
    (step, is) => (member, run, depth) =>
      unlessFailed(step(member, run, depth), (value) => (compact ? [is, value] : { is, value })),
  );
}

/** Writes literals that name their fields. */
export const TO_LITERAL: Operation = storingOperation('literal', (schema, plan) => buildToLiteral(schema, plan, false));

/** Writes literals that rely on order. */
export const TO_COMPACT_LITERAL: Operation = storingOperation('literal', (schema, plan) =>
  buildToLiteral(schema, plan, true),
);
