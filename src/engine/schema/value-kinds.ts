import type { ValueKind } from './claim';
import type { Leaf } from './leaves/leaf';
import { withoutNull } from './nodes';
import { bindingRules } from './rule';
import type { Rule, Schema } from './schema';

const BY_KIND: Partial<Record<Schema['kind'], ValueKind[]>> = {
  day: ['string', 'day'],
  decimal: ['string', 'decimal'],
  bigint: ['bigint'],
  date: ['date'],
  bytes: ['bytes'],
  array: ['array'],
  tuple: ['array'],
  set: ['set'],
  map: ['map'],
  record: ['object'],
};

/** The kinds that every value of a type has, or undefined if its values can be of several. */
export function valueKindsOf(type: Schema): ValueKind[] | undefined {
  const { primitive } = type as Leaf;
  if (BY_KIND[type.kind] || !primitive) {
    return BY_KIND[type.kind];
  }
  return primitive === 'string' ? ['string', 'text'] : [primitive as ValueKind];
}

const fits = ({ takes }: Rule, kinds: ValueKind[] | undefined): boolean =>
  !takes || !kinds || kinds.some((kind) => takes.includes(kind));

function fixFor(rule: Rule, kinds: ValueKind[]): string {
  const isBound = rule.claim?.is === 'min' || rule.claim?.is === 'max';
  if (kinds.includes('array')) {
    return `use valid.arrayOf for its items${isBound ? ', or valid.length for their number' : ''}`;
  }
  const hasLength = (['text', 'set', 'map', 'bytes', 'object'] as const).some((kind) => kinds.includes(kind));
  return isBound && hasLength ? 'use valid.length for its length' : 'change the rule or the type';
}

/** Says why no value of a type can pass a rule, if that is so. */
export function contradictionOf(rule: Rule, type: Schema): string | undefined {
  const kinds = valueKindsOf(withoutNull(type));
  for (const each of bindingRules(rule)) {
    if (!fits(each, kinds)) {
      return `the rule valid.${each.name}, which no ${withoutNull(type).kind} can pass: ${fixFor(each, kinds!)}`;
    }
    const itemRule = each.claim?.is === 'eachItem' && type.kind === 'array' && each.members?.[0];
    const ofItems = itemRule && contradictionOf(itemRule, type.children[0]);
    if (ofItems) {
      return ofItems;
    }
  }
  return undefined;
}
