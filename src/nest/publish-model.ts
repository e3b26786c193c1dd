import { type Callable, type Dictionary, modelOf, wireNameOf } from '../engine/index';
import { SWAGGER } from './metadata-keys';
import { overwrite, propertyRecords, schemaOptionsOf } from './swagger-metadata';

const ANNOTATIONS = ['title', 'description', 'example', 'deprecated', 'externalDocs'];

const annotationsOf = (record: Dictionary): Dictionary =>
  Object.fromEntries(ANNOTATIONS.filter((key) => record[key] !== undefined).map((key) => [key, record[key]]));

/** A schema with more keywords, where it has none of its own. OpenAPI 3.0 ignores whatever stands beside `$ref`. */
export function annotated(schema: Dictionary, keywords: Dictionary): Dictionary {
  if (!Object.keys(keywords).length) {
    return schema;
  }
  return '$ref' in schema ? { ...keywords, allOf: [schema] } : { ...keywords, ...schema };
}

/** A model's schema, with the descriptions and examples that `@ApiProperty` and the compiler plugin give. */
export function withSwaggerAnnotations(type: Callable, schema: Dictionary): Dictionary {
  const shape = modelOf(type).shape();
  const records = propertyRecords(type);
  const properties = { ...schema.properties };
  for (const field of shape.fields) {
    const name = wireNameOf(field, shape, {});
    const record = records.get(field.key as string);
    if (record && Object.hasOwn(properties, name)) {
      properties[name] = annotated(properties[name], annotationsOf(record));
    }
  }
  return { ...schema, properties };
}

/** Stops Swagger from deriving query parameters and `required` from the properties that it knows of a class. */
export function hideProperties(type: Callable): void {
  // While the document is made, Swagger adds each of the plugin's properties to this list unless it includes them.
  overwrite(SWAGGER.propertyList, Object.assign([], { includes: () => true }), type.prototype);
}

/** Makes Swagger write a class as this very schema: it copies the options of `@ApiSchema` over its own findings. */
export function publishModel(type: Callable, name: string, schema: Dictionary): void {
  hideProperties(type);
  overwrite(SWAGGER.schema, [{ ...schema, ...schemaOptionsOf(type), name }], type);
}
