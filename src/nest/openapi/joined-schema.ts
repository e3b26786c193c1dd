import { modelOf, type Options, wireNameOf } from '../../engine';
import type { Callable, Dictionary } from '../../support';
import { annotated } from './annotations';

/** Under `unknown: 'reject'`, an input schema lists the fields that `load` ignores, with no type, so as to allow them. */
export const isIgnored = (property: Dictionary): boolean => !!property.readOnly;

/** One schema for both directions, as OpenAPI has it: a one-way field is marked, and required only in its direction. */
export function joinedSchema(type: Callable, input: Dictionary, output: Dictionary, options: Options): Dictionary {
  const shape = modelOf(type).shape();
  const properties: [string, Dictionary][] = [];
  const required: string[] = [];
  for (const name of shape.fields.map((field) => wireNameOf(field, shape, options))) {
    const isRead = Object.hasOwn(input.properties, name) && !isIgnored(input.properties[name]);
    const isWritten = Object.hasOwn(output.properties, name);
    if (!isRead && !isWritten) {
      continue;
    }
    const source = isRead ? input : output;
    const oneWay = isRead ? 'writeOnly' : 'readOnly';
    const mark = isRead && isWritten ? {} : { [oneWay]: true };
    properties.push([name, annotated(source.properties[name], mark)]);
    if (source.required?.includes(name)) {
      required.push(name);
    }
  }
  return { ...input, properties: Object.fromEntries(properties), ...(required.length && { required }) };
}
