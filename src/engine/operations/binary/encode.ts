import { get } from '../../../support';
import { failInstance, failType, locate } from '../../run/faults';
import { type ItemSteps, mapPairs, stepAt, stepInto } from '../../run/items';
import { isBlocked } from '../../run/limits';
import { FAILED, type Run, type Step, unlessFailed } from '../../run/run';
import { failLeaf, type Leaf } from '../../schema/leaves/leaf';
import { STRING } from '../../schema/leaves/primitives';
import { isLeaf } from '../../schema/nodes';
import type { Composite, Model, Operation, Plan, Schema } from '../../schema/schema';
import { writeCustomStep } from '../composites/custom';
import { isRecord } from '../composites/record';
import { tupleStep } from '../composites/tuple';
import type { BoundField } from '../fields/bind';
import { loadedCollectionStep, type Traversal } from '../fields/collections';
import { activeGenerators } from '../generate/active-generators';
import type { FieldEncoder } from '../generate/generate-encode';
import { writeJson } from '../json/write-json';
import { bindStoredFields, isWritableAs, refusingUnmarked, warnOfSubclass } from '../stored/stored-fields';
import { jsonValueStep, storableTest, storing } from '../stored/stored-values';
import { chosenMemberStep } from '../union/choose-member';
import { ByteWriter } from './byte-writer';
import { codecOf } from './leaf-codecs';
import { JSON_VALUE, withMarkers } from './markers';

/** The run of one `encode`. */
export interface EncodeRun extends Run {
  writer: ByteWriter;
}

const writerOf = (run: Run): ByteWriter => (run as EncodeRun).writer;

function leafStep(leaf: Leaf): Step {
  const { write } = codecOf(leaf);
  const is = storableTest(leaf);
  return (value, run) => (is(value) ? write(value, writerOf(run), run) : failLeaf(run, leaf));
}

/** A step behind a marker byte that says whether the value is there. */
const marked =
  (step: Step, absent: null | undefined): Step =>
  (value, run, depth) => {
    writerOf(run).flag(value !== absent);
    return value === absent ? undefined : step(value, run, depth);
  };

function fieldEncoderOf(bound: BoundField, plan: Plan): FieldEncoder {
  const writePresent = withMarkers(bound.field, plan, marked);
  return { bound, writePresent, write: refusingUnmarked(bound.field, writePresent) };
}

function encodeModelStep(model: Model, plan: Plan): Step {
  const fields = bindStoredFields(model, plan, 'instance').map((bound) => fieldEncoderOf(bound, plan));
  const step: Step = (source, run, depth) => {
    if (!isWritableAs(model, source)) {
      return failInstance(run, model.type);
    }
    warnOfSubclass(model, source);
    if (isBlocked(run, depth)) {
      return FAILED;
    }
    for (const { bound, write } of fields) {
      if (stepInto(write, get(source, bound.from), run, depth, bound) === FAILED) {
        return FAILED;
      }
    }
    return undefined;
  };
  return activeGenerators()?.encoder(model, fields, step) ?? step;
}

function writeItems(steps: ItemSteps, items: readonly unknown[], run: Run, depth: number): unknown {
  if (isBlocked(run, depth)) {
    return FAILED;
  }
  const start = run.count;
  for (let index = 0; index < items.length; index++) {
    stepAt(steps, index)(items[index], run, depth + 1);
    if (run.count === start) {
      continue;
    }
    locate(run, start, index);
    return FAILED;
  }
  return undefined;
}

const COUNT_FIRST: Traversal = {
  items(step, items, run, depth) {
    writerOf(run).count(items.length);
    return writeItems(step, items, run, depth);
  },
  pairs(keyStep, valueStep, pairs, run, depth) {
    writerOf(run).count(pairs.length);
    return mapPairs(keyStep, valueStep, pairs, run, depth);
  },
};

function encodeRecordStep({ children: [item] }: Composite, plan: Plan): Step {
  const keyStep = plan.stepOf(STRING);
  const valueStep = plan.stepOf(item);
  return (record, run, depth) => {
    if (!isRecord(record)) {
      return failType(run, 'an object');
    }
    const pairs = Object.entries(record).filter(([, value]) => value !== undefined);
    return COUNT_FIRST.pairs(keyStep, valueStep, pairs, run, depth);
  };
}

const indexFirst =
  (step: Step, index: number): Step =>
  (value, run, depth) => {
    writerOf(run).count(index);
    return step(value, run, depth);
  };

function jsonTextStep(plan: Plan): Step {
  const toJson = plan.stepOf(JSON_VALUE);
  return (value, run, depth) =>
    unlessFailed(toJson(value, run, depth), (json) => writerOf(run).string(writeJson(json, '', true)));
}

function buildEncode(schema: Schema, plan: Plan): Step {
  if (isLeaf(schema)) {
    return leafStep(schema);
  }
  switch (schema.kind) {
    case 'model':
      return encodeModelStep(schema, plan);
    case 'array':
    case 'set':
    case 'map':
      return loadedCollectionStep(schema, plan, COUNT_FIRST);
    case 'nullable': {
      const step = plan.stepOf(schema.children[0]);
      return schema.unmarked ? step : marked(step, null);
    }
    case 'tuple':
      return tupleStep(schema, plan, writeItems);
    case 'record':
      return encodeRecordStep(schema, plan);
    case 'union':
      return chosenMemberStep(schema, plan, indexFirst);
    case 'custom':
      return writeCustomStep(schema, plan);
    case 'any':
    case 'unknown':
      return schema === JSON_VALUE ? jsonValueStep(schema, plan) : jsonTextStep(plan);
  }
}

/** Writes format version 1 to the run's `ByteWriter`. A class stops at its first fault. */
export const ENCODE: Operation = storing('bytes', buildEncode);
