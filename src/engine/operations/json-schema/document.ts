import { type Callable, isObject } from '../../../support';
import type { LoadOptions } from '../../config/options';
import type { Type } from '../../metadata/type';
import { modelOf, resolveType } from '../../schema/resolve';
import { type DescribeOptions, describeType } from './describe';
import type { JsonSchema, Target } from './dialects';

/** The options of `jsonSchemaOf`. */
export interface JsonSchemaOptions extends Pick<LoadOptions, 'naming' | 'unknown' | 'groups'> {
  /** Default `'draft-2020-12'`. */
  target?: Target;
  /** `'input'`, the default, describes what `load` takes, and `'output'` what `dump` gives. */
  io?: 'input' | 'output';
}

const META_SCHEMAS: Partial<Record<Target, string>> = {
  'draft-2020-12': 'https://json-schema.org/draft/2020-12/schema',
  'draft-07': 'http://json-schema.org/draft-07/schema#',
};

function freeName(type: Callable, taken: Set<string>, target: Target): string {
  const stated = modelOf(type).shape().name || type.name || 'Model';
  // OpenAPI allows only these characters in the name of a component, and no URI can hold half a character.
  const base = stated.replace(target === 'openapi-3.0' ? /[^\w.-]/gu : /\p{Surrogate}/gu, '_');
  let name = base;
  for (let count = 2; taken.has(name); count++) {
    name = `${base}${count}`;
  }
  taken.add(name);
  return name;
}

/** A key as one step of a JSON Pointer in a URI. */
const escaped = (name: string): string => encodeURIComponent(name.replaceAll('~', '~0').replaceAll('/', '~1'));

const mentions = (json: unknown, ref: string): boolean =>
  isObject(json) && (json.$ref === ref || Object.values(json).some((inner) => mentions(inner, ref)));

/** A type's JSON Schema as one document. The root is written in place, and other classes by reference. */
export function documentOf(
  type: Type,
  options: JsonSchemaOptions & Pick<DescribeOptions, 'keys' | 'loadIo'>,
): JsonSchema {
  const { target = 'draft-2020-12' } = options;
  const section = target === 'draft-2020-12' ? '$defs' : 'definitions';
  const names = new Map<Callable, string>();
  const taken = new Set<string>();
  const refTo = (model: Callable): string => {
    names.set(model, freeName(model, taken, target));
    return `#/${section}/${escaped(names.get(model)!)}`;
  };
  const { schema, models } = describeType(type, { ...options, target, refTo });
  const root = resolveType(type);
  let body = schema;
  if (root.kind === 'model') {
    // Tools list the fields of an inline root only. One that recurs is defined too: `#` breaks once it is embedded.
    body = JSON.parse(JSON.stringify(models.get(root.type)));
    if (!mentions([...models.values()], schema.$ref)) {
      models.delete(root.type);
    }
  } else if (schema.$ref && section === 'definitions') {
    body = { allOf: [schema] };
  }
  const definitions = Object.fromEntries([...models].map(([model, definition]) => [names.get(model), definition]));
  const $schema = META_SCHEMAS[target];
  return { ...($schema && { $schema }), ...body, ...(models.size > 0 && { [section]: definitions }) };
}
