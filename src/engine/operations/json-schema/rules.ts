import type { LogicClaim } from '../../schema/claim';
import { judges, underCondition } from '../../schema/rule';
import type { Rule, Standing } from '../../schema/schema';
import { allOf, anyOf, branchesOf, familyOf, type Json, not } from './algebra';
import { isArrayClaim, isLogicClaim, isObjectClaim } from './claims';
import { arrayCondition, type Inside, objectCondition } from './inner-rules';
import { knownSpelling, type Scope, type Spelling } from './spelling';
import { foresee, tryRule } from './trial';
import { falsy, valueCondition } from './value-rules';

/** How a rule is translated. */
export interface Reading {
  scope: Scope;
  /**
   * What a part that cannot be expressed counts as. A schema must take all that the rule does, so this is true at
   * first, and turns over under each `not`.
   */
  loose: boolean;
  standing: Standing;
  /** The field is `writeOnly`, so the values that it may have are secrets too. */
  isSecret?: boolean;
}

const typesOf = ({ schema }: Spelling): (string | undefined)[] => branchesOf(schema).map(familyOf);

function overlap(first: Spelling, second: Spelling): boolean {
  const areApart = (first.verbatim && second.verbatim) || (first.known && second.known);
  return !areApart && typesOf(first).some((type) => !type || typesOf(second).includes(type));
}

/** Whether some JSON fits two spellings that load it differently, so that their order decides what a rule sees. */
const areAmbiguous = (spellings: Spelling[]): boolean =>
  spellings.some((first, index) => spellings.slice(index + 1).some((second) => overlap(first, second)));

/** The JSON in these spellings whose value passes all the rules. */
export function passing(spellings: Spelling[], rules: Rule[], reading: Reading): Json {
  const conditions = spellings.map((each) => allOf(rules.map((rule) => conditionIfJudged(rule, each, reading))));
  const hasConditions = conditions.some((condition) => condition !== true);
  if (!reading.loose && hasConditions && areAmbiguous(spellings)) {
    return false;
  }
  return anyOf(spellings.map(({ schema }, index) => allOf([schema, conditions[index]])));
}

/** Whether one value passes a rule. */
export const passes = (value: unknown, rule: Rule, reading: Reading): boolean =>
  !!conditionIfJudged(rule, knownSpelling(value, true), reading);

function conditionIfJudged(rule: Rule, spelling: Spelling, reading: Reading): Json {
  const { known } = spelling;
  const isSkipped = !!known && !judges(rule, known.value, reading.standing);
  return isSkipped || conditionOf(rule, spelling, reading);
}

function logicCondition({ is }: LogicClaim, members: Rule[], spelling: Spelling, reading: Reading): Json {
  const { loose, standing } = reading;
  const onBareValue: Reading = { ...reading, standing: 'value' };
  switch (is) {
    case 'anything':
      return true;
    case 'nothing':
      return false;
    case 'all':
      return allOf(members.map((member) => conditionIfJudged(member, spelling, reading)));
    case 'some':
      return anyOf(members.map((member) => conditionOf(member, spelling, onBareValue)));
    case 'not':
      return not(conditionOf(members[0], spelling, { ...onBareValue, loose: !loose }));
    case 'same':
      return conditionOf(members[0], spelling, reading);
    case 'unlessFalsy': {
      const isFalsy = spelling.known ? !spelling.known.value : (falsy(spelling) ?? loose);
      return anyOf([isFalsy, conditionOf(members[0], spelling, reading)]);
    }
    case 'conditional':
      return loose || conditionIfJudged(members[0], spelling, { ...reading, standing: underCondition(standing) });
  }
}

function conditionOf(rule: Rule, spelling: Spelling, reading: Reading): Json {
  const { claim, members = [] } = rule;
  const { loose } = reading;
  const { known } = spelling;
  if (claim && isLogicClaim(claim)) {
    return logicCondition(claim, members, spelling, reading);
  }
  if (reading.isSecret && (claim?.is === 'oneOf' || claim?.is === 'deepEqual') && !(known && known.value == null)) {
    return loose;
  }
  if (known) {
    return tryRule(rule, known.value) ?? foresee(rule, known.value) ?? loose;
  }
  if (!claim || spelling.loadsAs === 'opaque') {
    return loose;
  }
  const inside: Inside = {
    reading,
    passing: (spellings, member) => passing(spellings, [member], { ...reading, standing: 'value' }),
    condition: (each, member) => conditionOf(member, each, { ...reading, standing: 'value' }),
    takesMissing: (member) => passes(undefined, member, { ...reading, standing: 'value' }),
  };
  if (isArrayClaim(claim)) {
    return arrayCondition(claim, rule.members, spelling, inside) ?? loose;
  }
  if (isObjectClaim(claim)) {
    return objectCondition(claim, rule, spelling, inside) ?? loose;
  }
  const condition = valueCondition(claim, spelling, loose);
  // Past what it claims, such a rule goes on to ask the user's check.
  return (condition === true && rule.callsUser && claim.is === 'ofKind' ? undefined : condition) ?? loose;
}
