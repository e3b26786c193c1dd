import { cached } from '../../../support';
import type { Options } from '../../config/options';
import type { Type } from '../../metadata/type';
import { execute, type Result, resultOf, valueOrThrow } from '../../run/execute';
import { FAILED, type Run, startRun, type Step } from '../../run/run';
import { schemasIn } from '../../schema/nodes';
import { shapesIn } from '../../schema/reach';
import { resolveType } from '../../schema/resolve';
import type { Plan, Schema } from '../../schema/schema';
import { activeGenerators } from '../generate/active-generators';
import type { ReadText } from '../generate/reader/generate-reader';
import { LOAD } from '../loading/load';
import { planFor } from '../plan/plan';
import { decodeText } from './decode-text';
import { parseJson } from './parse-json';

/** How the text for one type is read. */
export interface Reading {
  /** Whether the type may hold a decimal, for which a long fraction must not be rounded. */
  keepsFractions: boolean;
  /** Tried before `JSON.parse`. */
  read?: ReadText;
}

/** Runs a load's step on the data of JSON text, with long numbers exact. */
export function loadJsonText(load: Step, input: unknown, run: Run, { keepsFractions, read }: Reading): unknown {
  run.isJsonText = true;
  run.keepsFractions = keepsFractions;
  const text = decodeText(input, run);
  if (text === FAILED) {
    return FAILED;
  }
  const data =
    read?.(text, run) ?? execute(() => parseJson(text, run, keepsFractions ? 'fractions' : 'integers'), text, run);
  return run.count ? FAILED : execute(load, data, run);
}

function readingOf(root: Schema, plan: Plan): Reading {
  const fields = shapesIn(root).flatMap((shape) => shape.fields);
  const types = [root, ...fields.map(({ type }) => type)].flatMap(schemasIn);
  return {
    // A maker may load a class that no type names.
    keepsFractions: types.some(({ kind }) => kind === 'decimal') || fields.some(({ maker }) => maker?.complete),
    read: activeGenerators()?.jsonReader(root, plan),
  };
}

const readings = new WeakMap<Step, Reading>();

function parseInRun(type: Type, input: unknown, options: Options | undefined, run: Run): unknown {
  const plan = planFor(LOAD, options);
  const load = plan.rootOf(type);
  const reading = readings.get(load) ?? cached(readings, load, () => readingOf(resolveType(type), plan));
  return loadJsonText(load, input, run, reading);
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
