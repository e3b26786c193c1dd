import type { Options } from '../../config/options';
import type { Type } from '../../metadata/type';
import { execute, perform, type Result, resultOf, valueOrThrow } from '../../run/execute';
import { FAILED, type Run, startRun, type Step } from '../../run/run';
import { resolveType } from '../../schema/resolve';
import { activeGenerators } from '../generate/active-generators';
import type { ReadText } from '../generate/reader/generate-reader';
import { LOAD } from '../loading/load';
import { planFor } from '../plan/plan';
import { decodeText } from './decode-text';
import { parseJson } from './parse-json';

/** Runs a load's step on the data of JSON text, with long integers exact. `read` is tried before `JSON.parse`. */
function loadJsonText(load: Step, input: unknown, run: Run, read?: ReadText): unknown {
  run.isJsonText = true;
  const text = decodeText(input, run);
  if (text === FAILED) {
    return FAILED;
  }
  run.jsonText = text;
  const data = read?.(text, run) ?? execute(() => parseJson(text, run, 'exact'), text, run);
  return run.count ? FAILED : execute(load, data, run);
}

const readers = new WeakMap<Step, ReadText | null>();

function parseInRun(type: Type, input: unknown, options: Options | undefined, run: Run): unknown {
  const plan = planFor(LOAD, options);
  const load = plan.rootOf(type);
  let read = readers.get(load);
  if (read === undefined) {
    read = activeGenerators()?.jsonReader(resolveType(type), plan) ?? null;
    readers.set(load, read);
  }
  return loadJsonText(load, input, run, read ?? undefined);
}

/** Loads JSON text, or throws a `ModelError`. */
export function parseOrThrow(type: Type, input: unknown, options?: Options): any {
  const run = startRun(options);
  return valueOrThrow(parseInRun(type, input, options, run), run);
}

/** Loads JSON text, and returns the faults. */
export function parseResult(type: Type, input: unknown, options?: Options): Result<any> {
  const run = startRun(options);
  return resultOf(parseInRun(type, input, options, run), run);
}

/** Runs a load's step on JSON text as a call of its own, or throws a `ModelError`. */
export function performOnJson(load: Step, input: unknown): any {
  const run = startRun();
  return valueOrThrow(loadJsonText(load, input, run), run);
}

/** The data of JSON text, in which each long integer is a bigint. It throws a `ModelError` for what is no JSON. */
export const readJsonData = (input: unknown): unknown => performOnJson((data) => data, input);

/** Loads what `readJsonData` gave as `parse` would have, or throws a `ModelError`. */
export function loadJsonData(type: Type, data: unknown, options?: Options): any {
  const run = startRun(options);
  run.isJsonText = true;
  return perform(planFor(LOAD, options).rootOf(type), data, run);
}
