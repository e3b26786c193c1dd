import { type Code, compile, compiles, js } from '../../compile/code';
import { FAILED, failType, isBlocked, locate, type Run, type Step } from '../../errors/run';
import { isLeaf } from '../../schema/nodes';
import { STRING } from '../../schema/primitives';
import {
  type Collection,
  type Composite,
  type Field,
  type Model,
  type Operation,
  type Plan,
  type Schema,
} from '../../schema/schema';
import { get, isMap, isSet } from '../../support/values';
import { writeCustom } from '../composites/custom';
import { isRecord } from '../composites/record';
import { chosenMemberStep } from '../composites/union';
import { writeJson } from '../json/write-json';
import { hasInheritedName } from '../load/assemble';
import { unlessFailed } from '../shared/execute';
import { IS_BLOCKED } from '../shared/inline';
import { mapPairs, stepInto } from '../shared/items';
import type { Slot } from '../shared/slots';
import type { ByteWriter } from './byte-writer';
import { encodeLeafStep } from './leaf-codecs';
import {
  assertItemsTakeBytes,
  failUnmarked,
  isWritableAs,
  JSON_VALUE,
  jsonValueStep,
  storedSlotsOf,
  storingOperation,
} from './stored-fields';

const writerOf = (run: Run): ByteWriter => run.channel;

/** A step behind a marker byte that says whether the value is there. */
const marked =
  (step: Step, absent: null | undefined): Step =>
  (value, run, depth) => {
    writerOf(run).byte(value === absent ? 0 : 1);
    return value === absent ? undefined : step(value, run, depth);
  };

function fieldStep({ field }: Slot, plan: Plan): Step {
  let step = plan.stepOf(field.type);
  if (field.marksNull) {
    step = marked(step, null);
  }
  if (field.record.optional) {
    step = marked(step, undefined);
  }
  return step;
}

/** Code that writes an unmarked string or number at once, and leaves anything else to the block after it. */
function shortcutOf({ type, marksNull, record }: Field): Code {
  if (marksNull || record.optional) {
    return js``;
  }
  if (type.kind === 'string') {
    return js`if(typeof value!=='string'||!writer.string(value))`;
  }
  return type.kind === 'number' ? js`if(typeof value==='number')writer.float64(value);else` : js``;
}

function modelStep(model: Model, plan: Plan): Step {
  const fields = storedSlotsOf(model, plan, false).map((slot) => {
    const direct = fieldStep(slot, plan);
    const write: Step = (value, run, depth) => failUnmarked(slot.field, value, run) ?? direct(value, run, depth);
    return { slot, direct, write };
  });
  const step: Step = (source, run, depth) => {
    if (!isWritableAs(model, source)) {
      return failType(run, `an instance of ${model.type.name}`);
    }
    if (isBlocked(run, depth)) {
      return FAILED;
    }
    for (const { slot, write } of fields) {
      if (stepInto(write, get(source, slot.from), run, depth, slot) === FAILED) {
        return FAILED;
      }
    }
  };
  if (!compiles() || fields.some(hasInheritedName)) {
    return step;
  }
  const writes = fields.map(
    ({ slot, direct, write }) => js`value=input[${slot.from}];${shortcutOf(slot.field)}{
      if(value==null)${write}(value,run,depth+1);else ${direct}(value,run,depth+1);
      if(run.count!==start){${locate}(run,start,${slot});return ${FAILED}}}`,
  );
  const generated = compile(js`
    if(!(input instanceof ${model.type})||${IS_BLOCKED})return ${step}(input,run,depth);
    const start=run.count,writer=run.channel;let value;${writes}`);
  return generated ?? step;
}

function writeItems(steps: Step | Step[], items: unknown[], run: Run, depth: number): unknown {
  if (isBlocked(run, depth)) {
    return FAILED;
  }
  const start = run.count;
  for (let index = 0; index < items.length; index++) {
    (typeof steps === 'function' ? steps : steps[index])(items[index], run, depth + 1);
    if (run.count !== start) {
      return (locate(run, start, index), FAILED);
    }
  }
}

function writePairs(steps: Step[], pairs: unknown[], run: Run, depth: number): unknown {
  writerOf(run).count(pairs.length);
  return mapPairs(steps[0], steps[1], pairs, run, depth);
}

function collectionStep({ kind, children, unmarked }: Collection, plan: Plan): Step {
  const steps = children.map(plan.stepOf);
  if (kind === 'nullable') {
    return unmarked ? steps[0] : marked(steps[0], null);
  }
  assertItemsTakeBytes(children);
  return (value, run, depth) => {
    if (kind === 'map') {
      return isMap(value) ? writePairs(steps, [...value], run, depth) : failType(run, 'a Map');
    }
    if (kind === 'set' ? !isSet(value) : !Array.isArray(value)) {
      return failType(run, kind === 'set' ? 'a Set' : 'an array');
    }
    const items = kind === 'set' ? [...value] : value;
    writerOf(run).count(items.length);
    return writeItems(steps[0], items, run, depth);
  };
}

function compositeStep(schema: Composite, plan: Plan): Step {
  if (schema.kind === 'custom') {
    return writeCustom(schema, plan);
  }
  if (schema.kind === 'union') {
    return chosenMemberStep(
      schema,
      plan,
      (step, index) => (value, run, depth) => (writerOf(run).count(index), step(value, run, depth)),
    );
  }
  const steps = schema.children.map(plan.stepOf);
  if (schema.kind === 'tuple') {
    return (value, run, depth) =>
      Array.isArray(value) && value.length === steps.length
        ? writeItems(steps, value, run, depth)
        : failType(run, `an array of ${steps.length} item${steps.length === 1 ? '' : 's'}`);
  }
  steps.unshift(plan.stepOf(STRING));
  return (value, run, depth) =>
    isRecord(value)
      ? writePairs(
          steps,
          Object.entries(value).filter(([, item]) => item !== undefined),
          run,
          depth,
        )
      : failType(run, 'an object');
}

function buildEncode(schema: Schema, plan: Plan): Step {
  if (isLeaf(schema)) {
    return encodeLeafStep(schema);
  }
  if (schema.kind === 'model') {
    return modelStep(schema, plan);
  }
  if ('children' in schema) {
    return 'walk' in schema ? compositeStep(schema, plan) : collectionStep(schema, plan);
  }
  if (schema === JSON_VALUE) {
    return jsonValueStep(schema, plan);
  }
  const toJson = plan.stepOf(JSON_VALUE);
  return (value, run, depth) =>
    unlessFailed(toJson(value, run, depth), (json) => writerOf(run).string(writeJson(json, '', true)));
}

/** Writes format version 1 to the `ByteWriter` in the run's channel. A class stops at its first fault. */
export const ENCODING: Operation = storingOperation('bytes', buildEncode);
