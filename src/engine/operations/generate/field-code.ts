// The pieces that a class's generated loader has for one field. They share these variables with generate-load.ts:
//   input, run, depth   as in any step
//   start               `run.count` before the first field was read
//   self                the instance that is being filled
//   isUnusual           set when a required field turns out to be missing
import { type Code, js, onlyIf } from '../../compile/code';
import { allOf, anyOf } from '../../compile/inline';
import { FAILED } from '../../run/run';
import { leafTestCode } from '../../schema/leaves/leaf';
import { asPlainLeaf } from '../../schema/nodes';
import { judgesAbsence } from '../../schema/rule';
import type { Field, Plan } from '../../schema/schema';
import type { FieldLoader } from '../fields/assembly';

/** A field's loader, with the variable that holds its value. */
export interface FieldInCode extends FieldLoader {
  field: Field;
  value: Code;
  plan: Plan;
}

/** Whether a field has a rule that only its closure can run. */
const needsClosureForRules = ({ field, plan }: FieldInCode): boolean =>
  !!plan.operation.runsRules && field.rules.some((rule) => !rule.test || judgesAbsence(rule));

/** True only for a value that passes its field's rules, and is of its type if that is a plain leaf. */
function passesCode(each: FieldInCode, value = each.value): Code {
  const { field, plan } = each;
  const leaf = asPlainLeaf(field.type);
  const rules = plan.operation.runsRules && !needsClosureForRules(each) ? field.rules : [];
  // V8 inlines only so many calls, so the commonest rules bring code that needs none.
  const ruleTests = rules.map((rule) => rule.inline?.(value, field.type) ?? js`${rule.test}(${value})`);
  return allOf(leaf ? [leafTestCode(leaf, value), ...ruleTests] : ruleTests);
}

const nullTests = ({ keepsNull, value }: FieldInCode): Code[] => (keepsNull ? [js`${value} === null`] : []);

/** True only for the input of a plain leaf that can be stored as it is, or that is missing and may be. */
export function isUsualCode(each: FieldInCode): Code {
  const missingTests = each.field.optional ? [js`${each.value} === undefined`] : [];
  return anyOf([passesCode(each), ...nullTests(each), ...missingTests]);
}

function readByClosureCode(each: FieldInCode): Code {
  const { field, value, read, plainLeaf } = each;
  const leafTests = plainLeaf ? [leafTestCode(plainLeaf, value)] : [];
  const skipsNull = plainLeaf ?? each.typeStep;
  return js`if (!${anyOf(skipsNull ? [...leafTests, ...nullTests(each)] : [])}) {
      if (${value} !== undefined) ${value} = ${read}(${value}, run, depth);
      ${onlyIf(!field.optional, js`isUnusual ||= ${value} === undefined;`)}
    }`;
}

/** Turns a field's input into its value. */
export function readCode(each: FieldInCode): Code {
  const { value, typeStep, locateFaults } = each;
  if (!typeStep) {
    return js`
    ${readByClosureCode(each)}`;
  }
  // Called from here, the type's step has one caller and can be inlined.
  return js`
    if (${value} != null && run.count <= run.budget) {
      const mark = run.count, raw = ${value};
      ${value} = ${typeStep}(raw, run, depth + 1);
      if (run.count !== mark) ${locateFaults}(raw, run, depth, mark);
    } else ${readByClosureCode(each)}`;
}

/** The two ways through a loader. On the `usual` one nothing has failed, and only an optional field can be missing. */
export type Route = 'usual' | 'general';

/** Stores a field's value in the instance. */
export function storeCode({ field, value, store }: FieldInCode, route: Route): Code {
  const isPresent = js`${value} !== undefined`;
  const hasNotFailed = js`(run.count === start || ${value} !== ${FAILED})`;
  let guard = onlyIf(field.optional, js`if (${isPresent}) `);
  if (route === 'general') {
    guard = js`if (${isPresent} && ${hasNotFailed}) `;
  }
  const storing = store
    ? js`${value} = ${store}(self, ${value}, run) ? ${value} : ${FAILED}`
    : js`self[${field.key}] = ${value}`;
  return js`
    ${guard}${storing};`;
}

/** True only if a field that the input lacks needs no check: it may be missing, or its initial value is fine. */
function isFineMissingCode(each: FieldInCode): Code {
  const { field } = each;
  // A check may have more to do with such a field's initial value.
  if (field.normalize) {
    return js`false`;
  }
  const isFineInitial = asPlainLeaf(field.type) ? passesCode(each, js`initial`) : js`initial === null`;
  const mayBeMissing = field.optional ? js`true` : js`false`;
  return js`((initial = self[${field.key}]) === undefined ? ${mayBeMissing} : ${isFineInitial})`;
}

/** Calls a field's `check`, unless that would certainly report nothing. */
export function checkCode(each: FieldInCode, route: Route): Code | Code[] {
  const { field, value, plan } = each;
  const callIf = (condition: Code): Code => js`
    if (${condition}) ${each.check}(${value}, self, run, depth);`;
  if (!each.check) {
    return [];
  }
  if (needsClosureForRules(each)) {
    return callIf(js`true`);
  }

  const hasRules = plan.operation.runsRules && field.rules.length > 0;
  const isChecked = !hasRules || (route === 'usual' && each.plainLeaf);
  const isFine = isChecked ? js`true` : js`(${passesCode(each)} || ${value} === null)`;
  if (route === 'usual' && !field.optional) {
    return onlyIf(!isChecked, callIf(js`!${isFine}`));
  }
  return callIf(js`!(${value} === undefined ? ${isFineMissingCode(each)} : ${isFine})`);
}
