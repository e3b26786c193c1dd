// The engine reads JSON text for the fields of a form's class. These are the parts that it would not see as such.
import {
  type Dictionary,
  isList,
  isString,
  type Options,
  resolveType,
  type Schema,
  schemasIn,
  wireNameOf,
} from '../../engine/index';
import type { Argument } from '../routes/parameters';

const JSON_TYPE = /^application\/([\w.-]+\+)?json\b/i;

const isStructure = (schema: Schema): boolean => schema.kind === 'model' || schema.kind === 'record' || isList(schema);

function takesJson(schema: Schema): boolean {
  const inside = schemasIn(schema);
  return inside.some(isStructure) && !inside.some(({ kind }) => kind === 'file' || kind === 'any');
}

/** The names of the parts that JSON can fill. */
function structuredNamesOf({ type, name }: Argument, options: Pick<Options, 'naming'>): string[] {
  const schema = resolveType(type);
  if (name) {
    return takesJson(schema) ? [name] : [];
  }
  if (schema.kind !== 'model') {
    return [];
  }
  const shape = schema.shape();
  return shape.fields.filter((field) => takesJson(field.type)).map((field) => wireNameOf(field, shape, options));
}

async function textOf(part: unknown): Promise<unknown> {
  if (Array.isArray(part)) {
    return Promise.all(part.map(textOf));
  }
  return part instanceof Blob && JSON_TYPE.test(part.type) ? part.text() : part;
}

/** A form whose JSON parts are text. A browser can give a part a content type only by sending it as a file. */
export async function withJsonFilesRead(
  form: Dictionary,
  argument: Argument,
  options: Pick<Options, 'naming'>,
): Promise<Dictionary> {
  const read: Dictionary = Object.assign(Object.create(null), form);
  for (const name of structuredNamesOf(argument, options).filter((each) => each in form)) {
    read[name] = await textOf(form[name]);
  }
  return read;
}

/** What a part holds as JSON for a parameter that takes only that part, as `@Body('address')` does. */
export function jsonIn(part: unknown, { type }: Argument): object | undefined {
  if (!isString(part) || !/^\s*[[{]/.test(part) || !takesJson(resolveType(type))) {
    return undefined;
  }
  try {
    return JSON.parse(part);
  } catch {
    return undefined;
  }
}
