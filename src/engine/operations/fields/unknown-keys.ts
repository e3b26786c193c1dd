import { backingKeysOf, type Dictionary, looseForm } from '../../../support';
import type { UnknownKeys } from '../../config/options';
import { state } from '../../config/state';
import { fail, isSpent, locate } from '../../run/faults';
import { stepInto } from '../../run/items';
import type { Run } from '../../run/run';
import { allNamesOf } from '../../schema/names';
import type { Plan, Shape } from '../../schema/schema';
import { isKnown } from './bind';
import { copier } from './copy';
import { withoutSecrets } from './secrets';

/** Reports the input's undeclared keys, or returns copies of them to keep. */
export type ReadUnknown = (input: Dictionary, run: Run, depth: number) => Dictionary;

/** What becomes of the keys that a class does not declare: the call's choice, the class's or the process's. */
export const unknownKeysOf = (shape: Shape, plan: Plan): UnknownKeys =>
  plan.options.unknown ?? shape.unknown ?? state.config.unknown ?? 'strip';

/** The wire names that a call knows. A field that its direction skips counts, so a client can send back what it got. */
export const knownNamesOf = (shape: Shape, plan: Plan): Set<string> =>
  new Set(
    shape.fields.filter((field) => isKnown(field, plan)).flatMap((field) => allNamesOf(field, shape, plan.options)),
  );

/** Builds the reader for a class's unknown keys, or nothing if they are stripped. `copy` copies a kept value. */
export function unknownKeysReader(shape: Shape, plan: Plan, copy = copier('copied')): ReadUnknown | undefined {
  const choice = unknownKeysOf(shape, plan);
  if (choice === 'strip') {
    return undefined;
  }
  const known = knownNamesOf(shape, plan);
  const properties = new Set(
    shape.fields.flatMap((field) => [
      field.key,
      ...allNamesOf(field, shape, plan.options),
      ...backingKeysOf(shape.sample, field.key),
    ]),
  );
  const omitted = new Set(shape.omitted?.map(looseForm));
  const wouldOverwrite = (key: string): boolean =>
    key in shape.sample || properties.has(key) || (omitted.size > 0 && omitted.has(looseForm(key)));
  return (input, run, depth) => {
    const kept: Dictionary = {};
    for (const key of Object.keys(choice === 'keep' ? withoutSecrets(input, plan) : input)) {
      if (known.has(key) || isSpent(run)) {
        continue;
      }
      if (choice === 'reject') {
        fail(run, 'unknown_key', 'is not allowed');
        locate(run, run.count - 1, key);
      } else if (!wouldOverwrite(key)) {
        kept[key] = stepInto(copy, input[key], run, depth, key);
      }
    }
    return kept;
  };
}
