export { clone, equals } from './api/compare';
export { configure } from './api/configure';
export { assertModel, loadData, loadValidAssert, loadValidAssertArray, toStructure } from './utils/class-model';
export { dump, dumpInput, type DumpOptions } from './api/dump';
export { type FieldDescription, fieldsOf } from './api/fields';
export { parse, stringify, type StringifyOptions, tryParse } from './api/json';
export { load, loadAsync, tryLoad, tryLoadAsync } from './api/load';
export { type MappedOptions, mergeOf, omitOf, partialOf, pickOf } from './mapped/mapped-types';
export { decode, encode, type StoredOptions } from './api/stored';
export * as utils from './utils/index';
export { assert, validationErrors, validationErrorsAsync, validationIssues } from './api/validate';
export * as make from './make/index';
export { invariant, type ModelOptions, modelOptions } from './api/class-decorators';
export { nullable, optional, property, type PropertyOptions } from './api/property';
export { jsonSchemaOf } from './api/json-schema';
export { schemaOf, type SchemaOptions, type StandardSchema } from './api/schema-of';
export { asArray, asClass, asCustom, asMap, asNullable, asRecord, asSet, asTuple, asUnion } from './as/containers';
export {
  asAny,
  asBigInt,
  asBoolean,
  asBytes,
  asDate,
  asDay,
  asEnum,
  asEnumFloat64,
  asEnumString,
  asFile,
  asFloat64,
  asInt8,
  asInt16,
  asInt32,
  asInteger,
  asLiteral,
  asNever,
  asNumber,
  asRegExp,
  asString,
  asUint8,
  asUint16,
  asUint32,
  asUuidString,
  type ReadonlyDate,
  type UuidString,
} from './as/leaves';
export type { CustomType, UnionOptions } from './as/containers';
export { asDecimal, type DecimalOptions } from './as/decimal';
export { ValueTransformer } from './as/value-transformer';
export type { FieldRule } from './valid/field-rule';
export * as valid from './valid/index';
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
} from './engine/layers';
export type { Callable, Class, NamingStyle } from './support';

export { verifyModels } from './api/verify-models';
