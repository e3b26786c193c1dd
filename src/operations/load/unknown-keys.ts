import { fail, locate, type Run } from '../../errors/run';
import { wireNameOf } from '../../schema/names';
import type { Plan, Shape } from '../../schema/schema';
import { state } from '../../support/state';
import type { Dictionary } from '../../support/values';
import { stepInto } from '../shared/items';
import { copier } from './copy';

/** Reports the input's undeclared keys, or returns copies of them to keep. */
export type ReadUnknown = (input: Dictionary, run: Run, depth: number) => Dictionary;

/** Builds the reader for a class's unknown keys, or nothing if they are stripped. */
export function unknownKeysReader(shape: Shape, plan: Plan): ReadUnknown | undefined {
  const policy = plan.options.unknown ?? shape.unknown ?? state.config.unknown ?? 'strip';
  if (policy === 'strip') {
    return undefined;
  }
  // A field that this direction skips is still known, so a client can send back what it was given.
  const known = new Set(shape.fields.map((field) => wireNameOf(field, shape, plan.options)));
  const properties = new Set(shape.fields.map((field) => field.key));
  const copy = copier(plan.operation.lenient);
  return (input, run, depth) => {
    const kept: Dictionary = {};
    for (const key of Object.keys(input)) {
      if (known.has(key) || run.count > run.budget) {
        continue;
      }
      if (policy === 'reject') {
        fail(run, 'unknown_key', 'is not allowed');
        locate(run, run.count - 1, key);
      } else if (!(key in shape.sample) && !properties.has(key)) {
        kept[key] = stepInto(copy, input[key], run, depth, key);
      }
    }
    return kept;
  };
}
