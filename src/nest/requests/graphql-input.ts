import { inspect, type Inspection, type Issue, type Options, schemaOfInstance, type Type } from '../../engine';
import { type Dictionary, isObject, isPlain, put } from '../../support';

type Path = Issue['path'];

const valueAt = (data: any, path: Path): unknown => path.reduce((inner, key) => inner?.[key], data);

/** A copy of the data without the keys at these paths. */
function without(data: any, paths: Path[]): unknown {
  const copy: Dictionary = Array.isArray(data) ? [...data] : { ...data };
  for (const key of new Set(paths.map((path) => path[0]))) {
    const rests = paths.filter((path) => path[0] === key).map((path) => path.slice(1));
    if (rests.some((rest) => !rest.length)) {
      delete copy[key];
    } else {
      copy[key] = without(data[key], rests);
    }
  }
  return copy;
}

/** Gives each loaded instance the nulls that were sent, and the fields that only the GraphQL schema declares. */
function restore(loaded: unknown, sent: unknown): void {
  if (Array.isArray(loaded) && Array.isArray(sent)) {
    loaded.forEach((item, index) => restore(item, sent[index]));
    return;
  }
  const schema = isObject(loaded) && !isPlain(loaded) ? schemaOfInstance(loaded) : null;
  if (schema?.kind !== 'model' || !isObject(sent)) {
    return;
  }
  const instance = loaded as Dictionary;
  const { fields } = schema.shape();
  for (const [key, value] of Object.entries(sent)) {
    const field = fields.find((each) => each.key === key);
    const isLoadable = field && !field.readOnly && !field.getter && !field.groups;
    if (!field || (value === null && isLoadable)) {
      put(instance, key, value);
    } else {
      restore(instance[key], value);
    }
  }
}

/** Loads a GraphQL argument, by property names. What the GraphQL schema has allowed and modelith cannot judge stays. */
export function inspectGraphqlInput(type: Type, sent: unknown, given: Options, under: string | undefined): Inspection {
  const options: Options = { ...given, unknown: 'strip' };
  const setup = { awaits: true, keys: 'property', under } as const;
  let inspection = inspect(type, sent, options, setup);
  const refusedNulls = inspection
    .findings()
    .map(({ path }) => (under === undefined ? path : path.slice(1)))
    .filter((path) => typeof path.at(-1) === 'string' && valueAt(sent, path) === null);
  // GraphQL has one word for optional and nullable, so a client may send null for any field that it can leave out.
  if (refusedNulls.length) {
    inspection = inspect(type, without(sent, refusedNulls), options, setup);
  }
  restore(inspection.value, sent);
  return inspection;
}
