// The engine reads JSON text for the fields of a form's class. These are the parts that it would not see as such.
import { isList, resolveType, type Schema, schemasIn } from '../../engine';
import { type Dictionary, isString } from '../../support';
import type { Argument } from '../routes/parameters';

const JSON_TYPE = /^application\/([\w.-]+\+)?json\b/i;

const isStructure = (schema: Schema): boolean => schema.kind === 'model' || schema.kind === 'record' || isList(schema);

/** Whether JSON text can fill a value of a type. */
export function takesJson(schema: Schema): boolean {
  const inside = schemasIn(schema);
  return inside.some(isStructure) && !inside.some(({ kind }) => kind === 'file' || kind === 'any');
}

/** Whether a file is JSON for a field. A browser can give a part a content type only by sending it as a file. */
export const isJsonFor = (file: File, schema: Schema | undefined): boolean =>
  !!schema && JSON_TYPE.test(file.type) && takesJson(schema);

/** The object or list that a text holds as JSON. */
export function structureIn(part: unknown): Dictionary | undefined {
  if (!isString(part) || !/^\s*[[{]/.test(part)) {
    return undefined;
  }
  try {
    return JSON.parse(part);
  } catch {
    return undefined;
  }
}

/** What a part holds as JSON for a parameter that takes only that part, as `@Body('address')` does. */
export const jsonIn = (part: unknown, { type }: Argument): object | undefined =>
  takesJson(resolveType(type)) ? structureIn(part) : undefined;
