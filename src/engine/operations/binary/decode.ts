import { isSpent, locate } from '../../run/faults';
import { type ItemSteps, pairSegment, type SegmentOf, stepAt } from '../../run/items';
import { failDepth } from '../../run/limits';
import { FAILED, type Failed, type Run, type Step, unlessFailed } from '../../run/run';
import type { Leaf } from '../../schema/leaves/leaf';
import { STRING } from '../../schema/leaves/primitives';
import { isLeaf } from '../../schema/nodes';
import type { Composite, Model, Operation, Plan, Schema } from '../../schema/schema';
import { readCustomStep } from '../composites/custom';
import { checkKeys } from '../composites/record';
import type { Assembly } from '../fields/assembly';
import { activeGenerators } from '../generate/active-generators';
import { parseJson } from '../json/parse-json';
import { fieldsStep } from '../load/load-fields';
import { bindStoredFields, storedAssembly, withoutOptionalInitials } from '../stored/stored-fields';
import { collect, jsonValueStep, restoring } from '../stored/stored-values';
import { ByteReader } from './byte-reader';
import { codecOf } from './leaf-codecs';
import { JSON_VALUE, withMarkers } from './markers';

function leafStep(leaf: Leaf): Step {
  const { read, isTotal } = codecOf(leaf);
  if (isTotal) {
    return read;
  }
  return (reader: ByteReader, run) => {
    const start = reader.position;
    const value = read(reader, run);
    return value === undefined ? reader.damaged(`should be ${leaf.noun}`, start, 'type') : value;
  };
}

/** A step behind a marker byte that says whether the value is there. */
const marked =
  (step: Step, absent: null | undefined): Step =>
  (reader: ByteReader, run, depth) => {
    const isPresent = reader.flag();
    if (isPresent === FAILED) {
      return FAILED;
    }
    return isPresent ? step(reader, run, depth) : absent;
  };

function decodeModelStep(model: Model, plan: Plan): Step {
  const fields = bindStoredFields(model, plan, 'wire');
  const assembly: Assembly = {
    ...storedAssembly(model, plan, fields, (field) => withMarkers(field, plan, marked)),
    newInstance: withoutOptionalInitials(model.shape()),
    isStream: true,
  };
  const step = fieldsStep(assembly);
  return activeGenerators()?.loader(assembly, step) ?? step;
}

// The list grows as items arrive, so nested counts cannot reserve more memory than the input fills.
function readItems(
  steps: ItemSteps,
  count: number | Failed,
  reader: ByteReader,
  run: Run,
  depth: number,
  segmentOf?: SegmentOf,
): any {
  if (typeof count !== 'number') {
    return FAILED;
  }
  if (depth >= run.maxDepth) {
    return failDepth(run);
  }
  const start = run.count;
  const items: unknown[] = [];
  for (let index = 0; index < count; index++) {
    const mark = run.count;
    items.push(stepAt(steps, index)(reader, run, depth + 1));
    if (run.count === mark) {
      continue;
    }
    locate(run, mark, segmentOf ? segmentOf(items[index], index) : index);
    if (isSpent(run)) {
      break;
    }
  }
  return run.count === start ? items : FAILED;
}

const arrayStep =
  ([item]: Step[]): Step =>
  (reader: ByteReader, run, depth) =>
    readItems(item, reader.size(), reader, run, depth);

const setStep =
  ([item]: Step[]): Step =>
  (reader: ByteReader, run, depth) =>
    collect('set', readItems(item, reader.size(), reader, run, depth), run);

const tupleStep =
  (steps: Step[]): Step =>
  (reader, run, depth) =>
    readItems(steps, steps.length, reader, run, depth);

function mapStep([keyStep, valueStep]: Step[]): Step {
  const pairStep: Step = (reader, run, depth) => {
    const key = keyStep(reader, run, depth);
    return isSpent(run) ? FAILED : [key, valueStep(reader, run, depth)];
  };
  return (reader: ByteReader, run, depth) =>
    collect('map', readItems(pairStep, reader.size(), reader, run, depth, pairSegment), run);
}

function decodeRecordStep(record: Composite, plan: Plan): Step {
  const readMap = mapStep([STRING, ...record.children].map(plan.stepOf));
  return (reader, run, depth) => {
    const value = unlessFailed(readMap(reader, run, depth), Object.fromEntries);
    return value !== FAILED && checkKeys(record, value, run) ? value : FAILED;
  };
}

const unionStep =
  (steps: Step[]): Step =>
  (reader: ByteReader, run, depth) => {
    const start = reader.position;
    const index = reader.count();
    if (index === FAILED) {
      return FAILED;
    }
    return steps[index] ? steps[index](reader, run, depth) : reader.damaged('has an unknown union member', start);
  };

function jsonTextStep(plan: Plan): Step {
  const checkJson = plan.stepOf(JSON_VALUE);
  return (reader: ByteReader, run, depth) => {
    const json = unlessFailed(reader.string(), (text) => parseJson(text, run, 'marked'));
    return json === FAILED ? FAILED : checkJson(json, run, depth);
  };
}

function buildDecode(schema: Schema, plan: Plan): Step {
  if (isLeaf(schema)) {
    return leafStep(schema);
  }
  switch (schema.kind) {
    case 'model':
      return decodeModelStep(schema, plan);
    case 'array':
      return arrayStep(schema.children.map(plan.stepOf));
    case 'set':
      return setStep(schema.children.map(plan.stepOf));
    case 'map':
      return mapStep(schema.children.map(plan.stepOf));
    case 'nullable': {
      const step = plan.stepOf(schema.children[0]);
      return schema.unmarked ? step : marked(step, null);
    }
    case 'tuple':
      return tupleStep(schema.children.map(plan.stepOf));
    case 'record':
      return decodeRecordStep(schema, plan);
    case 'union':
      return unionStep(schema.children.map(plan.stepOf));
    case 'custom':
      return readCustomStep(schema, plan);
    case 'any':
    case 'unknown':
      return schema === JSON_VALUE ? jsonValueStep(schema, plan) : jsonTextStep(plan);
  }
}

/** Reads format version 1. Each step is given the `ByteReader`. */
export const DECODE: Operation = restoring('bytes', buildDecode);
