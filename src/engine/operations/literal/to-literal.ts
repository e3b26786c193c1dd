import { type Dictionary, get, put } from '../../../support';
import { failInstance, isSpent } from '../../run/faults';
import { stepInto } from '../../run/items';
import { isBlocked } from '../../run/limits';
import { FAILED, type Step, unlessFailed } from '../../run/run';
import type { Leaf } from '../../schema/leaves/leaf';
import { isLeaf } from '../../schema/nodes';
import type { Composite, Field, Model, Operation, Plan, Schema } from '../../schema/schema';
import { writeCustomStep } from '../composites/custom';
import { recordStep } from '../composites/record';
import { tupleStep } from '../composites/tuple';
import { writeLeafStep } from '../dump/dump';
import { loadedCollectionStep } from '../fields/collections';
import { bindStoredFields, isWritableAs, refusingUnmarked, warnOfSubclass } from '../stored/stored-fields';
import { jsonValueStep, storableTest, storing } from '../stored/stored-values';
import { chosenMemberStep } from '../union/choose-member';
import { LEAF_LITERALS } from './leaf-literals';

/** A literal either names its fields, or relies on their order. */
type Style = 'named' | 'compact';

function leafStep(leaf: Leaf, style: Style): Step {
  const literals = LEAF_LITERALS[leaf.kind];
  const write = literals[style] ?? literals.named ?? leaf.write;
  return writeLeafStep({ ...leaf, is: storableTest(leaf), write });
}

function fieldStep(field: Field, plan: Plan): Step {
  const step = plan.stepOf(field.type);
  const isMarked = (value: unknown): boolean => value === undefined || (value === null && field.marksNull);
  return refusingUnmarked(field, (value, run, depth) => (isMarked(value) ? value : step(value, run, depth)));
}

/** In a compact literal, an optional field is `[]` or `[value]`. */
function compactItem(value: unknown, { marksMissing }: Field): unknown {
  if (!marksMissing) {
    return value;
  }
  return value === undefined ? [] : [value];
}

function modelToLiteralStep(model: Model, plan: Plan, style: Style): Step {
  const fields = bindStoredFields(model, plan, 'instance').map((bound) => ({
    bound,
    step: fieldStep(bound.field, plan),
  }));
  return (source, run, depth) => {
    if (!isWritableAs(model, source)) {
      return failInstance(run, model.type);
    }
    warnOfSubclass(model, source);
    if (isBlocked(run, depth)) {
      return FAILED;
    }
    const start = run.count;
    const literal: Dictionary = style === 'compact' ? [] : {};
    for (const { bound, step } of fields) {
      if (isSpent(run)) {
        break;
      }
      const value = stepInto(step, get(source, bound.from), run, depth, bound);
      if (style === 'compact') {
        literal.push(compactItem(value, bound.field));
      } else if (value !== undefined) {
        put(literal, bound.name, value);
      }
    }
    return run.count === start ? literal : FAILED;
  };
}

const unionStep = (union: Composite, plan: Plan, style: Style): Step =>
  chosenMemberStep(union, plan, (step, index) => {
    const withIndex = (value: unknown): unknown => (style === 'compact' ? [index, value] : { is: index, value });
    return (member, run, depth) => unlessFailed(step(member, run, depth), withIndex);
  });

function buildToLiteral(schema: Schema, plan: Plan, style: Style): Step {
  if (isLeaf(schema)) {
    return leafStep(schema, style);
  }
  switch (schema.kind) {
    case 'model':
      return modelToLiteralStep(schema, plan, style);
    case 'array':
    case 'set':
    case 'map':
    case 'nullable':
      return loadedCollectionStep(schema, plan);
    case 'tuple':
      return tupleStep(schema, plan);
    case 'record':
      return recordStep(schema, plan);
    case 'union':
      return unionStep(schema, plan, style);
    case 'custom':
      return writeCustomStep(schema, plan);
    case 'any':
    case 'unknown':
      return jsonValueStep(schema, plan);
  }
}

/** Writes literals that name their fields. */
export const TO_LITERAL: Operation = storing('literal', (schema, plan) => buildToLiteral(schema, plan, 'named'));

/** Writes literals that rely on order. */
export const TO_COMPACT_LITERAL: Operation = storing('literal', (schema, plan) =>
  buildToLiteral(schema, plan, 'compact'),
);
