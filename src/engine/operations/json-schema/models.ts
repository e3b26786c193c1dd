import { type Dictionary, isObject } from '../../../support';
import { misdeclared } from '../../errors/definition-error';
import { aliasesOf, allNamesOf } from '../../schema/names';
import { CHECKED_BY_RULE } from '../../schema/nodes';
import type { Field, Model, Plan, Rule, Shape } from '../../schema/schema';
import { fieldDumpersOf, isAlwaysDumped } from '../dump/field-dumpers';
import { bindLoadedFields, type BoundField, isKnown } from '../fields/bind';
import { unknownKeysOf } from '../fields/unknown-keys';
import { type Entry, type Json, keywords, properties } from './algebra';
import { fieldSpellingsOf } from './containers';
import { madeSpellingsOf, rulesOfType } from './makers';
import { passes, passing, type Reading } from './rules';
import { loadsAsNull, type Scope } from './spelling';
import { dumped, fitsInitial, isStable, tryRule } from './trial';

/** Whether a rule asks for an instance of a class that modelith does not know, whose JSON is up to its `toJSON`. */
function wantsForeignClass(rule: Rule): boolean {
  if (rule.claim?.is !== 'instance') {
    return !!rule.members?.some(wantsForeignClass);
  }
  return rule.implies?.() === CHECKED_BY_RULE && tryRule(rule, {}) === false;
}

/** The rules that say something about a field's JSON. None runs on a getter. */
function describedRules({ rules, getter }: Field, { output }: Scope): Rule[] {
  return getter || (output && rules.some(wantsForeignClass)) ? [] : rules;
}

const onField = (scope: Scope, isSecret?: boolean): Reading => ({ scope, loose: true, standing: 'field', isSecret });

const passesAll = (value: unknown, field: Field, scope: Scope): boolean =>
  describedRules(field, scope).every((rule) => passes(value, rule, onField(scope)));

function valueSchema(field: Field, scope: Scope): Json {
  const rules = describedRules(field, scope);
  if (scope.output) {
    return passing(fieldSpellingsOf(field, scope), rules, onField(scope));
  }
  const spellings = field.maker ? madeSpellingsOf(field, scope) : fieldSpellingsOf(field, scope);
  const ofType = field.maker ? rulesOfType(field.type) : [];
  // Rules judge what the normalizer returns. OpenAPI is read by people, and shows them for values in normal form.
  if (!field.normalize || scope.openApi) {
    return passing(spellings, [...ofType, ...rules], onField(scope, field.writeOnly));
  }
  const allowed = spellings.filter((each) => !loadsAsNull(each) || passesAll(null, field, scope));
  return passing(allowed, ofType, onField(scope));
}

function isAlwaysThere(field: Field, shape: Shape, scope: Scope): boolean {
  const { initial, optional } = field;
  if (field.getter) {
    return isAlwaysDumped(field);
  }
  if (initial === undefined) {
    return !optional || !passesAll(undefined, field, scope);
  }
  if (scope.output) {
    return isAlwaysDumped(field);
  }
  // Rules run on initial values too, so `name = ''` with a least length has to be sent.
  return isStable(field, shape) && !(fitsInitial(field) && passesAll(initial, field, scope));
}

function examplesOf({ example, title }: Field, { plan }: Scope): unknown[] | undefined {
  if (example === undefined) {
    return undefined;
  }
  const json = dumped(example, undefined, plan);
  return json === undefined ? misdeclared(`${title} has an example that JSON cannot hold: change it`) : [json];
}

function withNotes(schema: Json, notes: Json): Json {
  if (!isObject(notes)) {
    return schema;
  }
  if (isObject(schema)) {
    return { ...schema, ...notes };
  }
  return schema ? notes : { not: true, ...notes };
}

function entryOf({ name, field }: BoundField, shape: Shape, scope: Scope): Entry {
  const required = isAlwaysThere(field, shape, scope);
  // The initial value of a `writeOnly` field is as secret as any other.
  const hasDefault = !scope.output && !required && !field.writeOnly && isStable(field, shape);
  const notes = keywords({
    title: field.label,
    description: field.description,
    default: hasDefault ? dumped(field.initial, field, scope.plan) : undefined,
    examples: examplesOf(field, scope),
    readOnly: field.readOnly || field.getter || undefined,
    writeOnly: field.writeOnly || undefined,
  });
  return { name, schema: withNotes(valueSchema(field, scope), notes), required };
}

/** A client may send back the fields that it was given, and `load` does not look at them. */
function ignoredEntries(shape: Shape, described: Entry[], plan: Plan): Entry[] {
  const schema = plan.output ? { writeOnly: true } : { readOnly: true };
  return shape.fields
    .filter((field) => isKnown(field, plan))
    .flatMap((field) => allNamesOf(field, shape, plan.options))
    .map((name) => ({ name, schema, required: false }))
    .filter(({ name }) => !described.some((entry) => entry.name === name));
}

/** A field's entry under each of its names. OpenAPI is read by people, and shows the one that is meant to be used. */
function underEachName(entry: Entry, field: Field, scope: Scope): Entry[] {
  const aliases = scope.output || scope.openApi ? [] : aliasesOf(field, scope.plan.options);
  return [entry, ...aliases.map((name) => ({ ...entry, name }))];
}

/** The schema of a class's own object. */
export function modelSchema(model: Model, scope: Scope): Dictionary {
  const { plan, output } = scope;
  const shape = model.shape();
  const fields = output ? fieldDumpersOf(model, plan).map(({ bound }) => bound) : bindLoadedFields(shape, plan);
  const byField = fields.map((bound) => underEachName(entryOf(bound, shape, scope), bound.field, scope));
  const entries = byField.flatMap((names) =>
    names.map((entry) => (names.length > 1 ? { ...entry, required: false } : entry)),
  );
  const oneOfEach = byField
    .filter((names) => names.length > 1 && names[0].required)
    .map((names) => ({ anyOf: names.map(({ name }) => ({ properties: { [name]: true }, required: [name] })) }));
  const demands = oneOfEach.length ? { allOf: oneOfEach } : {};
  if (unknownKeysOf(shape, plan) !== 'reject') {
    return { type: 'object', ...properties(entries), ...demands };
  }
  const ignored = output ? [] : ignoredEntries(shape, entries, plan);
  return { type: 'object', ...properties([...entries, ...ignored]), ...demands, additionalProperties: false };
}
