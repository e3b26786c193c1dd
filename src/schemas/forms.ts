import { DATE } from '../schema/dates';
import { collectionOf, isLeaf, isText, schemasIn } from '../schema/nodes';
import { BIGINT } from '../schema/primitives';
import type { Field, Schema } from '../schema/schema';
import type { Dictionary } from '../support/values';
import { allOf, anyOf, isSame, type Json, keyword, tuple } from './algebra';
import { type Form, isNullForm, knownForm, plainForm, type Scope } from './form';
import { leafForms, textOf } from './leaves';
import { shapesIn } from './reach';
import { taggedSchema } from './tagged';
import { isStable } from './trial';

/** All that the wire may hold in any of these forms. */
export const wireOf = (forms: Form[]): Json => anyOf(forms.map((form) => form.schema));

const areVerbatim = (forms: Form[]): boolean => forms.every((form) => form.verbatim);

/** The form of a JSON array whose items have these forms. */
export const listForm = (items: Form[]): Form => ({
  schema: { type: 'array', ...keyword('items', wireOf(items)) },
  sort: 'array',
  direct: true,
  verbatim: areVerbatim(items),
  items: () => items,
});

function anyForms(scope: Scope): Form[] {
  const open = { direct: true, verbatim: true, items: () => anyForms(scope) };
  const json: Form[] = [
    plainForm('string'),
    plainForm('number'),
    knownForm(true),
    knownForm(false),
    { ...open, schema: { type: 'array' }, sort: 'array' },
    { ...open, schema: { type: 'object' }, sort: 'record' },
    knownForm(null),
  ];
  // An instance can hold more than JSON can, and its rules may ask for just that.
  return scope.output ? [...json, ...leafForms(DATE, scope), ...leafForms(BIGINT, scope)] : json;
}

function keepsEquality(item: Schema, { output }: Scope): boolean {
  // On output, two items may differ only in what is not written.
  if (output) {
    return schemasIn(item).every(({ kind }) => !/^(model|union|any|unknown|custom|set|map)$/.test(kind));
  }
  return shapesIn(item).every((shape) =>
    shape.fields.every((field) => field.initial === undefined || isStable(field, shape)),
  );
}

function setForm(item: Schema, scope: Scope): Form {
  const items = formsOf(item, scope);
  // Loading drops a repeated primitive, and keeps every object that it has built.
  const mayRepeat = items.some(
    ({ sort }) => /^(string|number|bigint|object|opaque)$/.test(sort) && item.kind !== 'model',
  );
  const isUnique = scope.output && items.every((form) => form.verbatim && !form.items && !form.positions);
  return {
    schema: { ...(listForm(items).schema as Dictionary), ...(isUnique && { uniqueItems: true }) },
    sort: 'set',
    direct: scope.output || !mayRepeat,
  };
}

function mapForms([key, value]: Schema[], scope: Scope): Form[] {
  const { output } = scope;
  const [keys, values] = [key, value].map((type) => wireOf(formsOf(type, scope)));
  const hasTextKeys = isText(key);
  // An object's keys are text, from which a leaf that is no string is coerced.
  const text = isLeaf(key) && !hasTextKeys ? textOf(key) : allOf([{ type: 'string' }, keys]);
  const names = isSame(text, { type: 'string' }) || text;
  const asObject: Form = {
    schema: { type: 'object', ...keyword('propertyNames', names), ...keyword('additionalProperties', values) },
    sort: 'map',
    direct: output || hasTextKeys,
  };
  const asPairs: Form = {
    schema: { type: 'array', items: { type: 'array', ...tuple([keys, values]) } },
    sort: 'map',
    direct: output,
  };
  if (!output || key.kind === 'any' || key.kind === 'unknown') {
    return [asObject, asPairs];
  }
  return [hasTextKeys ? asObject : asPairs];
}

/** The ways in which a type's values appear in JSON. */
export function formsOf(type: Schema, scope: Scope): Form[] {
  if (isLeaf(type)) {
    return leafForms(type, scope);
  }
  if (type.kind === 'model') {
    return [{ schema: scope.refer(type), sort: 'object', model: type }];
  }
  if (!('children' in type)) {
    return anyForms(scope);
  }
  const inner = (child: Schema): Form[] => formsOf(child, scope);
  const [child] = type.children;
  switch (type.kind) {
    case 'nullable':
      return [...inner(child), knownForm(null)];
    case 'array':
      return [{ ...listForm(inner(child)), keepsEquality: () => keepsEquality(child, scope) }];
    case 'set':
      return [setForm(child, scope)];
    case 'map':
      return mapForms(type.children, scope);
    case 'tuple': {
      const positions = type.children.map(inner);
      const schema = { type: 'array', ...tuple(positions.map(wireOf)) };
      return [{ schema, sort: 'array', direct: true, verbatim: positions.every(areVerbatim), positions }];
    }
    case 'record': {
      const values = inner(child);
      const schema = { type: 'object', ...keyword('additionalProperties', wireOf(values)) };
      return [{ schema, sort: 'record', direct: true, verbatim: areVerbatim(values), items: () => values }];
    }
    case 'custom':
      return [{ schema: wireOf(inner(child)), sort: 'opaque' }];
    case 'union':
      return type.tag === undefined
        ? type.children.flatMap(inner)
        : [{ schema: taggedSchema(type, scope), sort: 'object' }];
  }
}

/** The forms of a field's own type, with null as the field has it. */
export function fieldFormsOf({ type, nullable, oneOrMany }: Field, scope: Scope): Form[] {
  const types = scope.output && oneOrMany ? [type, collectionOf('array', type)] : [type];
  const forms = types.flatMap((each) => formsOf(each, scope));
  const allowsNull = nullable || (scope.output && type.kind === 'unknown' && !type.excused);
  return [...forms.filter((form) => !isNullForm(form)), ...(allowsNull ? [knownForm(null)] : [])];
}
