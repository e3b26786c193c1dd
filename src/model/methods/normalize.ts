import {
  type Field,
  type Model,
  perform,
  schemaOfInstance,
  startRun,
  withinDepth,
  withShape,
} from '../../engine/layers';
import type { Dictionary } from '../../support';
import { hasOwnMethod, isUsers, whileIn } from '../classes/members';
import { normalizeInPlace } from './normalize-in-place';

/** Whether a `@Model` or `@Dto` class has a `normalize` or `normalizeField` of its own. */
export const hasOwnNormalizing = (model: Model): boolean =>
  hasOwnMethod(model, 'normalize') || hasOwnMethod(model, 'normalizeField');

/** A class as it is loaded and written if its own `normalizeField` decides which normalizers run, and runs them. */
export function withoutNormalizers(model: Model): Model {
  const fields = model.shape().fields.map((field) => ({ ...field, normalize: undefined }));
  return withShape(model, { fields });
}

/** The objects whose own method is running. It usually calls the library's, which must not call it again. */
const inOwnNormalize = new WeakSet<object>();
const inOwnNormalizeField = new WeakSet<object>();

/** Whether the library has called the object's own `normalize`, and that is still running. */
export const isInOwnNormalize = (self: object): boolean => inOwnNormalize.has(self);

/** Normalizes a whole object through the methods that its class defines for itself. */
export function callOwnNormalize(self: Dictionary): void {
  if (inOwnNormalize.has(self) || inOwnNormalizeField.has(self)) {
    return;
  }
  const normalizeAll = (): void => {
    if (isUsers(self.normalize)) {
      self.normalize();
    } else {
      normalizeEach(self, (schemaOfInstance(self) as Model).shape().fields);
    }
  };
  whileIn(inOwnNormalize, self, () => perform((_self, run) => withinDepth(run, 1, normalizeAll), self, startRun()));
}

/** Normalizes some of an object's fields in place, each through the class's own `normalizeField` if it has one. */
export function normalizeEach(self: Dictionary, fields: readonly Field[]): void {
  if (!isUsers(self.normalizeField) || inOwnNormalizeField.has(self)) {
    normalizeFields(self, fields);
    return;
  }
  whileIn(inOwnNormalizeField, self, () => {
    for (const { key } of fields.filter((field) => !field.getter)) {
      self.normalizeField(key);
    }
  });
}

/** Runs the normalizers of some of an object's fields, and normalizes each model that the default one finds, once. */
export function normalizeFields(self: object, fields: readonly Field[]): void {
  normalizeInPlace(self, fields, (nested) => {
    const hasOwn = isUsers(nested.normalize) || isUsers(nested.normalizeField);
    if (hasOwn) {
      callOwnNormalize(nested);
    }
    return hasOwn;
  });
}
