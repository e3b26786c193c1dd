// What the layers may use of the engine, beside all that an adapter may. The layers are the root entry and the older APIs.
export * from './index';

// Errors and options.
export { assertGroups } from './config/check-options';
export { defaultsOf, setDefaults, translateOf } from './config/defaults';
export { type Configuration, type Limits, type Translate, UNKNOWN_KEYS, type UnknownKeys } from './config/options';
export { currentRevision, perRevision, shared } from './config/state';
export { withSubject } from './errors/definition-error';
export { messagesOf } from './errors/model-error';
export { warnOnce } from './errors/warn';

// Runs: what a step reports, and how a call ends.
export { execute, perform, type Result, resultOf, valueOrThrow } from './run/execute';
export {
  addFault,
  fail,
  failedSince,
  failInstance,
  failRequired,
  failType,
  isSpent,
  locate,
  shouldBe,
  takeFaults,
} from './run/faults';
export { mapItems, stepInto } from './run/items';
export { isBlocked, withinDepth } from './run/limits';
export { failShape } from './run/not-data';
export { remember } from './run/remember';
export { extendLabel, issueOf } from './run/render';
export { contextOf, FAILED, type Fault, type Run, type Segment, startRun, type Step, unlessFailed } from './run/run';
export { attempt, errorOf, failThrown } from './run/thrown';
export { counted, worded, type Wording } from './run/wording';

// Records: what a decorator writes.
export {
  decoratedClass,
  factory,
  type FieldDecorator,
  fieldDecorator,
  isDecoratorCall,
  type MemberContext,
  type TypeDecorator,
} from './metadata/decorators';
export { hideFromInspect, hidesFromInspect, INSPECT } from './metadata/inspection';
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
export { reflectedOf } from './metadata/reflection';
export { nextSerial } from './metadata/standard';
export { declarationOf, declaresInvariants, recordClass, recordField } from './metadata/store';

// Code that a rule brings for the generator.
export { type Code, js } from './compile/code';
export { isAmong } from './compile/inline';

// Schemas: types and classes, resolved into facts.
export type { LoadedKind } from './schema/claim';
export { isBeingSampled } from './schema/instances';
export { BYTES } from './schema/leaves/bytes';
export { choiceLeaf, enumValues, withFallback } from './schema/leaves/choice';
export { DATE, dateLeaf } from './schema/leaves/date';
export { DAY, isDay } from './schema/leaves/day';
export { decimalLeaf } from './schema/leaves/decimal';
export { fileLeaf, type FileOptions } from './schema/leaves/file';
export { type DateOptions, type Leaf, readLeafStep } from './schema/leaves/leaf';
export { withRoundedNumbers } from './schema/leaves/long-fraction';
export { BIGINT, integerLeaf, NUMBER, SAFE_INTEGER } from './schema/leaves/numbers';
export { BOOLEAN, NEVER, STRING } from './schema/leaves/primitives';
export { REGEXP } from './schema/leaves/regexp';
export { UUID } from './schema/leaves/uuid';
export { MAKER, makerOf } from './schema/maker';
export { keyText } from './schema/names';
export {
  asPlainLeaf,
  CHECKED_BY_RULE,
  childrenOf,
  collectionOf,
  holdsItems,
  impliedNullable,
  isChoice,
  isUntyped,
  mapOf,
  refine,
  UNKNOWN,
} from './schema/nodes';
export { isUndeclared, resolveFields, schemaOfValue, withShape } from './schema/resolve';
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
export type { Composite, Maker, Operation, Plan, Reach, Rule, RuleContext, Shape, Untyped } from './schema/schema';
export { contradictionOf, valueKindsOf } from './schema/value-kinds';

// The parts from which a layer builds an operation of its own.
export { customOf } from './operations/composites/custom';
export { recordOf } from './operations/composites/record';
export { tupleOf } from './operations/composites/tuple';
export type { Assembly, CheckField, FieldLoader } from './operations/fields/assembly';
export { bindFields, type BoundField, isLoaded, isStoredForm } from './operations/fields/bind';
export { customsIn } from './operations/fields/contents';
export { copier } from './operations/fields/copy';
export { unknownKeysReader } from './operations/fields/unknown-keys';
export { supplyGenerators } from './operations/generate/active-generators';
export { GENERATORS } from './operations/generate/generators';
export { withAliases } from './operations/load/aliases';
export { loadMapStep } from './operations/load/load-collection';
export { fieldLoaderOf } from './operations/load/load-fields';
export { assemblyOf, loadModelStep, unrolled } from './operations/load/load-model';
export { loadValueStep } from './operations/load/load-value';
export { normalizeValue } from './operations/load/normalize-value';
export { planFor, variantOf, withoutRules } from './operations/plan/plan';
export { withTextKeys } from './operations/text/match-keys';
export { withCheckboxes, withTextValues } from './operations/text/text-fields';
export { withTextItems } from './operations/text/text-lists';
export { memberChooser } from './operations/union/choose-member';
export { loadTaggedStep } from './operations/union/load-tagged';
export { firstThatLoads, type Trial, trialPicker, trialsOf } from './operations/union/load-untagged';
export { unionOf } from './operations/union/union';

// Operations, and whole calls.
export { fromBytes, toBytes } from './operations/binary/calls';
export { cloneOf } from './operations/clone/clone';
export { hiddenKeysOf } from './operations/dump/dump-model';
export { DUMP_INPUT, DUMP_WITH_BIGINTS } from './operations/dump/dump';
export { areEqual, Comparison } from './operations/equals/comparison';
export type { JsonSchema, Target } from './operations/json-schema/dialects';
export { documentOf, type JsonSchemaOptions } from './operations/json-schema/document';
export { loadJsonText, parseOrThrow, parseResult } from './operations/json/calls';
export { STRINGIFY } from './operations/json/stringify';
export { indentOf, writeJson } from './operations/json/write-json';
export { fromLiteral, toLiteral } from './operations/literal/calls';
export { loadOrThrow, loadResult, loadResultAsync } from './operations/loading/calls';
export { buildLoad, LOAD } from './operations/loading/load';
export { prepareLoad } from './operations/loading/prepared';
export { assertValid, hasType, issuesIn, issuesInAsync, judgeAlone, messagesOfRule } from './operations/validate/calls';
export { VALIDATE } from './operations/validate/validate';
