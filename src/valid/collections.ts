import {
  CHECKED_BY_RULE,
  type Code,
  collectionOf,
  Comparison,
  counted,
  customsIn,
  factory,
  fail,
  impliedNullable,
  isSpent,
  js,
  locate,
  misdeclared,
  type PropertyValidator,
  type Rule,
  type RuleContext,
  ruleOf,
  type Schema,
  shouldBe,
  UNKNOWN,
} from '../engine/layers';
import { isBytes, isKeyed, isMap, isSet, isString } from '../support';
import type { FieldRule, ValueOf } from './field-rule';
import {
  applyInside,
  type Check,
  printed,
  printerFor,
  testRule,
  typeRule,
  validatorOf,
  type ValuePrinter,
} from './rule-builders';
import { lengthWording } from './wordings';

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

/** Code that spares most strings and arrays the call of the `test`. */
function lengthCode(value: Code, type: Schema, min: number, max: number, test: Rule['test']): Code | undefined {
  const isFrom = (least: number): Code => js`${value}.length >= ${least} && ${value}.length <= ${max}`;
  if (type.kind === 'array') {
    return js`(Array.isArray(${value}) && ${isFrom(min)})`;
  }
  return type.kind === 'string' ? js`(${isFrom(2 * min - 1)} || ${test}(${value}))` : undefined;
}

/**
 * The string has this many code points, or the collection this many items.
 * @example
 * `@asString() @valid.length(2, 50) name!: string;`
 */
export const length = factory('valid.length', (min: number, max?: number): FieldRule<string | object> => {
  const most = max ?? Infinity;
  if (!(min >= 0 && most >= min)) {
    misdeclared('valid.length takes a minimum of 0 or more, and a maximum not below it');
  }
  const ofText = lengthWording('character', min, most);
  const ofItems = lengthWording('item', min, most);
  const test = (value: unknown): boolean => {
    // A code point takes one or two units, so most strings need no counting.
    if (isString(value) && value.length <= most && value.length >= 2 * min - 1) {
      return true;
    }
    const size = isString(value) ? codePointsIn(value) : sizeOf(value);
    return size >= min && size <= most;
  };
  return testRule('length', test, (value) => (isString(value) ? ofText : ofItems), {
    params: max === undefined ? { min } : { min, max },
    onlyCounts: true,
    takes: ['string', 'bytes', 'array', 'set', 'map', 'object'],
    claim: { is: 'length', min, max: most },
    inline: (value, type) => lengthCode(value, type, min, most, test),
  });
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
        fail(context.run, name, shouldBe('an array'));
      }
    },
    ...traits,
  });

/**
 * The value is an array, and each item passes the validator if there is one.
 * @example
 * `@valid.arrayOf(valid.email()) recipients!: string[];`
 */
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
          fail(context.run, 'arrayTuple', `should have ${counted(length, 'item')}`, { length });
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

/** The index of each item that equals an earlier one. */
const duplicatesIn = (items: unknown[], { run, field }: RuleContext): Iterable<number> =>
  new Comparison(run, false, (run.prints ??= new Map())).duplicatesIn(items, field ? customsIn(field.type) : []);

/**
 * No two items of the array or Set, or results of `by`, are deeply equal. Each later one gets an issue. It takes linear time.
 * @example
 * `@asArray(Line) @valid.unique((line: Line) => line.sku) lines!: Line[];`
 */
export const unique = factory(
  'valid.unique',
  <Item = any>(by?: (item: Item) => unknown): FieldRule<ListOf<Item> | ReadonlySet<Item>> => {
    if (by !== undefined && typeof by !== 'function') {
      misdeclared('valid.unique takes a function of an item, or nothing');
    }
    return validatorOf({
      name: 'unique',
      takes: ['array', 'set'],
      claim: by ? undefined : { is: 'unique' },
      callsUser: by && 'sync',
      apply(value, context) {
        const { run } = context;
        if (!Array.isArray(value) && !isSet(value)) {
          fail(run, 'unique', shouldBe('an array'));
          return;
        }
        const keys = Array.from(value as Iterable<Item>, (item) => (by && item != null ? by(item) : item));
        for (const index of [...duplicatesIn(keys, context)]) {
          if (!isSpent(run)) {
            fail(run, 'unique', 'is a duplicate of an earlier item');
            locate(run, run.count - 1, index);
          }
        }
      },
    });
  },
);

/** No two items of the array are deeply equal. It takes linear time. */
export const arrayDeepStrictUnique = factory(
  'valid.arrayDeepStrictUnique',
  (printValue?: ValuePrinter | null): FieldRule<readonly unknown[]> => {
    const name = 'arrayDeepStrictUnique';
    const inspect = (items: unknown[], context: RuleContext): void => {
      const [index] = duplicatesIn(items, context);
      if (index !== undefined) {
        fail(context.run, name, `should have no duplicates${printed(items[index], printerFor(context, printValue))}`, {
          index,
        });
      }
    };
    return arrayRule(name, inspect, { claim: { is: 'unique' } });
  },
);
