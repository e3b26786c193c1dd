import { FAILED, failType, JSON_TEXT, type Step } from '../../errors/run';
import { exactNumber } from '../../schema/primitives';
import { schemaOfInstance } from '../../schema/resolve';
import type { Model } from '../../schema/schema';
import { copyBuiltIn, type Dictionary, isMap, isObject, isPlain, isSet, put } from '../../support/values';
import { isOpaque } from '../compare/contents';
import { mapItems, mapPairs, mapValues } from '../shared/items';

/**
 * Builds the step that copies data of no known type. Host objects and enumerators keep their identity, and so do
 * instances of undeclared classes with `keepsInstances`. `modelStep` takes over the instances of declared ones.
 */
export function copier(keepsInstances?: boolean, modelStep?: (model: Model) => Step): Step {
  const copy: Step = (value, run, depth) => {
    if (!isObject(value)) {
      if (run.channel !== JSON_TEXT) {
        return value;
      }
      if (value === Infinity || value === -Infinity) {
        return failType(run, 'a number within the range of floats');
      }
      return typeof value === 'bigint' ? (exactNumber(`${value}`) ?? value) : value;
    }
    if (Array.isArray(value)) {
      return mapItems(copy, value, run, depth);
    }
    if (isPlain(value)) {
      return mapValues(copy, value, run, depth, true);
    }
    if (isSet(value) || isMap(value)) {
      const items = isSet(value)
        ? mapItems(copy, [...value], run, depth)
        : mapPairs(copy, copy, [...value], run, depth);
      return items === FAILED ? FAILED : isSet(value) ? new Set(items) : new Map(items);
    }
    const own = schemaOfInstance(value);
    if (modelStep && own?.kind === 'model') {
      return modelStep(own)(value, run, depth);
    }
    if (own ? own.kind !== 'model' : keepsInstances || isOpaque(value)) {
      return copyBuiltIn(value) ?? value;
    }
    const values = mapValues(copy, value, run, depth, true);
    if (values === FAILED) {
      return FAILED;
    }
    const instance: Dictionary =
      own?.kind === 'model' ? own.shape().create() : Object.create(Object.getPrototypeOf(value));
    for (const key of Object.keys(values)) {
      put(instance, key, values[key]);
    }
    return instance;
  };
  return copy;
}
