import Ajv from 'ajv';
import Ajv2020 from 'ajv/dist/2020';
import addFormats from 'ajv-formats';
import { jsonSchemaOf, type JsonSchemaOptions, type PropertyOptions, tryLoad, type Type } from 'modelith';
import { classOf } from './models';

export const DRAFTS = ['draft-2020-12', 'draft-07'] as const;
export type Target = NonNullable<JsonSchemaOptions['target']>;

const options = { strict: true, ownProperties: true, addUsedSchema: false, code: { optimize: false } };
const modern = addFormats(new Ajv2020(options));
const classic = addFormats(new Ajv(options)).addKeyword('example').addKeyword('discriminator');

/** Ajv reads `nullable`, but not OpenAPI's way to write an exclusive bound. */
function withNumericBounds(_key: string, value: any) {
  if (value?.exclusiveMinimum === true) {
    value = { ...value, exclusiveMinimum: value.minimum };
  }
  return value?.exclusiveMaximum === true ? { ...value, exclusiveMaximum: value.maximum } : value;
}

/** Compiles a schema in Ajv's strict mode, which also checks it against its meta-schema. */
export function compile(schema: object, target: Target) {
  const validate = (target === 'draft-2020-12' ? modern : classic).compile(
    JSON.parse(JSON.stringify(schema), withNumericBounds),
  );
  return (value: unknown) => validate(value) as boolean;
}

/** The schema of one field. */
export const fieldSchema = (field: PropertyOptions, options?: JsonSchemaOptions) =>
  jsonSchemaOf(classOf({ value: field }), options).properties.value;

/** Checks that `load`, and Ajv in both drafts, take the first values and refuse the second. */
export function expectAgreement(type: Type, good: unknown[], bad: unknown[]) {
  const judges = DRAFTS.map((target) => compile(jsonSchemaOf(type, { target }), target));
  for (const judge of [(value: unknown) => tryLoad(type, value).ok, ...judges]) {
    expect([...good, ...bad].filter(judge)).toEqual(good);
  }
}

/** `expectAgreement` for the values of one field. Undefined stands for a missing key. */
export function expectField(field: PropertyOptions, good: unknown[], bad: unknown[]) {
  const wrap = (value: unknown) => (value === undefined ? {} : { value });
  expectAgreement(classOf({ value: field }), good.map(wrap), bad.map(wrap));
}
