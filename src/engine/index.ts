export { type Finding, type Inspection, inspectLoad, type InspectOptions } from './inspect';
export { DefinitionError, misdeclared } from '../errors/definition-error';
export { type Issue, messagesOf, ModelError } from '../errors/model-error';
export type { Loaded, Type } from '../metadata/type';
export { wireNameOf } from '../schema/names';
export { ANY, isLeaf, schemasIn } from '../schema/nodes';
export { declaredSchema, modelOf, resolveHint, resolveType, SCHEMA, schemaOfInstance } from '../schema/resolve';
export { isRequired } from '../schema/rule';
export type { Field, Model, Schema, Shape } from '../schema/schema';
export { describeType } from '../schemas/describe';
export type { LoadOptions, Options, ValidateOptions } from '../support/options';
export { cached } from '../support/state';
export {
  type Callable,
  type Class,
  descriptorOf,
  type Dictionary,
  get,
  isDate,
  isInstance,
  isKeyed,
  isObject,
  isPlain,
  isString,
  lineageOf,
  put,
} from '../support/values';
