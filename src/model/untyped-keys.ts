import { fail, FAILED, locate, type Run, type Step } from '../errors/run';
import { mapItems } from '../operations/shared/items';
import { type NamingStyle, rename } from '../support/naming';
import { type Dictionary, isObject, isPlain, put } from '../support/values';
import type { ConversionOptions } from './default-options';

/** Gives the spelling that a key has after a conversion. */
export type Respell = (key: string) => string;

const SPELLINGS: Record<NamingStyle, RegExp> = {
  LOWER_CAMEL: /^_*\p{Ll}[\p{L}\d]*$/u,
  UPPER_CAMEL: /^_*\p{Lu}[\p{L}\d]*$/u,
  LOWER_UNDERSCORE: /^_*\p{Ll}[\p{Ll}\d_]*$/u,
  UPPER_UNDERSCORE: /^_*\p{Lu}[\p{Lu}\d_]*$/u,
  LOWER_HYPHEN: /^_*\p{Ll}[\p{Ll}\d-]*$/u,
};

/** The conversion of untyped objects' keys, if any. A key in another style, such as `en-US`, is data and stays. */
export const respellerOf = (options: Required<ConversionOptions>): Respell | undefined =>
  options.convertNaming
    ? (key) => (SPELLINGS[options.sourceNamingStyle].test(key) ? rename(key, options.targetNamingStyle) : key)
    : undefined;

/** Tells apart the conversions that `respellerOf` makes. */
export const conversionKeyOf = (options: Required<ConversionOptions>): string =>
  options.convertNaming ? `${options.sourceNamingStyle} ${options.targetNamingStyle}` : '';

/** A plain object with its keys respelled and its values converted. Two keys that become one are a fault. */
export function respellKeys(
  source: Dictionary,
  respell: Respell,
  run: Run,
  convert?: (value: unknown, name: string) => unknown,
): unknown {
  const start = run.count;
  const result: Dictionary = {};
  for (const [key, value] of Object.entries(source)) {
    const mark = run.count;
    if (mark > run.budget) {
      return FAILED;
    }
    const name = respell(key);
    if (Object.hasOwn(result, name)) {
      fail(run, 'type', 'has the same name as another key once naming is converted');
    } else {
      put(result, name, convert ? convert(value, name) : value);
    }
    locate(run, mark, key);
  }
  return run.count === start ? result : FAILED;
}

/** Builds the step that respells the keys at every level of plain data whose depth was checked already. */
export function deepRespeller(respell: Respell): Step {
  const step: Step = (value, run, depth) => {
    if (Array.isArray(value)) {
      return mapItems(step, value, run, depth);
    }
    if (!isObject(value) || !isPlain(value)) {
      return value;
    }
    return respellKeys(value, respell, run, (inner) => step(inner, run, depth + 1));
  };
  return step;
}
