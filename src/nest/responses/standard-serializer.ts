import type { Type } from '../../engine';
import { type Dictionary, isObject } from '../../support';
import { NEST } from '../routes/metadata-keys';
import type { Route } from '../routes/routes';

/** Under this key a schema from `schemaOf` shows what it was made of. */
const ORIGIN = Symbol.for('modelith.schemaOf');

const written = new WeakSet<object>();
const tamed = new WeakSet<object>();

/** The type and options of a Standard Schema, if `schemaOf` made it. */
export const originOf = (schema: any): { type: Type; options?: Dictionary } | undefined => schema?.[ORIGIN];

/** Notes a response that is dumped already. Nest's serializer takes a list item by item. */
export function markWritten(body: unknown): void {
  [body]
    .flat()
    .filter(isObject)
    .forEach((each) => written.add(each));
}

/**
 * Nest 12's schema serializer would load the dumped response as if it were a request, and miss its `writeOnly` fields.
 * So it gets a schema that passes what the module has written, and reads anything else, as from a cache, as output.
 */
export function tameSerializerSchema({ controller, handler }: Route): void {
  for (const target of [controller, handler]) {
    const options = Reflect.getMetadata(NEST.serializer, target);
    const origin = originOf(options?.schema);
    if (!origin || tamed.has(options.schema)) {
      continue;
    }
    const standard = options.schema['~standard'];
    const validate = (value: object, call?: Dictionary): unknown =>
      written.has(value)
        ? { value }
        : standard.validate(value, { libraryOptions: { io: 'output', ...call?.libraryOptions } });
    const schema = { '~standard': { ...standard, validate }, [ORIGIN]: origin };
    tamed.add(schema);
    Reflect.defineMetadata(NEST.serializer, { ...options, schema }, target);
  }
}
