import {
  CHECKED_BY_RULE,
  type Code,
  collectionOf,
  Comparison,
  customsIn,
  factory,
  fail,
  impliedNullable,
  js,
  misdeclared,
  type PropertyValidator,
  type Rule,
  type RuleContext,
  ruleOf,
  type Schema,
  UNKNOWN,
} from '../engine/layers';
import { isBytes, isKeyed, isMap, isSet, isString } from '../support';
import type { FieldRule, ValueOf } from './field-rule';
import { applyInside, type Check, printed, testRule, typeRule, validatorOf, type ValuePrinter } from './rule-builders';

type ListOf<Item> = Item[] | readonly (Item | null | undefined)[];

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

function rangeInWords(min: number, max: number): string {
  if (min === max) {
    return `${min}`;
  }
  if (max === Infinity) {
    return `at least ${min}`;
  }
  return min ? `${min} to ${max}` : `at most ${max}`;
}

/** Code that spares most strings and arrays the call of the `test`. */
function lengthCode(value: Code, type: Schema, min: number, max: number, test: Rule['test']): Code | undefined {
  const isFrom = (least: number): Code => js`${value}.length >= ${least} && ${value}.length <= ${max}`;
  if (type.kind === 'array') {
    return js`(Array.isArray(${value}) && ${isFrom(min)})`;
  }
  return type.kind === 'string' ? js`(${isFrom(2 * min - 1)} || ${test}(${value}))` : undefined;
}

/** The string has this many code points, or the collection this many items. */
export const length = factory('valid.length', (min: number, max?: number): FieldRule<string | object> => {
  const most = max ?? Infinity;
  if (!(min >= 0 && most >= min)) {
    misdeclared('valid.length takes a minimum of 0 or more, and a maximum not below it');
  }
  const range = rangeInWords(min, most);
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
      onlyCounts: true,
      takes: ['string', 'bytes', 'array', 'set', 'map', 'object'],
      claim: { is: 'length', min, max: most },
      inline: (value, type) => lengthCode(value, type, min, most, test),
    },
  );
});

const arrayRule = (
  name: string,
  inspect: (items: unknown[], context: RuleContext) => void,
  traits: Partial<Rule>,
): FieldRule =>
  validatorOf({
    name,
    takes: ['array'],
    implies: () => collectionOf('array', UNKNOWN),
    apply(value, context) {
      if (Array.isArray(value)) {
        inspect(value, context);
      } else {
        fail(context.run, name, 'should be an array');
      }
    },
    ...traits,
  });

/** The value is an array, and each item passes the validator if there is one. */
export const arrayOf = factory(
  'valid.arrayOf',
  <V extends PropertyValidator>(itemValidator?: V | null): FieldRule<ListOf<ValueOf<V>>> => {
    const rule = itemValidator ? ruleOf(itemValidator) : undefined;
    return arrayRule(
      'arrayOf',
      (items, context) => {
        for (let index = 0; rule && index < items.length; index++) {
          applyInside(rule, items[index], context, index);
        }
      },
      {
        claim: { is: 'eachItem' },
        members: rule && [rule],
        implies() {
          const item = rule?.claim?.is === 'anything' ? CHECKED_BY_RULE : (rule?.implies?.() ?? UNKNOWN);
          return collectionOf('array', rule?.nullable && item.kind !== 'unknown' ? impliedNullable(item) : item);
        },
      },
    );
  },
);

/** The value is an array with one item for each validator, and each passes its own. */
export const arrayTuple = factory(
  'valid.arrayTuple',
  (validators?: readonly PropertyValidator[] | null): FieldRule<readonly unknown[]> => {
    if (!validators) {
      return arrayRule('arrayTuple', () => {}, { claim: { is: 'itemByItem' } });
    }
    const members = validators.map(ruleOf);
    const { length } = members;
    return arrayRule(
      'arrayTuple',
      (items, context) => {
        if (items.length === length) {
          members.forEach((rule, index) => applyInside(rule, items[index], context, index));
        } else {
          fail(context.run, 'arrayTuple', `should have ${length} item${length === 1 ? '' : 's'}`, { length });
        }
      },
      { members, claim: { is: 'itemByItem' }, implies: () => collectionOf('array', CHECKED_BY_RULE) },
    );
  },
);

/** The value is an array whose length passes the check. */
export const arrayCount = factory('valid.arrayCount', (check?: Check<number> | null): FieldRule<readonly unknown[]> =>
  typeRule(
    'arrayCount',
    { is: Array.isArray, noun: 'an array', schema: collectionOf('array', UNKNOWN), kinds: ['array'] },
    check && ((items: unknown[]) => check(items.length)),
    'has the wrong number of items',
    { onlyCounts: true },
  ),
);

/** No two items of the array are deeply equal. It takes linear time. */
export const arrayDeepStrictUnique = factory(
  'valid.arrayDeepStrictUnique',
  (printValue?: ValuePrinter | null): FieldRule<readonly unknown[]> => {
    const name = 'arrayDeepStrictUnique';
    const inspect = (items: unknown[], { run, field }: RuleContext): void => {
      const index = new Comparison(run, false, (run.prints ??= new Map())).findDuplicate(
        items,
        field ? customsIn(field.type) : [],
      );
      if (index !== undefined) {
        fail(run, name, `should have no duplicates${printed(items[index], printValue)}`, { index });
      }
    };
    return arrayRule(name, inspect, { claim: { is: 'unique' } });
  },
);
