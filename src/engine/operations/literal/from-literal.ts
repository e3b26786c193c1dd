import { isKeyed } from '../../../support';
import { failType } from '../../run/faults';
import { mapItems, mapPairs, orNull } from '../../run/items';
import type { Step } from '../../run/run';
import { type Leaf, readLeafStep } from '../../schema/leaves/leaf';
import { isLeaf } from '../../schema/nodes';
import type { Composite, Field, Model, Operation, Plan, Schema } from '../../schema/schema';
import { readCustomStep } from '../composites/custom';
import { recordStep } from '../composites/record';
import { tupleStep } from '../composites/tuple';
import { unknownKeysReader } from '../fields/unknown-keys';
import { withAliases } from '../load/aliases';
import { fieldsStep } from '../load/load-fields';
import { bindStoredFields, storedAssembly, withoutOptionalInitials } from '../stored/stored-fields';
import { collect, failForm, jsonValueStep, restoring } from '../stored/stored-values';
import { LEAF_LITERALS } from './leaf-literals';

function leafStep(leaf: Leaf): Step {
  const readJson = readLeafStep(leaf, false);
  const { read } = LEAF_LITERALS[leaf.kind];
  return (literal, run, depth) => read?.(literal, run, leaf) ?? readJson(literal, run, depth);
}

const namedFieldStep = ({ type, nullable }: Field, plan: Plan): Step =>
  nullable ? orNull(plan.stepOf(type)) : plan.stepOf(type);

function compactFieldStep(field: Field, plan: Plan): Step {
  const step = namedFieldStep(field, plan);
  if (!field.marksMissing) {
    return step;
  }
  return (literal, run, depth) => {
    if (!Array.isArray(literal) || literal.length > 1) {
      return failForm(run, '[] or [value]');
    }
    return literal.length ? step(literal[0], run, depth) : undefined;
  };
}

function modelFromLiteralStep(model: Model, plan: Plan): Step {
  const byName = bindStoredFields(model, plan, 'wire');
  const byPosition = byName.map((bound) => ({ ...bound, from: bound.index }));
  const named = {
    ...storedAssembly(model, plan, byName, (field) => namedFieldStep(field, plan)),
    readUnknown: unknownKeysReader(model.shape(), plan),
  };
  const readNamed = withAliases(fieldsStep(named), named);
  const readCompact = fieldsStep({
    ...storedAssembly(model, plan, byPosition, (field) => compactFieldStep(field, plan)),
    newInstance: withoutOptionalInitials(model.shape()),
  });
  return (literal, run, depth) => {
    if (isKeyed(literal)) {
      return readNamed(literal, run, depth);
    }
    if (Array.isArray(literal) && literal.length === byName.length) {
      return readCompact(literal, run, depth);
    }
    return failForm(run, `an object, or an array of ${byName.length} fields`);
  };
}

function indexAndValueOf(literal: unknown): any[] {
  if (isKeyed(literal)) {
    return [literal.is, literal.value];
  }
  return Array.isArray(literal) && literal.length === 2 ? literal : [];
}

function unionStep({ children }: Composite, plan: Plan): Step {
  const steps = children.map(plan.stepOf);
  return (literal, run, depth) => {
    const [index, value] = indexAndValueOf(literal);
    if (Number.isInteger(index) && steps[index]) {
      return steps[index](value, run, depth);
    }
    return failForm(run, `{ is, value } or [index, value], with an index from 0 to ${steps.length - 1}`);
  };
}

const fromArray =
  (step: Step): Step =>
  (literal, run, depth) =>
    Array.isArray(literal) ? step(literal, run, depth) : failType(run, 'an array');

const arrayStep = ([item]: Step[]): Step => fromArray((items, run, depth) => mapItems(item, items, run, depth));

const setStep = ([item]: Step[]): Step =>
  fromArray((items, run, depth) => collect('set', mapItems(item, items, run, depth), run));

const mapStep = ([key, value]: Step[]): Step =>
  fromArray((pairs, run, depth) => collect('map', mapPairs(key, value, pairs, run, depth), run));

function buildFromLiteral(schema: Schema, plan: Plan): Step {
  if (isLeaf(schema)) {
    return leafStep(schema);
  }
  switch (schema.kind) {
    case 'model':
      return modelFromLiteralStep(schema, plan);
    case 'array':
      return arrayStep(schema.children.map(plan.stepOf));
    case 'set':
      return setStep(schema.children.map(plan.stepOf));
    case 'map':
      return mapStep(schema.children.map(plan.stepOf));
    case 'nullable':
      return orNull(plan.stepOf(schema.children[0]));
    case 'tuple':
      return tupleStep(schema, plan);
    case 'record':
      return recordStep(schema, plan);
    case 'union':
      return unionStep(schema, plan);
    case 'custom':
      return readCustomStep(schema, plan);
    case 'any':
    case 'unknown':
      return jsonValueStep(schema, plan);
  }
}

/** Reads both literal forms. */
export const FROM_LITERAL: Operation = restoring('literal', buildFromLiteral);
