import { type Dictionary, isObject, isString } from '../../../support';
import type { ArrayClaim, ObjectClaim } from '../../schema/claim';
import { wireNameOf } from '../../schema/names';
import type { Field, Rule, Shape } from '../../schema/schema';
import { isHidden } from '../dump/field-dumpers';
import { isLoaded } from '../fields/bind';
import { allOf, type Entry, type Json, keyword, keywords, properties, tuple } from './algebra';
import { fieldSpellingsOf } from './containers';
import { loadsAsNumeric, type Scope, type Spelling } from './spelling';
import { tryRule } from './trial';
import type { Condition } from './value-rules';

/** The ways to translate a rule that is applied to an item or a key. They are passed in, since they come back here. */
export interface Inside {
  reading: { scope: Scope; loose: boolean };
  passing(spellings: Spelling[], rule: Rule): Json;
  condition(spelling: Spelling, rule: Rule): Json;
  takesMissing(rule: Rule): boolean;
}

function uniqueCondition({ wrapped, verbatim, keepsEquality }: Spelling, loose: boolean): Condition {
  if (wrapped) {
    return true;
  }
  return verbatim || (loose && keepsEquality?.()) ? { uniqueItems: true } : undefined;
}

/** The condition of a rule about an array's items. Without `members`, it asks only for an array. */
export function arrayCondition(
  { is }: ArrayClaim,
  members: Rule[] | undefined,
  spelling: Spelling,
  inside: Inside,
): Condition {
  const { loadsAs, wrapped, items, positions } = spelling;
  const { scope, loose } = inside.reading;
  if (loadsAs !== 'array') {
    return false;
  }
  if (is === 'unique') {
    return uniqueCondition(spelling, loose);
  }
  if (!members) {
    return true;
  }
  const count = wrapped ? 1 : positions?.length;
  if (is === 'itemByItem' && count !== undefined && count !== members.length) {
    return false;
  }
  if (wrapped) {
    return inside.condition(wrapped, members[0]);
  }
  if (is === 'eachItem' && !positions) {
    return keywords(keyword('items', inside.passing(items!(), members[0])));
  }
  // OpenAPI 3.0 has no tuples, and what it says in their place allows more.
  if (scope.openApi && !loose) {
    return undefined;
  }
  const rules = is === 'eachItem' ? positions!.map(() => members[0]) : members;
  return tuple(rules.map((rule, index) => inside.passing(positions?.[index] ?? items!(), rule)));
}

/** A value with the class that a spelling's values have, or undefined if that is not one class. */
function sampleOf({ loadsAs, model }: Spelling): object | undefined {
  const samples: Dictionary = { array: [], record: {}, set: new Set(), map: new Map(), date: new Date(0) };
  return model ? model.shape().sample : samples[loadsAs];
}

/** Whether the wire holds a field's value as a rule would see it. */
function isOnWire(field: Field, { output, plan }: Scope): boolean {
  return output ? !isHidden(field, plan) : isLoaded(field, plan) && !field.maker && !field.normalize;
}

function fieldCondition(key: PropertyKey, rule: Rule | undefined, shape: Shape, inside: Inside): Entry | Condition {
  const { scope, loose } = inside.reading;
  if (!rule) {
    return key in shape.sample ? true : undefined;
  }
  const field = shape.fields.find((each) => each.key === key);
  if (!field || !isOnWire(field, scope)) {
    return undefined;
  }
  const hasDefault = field.initial !== undefined && !scope.output;
  return {
    name: wireNameOf(field, shape, scope.plan.options),
    schema: inside.passing(fieldSpellingsOf(field, scope), rule),
    required: hasDefault ? !loose : !inside.takesMissing(rule),
  };
}

/** What a rule asks of one key. With no rule, the key only has to be there. */
function keyCondition(key: PropertyKey, rule: Rule | undefined, spelling: Spelling, inside: Inside): Entry | Condition {
  if (spelling.model) {
    return fieldCondition(key, rule, spelling.model.shape(), inside);
  }
  const mayLack = !!rule && inside.takesMissing(rule);
  if (spelling.loadsAs === 'record') {
    if (!isString(key)) {
      return mayLack;
    }
    return { name: key, schema: !rule || inside.passing(spelling.items!(), rule), required: !mayLack };
  }
  const sample = sampleOf(spelling);
  const isNeverThere = sample && !(key in sample) && !/^\d+$/.test(String(key));
  return isNeverThere ? mayLack : undefined;
}

/** The condition of a rule about an object's class or keys. */
export function objectCondition(claim: ObjectClaim, rule: Rule, spelling: Spelling, inside: Inside): Condition {
  if (spelling.loadsAs === 'string' || loadsAsNumeric(spelling)) {
    return false;
  }
  if (claim.is === 'instance') {
    const sample = sampleOf(spelling);
    return sample && tryRule(rule, sample);
  }
  const parts = claim.keys.map((key, index) => keyCondition(key, rule.members?.[index], spelling, inside));
  const entries = parts.filter(isObject) as Entry[];
  const others = parts.filter((part) => !isObject(part)).map((part) => part ?? inside.reading.loose);
  return allOf([...others, !entries.length || { type: 'object', ...properties(entries) }]);
}
