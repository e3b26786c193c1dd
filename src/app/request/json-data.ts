import {
  LOAD,
  loadJsonText,
  type Options,
  perform,
  planFor,
  startRun,
  type Type,
  valueOrThrow,
} from '../../engine/layers';

/** The data of JSON text, in which each long integer is a bigint. It throws a `ModelError` for what is no JSON. */
export function readJsonData(input: unknown): unknown {
  const run = startRun();
  return valueOrThrow(
    loadJsonText((data) => data, input, run, { keepsFractions: false }),
    run,
  );
}

/** Loads what `readJsonData` gave as `parse` would have, or throws a `ModelError`. */
export function loadJsonData(type: Type, data: unknown, options?: Options): any {
  const run = startRun(options);
  run.isJsonText = true;
  return perform(planFor(LOAD, options).rootOf(type), data, run);
}
