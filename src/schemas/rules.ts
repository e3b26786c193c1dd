import { isLoaded } from '../operations/load/load-model';
import { wireNameOf } from '../schema/names';
import type { Rule } from '../schema/schema';
import { type Dictionary, isObject, isString } from '../support/values';
import {
  allOf,
  anyOf,
  branchesOf,
  type Entry,
  familyOf,
  type Json,
  keyword,
  keywords,
  not,
  properties,
  tuple,
} from './algebra';
import { type Form, knownForm, type Scope } from './form';
import { fieldFormsOf } from './forms';
import { tryRule } from './trial';
import { type Condition, falsy, valueCondition } from './value-rules';

/** How a rule is translated. */
export interface Reading {
  scope: Scope;
  /**
   * What a part that cannot be expressed counts as. A schema must take all that the rule does, so this is true at
   * first, and turns over under each `not`.
   */
  loose: boolean;
  /** As `Site.gate`: null and missing values skip the rules whose `absence` is below it. */
  gate: number;
}

const typesOf = ({ schema }: Form): (string | undefined)[] => branchesOf(schema).map(familyOf);

/** Whether some JSON fits two forms that load it differently, so that it depends on their order what a rule sees. */
const overlap = (forms: Form[]): boolean =>
  forms.some((first, index) =>
    forms.slice(index + 1).some((second) => {
      const areApart = (first.verbatim && second.verbatim) || (first.known && second.known);
      return !areApart && typesOf(first).some((type) => !type || typesOf(second).includes(type));
    }),
  );

/** The JSON in these forms whose value passes all the rules. */
export function passing(forms: Form[], rules: Rule[], reading: Reading): Json {
  const conditions = forms.map((form) => allOf(rules.map((rule) => gatedCondition(rule, form, reading))));
  if (!reading.loose && conditions.some((condition) => condition !== true) && overlap(forms)) {
    return false;
  }
  return anyOf(forms.map(({ schema }, index) => allOf([schema, conditions[index]])));
}

/** Whether one value passes a rule. */
export const passes = (value: unknown, rule: Rule, reading: Reading): boolean =>
  !!gatedCondition(rule, knownForm(value, true), reading);

function gatedCondition(rule: Rule, form: Form, reading: Reading): Json {
  const { known } = form;
  const gate = known?.value === null ? Math.min(reading.gate, 1) : reading.gate;
  const isSkipped = !!known && known.value == null && (rule.absence ?? 0) < gate;
  return isSkipped || conditionOf(rule, form, reading);
}

function conditionOf(rule: Rule, form: Form, reading: Reading): Json {
  const { name, members = [] } = rule;
  const { loose } = reading;
  const { known } = form;
  const ungated = { ...reading, gate: 0 };
  switch (name) {
    case 'any':
    case 'never':
      return name === 'any';
    case 'and':
      return allOf(members.map((member) => gatedCondition(member, form, reading)));
    case 'or':
      return anyOf(members.map((member) => conditionOf(member, form, ungated)));
    case 'not':
      return not(conditionOf(members[0], form, { ...ungated, loose: !loose }));
    case 'message':
      return conditionOf(members[0], form, reading);
    case 'maybe':
      return anyOf([known ? !known.value : (falsy(form) ?? loose), conditionOf(members[0], form, reading)]);
    case 'when':
      return loose || gatedCondition(members[0], form, { ...reading, gate: Math.min(reading.gate, 1) });
  }
  if (known) {
    return tryRule(rule, known.value) ?? foreseen(rule, known.value) ?? loose;
  }
  if (form.sort === 'opaque') {
    return loose;
  }
  if (/^array(Of|Tuple|DeepStrictUnique)$/.test(name)) {
    return arrayCondition(rule, form, ungated) ?? loose;
  }
  if (/^obj(Instance|ValidModel|HasKeys|Props)$/.test(name)) {
    return objectCondition(rule, form, ungated) ?? loose;
  }
  return valueCondition(rule, form, loose) ?? loose;
}

/** What is certain about a value without calling a rule, such as that it has the wrong type to reach a user's check. */
function foreseen({ name, pattern }: Rule, value: unknown): boolean | undefined {
  // These three are the rules of `@IsDefined`, `@Regexp` and `@NonEmpty`.
  if (name === 'defined') {
    return value != null;
  }
  if (pattern) {
    return /string|number|bigint/.test(typeof value) && pattern.test(String(value));
  }
  if (name === 'nonEmpty') {
    return Array.isArray(value) ? value.length > 0 : isObject(value) ? undefined : value !== '';
  }
  const type = /^(string|number|bigint|boolean|symbol|func)/.exec(name)?.[0];
  if (type) {
    return (typeof value).startsWith(type) && undefined;
  }
  if (/^(array|obj|date$)/.test(name)) {
    return isObject(value) && undefined;
  }
  return /^(lambda|filterFn)$/.test(name) && value == null ? false : undefined;
}

function arrayCondition({ name, members, params }: Rule, form: Form, reading: Reading): Condition {
  const { sort, wrapped, items, positions, verbatim, keepsEquality } = form;
  if (sort !== 'array') {
    return false;
  }
  if (name === 'arrayDeepStrictUnique') {
    return !!wrapped || (verbatim || (reading.loose && keepsEquality?.()) ? { uniqueItems: true } : undefined);
  }
  if (name === 'arrayOf' ? !members!.length : !params) {
    return true;
  }
  const count = wrapped ? 1 : positions?.length;
  if (name === 'arrayTuple' && (count ?? members!.length) !== members!.length) {
    return false;
  }
  if (wrapped) {
    return conditionOf(members![0], wrapped, reading);
  }
  if (name === 'arrayOf' && !positions) {
    return keywords(keyword('items', passing(items!(), members!, reading)));
  }
  // OpenAPI 3.0 has no tuples, and what it says in their place allows more.
  if (reading.scope.openApi && !reading.loose) {
    return undefined;
  }
  const rules = name === 'arrayOf' ? positions!.map(() => members![0]) : members!;
  return tuple(rules.map((rule, index) => passing(positions?.[index] ?? items!(), [rule], reading)));
}

/** A value with the class that a form's values have, or undefined if that is not one class. */
function sampleOf({ sort, model }: Form): object | undefined {
  const samples: Dictionary = { array: [], record: {}, set: new Set(), map: new Map(), date: new Date(0) };
  return model ? model.shape().sample : samples[sort];
}

/** What `objProps` asks of one key, or `objHasKeys` with no rule. */
function keyCondition(key: PropertyKey, rule: Rule | undefined, form: Form, reading: Reading): Entry | Condition {
  const { scope, loose } = reading;
  const { model, items, sort } = form;
  const mayLack = !!rule && passes(undefined, rule, reading);
  const entry = (name: string, forms: Form[], required: boolean): Entry => ({
    name,
    schema: !rule || passing(forms, [rule], reading),
    required,
  });
  if (sort === 'record') {
    return isString(key) ? entry(key, items!(), !mayLack) : mayLack;
  }
  const sample = sampleOf(form);
  if (!model) {
    return sample && !(key in sample) && !/^\d+$/.test(String(key)) ? mayLack : undefined;
  }
  const shape = model.shape();
  const field = shape.fields.find((each) => each.key === key);
  if (!rule || !field) {
    return key in shape.sample && !rule ? true : undefined;
  }
  const { record, maker, initial } = field;
  if (scope.output ? record.writeOnly : !isLoaded(field, scope.plan) || maker || record.normalize) {
    return undefined;
  }
  const required = initial === undefined || scope.output ? !mayLack : !loose;
  return entry(wireNameOf(field, shape, scope.plan.options), fieldFormsOf(field, scope), required);
}

function objectCondition(rule: Rule, form: Form, reading: Reading): Condition {
  const { name, members, params } = rule;
  if (/^(string|number|bigint)$/.test(form.sort)) {
    return false;
  }
  if (!params) {
    const sample = sampleOf(form);
    return name === 'objInstance' && sample ? tryRule(rule, sample) : undefined;
  }
  const parts = (params.keys as PropertyKey[]).map((key, index) => keyCondition(key, members?.[index], form, reading));
  const entries = parts.filter(isObject) as Entry[];
  const others = parts.filter((part) => !isObject(part)).map((part) => part ?? reading.loose);
  return allOf([...others, !entries.length || { type: 'object', ...properties(entries) }]);
}
