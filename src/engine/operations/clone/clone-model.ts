import { put } from '../../../support';
import { createdFrom, valuesOf } from '../../schema/instances';
import type { Model } from '../../schema/schema';
import { contentsOf, NO_CUSTOMS } from '../fields/contents';
import { type Cloner, enter, type ModelCopy } from '../fields/model-copy';
import { activeGenerators } from '../generate/active-generators';

/** A class with `create` is made from copies of its fields, which therefore cannot lead back to it. */
function creatingCloner(model: Model, prototype: object, copyValue: ModelCopy['copyValue']): Cloner {
  const { customs } = contentsOf(model);
  return (source, run, depth) => {
    if (Object.getPrototypeOf(source) !== prototype) {
      return undefined;
    }
    const values = enter({}, valuesOf(model.shape(), source), run, depth);
    for (const key of Object.keys(values)) {
      values[key] = copyValue(values[key], run, depth + 1, customs.get(key) ?? NO_CUSTOMS);
    }
    return run.copies.add(source, createdFrom(model.shape(), values));
  };
}

/** Builds the cloner of a declared class. */
export function modelCloner(model: Model, prototype: object, copyValue: ModelCopy['copyValue']): Cloner {
  const { newInstance, sample } = model.shape();
  const { customs, methods, unlisted } = contentsOf(model);

  const copyKey: ModelCopy['copyKey'] = (source, copy, key, run, depth) => {
    const value = source[key];
    // The copy's own arrow function is bound to the copy.
    const isOwnMethod = methods.includes(key) && typeof value === 'function' && `${value}` === `${copy[key]}`;
    if (!isOwnMethod) {
      put(copy, key, copyValue(value, run, depth + 1, customs.get(key) ?? NO_CUSTOMS));
    }
  };

  const finish: ModelCopy['finish'] = (source, copy, run, depth) => {
    // The constructor gave the copy keys that the source may have lost.
    for (const key of Object.keys(sample)) {
      if (!Object.hasOwn(source, key)) {
        delete copy[key];
      }
    }
    for (const key of unlisted) {
      if (source[key] !== undefined || copy[key] !== undefined) {
        copyKey(source, copy, key, run, depth);
      }
    }
  };

  if (model.shape().create) {
    return creatingCloner(model, prototype, copyValue);
  }
  const cloner: Cloner = (source, run, depth) => {
    if (Object.getPrototypeOf(source) !== prototype) {
      return undefined;
    }
    const copy = enter(source, newInstance(), run, depth);
    for (const key of Object.keys(source)) {
      copyKey(source, copy, key, run, depth);
    }
    finish(source, copy, run, depth);
    return copy;
  };
  return activeGenerators()?.cloner({ model, prototype, copyValue, copyKey, finish }) ?? cloner;
}
