// What `modelith/mini` and the root entry both export.
export { invariant, type InvariantOptions, type ModelOptions, modelOptions } from '../api/class-decorators';
export { clone, equals } from '../api/compare';
export { configure } from '../api/configure';
export { dump, dumpInput, type DumpOptions } from '../api/dump';
export { dumpQuery, type DumpQueryOptions } from '../api/dump-query';
export { type FieldDescription, fieldsOf } from '../api/fields';
export { parse, stringify, type StringifyOptions, tryParse } from '../api/json';
export { jsonSchemaOf } from '../api/json-schema';
export { load, loadAsync, tryLoad, tryLoadAsync } from '../api/load';
export { type Loader, loaderOf } from '../api/loader-of';
export { nullable, optional, property, type PropertyOptions } from '../api/property';
export { schemaOf, type SchemaOptions, type StandardSchema } from '../api/schema-of';
export { assert, validationErrors, validationErrorsAsync, validationIssues } from '../api/validate';
export { verifyModels } from '../api/verify-models';
export type { CustomType, KeyedRecord, RecordOptions, UnionOptions } from '../as/containers';
export type { DecimalOptions } from '../as/decimal';
export type { FieldType } from '../as/field-type';
export type { EnumOptions, ReadonlyDate, UuidString } from '../as/leaves';
export { type MappedOptions, mergeOf, omitOf, partialOf, pickOf } from '../mapped/mapped-types';
export type { FieldRule } from '../valid/field-rule';
export {
  type Configuration,
  type DateOptions,
  DefinitionError,
  type FieldDecorator,
  type FileOptions,
  type Issue,
  type JsonSchemaOptions,
  type Limits,
  type Loaded,
  type LoadOptions,
  type MakeProperty,
  ModelError,
  type PropertyValidator,
  type Result,
  type Translate,
  type Type,
  type TypeDecorator,
  type UnknownKeys,
  type ValidateOptions,
} from '../engine/layers';
export type { Callable, Class, NamingStyle } from '../support';
