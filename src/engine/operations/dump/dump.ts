import { isString, isThenable } from '../../../support';
import { failUnawaited } from '../../run/faults';
import { FAILED, type Step } from '../../run/run';
import { LACKS_OFFSET, timeOf } from '../../schema/leaves/iso-time';
import { failLeaf, type Leaf } from '../../schema/leaves/leaf';
import { isLeaf, isText, isUntyped } from '../../schema/nodes';
import type { Collection, Operation, Plan, Schema } from '../../schema/schema';
import { loadedCollectionStep } from '../fields/collections';
import { driverConversionOf } from './driver-values';
import { dumpModelStep } from './dump-model';
import { dumpUntypedStep, failNotJson, hasTextKeys } from './dump-untyped';

/** Builds the step that checks a leaf's value and gives its JSON form. */
export function writeLeafStep(leaf: Leaf): Step {
  const { is, write } = leaf;
  if (!write) {
    return (value, run) => (is(value) ? value : failLeaf(run, leaf));
  }
  return (value, run) => (is(value) ? write(value) : failLeaf(run, leaf));
}

function mapStep(map: Collection, plan: Plan): Step {
  const toPairs = loadedCollectionStep(map, plan);
  const [key] = map.children;
  // By the key's type where that settles it, so that an empty map has the form that its JSON Schema gives.
  const isObjectInJson = isUntyped(key) ? hasTextKeys : (): boolean => isText(key);
  return (value, run, depth) => {
    const pairs = toPairs(value, run, depth);
    return pairs !== FAILED && isObjectInJson(value) ? Object.fromEntries(pairs) : pairs;
  };
}

/** A driver's timestamp often has no offset. Reading it as a load does names the fix. */
const explainingOffset =
  (date: Leaf, step: Step): Step =>
  (value, run, depth) =>
    isString(value) && timeOf(value, date.dates?.zone) === LACKS_OFFSET
      ? date.read(value, run, false)
      : step(value, run, depth);

function exactStep(schema: Schema, plan: Plan): Step {
  if (schema.kind === 'file') {
    return (_file, run) => failNotJson(run);
  }
  if (isLeaf(schema)) {
    return writeLeafStep(schema);
  }
  switch (schema.kind) {
    case 'model':
      return dumpModelStep(schema, plan);
    case 'array':
    case 'set':
    case 'nullable':
      return loadedCollectionStep(schema, plan);
    case 'map':
      return mapStep(schema, plan);
    case 'tuple':
    case 'record':
    case 'union':
    case 'custom':
      return schema.steps.dump(schema, plan);
    case 'any':
    case 'unknown':
      return dumpUntypedStep(schema, plan);
  }
}

/** Builds the step that turns a value into JSON-safe plain data. */
function buildDump(schema: Schema, plan: Plan): Step {
  const step = exactStep(schema, plan);
  // Only the call can ask for this: the process's `coerce` is about input.
  if (!plan.options.coerce) {
    return step;
  }
  const convert = driverConversionOf(schema);
  const write = schema.kind === 'date' ? explainingOffset(schema, step) : step;
  return (value, run, depth) =>
    isThenable(value) ? failUnawaited(run) : write(convert ? convert(value) : value, run, depth);
}

/** The operation of `dump`. */
export const DUMP: Operation = { mode: 'dump', build: buildDump };

/** A dump that leaves bigints as they are, for `writeJson`. */
export const DUMP_WITH_BIGINTS: Operation = {
  mode: 'dump',
  build: (schema, plan) => buildDump(schema.kind === 'bigint' ? { ...schema, write: undefined } : schema, plan),
};

/** The operation of `dumpInput`. */
export const DUMP_INPUT: Operation = { mode: 'dump', build: buildDump, writesInput: true };

/** A dump whose steps are built only to see that the declarations are sound. */
export const DRY_DUMP: Operation = { mode: 'dump', build: buildDump, isDryRun: true };
