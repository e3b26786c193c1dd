import { FAILED, failType, type Run, type Step } from '../../errors/run';
import { DATE } from '../../schema/dates';
import { isLeaf, isText } from '../../schema/nodes';
import { BIGINT } from '../../schema/primitives';
import { schemaOfInstance } from '../../schema/resolve';
import type { Collection, Leaf, Operation, Plan, Schema } from '../../schema/schema';
import { isBytes, isDate, isKeyed, isMap, isObject, isRegExp, isSet, isString, toBase64 } from '../../support/values';
import { mapItems, mapPairs, mapValues, orNull } from '../shared/items';
import { dumpModelStep } from './dump-model';

const leafStep =
  ({ is, noun, write }: Leaf): Step =>
  (value, run) =>
    is(value) ? (write ? write(value) : value) : failType(run, noun);

function dumpMap(map: Map<unknown, unknown>, asObject: boolean, steps: Step[], run: Run, depth: number): unknown {
  const pairs = mapPairs(steps[0], steps[1], [...map], run, depth);
  return pairs !== FAILED && asObject ? Object.fromEntries(pairs) : pairs;
}

const hasTextKeys = (map: Map<unknown, unknown>): boolean => [...map.keys()].every(isString);

function collectionStep({ kind, children }: Collection, plan: Plan): Step {
  const steps = children.map(plan.stepOf);
  const [first] = children;
  if (kind === 'nullable') {
    return orNull(steps[0]);
  }
  return (value, run, depth) => {
    if (kind === 'set') {
      return isSet(value) ? mapItems(steps[0], [...value], run, depth) : failType(run, 'a Set');
    }
    if (kind === 'array') {
      return Array.isArray(value) ? mapItems(steps[0], value, run, depth) : failType(run, 'an array');
    }
    if (!isMap(value)) {
      return failType(run, 'a Map');
    }
    // By the key's type where that settles it, so that an empty map has the form that its JSON Schema gives.
    const isOpen = first.kind === 'any' || first.kind === 'unknown';
    return dumpMap(value, isOpen ? hasTextKeys(value) : isText(first), steps, run, depth);
  };
}

function anyStep(schema: Schema, plan: Plan): Step {
  // Asked of the plan, so that a variant of this operation sees the nested values too.
  let inner: Step;
  return (value, run, depth) => {
    if (!isObject(value)) {
      if (value === null || isString(value) || typeof value === 'boolean' || Number.isFinite(value)) {
        return value;
      }
      return typeof value === 'bigint'
        ? plan.stepOf(BIGINT)(value, run, depth)
        : failType(run, 'a value that JSON can hold');
    }
    inner ??= plan.stepOf(schema);
    if (Array.isArray(value)) {
      return mapItems(inner, value, run, depth);
    }
    const own = schemaOfInstance(value) ?? (isDate(value) && DATE);
    if (own) {
      return plan.stepOf(own)(value, run, depth);
    }
    if (isBytes(value)) {
      return toBase64(value);
    }
    const { toJSON } = value;
    const json = typeof toJSON === 'function' ? toJSON.call(value, '') : value;
    // One level deeper, so that a chain of `toJSON` calls cannot go on for ever.
    if (json !== value) {
      return depth < run.maxDepth ? inner(json, run, depth + 1) : mapItems(inner, [], run, depth);
    }
    if (isSet(value)) {
      return mapItems(inner, [...value], run, depth);
    }
    if (isMap(value)) {
      return dumpMap(value, hasTextKeys(value), [inner, inner], run, depth);
    }
    if (isRegExp(value)) {
      return { source: value.source, flags: value.flags, lastIndex: value.lastIndex };
    }
    const isData =
      isKeyed(value) || (Symbol.toStringTag in value && !ArrayBuffer.isView(value) && Object.keys(value).length);
    return isData ? mapValues(inner, value, run, depth) : failType(run, 'a value that JSON can hold');
  };
}

/** Builds the step that turns a value into JSON-safe plain data. */
export function buildDump(schema: Schema, plan: Plan): Step {
  if (isLeaf(schema)) {
    return leafStep(schema);
  }
  if ('walk' in schema) {
    return schema.walk(schema, plan);
  }
  if (schema.kind === 'model') {
    return dumpModelStep(schema, plan);
  }
  return 'children' in schema ? collectionStep(schema, plan) : anyStep(schema, plan);
}

/** The operation of `dump`. */
export const DUMPING: Operation = { mode: 'dump', build: buildDump };
