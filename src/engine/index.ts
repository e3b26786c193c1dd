// The engine's API: all that an adapter for a framework, such as `modelith/nest`, may use. The layers that add an API
// of their own use layers.ts.

// Loading and dumping.
export { hasAsyncRules } from './operations/loading/async-rules';
export { inspect, type Inspection, type InspectSetup } from './operations/loading/inspect';
export { dumpWith } from './operations/dump/calls';
export { DUMP } from './operations/dump/dump';
export { ModelSearch, type SearchOptions, withModelsDumped } from './operations/dump/search-models';
export type { Finding } from './run/findings';

// What a class declares.
export type { Loaded, Type } from './metadata/type';
export { wireNameOf } from './schema/names';
export { ANY, isLeaf, isList, schemasIn, withoutNull } from './schema/nodes';
export { declaredSchema, modelOf, resolveHint, resolveType, SCHEMA, schemaOfInstance } from './schema/resolve';
export type { Field, Model, Schema } from './schema/schema';
export { describeType } from './operations/json-schema/describe';
export { mistakesIn } from './operations/loading/verify';

// Options and errors.
export { assertChoice, assertKnownOptions } from './config/check-options';
export { translationOf } from './config/defaults';
export type { LoadOptions, Options, ValidateOptions } from './config/options';
export { state } from './config/state';
export { DefinitionError, misdeclared } from './errors/definition-error';
export { type Issue, ModelError } from './errors/model-error';
