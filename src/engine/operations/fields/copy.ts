import { copyBuiltIn, type Dictionary, isOpaque, kindOf, type ObjectKind, put } from '../../../support';
import { failType, shouldBe } from '../../run/faults';
import { mapItems, mapPairs, mapValues } from '../../run/items';
import { type Run, type Step, unlessFailed } from '../../run/run';
import { createdFrom, valuesOf } from '../../schema/instances';
import { isLongFraction, roundedNumberOf } from '../../schema/leaves/long-fraction';
import { exactNumber } from '../../schema/leaves/numbers';
import { schemaOfInstance } from '../../schema/resolve';
import type { Model } from '../../schema/schema';

const FLOAT = 'a number within the range of floats';

function copyPrimitive(value: unknown, run: Run): unknown {
  if (!run.isJsonText) {
    return value;
  }
  if (isLongFraction(value, run)) {
    return copyPrimitive(roundedNumberOf(value), run);
  }
  if (value === Infinity || value === -Infinity) {
    return failType(run, FLOAT, shouldBe(FLOAT, 'exactNumber'));
  }
  return typeof value === 'bigint' ? (exactNumber(`${value}`) ?? value) : value;
}

/**
 * Builds the step that copies data of no known type. Host objects and enumerators keep their identity, and instances
 * of undeclared classes are `copied` or `kept`. `stepOfModel` takes over the instances of declared ones.
 */
export function copier(undeclared: 'copied' | 'kept', stepOfModel?: (model: Model) => Step): Step {
  const copyKeys = (value: Dictionary, create: () => Dictionary, run: Run, depth: number): unknown =>
    unlessFailed(mapValues(copy, value, run, depth, true), (values) => {
      const instance = create();
      for (const key of Object.keys(values)) {
        put(instance, key, values[key]);
      }
      return instance;
    });

  const copyInstance = (value: Dictionary, kind: ObjectKind, run: Run, depth: number): unknown => {
    const own = schemaOfInstance(value);
    if (own?.kind === 'model') {
      if (stepOfModel) {
        return stepOfModel(own)(value, run, depth);
      }
      const shape = own.shape();
      if (!shape.create) {
        return copyKeys(value, shape.newInstance, run, depth);
      }
      return unlessFailed(mapValues(copy, valuesOf(shape, value), run, depth), (values) => createdFrom(shape, values));
    }
    if (own || undeclared === 'kept' || isOpaque(value)) {
      return copyBuiltIn(value, kind);
    }
    return copyKeys(value, () => Object.create(Object.getPrototypeOf(value)), run, depth);
  };

  const copy: Step = (value, run, depth) => {
    if (typeof value !== 'object' || value === null) {
      return copyPrimitive(value, run);
    }
    const kind = kindOf(value);
    switch (kind) {
      case 'array':
        return mapItems(copy, value, run, depth);
      case 'plain':
        return mapValues(copy, value, run, depth, true);
      case 'set':
        return unlessFailed(mapItems(copy, [...value], run, depth), (items) => new Set(items));
      case 'map':
        return unlessFailed(mapPairs(copy, copy, [...value], run, depth), (pairs) => new Map(pairs));
      case 'instance':
      case 'date':
      case 'regexp':
      case 'bytes':
      case 'binary':
      case 'url':
      case 'host':
        return copyInstance(value, kind, run, depth);
    }
  };
  return copy;
}
