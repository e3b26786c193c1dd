import type { Step } from '../../errors/run';
import { ANY, childrenOf, schemasIn } from '../../schema/nodes';
import type { Field, Leaf, Plan, Schema } from '../../schema/schema';
import { isKeyed, isMap, isSet } from '../../support/values';
import { CHECKING, FITTING } from '../check/check';
import { failNull } from '../shared/settle';
import { typeStepOf } from '../shared/slots';

/** Applies a normalizer to a value of the right type, or to each such item of a collection, which is then a new one. */
export function normalizeValue(value: any, type: Schema, normalize: (value: any) => any): unknown {
  if (value == null) {
    return value;
  }
  const { kind } = type;
  const inner = kind === 'union' ? ANY : (childrenOf(type).at(-1) ?? type);
  if (kind === 'nullable') {
    return normalizeValue(value, inner, normalize);
  }
  const isCollection = kind === 'array' || kind === 'set' || kind === 'map' || kind === 'record';
  const item = (each: unknown): unknown => normalizeValue(each, inner, normalize);
  const entry = ([key, each]: [any, unknown]): [any, unknown] => [key, item(each)];
  if (isCollection || kind === 'unknown' || kind === 'any' || kind === 'model' || kind === 'union') {
    if (Array.isArray(value)) {
      return value.map(item);
    }
    if (isSet(value)) {
      return new Set([...value].map(item));
    }
    if (isMap(value)) {
      return new Map([...value].map(entry));
    }
  }
  if (kind === 'record' && isKeyed(value)) {
    return Object.fromEntries(Object.entries(value).map(entry));
  }
  const isWrong = isCollection || (kind === 'model' ? !isKeyed(value) : (type as Leaf).is?.(value) === false);
  return isWrong ? value : normalize(value);
}

/** The step that runs a field's normalizer. Where rules run, its result must still have the field's type. */
export function normalizeStepOf(field: Field, plan: Plan): Step | undefined {
  const { type, nullable, record } = field;
  const { normalize } = record;
  if (!normalize || plan.operation.normalize === 'none') {
    return undefined;
  }
  if (!plan.operation.rules) {
    return (value) => normalizeValue(value, type, normalize);
  }
  // The models inside have been validated, and a user's validator runs once.
  const holdsModels = schemasIn(type).some(({ kind }) => kind === 'model' || kind === 'unknown');
  const check = typeStepOf(field, plan.with(holdsModels ? FITTING : CHECKING, { source: 'maker' }));
  return (value, run, depth) => {
    const result = normalizeValue(value, type, normalize);
    if (result === value || result === undefined || (result === null && nullable)) {
      return result;
    }
    return result === null ? failNull(field, check, run, depth) : check(result, run, depth);
  };
}
