import { type Dictionary, isOpaque, isPlain } from '../../../support';
import { misdeclared } from '../../errors/definition-error';
import { failType, isSpent, locate } from '../../run/faults';
import { mapValues } from '../../run/items';
import { failShape, isKeyedData } from '../../run/not-data';
import { FAILED, type Run, type Step } from '../../run/run';
import { worded } from '../../run/wording';
import type { Leaf } from '../../schema/leaves/leaf';
import { isLeaf } from '../../schema/nodes';
import { isRow } from '../../schema/resolve';
import type { Composite, CompositeSteps, Plan, Schema } from '../../schema/schema';
import { keepingValue } from '../fields/collections';
import { withoutSecrets } from '../fields/secrets';

/** Whether a value can be written as a record: its keys must be all there is to it. */
export const isRecord = (value: unknown): value is Dictionary => isRow(value) && (isPlain(value) || !isOpaque(value));

/** Whether a key spells a value of a type. A number has one spelling, or two keys could stand for it. */
const isKeyOf = (keys: Leaf, key: string): boolean =>
  keys.is(key) || (`${Number(key)}` === key && keys.is(Number(key)));

/** Reports each key of an object that a record's `keys` do not allow, and tells whether there was none. */
export function checkKeys({ keys }: Composite, value: Dictionary, run: Run): boolean {
  const start = run.count;
  if (!keys) {
    return true;
  }
  const wording = worded('type.key', `is no allowed key: a key should be ${keys.noun}`, { values: keys.values });
  for (const key of Object.keys(value)) {
    if (!isSpent(run) && value[key] !== undefined && !isKeyOf(keys, key)) {
      failType(run, keys.noun, wording);
      locate(run, run.count - 1, key);
    }
  }
  return run.count === start;
}

/** The step of a record, which gives an object of its values' results. */
export function recordStep(record: Composite, plan: Plan, takes = isRecord): Step {
  const step = plan.stepOf(record.children[0]);
  return (value, run, depth) => {
    if (!takes(value)) {
      return failShape(run, 'an object', value);
    }
    return checkKeys(record, value, run) ? mapValues(step, value, run, depth) : FAILED;
  };
}

function loadRecordStep(record: Composite, plan: Plan): Step {
  const step = recordStep(record, plan, isKeyedData);
  return (input, run, depth) => step(withoutSecrets(input, plan), run, depth);
}

const STEPS: CompositeSteps = {
  load: loadRecordStep,
  validate: (record, plan) => keepingValue(recordStep(record, plan)),
  dump: recordStep,
};

function keyLeafOf(keys: Schema): Leaf {
  const isChoice = keys.kind === 'enum' || keys.kind === 'literal';
  if (isLeaf(keys) && (isChoice || keys.kind === 'integer' || keys.primitive === 'string')) {
    return keys;
  }
  return misdeclared('asRecord takes keys that are text, integers, an enum or a literal: for others, use asMap');
}

/** An object with any keys, or with those of one type, whose values have one type. */
export function recordOf(value: Schema, keys?: Schema): Composite {
  return { kind: 'record', children: [value], keys: keys && keyLeafOf(keys), steps: STEPS };
}
