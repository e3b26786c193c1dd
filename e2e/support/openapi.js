import { Validator } from '@seriousme/openapi-schema-validator';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';

/** A reference to a component. */
export const ref = (name) => ({ $ref: `#/components/schemas/${name}` });

/** The schema of a request's or response's JSON. */
export const jsonOf = (bodyOrResponse) => bodyOrResponse.content['application/json'].schema;

/** Checks a whole document against the OpenAPI specification. */
export const validate = (document) => new Validator().validate(structuredClone(document));

/** What Ajv finds wrong with data under one of a document's schemas, or null. */
export function errorsOf({ components }, schema, data) {
  const ajv = addFormats(new Ajv({ strict: false }));
  ajv.validate({ ...schema, components }, data);
  return ajv.errors;
}

/** A document in which each object may hold only the keys that it lists, so that a leaked field is an error. */
export const closed = (document) =>
  JSON.parse(JSON.stringify(document), (_key, value) =>
    value?.type === 'object' && value.properties ? { additionalProperties: false, ...value } : value,
  );

/** A document as it applies to responses, which need not hold a `writeOnly` field and must not. */
export const forResponses = (document) =>
  JSON.parse(JSON.stringify(document), (_key, value) => {
    if (value?.type !== 'object' || !value.properties) {
      return value;
    }
    const properties = Object.fromEntries(Object.entries(value.properties).filter(([, each]) => !each.writeOnly));
    return { ...value, properties, required: value.required?.filter((name) => name in properties) ?? [] };
  });
