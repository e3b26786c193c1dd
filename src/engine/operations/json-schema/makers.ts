import type { Claim } from '../../schema/claim';
import type { Leaf } from '../../schema/leaves/leaf';
import { BIGINT, NUMBER } from '../../schema/leaves/numbers';
import { FALSE_WORDS, TRUE_WORDS } from '../../schema/leaves/primitives';
import { ANY, childrenOf, isLeaf, withoutNull } from '../../schema/nodes';
import type { Field, Maker, Rule, Schema } from '../../schema/schema';
import { anyOf, constants } from './algebra';
import { listSpelling, spellingsOf } from './containers';
import { BIGINT_AS_NUMBER, coercibleText, dateSpellings, spaced } from './leaves';
import { anyCase } from './patterns';
import { knownSpelling, loadsAsNull, plainSpelling, type Scope, type Spelling, wireTypeOf } from './spelling';

const takesNull = (spelling: Spelling): boolean => wireTypeOf(spelling) === 'null';

const nullAs = (value: unknown): Spelling => knownSpelling(value, { type: 'null' });

const wordsAs = (value: boolean, words: string[]): Spelling =>
  knownSpelling(value, anyOf([constants([value, +value]), spaced(anyCase(words))]));

function takenForArray(items: Spelling[]): Spelling[] {
  const singles = items.filter((item) => !takesNull(item) && wireTypeOf(item) !== 'array');
  const wrap = (wrapped: Spelling): Spelling => ({ schema: wrapped.schema, loadsAs: 'array', wrapped });
  return [listSpelling(items), ...singles.map(wrap), nullAs([])];
}

type Taken = (made: Schema, maker: Maker, scope: Scope) => Spelling[];

/** What the built-in maker that gives each kind takes. */
const TAKEN_FOR: Partial<Record<Schema['kind'], Taken>> = {
  number: (_made, { rounding }) => [
    { ...plainSpelling('number'), rounding, verbatim: !rounding },
    { schema: coercibleText(NUMBER), loadsAs: 'number' },
  ],
  bigint: () => [{ schema: coercibleText(BIGINT), loadsAs: 'bigint' }, BIGINT_AS_NUMBER],
  boolean: () => [wordsAs(true, TRUE_WORDS), wordsAs(false, FALSE_WORDS), nullAs(false)],
  string: () => [
    plainSpelling('string'),
    { schema: { type: 'number' }, loadsAs: 'string' },
    ...[true, false].map((value) => knownSpelling(String(value), constants([value]))),
    nullAs(''),
  ],
  date: (_made, _maker, scope) => dateSpellings({ epoch: 'ms' }, scope),
  model: (made, _maker, scope) => spellingsOf(made, scope),
  array: (made, maker, scope) => takenForArray(takenFor(childrenOf(made)[0], maker, scope)),
  nullable: (made, maker, scope) => [
    ...takenFor(withoutNull(made), maker, scope).filter((each) => !takesNull(each)),
    knownSpelling(null),
  ],
};

/** Any other kind comes from a user's function, which may take anything. */
const takenFor: Taken = (made, maker, scope) =>
  TAKEN_FOR[made.kind]?.(made, maker, scope) ??
  spellingsOf(ANY, scope).map(({ schema }) => ({ schema, loadsAs: 'opaque' }));

/** The spellings that a field with a maker takes. */
export function madeSpellingsOf({ maker, nullable, makerGetsNull }: Field, scope: Scope): Spelling[] {
  const taken = takenFor(maker!.type?.() ?? ANY, maker!, scope);
  if (makerGetsNull) {
    return taken.filter((each) => nullable || !loadsAsNull(each));
  }
  const present = taken.filter((each) => !takesNull(each));
  return nullable ? [...present, knownSpelling(null)] : present;
}

function claimsOfType({ range, keywords, values, kind }: Leaf): Claim[] {
  if (range) {
    return [{ is: 'integer' }, { is: 'min', bound: range.min }, { is: 'max', bound: range.max }];
  }
  if (keywords?.pattern && kind !== 'bytes') {
    return [{ is: 'pattern', pattern: new RegExp(keywords.pattern) }];
  }
  return kind === 'enum' || kind === 'literal' ? [{ is: 'oneOf', values: values! }] : [];
}

/** A maker's result is checked against the field's type. These rules, which are never run, say what that asks. */
export const rulesOfType = (type: Schema): Rule[] =>
  isLeaf(type) ? claimsOfType(type).map((claim) => ({ name: 'type', claim, test: type.is, apply() {} })) : [];
