import { declaredSchema, SCHEMA, type Type } from '../../engine';
import { cached, type Callable, type Dictionary, lineageOf } from '../../support';
import { SWAGGER } from './metadata-keys';

const originals = new WeakMap<object, Map<string, unknown>>();

/** What the application's own decorators put under a key, though a document has been written over it since. */
export function declared(key: string, target: object): any {
  const byKey = originals.get(target);
  return byKey?.has(key) ? byKey.get(key) : Reflect.getOwnMetadata(key, target);
}

/** Replaces what is under a key, and leaves `declared` able to tell what was there. */
export function overwrite(key: string, value: unknown, target: object): void {
  const original = declared(key, target);
  cached(originals, target, () => new Map()).set(key, original);
  Reflect.defineMetadata(key, value, target);
}

/** Like `declared`, for a class that may inherit the key. */
export const inherited = (key: string, type: Callable): any =>
  lineageOf(type.prototype).reduce<unknown>((found, link) => declared(key, link.constructor) ?? found, undefined);

/** What Swagger's compiler plugin recorded about each member of a class and its parents. */
export function pluginRecords(type: Callable): Record<string, Dictionary> {
  const classes = lineageOf(type.prototype).map((link): Dictionary => link.constructor);
  const annotated = classes.filter((each) => Object.hasOwn(each, SWAGGER.pluginFactory));
  return Object.assign({}, ...annotated.map((each) => each[SWAGGER.pluginFactory]()));
}

/** What `@ApiProperty` and the plugin say about a class's properties, by key. */
export function propertyRecords(type: Callable): Map<string, Dictionary> {
  const records = new Map(Object.entries(pluginRecords(type)));
  const listed: string[] = lineageOf(type.prototype).flatMap((link) => declared(SWAGGER.propertyList, link) ?? []);
  // Each entry is a colon and a key.
  for (const key of listed.map((entry) => entry.slice(1))) {
    records.set(key, { ...records.get(key), ...Reflect.getMetadata(SWAGGER.property, type.prototype, key) });
  }
  return records;
}

/** The options of a class's `@ApiSchema`. */
export const schemaOptionsOf = (type: Callable): Dictionary => declared(SWAGGER.schema, type)?.at(-1) ?? {};

/** The class or `as*` value inside the `type` option of a Swagger decorator, which may be lazy or an array. */
export function innermost(type: unknown): Callable | undefined {
  if (Array.isArray(type)) {
    return innermost(type[0]);
  }
  if (typeof type !== 'function') {
    return undefined;
  }
  return type.name === 'type' && !(SCHEMA in type) ? innermost(type()) : type;
}

/** Whether modelith, and not Swagger, knows what a function describes. */
export const isOurs = (type: Callable): boolean => SCHEMA in type || !!declaredSchema(type.prototype);

/** The type of an `@ApiBody`, `@ApiQuery` or `@ApiResponse`, if it is one of ours. */
export function statedType({ type, isArray }: Dictionary): Type | undefined {
  const inner = innermost(type);
  if (!inner || !isOurs(inner)) {
    return undefined;
  }
  return isArray ? [type] : type;
}
