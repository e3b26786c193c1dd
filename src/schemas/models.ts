import { misdeclared } from '../errors/definition-error';
import { fieldDumpersOf } from '../operations/dump/dump-model';
import { isLoaded } from '../operations/load/load-model';
import { slotsOf } from '../operations/shared/slots';
import { wireNameOf } from '../schema/names';
import { RULED } from '../schema/nodes';
import type { Field, Model, Rule, Shape } from '../schema/schema';
import { state } from '../support/state';
import { type Dictionary, isObject } from '../support/values';
import { type Entry, type Json, keywords, properties } from './algebra';
import { isNullForm, type Scope } from './form';
import { fieldFormsOf } from './forms';
import { madeFormsOf, rulesOfType } from './makers';
import { passes, passing } from './rules';
import { dumped, fitsInitial, isStable, tryRule } from './trial';

/** Whether a rule asks for an instance of a class that modelith does not know, whose JSON is up to its `toJSON`. */
const wantsForeignClass = (rule: Rule): boolean =>
  rule.name === 'objInstance'
    ? rule.implies!() === RULED && !tryRule(rule, {})
    : !!rule.members?.some(wantsForeignClass);

/** The rules that say something about a field's JSON. */
function rulesOf({ rules, getter, record }: Field, { output }: Scope): Rule[] {
  // No rule runs on a getter, and `@NonEmpty` stands back for a custom validator.
  if (getter || (output && rules.some(wantsForeignClass))) {
    return [];
  }
  return record.extras?.hasValidator ? rules.filter(({ name }) => name !== 'nonEmpty') : rules;
}

const passesAll = (value: unknown, field: Field, scope: Scope): boolean =>
  rulesOf(field, scope).every((rule) => passes(value, rule, { scope, loose: true, gate: 2 }));

function valueSchema(field: Field, scope: Scope): Json {
  const reading = { scope, loose: true, gate: 2 };
  const rules = rulesOf(field, scope);
  if (scope.output) {
    return passing(fieldFormsOf(field, scope), rules, reading);
  }
  const forms = field.maker ? madeFormsOf(field, scope) : fieldFormsOf(field, scope);
  const ofType = field.maker ? rulesOfType(field.type) : [];
  // Rules judge what the normalizer returns. OpenAPI is read by people, and shows them for values in normal form.
  if (!field.record.normalize || scope.openApi) {
    return passing(forms, [...ofType, ...rules], reading);
  }
  const allowed = forms.filter((form) => !isNullForm(form) || passesAll(null, field, scope));
  return passing(allowed, ofType, reading);
}

function isRequired(field: Field, shape: Shape, scope: Scope): boolean {
  const { initial, optional, record, getter } = field;
  if (getter) {
    return !optional && field.type.kind !== 'unknown';
  }
  if (initial === undefined) {
    return !optional || !passesAll(undefined, field, scope);
  }
  if (scope.output) {
    return !record.optional && !field.rules.some((rule) => rule.optional);
  }
  // Rules run on initial values too, so `name = ''` with a least length has to be sent.
  return isStable(field, shape) && !(fitsInitial(field) && passesAll(initial, field, scope));
}

function exampleOf({ record: { example }, title }: Field, { plan }: Scope): unknown[] | undefined {
  if (example === undefined) {
    return undefined;
  }
  const json = dumped(example, undefined, plan);
  return json === undefined ? misdeclared(`${title} has an example that JSON cannot hold: change it`) : [json];
}

function entryOf(name: string, field: Field, shape: Shape, scope: Scope): Entry {
  const { record, getter, initial } = field;
  const required = isRequired(field, shape, scope);
  // The initial value of a `writeOnly` field is as secret as any other.
  const hasDefault = !scope.output && !required && !record.writeOnly && isStable(field, shape);
  const notes = keywords({
    title: record.label,
    description: record.description,
    default: hasDefault ? dumped(initial, field, scope.plan) : undefined,
    examples: exampleOf(field, scope),
    readOnly: record.readOnly || getter || undefined,
    writeOnly: record.writeOnly || undefined,
  });
  const schema = valueSchema(field, scope);
  if (!isObject(notes)) {
    return { name, schema, required };
  }
  return { name, schema: { ...(isObject(schema) ? schema : schema ? {} : { not: true }), ...notes }, required };
}

/** The schema of a class's own object. */
export function modelSchema(model: Model, scope: Scope): Dictionary {
  const { plan, output } = scope;
  const shape = model.shape();
  const slots = output
    ? fieldDumpersOf(model, plan).map(({ slot }) => slot)
    : slotsOf(shape, plan, true, (field) => isLoaded(field, plan));
  const entries = slots.map(({ name, field }) => entryOf(name, field, shape, scope));
  if ((plan.options.unknown ?? shape.unknown ?? state.config.unknown) !== 'reject') {
    return { type: 'object', ...properties(entries) };
  }
  // A client may send back the fields that it was given, and `load` does not look at them.
  const mark = plan.output ? { writeOnly: true } : { readOnly: true };
  const ignored = (output ? [] : shape.fields)
    .map((field) => ({ name: wireNameOf(field, shape, plan.options), schema: mark, required: false }))
    .filter(({ name }) => !entries.some((entry) => entry.name === name));
  return { type: 'object', ...properties([...entries, ...ignored]), additionalProperties: false };
}
