import { modelOf, type Options, wireNameOf } from '../../engine';
import type { Callable, Dictionary } from '../../support';
import { propertyRecords } from '../routes/swagger-metadata';
import { withoutKeys } from '../routes/without-keys';

/** What `@ApiProperty` may add. Its limits are left out, since the server would not hold anyone to them. */
const ANNOTATIONS = ['title', 'description', 'example', 'examples', 'deprecated', 'externalDocs', 'xml'];

const TYPING_KEYWORDS = ['type', '$ref', 'allOf', 'anyOf', 'oneOf', 'enum', 'not'];

const PRIMITIVE_SCHEMAS: Record<string, Dictionary | undefined> = {
  string: { type: 'string' },
  number: { type: 'number' },
  integer: { type: 'integer' },
  boolean: { type: 'boolean' },
  date: { type: 'string', format: 'date-time' },
};

/** Gives the reference to a component of this name, which has this schema. */
export type NameSchema = (name: string, schema: Dictionary) => Dictionary;

const annotationsOf = (record: Dictionary): Dictionary =>
  Object.fromEntries(
    Object.entries(record).filter(
      ([key, value]) => value !== undefined && (ANNOTATIONS.includes(key) || key.startsWith('x-')),
    ),
  );

/** A schema with more keywords, where it has none of its own. OpenAPI 3.0 ignores whatever stands beside `$ref`. */
export function annotated(schema: Dictionary, keywords: Dictionary): Dictionary {
  if (!Object.keys(keywords).length) {
    return schema;
  }
  return '$ref' in schema ? { ...keywords, allOf: [schema] } : { ...keywords, ...schema };
}

/** A single value's schema with the `format`, `enum` and `enumName` of its `@ApiProperty`. */
function withValueKeywords(schema: Dictionary, record: Dictionary, nameSchema: NameSchema): Dictionary {
  const stated = record.enum ?? record.items?.enum;
  const values: unknown[] | undefined = schema.enum ?? (Array.isArray(stated) ? stated : undefined);
  const formatted = record.format ? { ...schema, format: record.format } : schema;
  if (!values || !record.enumName) {
    return values ? { ...formatted, enum: values } : formatted;
  }
  const { type } = formatted;
  const others = withoutKeys(formatted, 'type', 'enum');
  const named = { type, enum: values.filter((value) => value !== null), ...record.enumSchema };
  const reference = nameSchema(record.enumName, named);
  if (!others.nullable) {
    return annotated(reference, others);
  }
  // `nullable` does not reach into a reference.
  return { ...others, type, anyOf: [reference, { type, nullable: true, enum: [null] }] };
}

/** A field that takes anything is documented as the primitive that Swagger knows it for, or a list of those. */
function withSwaggersType(schema: Dictionary, record: Dictionary): Dictionary {
  if (TYPING_KEYWORDS.some((keyword) => keyword in schema)) {
    return schema;
  }
  const stated = record.type?.name === 'type' ? record.type() : record.type;
  const [item] = [stated].flat();
  const single = PRIMITIVE_SCHEMAS[typeof item === 'function' ? item.name.toLowerCase() : item];
  if (!single) {
    return schema;
  }
  return record.isArray || Array.isArray(stated)
    ? { ...schema, type: 'array', items: single }
    : { ...schema, ...single };
}

function withRecord(own: Dictionary, record: Dictionary, nameSchema: NameSchema): Dictionary {
  const schema = withSwaggersType(own, record);
  const refined = schema.items
    ? { ...schema, items: withValueKeywords(schema.items, record, nameSchema) }
    : withValueKeywords(schema, record, nameSchema);
  return annotated(refined, annotationsOf(record));
}

/** What Swagger knows of a field. One that a mapped type took keeps what its source class says, as under Nest's own. */
function swaggerRecordOf(type: Callable, key: string): Dictionary {
  const source = modelOf(type).shape().records.get(key)?.origin?.source;
  return { ...(source && swaggerRecordOf(source, key)), ...propertyRecords(type).get(key) };
}

/** A model's schema, with what `@ApiProperty` and the compiler plugin add to its fields. */
export function withSwaggerAnnotations(
  type: Callable,
  schema: Dictionary,
  options: Options,
  nameSchema: NameSchema,
): Dictionary {
  const shape = modelOf(type).shape();
  const properties = { ...schema.properties };
  for (const field of shape.fields) {
    const name = wireNameOf(field, shape, options);
    const record = swaggerRecordOf(type, field.key as string);
    if (Object.keys(record).length && Object.hasOwn(properties, name)) {
      properties[name] = withRecord(properties[name], record, nameSchema);
    }
  }
  return { ...schema, properties };
}
