import { fail, FAILED, isSpent, locate, type Run, worded } from '../../engine/layers';
import { type Dictionary, put } from '../../support';

/** Gives the spelling that a key has after a conversion. */
export type Respell = (key: string) => string;

/** A plain object with its keys respelled and its values converted. Two keys that become one are a fault. */
export function respellKeys(
  source: Dictionary,
  respell: Respell,
  run: Run,
  convert: (value: unknown, name: string) => unknown = (value) => value,
): unknown {
  const start = run.count;
  const result: Dictionary = {};
  for (const [key, value] of Object.entries(source)) {
    if (isSpent(run)) {
      return FAILED;
    }
    const mark = run.count;
    const name = respell(key);
    if (Object.hasOwn(result, name)) {
      fail(run, 'type', worded('type.repeated', 'has the same name as another key once naming is converted'));
    } else {
      put(result, name, convert(value, name));
    }
    locate(run, mark, key);
  }
  return run.count === start ? result : FAILED;
}
