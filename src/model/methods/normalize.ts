import {
  type Dictionary,
  type Field,
  type Model,
  normalizeInPlace,
  perform,
  startRun,
  withinDepth,
} from '../../engine/index';
import { isUsers } from '../classes/members';

/** Whether a `@Model` or `@Dto` class has a `normalize` of its own. */
export const hasOwnNormalizing = ({ type, shape }: Model): boolean =>
  !!shape().discover && isUsers(type.prototype.normalize);

/** The objects whose own `normalize` is running. It usually calls the library's, which must not call it again. */
const inOwnMethod = new WeakSet<object>();

/** Calls the `normalize` that the object's class defines for itself. */
export function callOwnNormalize(model: Dictionary): void {
  if (inOwnMethod.has(model)) {
    return;
  }
  inOwnMethod.add(model);
  try {
    perform((_model, run) => withinDepth(run, 1, () => model.normalize()), model, startRun());
  } finally {
    inOwnMethod.delete(model);
  }
}

/** Normalizes some of an object's fields in place, and each model that the default normalizer finds in them, once. */
export function normalizeFields(self: object, fields: readonly Field[]): void {
  normalizeInPlace(self, fields, (model) => {
    const hasOwn = isUsers(model.normalize);
    if (hasOwn) {
      callOwnNormalize(model);
    }
    return hasOwn;
  });
}
