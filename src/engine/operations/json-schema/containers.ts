import { type Dictionary, isNumeric, isString } from '../../../support';
import type { LoadedKind } from '../../schema/claim';
import { DATE } from '../../schema/leaves/date';
import type { Leaf } from '../../schema/leaves/leaf';
import { BIGINT } from '../../schema/leaves/numbers';
import { childrenOf, collectionOf, isLeaf, isText, isUntyped, schemasIn } from '../../schema/nodes';
import { shapesIn } from '../../schema/reach';
import type { Field, Schema } from '../../schema/schema';
import { allOf, constants, isSame, type Json, keyword, tuple } from './algebra';
import { coercibleText, leafSpellings } from './leaves';
import { knownSpelling, loadsAsNull, plainSpelling, type Scope, type Spelling, wireOf } from './spelling';
import { taggedSchema } from './tagged';
import { isStable } from './trial';

const areVerbatim = (spellings: Spelling[]): boolean => spellings.every(({ verbatim }) => verbatim);

/** The spelling of a JSON array whose items have these spellings. */
export const listSpelling = (items: Spelling[]): Spelling => ({
  schema: { type: 'array', ...keyword('items', wireOf(items)) },
  loadsAs: 'array',
  direct: true,
  verbatim: areVerbatim(items),
  items: () => items,
});

function anySpellings(scope: Scope): Spelling[] {
  const open = { direct: true, verbatim: true, items: () => anySpellings(scope) };
  const json: Spelling[] = [
    plainSpelling('string'),
    plainSpelling('number'),
    knownSpelling(true),
    knownSpelling(false),
    { ...open, schema: { type: 'array' }, loadsAs: 'array' },
    { ...open, schema: { type: 'object' }, loadsAs: 'record' },
    knownSpelling(null),
  ];
  // An instance can hold more than JSON can, and its rules may ask for just that.
  return scope.output ? [...json, ...leafSpellings(DATE, scope), ...leafSpellings(BIGINT, scope)] : json;
}

const WRITTEN_WHOLE: Schema['kind'][] = ['array', 'tuple', 'record', 'nullable'];

function keepsEquality(item: Schema, { output }: Scope): boolean {
  // On output, two items may differ only in what is not written.
  if (output) {
    return schemasIn(item).every((each) => isLeaf(each) || WRITTEN_WHOLE.includes(each.kind));
  }
  return shapesIn(item).every((shape) =>
    shape.fields.every((field) => field.initial === undefined || isStable(field, shape)),
  );
}

// Loading a Set drops a repeated primitive or enumerator, and keeps every object that it has built.
const MERGED_IN_SETS: LoadedKind[] = ['string', 'number', 'bigint', 'object', 'opaque'];

function setSpelling(item: Schema, scope: Scope): Spelling {
  const items = spellingsOf(item, scope);
  const mayRepeat = item.kind !== 'model' && items.some(({ loadsAs }) => MERGED_IN_SETS.includes(loadsAs));
  const isUnique = scope.output && items.every((each) => each.verbatim && !each.items && !each.positions);
  return {
    schema: { ...(listSpelling(items).schema as Dictionary), ...(isUnique && { uniqueItems: true }) },
    loadsAs: 'set',
    direct: scope.output || !mayRepeat,
  };
}

function mapSpellings([key, value]: Schema[], scope: Scope): Spelling[] {
  const { output } = scope;
  const [keys, values] = [key, value].map((type) => wireOf(spellingsOf(type, scope)));
  const keysAreText = isText(key);
  // An object's keys are text, from which a leaf that is no string is coerced.
  const text = isLeaf(key) && !keysAreText ? coercibleText(key) : allOf([{ type: 'string' }, keys]);
  const names = isSame(text, { type: 'string' }) || text;
  const asObject: Spelling = {
    schema: { type: 'object', ...keyword('propertyNames', names), ...keyword('additionalProperties', values) },
    loadsAs: 'map',
    direct: output || keysAreText,
  };
  const asPairs: Spelling = {
    schema: { type: 'array', items: { type: 'array', ...tuple([keys, values]) } },
    loadsAs: 'map',
    direct: output,
  };
  if (!output || isUntyped(key)) {
    return [asObject, asPairs];
  }
  return [keysAreText ? asObject : asPairs];
}

function tupleSpelling(positions: Spelling[][]): Spelling {
  const schema = { type: 'array', ...tuple(positions.map(wireOf)) };
  return { schema, loadsAs: 'array', direct: true, verbatim: positions.every(areVerbatim), positions };
}

function keyNames(keys: Leaf | undefined, scope: Scope): Json {
  if (!keys || keys.kind === 'string') {
    return true;
  }
  if (keys.values) {
    return constants(keys.values.filter((value) => isString(value) || isNumeric(value)).map(String));
  }
  // The range of an integer that comes as text is left open.
  return keys.kind === 'integer'
    ? { type: 'string', pattern: '^(?:0|-?[1-9]\\d*)$' }
    : wireOf(leafSpellings(keys, scope));
}

function recordSpelling(values: Spelling[], names: Json): Spelling {
  const schema = {
    type: 'object',
    ...keyword('propertyNames', names),
    ...keyword('additionalProperties', wireOf(values)),
  };
  return { schema, loadsAs: 'record', direct: true, verbatim: areVerbatim(values), items: () => values };
}

/** The ways in which a type's values appear in JSON. */
export function spellingsOf(type: Schema, scope: Scope): Spelling[] {
  if (isLeaf(type)) {
    return leafSpellings(type, scope);
  }
  const inner = (each: Schema): Spelling[] => spellingsOf(each, scope);
  const [child] = childrenOf(type);
  switch (type.kind) {
    case 'model':
      return [{ schema: scope.refer(type), loadsAs: 'object', model: type }];
    case 'array':
      return [{ ...listSpelling(inner(child)), keepsEquality: () => keepsEquality(child, scope) }];
    case 'set':
      return [setSpelling(child, scope)];
    case 'map':
      return mapSpellings(type.children, scope);
    case 'nullable':
      return [...inner(child), knownSpelling(null)];
    case 'tuple':
      return [tupleSpelling(type.children.map(inner))];
    case 'record':
      return [recordSpelling(inner(child), keyNames(type.keys, scope))];
    case 'union':
      if (type.tag === undefined) {
        return type.children.flatMap(inner);
      }
      return [{ schema: taggedSchema(type, scope), loadsAs: 'object' }];
    case 'custom':
      return [{ schema: wireOf(inner(child)), loadsAs: 'opaque' }];
    case 'any':
    case 'unknown':
      return anySpellings(scope);
  }
}

/** The spellings of a field's own type, with null as the field has it. */
export function fieldSpellingsOf({ type, nullable, oneOrMany }: Field, scope: Scope): Spelling[] {
  const types = scope.output && oneOrMany ? [type, collectionOf('array', type)] : [type];
  const present = types.flatMap((each) => spellingsOf(each, scope)).filter((each) => !loadsAsNull(each));
  const isUnchecked = type.kind === 'unknown' && !type.checkedByRule;
  return nullable || (scope.output && isUnchecked) ? [...present, knownSpelling(null)] : present;
}
