import { compiles, js } from '../../compile/code';
import { failDepth, FAILED, locate, type Run, type Segment, type Step } from '../../errors/run';
import { isLeaf } from '../../schema/nodes';
import { STRING } from '../../schema/primitives';
import type { Collection, Composite, Model, Operation, Plan, Schema } from '../../schema/schema';
import { readCustom } from '../composites/custom';
import { parseJson } from '../json/parse-json';
import { assemble, hasInheritedName } from '../load/assemble';
import { generateAssembly } from '../load/generate-load';
import { unlessFailed } from '../shared/execute';
import { entrySegment } from '../shared/items';
import type { Slot } from '../shared/slots';
import type { ByteReader } from './byte-reader';
import { decodeLeafStep } from './leaf-codecs';
import {
  assertItemsTakeBytes,
  collect,
  JSON_VALUE,
  jsonValueStep,
  storedAssembly,
  storedSlotsOf,
} from './stored-fields';

/** A step behind a marker byte that says whether the value is there. */
const marked =
  (step: Step, absent: null | undefined): Step =>
  (reader: ByteReader, run, depth) => {
    const isPresent = reader.flag();
    return isPresent === true ? step(reader, run, depth) : isPresent === false ? absent : FAILED;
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

function modelStep(model: Model, plan: Plan): Step {
  const slots = storedSlotsOf(model, plan, true);
  const assembly = { ...storedAssembly(model, plan, slots, (slot) => fieldStep(slot, plan), true), isStream: true };
  const step = assemble(assembly);
  return (compiles() && !assembly.fields.some(hasInheritedName) && generateAssembly(assembly, js`false`, step)) || step;
}

// The list grows as items arrive, so nested counts cannot reserve more memory than the input fills.
function readItems(
  steps: Step | Step[],
  count: number | typeof FAILED,
  reader: ByteReader,
  run: Run,
  depth: number,
  segmentOf?: (item: unknown, index: number) => Segment,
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
    items.push((typeof steps === 'function' ? steps : steps[index])(reader, run, depth + 1));
    if (run.count === mark) {
      continue;
    }
    locate(run, mark, segmentOf ? segmentOf(items[index], index) : index);
    if (run.count > run.budget) {
      break;
    }
  }
  return run.count === start ? items : FAILED;
}

function mapStep(keyStep: Step, valueStep: Step): Step {
  const pairStep: Step = (reader, run, depth) => {
    const key = keyStep(reader, run, depth);
    return run.count > run.budget ? FAILED : [key, valueStep(reader, run, depth)];
  };
  return (reader: ByteReader, run, depth) =>
    collect('map', readItems(pairStep, reader.size(), reader, run, depth, entrySegment), run);
}

function collectionStep({ kind, children, unmarked }: Collection, plan: Plan): Step {
  const [first, second] = children.map(plan.stepOf);
  if (kind === 'nullable') {
    return unmarked ? first : marked(first, null);
  }
  assertItemsTakeBytes(children);
  if (kind === 'map') {
    return mapStep(first, second);
  }
  return (reader: ByteReader, run, depth) => {
    const items = readItems(first, reader.size(), reader, run, depth);
    return kind === 'set' ? collect(kind, items, run) : items;
  };
}

function compositeStep(schema: Composite, plan: Plan): Step {
  if (schema.kind === 'custom') {
    return readCustom(schema, plan);
  }
  const steps = schema.children.map(plan.stepOf);
  if (schema.kind === 'tuple') {
    return (reader, run, depth) => readItems(steps, steps.length, reader, run, depth);
  }
  if (schema.kind === 'record') {
    const entries = mapStep(plan.stepOf(STRING), steps[0]);
    return (reader, run, depth) => unlessFailed(entries(reader, run, depth), Object.fromEntries);
  }
  return (reader: ByteReader, run, depth) => {
    const start = reader.position;
    const index = reader.count();
    if (index === FAILED) {
      return FAILED;
    }
    return steps[index] ? steps[index](reader, run, depth) : reader.damaged('has an unknown union member', start);
  };
}

function anyStep(plan: Plan): Step {
  const checkJson = plan.stepOf(JSON_VALUE);
  return (reader: ByteReader, run, depth) =>
    unlessFailed(reader.string(), (text) =>
      unlessFailed(parseJson(text, run, false), (json) => checkJson(json, run, depth)),
    );
}

function buildDecode(schema: Schema, plan: Plan): Step {
  if (isLeaf(schema)) {
    return decodeLeafStep(schema);
  }
  if (schema.kind === 'model') {
    return modelStep(schema, plan);
  }
  if (!('children' in schema)) {
    return schema === JSON_VALUE ? jsonValueStep(schema, plan) : anyStep(plan);
  }
  return 'walk' in schema ? compositeStep(schema, plan) : collectionStep(schema, plan);
}

/** Reads format version 1. Each step is given the `ByteReader`. */
export const DECODING: Operation = { mode: 'bytes', build: buildDecode, rules: true, strict: true, coerce: false };
