import { documentOf, type JsonSchema, type JsonSchemaOptions, type Type } from '../engine/layers';

/**
 * The JSON Schema of a type, as a new plain object. The root is written in place, and other classes by reference.
 * @example
 * const schema = jsonSchemaOf(User, { target: 'openapi-3.0', io: 'output' });
 */
export const jsonSchemaOf = (type: Type, options?: JsonSchemaOptions): JsonSchema =>
  documentOf(type, { ...options, keys: undefined, loadIo: undefined });
