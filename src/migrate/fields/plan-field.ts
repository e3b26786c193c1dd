import { annotationOf } from '../classes/annotations';
import { hasRulesAmong, marksNamed } from '../classes/model';
import { doubt } from '../problems';
import { rule } from '../source/code';
import { ts } from '../source/compiler';
import { type Check, checksOf, theirCheck } from './checks';
import { type Conditions, conditionsOf } from './conditions';
import { type Exposure, exposureOf } from './exposure';
import { NOTES } from './notes';
import type { Field, FieldPlan, Setting } from './plan';
import { planUnruled } from './plan-unruled';
import { type Demands, demandsOf, hasQuestionMark, isMeantNullable, startsAsNull } from './presence';
import { conditional, presenceMessageOf, rulesOf, theirRules } from './rules';
import { ANY, holdsList, type Shape, shapeOf } from './shape';
import { conversionOf } from './transforms';

const TRANSFORMER_MARKS = ['Type', 'Transform', 'Expose', 'Exclude'];

/** A field's checks, with those left to class-validator that would mean something else as ours. */
function checksFor(setting: Setting, field: Field, { skipsMissing }: Conditions): Check[] {
  const checks = checksOf(setting.reader, field);
  const isShaped = marksNamed(field, 'ValidateNested').length > 0 || marksNamed(field, 'Type').length > 0;
  const mayBeOneOrMany = !holdsList(setting, field, checks) && !isShaped;
  const mustOutlast = setting.habits.skipsMissing && !skipsMissing;
  const isTheirs = ({ each, name, entry }: Check): boolean =>
    (each && mayBeOneOrMany) ||
    (name === 'IsDefined' && mustOutlast) ||
    (!!entry.rule && setting.untranslatable.has(field.node));
  return checks.map((check) => (isTheirs(check) ? theirCheck(setting.reader, check.mark, check.entry) : check));
}

/** Whether a type would say too much, so that rules have to test the value's kind. */
function needsKindRule({ habits }: Setting, field: Field, shape: Shape, isConditional: boolean): boolean {
  if (shape.isStated || marksNamed(field, 'Transform').length || shape.kind === 'list' || shape.kind === 'object') {
    return false;
  }
  // With no conversion, only a Date passed, and no text. An entity holds what its annotation says, and must be written.
  const wantsInstance = shape.kind === 'date' && (!shape.converts || shape.mayConvert);
  const isOtherThanHeld = habits.isWritten && !shape.isAsAnnotated && shape.kind === 'string';
  return isConditional || wantsInstance || isOtherThanHeld;
}

/** The rules that refuse a missing value or null, where the flags alone would not. */
function presenceRules(demands: Demands, message: string | undefined, takesNullAnyway: boolean): string[] {
  const { isRequired, refusesNull, mayBeMissing } = demands;
  if (message) {
    return [rule('message', rule('defined'), message)];
  }
  if (refusesNull && takesNullAnyway) {
    return [isRequired ? rule('defined') : rule('not', rule('isNull'))];
  }
  return isRequired && mayBeMissing ? [rule('not', rule('isUndefined'))] : [];
}

/** Whether class-validator runs a check on a missing value even under `skipMissingProperties`. */
const outlastsSkipping = ({ isTheirs, name, mark }: Check): boolean =>
  isTheirs && (name === 'IsDefined' || !!mark.inner?.some((each) => /IS_DEFINED|isDefined/i.test(each.getText())));

/** The bridge goes on running one such check, if it has no condition. */
function assertSkippable({ habits }: Setting, checks: Check[], conditions: Conditions): void {
  const [first, second] = checks.filter(outlastsSkipping);
  const hasCondition = conditions.skipsMissing || conditions.skipsNull || conditions.tests.length > 0;
  if (first && (hasCondition || (second && habits.skipsMissing))) {
    doubt(
      first.mark.node,
      'a rule that outlasts skipMissingProperties stands beside a condition, or beside another such',
    );
  }
}

function assertReachable(
  { habits }: Setting,
  field: Field,
  exposure: Exposure,
  { isRequired, asksRule }: Demands,
): void {
  if ((isRequired || asksRule) && (!exposure.isTakenIn || exposure.groups)) {
    doubt(field.node, 'a required field is kept out by @Exclude or by the groups of @Expose');
  }
  if (isRequired && field.hasInitial && exposure.isExposed) {
    doubt(field.node, '@Expose overwrites the initial value of a required field');
  }
  if (habits.needsExpose && exposure.isTakenIn && !marksNamed(field, 'Expose').length) {
    doubt(field.node, 'a field has no @Expose, and excludeExtraneousValues may keep it out');
  }
}

function planRuled(setting: Setting, field: Field, exposure: Exposure): FieldPlan | undefined {
  const { reader, notes } = setting;
  const conditions = conditionsOf(reader, field);
  const checks = checksFor(setting, field, conditions);
  const demands = demandsOf(setting, field, checks, conditions);
  assertSkippable(setting, checks, conditions);
  assertReachable(setting, field, exposure, demands);
  if (!exposure.isTakenIn) {
    return planUnruled(setting, field, exposure);
  }
  const shape = shapeOf(setting, field, checks);
  const isConditional = conditions.tests.length > 0;
  const isNested = shape.type.kind === 'class';
  if (isConditional && isNested) {
    doubt(field.node, '@ValidateIf switches off the checks of a nested object, which ours would always make');
  }
  const { make, normalize, passesNull, mayKeepNull, givesNull } = conversionOf(setting, field, shape, demands);
  const isUntyped = needsKindRule(setting, field, shape, isConditional);
  const { type, rules, isTypeImplied, theirs } = rulesOf(checks, shape, { isConditional, isUntyped });
  const wantsNull = demands.mayBeNull && (isConditional || givesNull || isMeantNullable(setting, field));
  if (type === ANY && !passesNull && !demands.refusesNull) {
    doubt(field.node, 'a @Transform changes null in a field of unknown type');
  }
  // A nullable field keeps null from its maker, and any other refuses a null that the maker gives.
  if (wantsNull && (mayKeepNull || (givesNull && !passesNull))) {
    doubt(field.node, 'a @Transform may keep null or change it: test for null first');
  }
  if (demands.mayBeNull && !wantsNull && (passesNull || mayKeepNull) && type !== ANY && !demands.asksRule) {
    notes.push({ node: field.node, text: NOTES.refusesNull });
  }
  if (isNested && !(marksNamed(field, 'Type').length && marksNamed(field, 'ValidateNested').length)) {
    notes.push({ node: field.node, text: NOTES.nested });
  }
  const message = demands.isRequired && demands.refusesNull ? presenceMessageOf(checks) : undefined;
  const presence = presenceRules(demands, message, type === ANY || isConditional || startsAsNull(field));
  return {
    type,
    isTypeImplied: isTypeImplied && shape.isAsAnnotated,
    rules: conditional(conditions.tests, [...presence, ...rules, ...theirRules(theirs, demands.asksRule)]),
    flags: {
      optional: demands.mayBeMissing || !!message,
      nullable: (wantsNull || (demands.asksRule && demands.mayBeNull)) && passesNull && type !== ANY,
      readOnly: false,
      writeOnly: !exposure.isWrittenOut,
    },
    options: { name: exposure.name, groups: exposure.groups, make, normalize },
  };
}

/** Notes where a declaration says something other than its annotation, which the lint plugin will report. */
function noteDifferences({ reader, notes }: Setting, field: Field, { type, flags, rules }: FieldPlan): void {
  const declared = annotationOf(reader, reader.checker.getTypeAtLocation(field.node));
  const [stated, annotation] = type.kind === 'array' ? [type.item, declared.item] : [type, declared];
  const isOpen = !!annotation && !!(annotation.type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown));
  const kind = stated.kind === 'integer' ? 'number' : stated.kind;
  const isScalar = ['string', 'number', 'boolean', 'date'].includes(kind);
  const isNarrower = !!annotation && !(annotation.type.flags & (ts.TypeFlags.String | ts.TypeFlags.Number));
  const losesChoices = (kind === 'string' || kind === 'number') && isNarrower && !/oneOf/.test(rules.join());
  const mayBeMissing = hasQuestionMark(field) || field.hasInitial;
  const saysNull = reader.hasStrictNulls && declared.hasNull && !isOpen;
  const differences: [boolean, string][] = [
    [(stated === ANY || kind === 'record') && !isOpen && !(flags.readOnly && flags.writeOnly), NOTES.untyped],
    [isScalar && !isOpen && (annotation?.kinds.join() !== kind || losesChoices), NOTES.otherType],
    [(flags.optional && !mayBeMissing) || (flags.nullable && !declared.hasNull), NOTES.takesMore],
    [(!flags.optional && hasQuestionMark(field)) || (!flags.nullable && saysNull), NOTES.takesLess],
  ];
  const [, text] = differences.find(([isSo]) => isSo) ?? [];
  if (text) {
    notes.push({ node: field.node, text });
  }
}

/** Works out how modelith is to declare a field. It is undefined for one that is to stay as it is. */
export function planField(setting: Setting, field: Field): FieldPlan | undefined {
  const stranger = field.marks.find(
    ({ library, name }) => library === 'transformer' && !TRANSFORMER_MARKS.includes(name),
  );
  if (stranger) {
    doubt(stranger.node, `@${stranger.name} has no counterpart`);
  }
  const isRuled = hasRulesAmong(field.marks);
  if (isRuled && ts.isGetAccessor(field.node)) {
    doubt(field.node, 'a getter has rules: write them as an @invariant');
  }
  const exposure = exposureOf(setting.reader, setting.model, field);
  const plan = isRuled ? planRuled(setting, field, exposure) : planUnruled(setting, field, exposure);
  if (plan) {
    noteDifferences(setting, field, plan);
  }
  return plan;
}
