// All that the rest of src/ may import from the engine. An adapter for a framework needs only the first five groups.

// Whole calls, which start a run and finish it.
export { defaultsOf, setDefaults, translateOf } from './config/defaults';
export { fromBytes, toBytes } from './operations/binary/calls';
export { cloneOf } from './operations/clone/clone';
export { dumpWith } from './operations/dump/calls';
export { areEqual, Comparison } from './operations/equals/comparison';
export { describeType } from './operations/json-schema/describe';
export type { JsonSchema, Target } from './operations/json-schema/dialects';
export { documentOf, type JsonSchemaOptions } from './operations/json-schema/document';
export { loadJsonData, parseOrThrow, parseResult, performOnJson, readJsonData } from './operations/json/calls';
export { fromLiteral, toLiteral } from './operations/literal/calls';
export {
  type Inspection,
  inspectLoad,
  type InspectOptions,
  loadOrThrow,
  loadResult,
  loadResultAsync,
  loadInto,
} from './operations/load/calls';
export {
  assertPasses,
  assertValid,
  hasType,
  issuesIn,
  issuesInAsync,
  messagesOfRule,
  validateModelsIn,
} from './operations/validate/calls';
export type { Finding } from './run/findings';

// Declaring: what a decorator records.
export {
  assertLegacyCall,
  fieldDecorator,
  type TypeDecorator,
  decoratedClass,
  type FieldDecorator,
  factory,
  type MemberContext,
  isDecoratorCall,
} from './metadata/decorators';
export { inherit } from './metadata/merge';
export type {
  ClassRecord,
  Declaration,
  FieldRecord,
  FieldRecords,
  Invariant,
  MakeProperty,
  PropertyValidator,
} from './metadata/records';
export { declarationOf, recordClass, recordField } from './metadata/store';
export type { Loaded, Type } from './metadata/type';
export { reflectedOf } from './metadata/reflection';
export { nextSerial } from './metadata/standard';

// Types and classes, resolved into facts.
export { customOf } from './operations/composites/custom';
export { recordOf } from './operations/composites/record';
export { tupleOf } from './operations/composites/tuple';
export { unionOf } from './operations/union/union';
export type { LoadedKind } from './schema/claim';
export { BYTES } from './schema/leaves/bytes';
export { choiceLeaf, enumValues } from './schema/leaves/choice';
export { DATE, dateLeaf } from './schema/leaves/date';
export type { DateOptions, Leaf } from './schema/leaves/leaf';
export { BIGINT, integerLeaf, NUMBER, SAFE_INTEGER } from './schema/leaves/numbers';
export { BOOLEAN, NEVER, STRING } from './schema/leaves/primitives';
export { REGEXP } from './schema/leaves/regexp';
export { UUID } from './schema/leaves/uuid';
export { decimalLeaf } from './schema/leaves/decimal';
export { DAY, isDay } from './schema/leaves/day';
export { type FileOptions, fileLeaf } from './schema/leaves/file';
export { MAKER, makerOf } from './schema/maker';
export { keyText, wireNameOf } from './schema/names';
export {
  ANY,
  CHECKED_BY_RULE,
  childrenOf,
  collectionOf,
  holdsItems,
  impliedNullable,
  isChoice,
  isLeaf,
  isList,
  isUntyped,
  mapOf,
  refine,
  schemasIn,
  UNKNOWN,
} from './schema/nodes';
export type { Policy } from './schema/policy';
export {
  declaredSchema,
  isUndeclared,
  modelOf,
  resolveFields,
  resolveHint,
  resolveType,
  SCHEMA,
  schemaOfInstance,
  schemaOfValue,
  withShape,
} from './schema/resolve';
export {
  applyRule,
  callValidator,
  isAsync,
  isRequired,
  reportAnswer,
  RULE,
  ruleOf,
  underCondition,
} from './schema/rule';
export type { Field, Maker, Model, Operation, Plan, Reach, Rule, RuleContext, Schema, Shape } from './schema/schema';
export { valueKindsOf } from './schema/value-kinds';
export { isBeingSampled } from './schema/instances';

// Errors and options.
export { assertChoice, assertKnownOptions, assertGroups } from './config/check-options';
export {
  type Configuration,
  type Limits,
  type LoadOptions,
  type Options,
  type Translate,
  UNKNOWN_KEYS,
  type UnknownKeys,
  type ValidateOptions,
} from './config/options';
export { currentRevision, perRevision, shared } from './config/state';
export { DefinitionError, misdeclared, withSubject } from './errors/definition-error';
export { type Issue, messagesOf, ModelError } from './errors/model-error';

// Tests and tools for plain values.
export { cached, lazy } from './support/cached';
export { NAMING_STYLES, type NamingStyle, rename } from './support/naming';
export {
  descriptorOf,
  get,
  isOpaque,
  type Key,
  lineageOf,
  put,
  backingKeysOf,
  hasPrivateState,
} from './support/objects';
export {
  type Callable,
  type Class,
  type Dictionary,
  isBytes,
  isDate,
  isEmptyValue,
  isInstance,
  isJsonScalar,
  isKeyed,
  isMap,
  isObject,
  isPlain,
  isRegExp,
  isSet,
  isString,
  isThenable,
  show,
  tagOf,
  isNumeric,
} from './support/values';
export { compareDecimals, PLAIN_DECIMAL, digitsOf } from './support/decimals';

// For those who write a rule, a maker or a policy.
export { type Code, js } from './compile/code';
export { isAmong } from './compile/inline';
export { supplyGenerators } from './operations/active-generators';
export { DUMP, DUMP_WITH_BIGINTS, DUMP_INPUT } from './operations/dump/dump';
export { lenientDump, type LenientDumpPolicy } from './operations/dump/lenient-dump';
export { hiddenKeysOf } from './operations/dump/dump-model';
export { customsIn } from './operations/equals/contents';
export { isLoaded, isStoredForm } from './operations/fields/bind';
export { failContainer } from './operations/fields/collections';
export { GENERATORS } from './operations/generators';
export { STRINGIFY } from './operations/json/stringify';
export { indentOf, writeJson } from './operations/json/write-json';
export { hasAsyncRules } from './operations/load/async-rules';
export { copier, keepingObjectStep } from './operations/load/copy';
export { buildLoad, LOAD, loaderWith, STRICT } from './operations/load/load';
export { readLeafStep } from './operations/load/load-leaf';
export { partlyTypedOf, respellingStep } from './operations/load/respell';
export { hasUntidyInitial, isNormalizable, normalizeInPlace, tidy } from './operations/normalize/in-place';
export { planFor, variantOf } from './operations/plan';
export { VALIDATE } from './operations/validate/validate';
export { mistakesIn } from './operations/verify';
export { execute, perform, type Result, resultOf } from './run/execute';
export { addFault, fail, failedSince, failRequired, failType, isSpent, locate, takeFaults } from './run/faults';
export { mapItems, stepInto } from './run/items';
export { withinDepth } from './run/limits';
export { remember } from './run/remember';
export { extendLabel } from './run/render';
export type { Respell } from './run/respell-keys';
export { FAILED, type Fault, type Run, startRun, type Step, unlessFailed } from './run/run';
export { attempt, convertEach } from './run/thrown';
