import type { Step } from '../../run/run';
import type { Operation, Plan, Schema } from '../../schema/schema';
import { DUMP } from '../dump/dump';
import { fieldDumpersOf } from '../dump/field-dumpers';
import { activeGenerators } from '../generate/active-generators';
import { textOf } from '../generate/scalar-text';

function buildStringify(schema: Schema, plan: Plan): Step {
  const dumping = plan.with(DUMP);
  const dump = dumping.stepOf(schema);
  const step: Step = (value, run, depth) => textOf(dump(value, run, depth));
  const generators = activeGenerators();
  if (schema.kind === 'model') {
    return generators?.modelWriter(schema, fieldDumpersOf(schema, dumping), plan, step) ?? step;
  }
  if (schema.kind === 'array') {
    return generators?.arrayWriter(schema.children[0], plan, step) ?? step;
  }
  return step;
}

/** The operation of `stringify`: `JSON.stringify` of the dump, which generated code writes without the dump. */
export const STRINGIFY: Operation = { mode: 'dump', build: buildStringify, searchesCyclesAs: DUMP };
