export { clone, equals } from './api/compare';
export { configure } from './api/configure';
export { dump, type DumpOptions } from './api/dump';
export { type FieldDescription, fieldsOf } from './api/fields';
export { parse, stringify, type StringifyOptions, tryParse } from './api/json';
export { load, loadAsync, loadData, tryLoad, tryLoadAsync } from './api/load';
export { mergeOf, omitOf, partialOf, pickOf } from './api/mapped-types';
export { decode, encode, type StoredOptions } from './api/stored';
export * as utils from './api/utils';
export { assert, validationErrors, validationErrorsAsync, validationIssues } from './api/validate';
export { DefinitionError } from './errors/definition-error';
export { type Issue, ModelError } from './errors/model-error';
export * as make from './make/index';
export { invariant, type ModelOptions, modelOptions } from './metadata/class-decorators';
export { property, type PropertyOptions } from './metadata/property';
export type { MakeProperty, PropertyValidator } from './metadata/records';
export type { Loaded, Type } from './metadata/type';
export type { Result } from './operations/shared/execute';
export { jsonSchemaOf, type JsonSchemaOptions } from './schemas/json-schema-of';
export { schemaOf, type SchemaOptions, type StandardSchema } from './schemas/schema-of';
export type { Callable, Class } from './support/values';
export type { NamingStyle } from './support/naming';
export type { Configuration, Limits, LoadOptions, Translate, UnknownKeys, ValidateOptions } from './support/options';
export { asArray, asClass, asCustom, asMap, asNullable, asRecord, asSet, asTuple, asUnion } from './as/containers';
export {
  asAny,
  asBigInt,
  asBoolean,
  asBytes,
  asDate,
  asEnumFloat64,
  asEnumString,
  asFloat64,
  asInt8,
  asInt16,
  asInt32,
  asLiteral,
  asNever,
  asRegExp,
  asString,
  asUint8,
  asUint16,
  asUint32,
  asUuidString,
  type UuidString,
} from './as/leaves';
export { ValueTransformer } from './as/value-transformer';
export * as valid from './valid/index';
