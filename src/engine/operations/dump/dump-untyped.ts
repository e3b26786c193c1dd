import { isJsonScalar, isString, isThenable, kindOf, lazy, type ObjectKind, toBase64 } from '../../../support';
import { failType, failUnawaited, shouldBe } from '../../run/faults';
import { mapItems, mapPairs, mapValues } from '../../run/items';
import { failDepth } from '../../run/limits';
import { type Run, type Step, unlessFailed } from '../../run/run';
import { DATE } from '../../schema/leaves/date';
import { BIGINT } from '../../schema/leaves/numbers';
import { partsOf } from '../../schema/leaves/regexp';
import { schemaOfInstance } from '../../schema/resolve';
import type { Plan, Untyped } from '../../schema/schema';

const JSON_NOUN = 'a value that JSON can hold';

/** Reports a value that has no JSON form. */
export const failNotJson = (run: Run): unknown => failType(run, JSON_NOUN, shouldBe(JSON_NOUN, 'json'));

/** Whether a map can be written as an object, where no type says. */
export const hasTextKeys = (map: Map<unknown, unknown>): boolean => [...map.keys()].every(isString);

/** Writes an object that has no class that modelith knows, and no `toJSON`. */
function dumpContent(value: any, kind: ObjectKind, inner: Step, run: Run, depth: number): unknown {
  switch (kind) {
    case 'set':
      return mapItems(inner, [...value], run, depth);
    case 'map':
      return unlessFailed(mapPairs(inner, inner, [...value], run, depth), (pairs) =>
        hasTextKeys(value) ? Object.fromEntries(pairs) : pairs,
      );
    case 'regexp':
      return partsOf(value);
    case 'plain':
    case 'instance':
      return mapValues(inner, value, run, depth);
    case 'host': {
      // A class may give itself a tag, and still keep its data in keys.
      const showsData = Symbol.toStringTag in value && Object.keys(value).length > 0;
      return showsData ? mapValues(inner, value, run, depth) : failNotJson(run);
    }
    case 'array':
    case 'binary':
    case 'bytes':
    case 'date':
    case 'url':
      return failNotJson(run);
  }
}

/** Builds the step that dumps a value of no known type. */
export function dumpUntypedStep(schema: Untyped, plan: Plan): Step {
  // Asked of the plan, so that a variant of this operation sees the nested values too.
  const inner = lazy(() => plan.stepOf(schema));
  return (value, run, depth) => {
    if (isJsonScalar(value)) {
      return value;
    }
    if (typeof value === 'bigint') {
      return plan.stepOf(BIGINT)(value, run, depth);
    }
    if (typeof value !== 'object') {
      return failNotJson(run);
    }

    const kind = kindOf(value);
    if (kind === 'array') {
      return mapItems(inner(), value, run, depth);
    }
    const known = schemaOfInstance(value) ?? (kind === 'date' ? DATE : undefined);
    if (known) {
      return plan.stepOf(known)(value, run, depth);
    }
    if (kind === 'bytes') {
      return toBase64(value);
    }

    if (isThenable(value)) {
      return failUnawaited(run);
    }
    const handled = kind === 'instance' ? run.setup.foreign?.(value) : undefined;
    if (handled !== undefined) {
      return handled;
    }
    const json = typeof value.toJSON === 'function' ? value.toJSON('') : value;
    if (json === value) {
      return dumpContent(value, kind, inner(), run, depth);
    }
    // One level deeper, so that a chain of `toJSON` calls cannot go on for ever.
    return depth < run.maxDepth ? inner()(json, run, depth + 1) : failDepth(run);
  };
}
