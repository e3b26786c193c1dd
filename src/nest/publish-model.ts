import { wireNameOf } from '../schema/names';
import { modelOf } from '../schema/resolve';
import type { Callable, Dictionary } from '../support/values';
import { SWAGGER } from './metadata-keys';
import { overwrite, propertyRecords, schemaOptionsOf } from './swagger-metadata';

const ANNOTATIONS = ['title', 'description', 'example', 'deprecated', 'externalDocs'];

const annotationsOf = (record: Dictionary): Dictionary =>
  Object.fromEntries(ANNOTATIONS.filter((key) => record[key] !== undefined).map((key) => [key, record[key]]));

/** A schema with more keywords, where it has none of its own. OpenAPI 3.0 ignores whatever stands beside `$ref`. */
export function annotated(schema: Dictionary, keywords: Dictionary): Dictionary {
  if (!Object.keys(keywords).length) return schema;
  return '$ref' in schema ? { ...keywords, allOf: [schema] } : { ...keywords, ...schema };
}

/** Swagger's records of a model's properties, each with its key and its name on the wire. */
function recordsOf(type: Callable): { key: string; name: string; annotations: Dictionary }[] {
  const shape = modelOf(type).shape();
  return [...propertyRecords(type)].map(([key, record]) => {
    const field = shape.fields.find((each) => each.key === key);
    return { key, name: field ? wireNameOf(field, shape, {}) : key, annotations: annotationsOf(record) };
  });
}

/** A model's schema, with the descriptions and examples that `@ApiProperty` and the compiler plugin give. */
export function withSwaggerAnnotations(type: Callable, schema: Dictionary): Dictionary {
  const properties = { ...schema.properties };
  for (const { name, annotations } of recordsOf(type)) {
    if (Object.hasOwn(properties, name)) properties[name] = annotated(properties[name], annotations);
  }
  return { ...schema, properties };
}

/** Makes Swagger write a class as this very schema: it copies the options of `@ApiSchema` over its own findings. */
export function publishModel(type: Callable, name: string, schema: Dictionary): void {
  // The exception is `required`, which it derives from the properties that it knows. The plugin adds those back to
  // the list when the document is made, so each is also marked as optional.
  for (const { key, name: wireName, annotations } of recordsOf(type)) {
    const record = { ...annotations, name: wireName, type: String, required: false };
    Reflect.defineMetadata(SWAGGER.property, record, type.prototype, key);
  }
  overwrite(SWAGGER.propertyList, [], type.prototype);
  overwrite(SWAGGER.schema, [{ ...schema, ...schemaOptionsOf(type), name }], type);
}
