// Swagger stores an `@ApiResponse` with no status as the default response. Apps write that for a result and for errors.
import type { Field, Model } from '../../engine';
import { isObject } from '../../support';
import { isHidden } from './by-hand';

const ERROR_NAME = /(Err|Errors?|Exception|Problem|Failure)(?![a-z])/;
const ERROR_KEYS: unknown[] = ['message', 'error', 'errors', 'code', 'status', 'statusCode', 'detail', 'details'];

const isSecret = (field: Field): boolean => isHidden(field, undefined);

/** Whether a class is named as an error, or has only the fields of one. A class that hides a field is taken for data. */
export function describesError(model: Model): boolean {
  const { fields } = model.shape();
  const looksLikeError = ERROR_NAME.test(model.type.name) || fields.every(({ key }) => ERROR_KEYS.includes(key));
  return looksLikeError && !fields.some(isSecret);
}

/** A result is of a class if it has all its required fields or a hidden one, and a part of it if it has half of them. */
export function likenessOf(result: unknown, model: Model | undefined): 'whole' | 'part' | undefined {
  const item = Array.isArray(result) ? result[0] : result;
  const fields = model?.shape().fields ?? [];
  const present = fields.filter(({ key }) => isObject(item) && key in item);
  if (!present.length) {
    return undefined;
  }
  const missing = fields.filter((field) => !present.includes(field) && !field.optional && !isSecret(field));
  if (!missing.length || present.some(isSecret)) {
    return 'whole';
  }
  return present.length >= missing.length ? 'part' : undefined;
}
