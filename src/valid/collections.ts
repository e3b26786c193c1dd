import { misdeclared } from '../errors/definition-error';
import { fail } from '../errors/run';
import type { PropertyValidator } from '../metadata/records';
import { comparer } from '../operations/compare/compare';
import { customsIn } from '../operations/compare/contents';
import { collectionOf, impliedNullable, RULED, UNKNOWN } from '../schema/nodes';
import { ruleOf } from '../schema/rule';
import type { Rule, Site } from '../schema/schema';
import { cached } from '../support/state';
import { isBytes, isKeyed, isMap, isSet, isString } from '../support/values';
import { applyInside, type Check, printed, testRule, typeRule, validatorOf, type ValuePrinter } from './rule-builders';

function codePointsIn(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; count++) {
    at += text.codePointAt(at)! > 0xffff ? 2 : 1;
  }
  return count;
}

function sizeOf(value: unknown): number {
  if (Array.isArray(value) || isBytes(value)) {
    return value.length;
  }
  if (isSet(value) || isMap(value)) {
    return value.size;
  }
  return isKeyed(value) ? Object.keys(value).length : NaN;
}

/** The string has this many code points, or the collection this many items. */
export function length(min: number, max?: number): PropertyValidator {
  const most = max ?? Infinity;
  if (!(min >= 0 && most >= min)) {
    misdeclared('valid.length takes a minimum of 0 or more, and a maximum not below it');
  }
  const range =
    min === most ? min : most === Infinity ? `at least ${min}` : min ? `${min} to ${most}` : `at most ${most}`;
  const plural = (most === Infinity ? min : most) === 1 ? '' : 's';
  const test = (value: unknown): boolean => {
    // A code point takes one or two units, so most strings need no counting.
    if (isString(value) && value.length <= most && value.length >= 2 * min - 1) {
      return true;
    }
    const size = isString(value) ? codePointsIn(value) : sizeOf(value);
    return size >= min && size <= most;
  };
  return testRule(
    'length',
    test,
    (value) => `should have ${range} ${isString(value) ? 'character' : 'item'}${plural}`,
    {
      params: max === undefined ? { min } : { min, max },
      counts: true,
    },
  );
}

const arrayRule = (
  name: string,
  inspect: (items: unknown[], site: Site) => void,
  traits?: Partial<Rule>,
): PropertyValidator =>
  validatorOf({
    name,
    implies: () => collectionOf('array', UNKNOWN),
    apply: (value, site) =>
      Array.isArray(value) ? inspect(value, site) : void fail(site.run, name, 'should be an array'),
    ...traits,
  });

/** The value is an array, and each item passes the validator if there is one. */
export function arrayOf(itemValidator?: PropertyValidator | null): PropertyValidator {
  const members = itemValidator ? [ruleOf(itemValidator)] : [];
  const [rule] = members;
  return arrayRule(
    'arrayOf',
    (items, site) => {
      for (let index = 0; rule && index < items.length; index++) {
        applyInside(rule, items[index], site, index);
      }
    },
    {
      members,
      implies() {
        const item = rule?.name === 'any' ? RULED : (rule?.implies?.() ?? UNKNOWN);
        return collectionOf('array', rule?.nullable && item.kind !== 'unknown' ? impliedNullable(item) : item);
      },
    },
  );
}

/** The value is an array with one item for each validator, and each passes its own. */
export function arrayTuple(validators?: readonly PropertyValidator[] | null): PropertyValidator {
  if (!validators) {
    return arrayRule('arrayTuple', () => {});
  }
  const members = validators.map(ruleOf);
  const { length } = members;
  return arrayRule(
    'arrayTuple',
    (items, site) => {
      if (items.length === length) {
        members.forEach((rule, index) => applyInside(rule, items[index], site, index));
      } else {
        fail(site.run, 'arrayTuple', `should have ${length} item${length === 1 ? '' : 's'}`, { length });
      }
    },
    { members, params: { length }, implies: () => collectionOf('array', RULED) },
  );
}

/** The value is an array whose length passes the check. */
export const arrayCount = (check?: Check<number> | null): PropertyValidator =>
  typeRule(
    'arrayCount',
    { is: Array.isArray, noun: 'an array' },
    collectionOf('array', UNKNOWN),
    check && ((items: unknown[]) => check(items.length)),
    'has the wrong number of items',
    { counts: true },
  );

/** No two items of the array are deeply equal. It takes linear time. */
export const arrayDeepStrictUnique = (printValue?: ValuePrinter | null): PropertyValidator =>
  arrayRule('arrayDeepStrictUnique', (items, { run, field }) => {
    const { equal, fingerprint } = comparer(run);
    const customs = field ? customsIn(field.type) : [];
    const mark = run.count;
    const buckets = new Map<number, unknown[]>();
    for (let index = 0; index < items.length && run.count === mark; index++) {
      const item = items[index];
      const alike = cached(buckets, fingerprint(item, customs, 0), (): unknown[] => []);
      if (run.count === mark && alike.some((other) => equal(item, other, customs, 0))) {
        fail(run, 'arrayDeepStrictUnique', `should have no duplicates${printed(item, printValue)}`, { index });
      }
      alike.push(item);
    }
  });
