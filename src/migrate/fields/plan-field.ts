import type { PropertyDeclaration } from 'typescript';
import { hasRulesAmong } from '../classes/model';
import { doubt } from '../problems';
import { rule } from '../source/code';
import { ts } from '../source/compiler';
import { bare, isNull } from '../source/syntax';
import { type Check, checksOf, isNotNull } from './checks';
import { conditionsOf } from './conditions';
import { type Exposure, exposureOf } from './exposure';
import { type Field, type FieldPlan, marksNamed, type Setting } from './plan';
import { conditional, presenceMessageOf, rulesOf } from './rules';
import { ANY, shapeOf } from './shape';
import { conversionOf, type Presence } from './transforms';

const TRANSFORMER_MARKS = ['Type', 'Transform', 'Expose', 'Exclude'];

const UNDEMANDED: Presence = { isRequired: false, mayBeMissing: true, mayBeNull: true };

/** Whether the field's rules, where they run, refuse a missing value, and null. */
function demandsOf(field: Field, checks: Check[], isOptional: boolean): { value: boolean; notNull: boolean } {
  const isMarkedOptional = !!(field.node as PropertyDeclaration).questionToken;
  const builtIn = checks.some(({ name, entry }) => name !== 'Validate' && !entry.passesMissing);
  const custom = checks.find(({ name }) => name === 'Validate');
  if (custom && !builtIn && isMarkedOptional && !isOptional) {
    doubt(custom.use.node, 'only a custom rule says whether a field may be missing');
  }
  const isNested = marksNamed(field, 'ValidateNested').length > 0;
  const value = builtIn || !!custom || (isNested && !isMarkedOptional);
  return { value, notNull: value || isNested || field.marks.some(isNotNull) };
}

/** A field that no rule guards. Nothing said that it is there, or not null, so writing it must not fail on either. */
function planUnchecked(setting: Setting, field: Field, exposure: Exposure): FieldPlan {
  const { reader, model, isResponse, notes } = setting;
  const { usage } = model;
  const isGetter = ts.isGetAccessor(field.node);
  const isLoaded = isResponse && exposure.isExposed && exposure.isTakenIn && !isGetter;
  const writeOnly = !exposure.isWrittenOut || (isGetter && !marksNamed(field, 'Expose').length);
  const isHidden = writeOnly && !isLoaded;
  const shape = isHidden ? undefined : shapeOf(setting, field, []);
  const conversion = shape && conversionOf(setting, field, shape, UNDEMANDED);
  if (isLoaded && conversion?.make && !conversion.passesNull) {
    doubt(field.node, 'a @Transform changes null in a field that has no rules');
  }
  const isUnlisted = !isResponse && !isGetter && !hasRulesAmong(field.marks);
  const isStripped = isUnlisted && exposure.isTakenIn;
  // Loading skips the key of a readOnly field in silence, even where unknown keys are refused.
  const isRefused = isStripped && usage.rejectsUnknown;
  const isAlwaysKey = field.hasInitial || reader.definesFields || (isStripped && exposure.isExposed);
  if (isUnlisted && usage.rejectsUnknown && (isAlwaysKey || usage.sources.has('instance'))) {
    doubt(field.node, 'forbidNonWhitelisted refuses a field that the program or the compiler sets');
  }
  if (isStripped) {
    notes.push({
      node: field.node,
      text: `${model.name}.${field.key} has no class-validator decorator, and is not loaded`,
    });
  }
  return {
    type: shape?.isList ? `[${shape.code}]` : (shape?.code ?? ANY),
    isTypeImplied: false,
    rules: isRefused ? [rule('never')] : [],
    flags: { optional: true, nullable: !isHidden, readOnly: !isLoaded && !isRefused && !isGetter, writeOnly },
    options: {
      name: exposure.name,
      groups: exposure.groups,
      ...(isLoaded && { make: conversion?.make, normalize: conversion?.normalize }),
    },
    isLoaded,
    reads: [],
  };
}

function planChecked(setting: Setting, field: Field, exposure: Exposure): FieldPlan {
  const { reader, model, notes } = setting;
  const checks = checksOf(reader, field);
  const { skipsMissing, skipsNull, tests, reads } = conditionsOf(reader, field);
  const demands = demandsOf(field, checks, skipsMissing);
  const isRequired = demands.value && !skipsMissing;
  if (isRequired && (!exposure.isTakenIn || exposure.groups)) {
    doubt(field.node, 'a required field is kept out by @Exclude or by the groups of @Expose');
  }
  if (isRequired && field.hasInitial && exposure.isExposed) {
    doubt(field.node, '@Expose overwrites the initial value of a required field');
  }
  if (!exposure.isTakenIn) {
    return planUnchecked(setting, field, exposure);
  }
  const shape = shapeOf(setting, field, checks);
  const isConditional = tests.length > 0;
  const refusesNull = demands.notNull && !skipsNull;
  const mayBeMissing = !isRequired || isConditional;
  const mayBeNull = !refusesNull || isConditional;
  const conversion = conversionOf(setting, field, shape, { isRequired, mayBeMissing, mayBeNull });
  const { make, normalize, passesNull, mayKeepNull } = conversion;
  const { type, rules, isTypeImplied } = rulesOf(checks, shape, isConditional);
  const { initializer } = field.node as PropertyDeclaration;
  const takesNullAnyway = type === ANY || isConditional || (!!initializer && isNull(bare(initializer)));
  if (type === ANY && !passesNull && !refusesNull && rules.length) {
    doubt(field.node, 'a @Transform turns null into a value of unknown type');
  }
  // A nullable field keeps null from its maker, and any other refuses a null that the maker gives.
  if (mayKeepNull && !refusesNull) {
    doubt(field.node, 'a @Transform may keep null or change it: test for null first');
  }

  const message = isRequired && refusesNull ? presenceMessageOf(checks) : undefined;
  const presence: string[] = [];
  if (message) {
    presence.push(rule('message', rule('defined'), message));
  } else if (refusesNull && takesNullAnyway) {
    presence.push(isRequired ? rule('defined') : rule('not', rule('isNull')));
  } else if (isRequired && isConditional) {
    presence.push(rule('not', rule('isUndefined')));
  }
  if (shape.nested && !(marksNamed(field, 'Type').length && marksNamed(field, 'ValidateNested').length)) {
    const text = `${model.name}.${field.key} lacks @Type or @ValidateNested, and is now checked as a ${shape.nested.name}`;
    notes.push({ node: field.node, text });
  }
  return {
    type,
    isTypeImplied: isTypeImplied && shape.isAsAnnotated,
    rules: conditional(tests, [...presence, ...rules]),
    flags: {
      optional: mayBeMissing || !!message,
      nullable: mayBeNull && passesNull,
      readOnly: false,
      writeOnly: !exposure.isWrittenOut,
    },
    options: { name: exposure.name, groups: exposure.groups, make, normalize },
    isLoaded: !exposure.groups,
    reads: checks.some((check) => check.readsModel) ? 'all' : reads,
  };
}

/** Works out how modelith is to declare a field. */
export function planField(setting: Setting, field: Field): FieldPlan {
  const stranger = field.marks.find(
    ({ library, name }) => library === 'transformer' && !TRANSFORMER_MARKS.includes(name),
  );
  if (stranger) {
    doubt(stranger.node, `@${stranger.name} has no counterpart`);
  }
  const isChecked = hasRulesAmong(field.marks);
  if (isChecked && ts.isGetAccessor(field.node)) {
    doubt(field.node, 'a getter has rules: write them as an @invariant');
  }
  const exposure = exposureOf(setting.reader, setting.model, field);
  return isChecked ? planChecked(setting, field, exposure) : planUnchecked(setting, field, exposure);
}
