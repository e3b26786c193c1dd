import {
  BIGINT,
  BOOLEAN,
  CHECKED_BY_RULE,
  Comparison,
  DATE,
  factory,
  fail,
  failRequired,
  type Field,
  isAmong,
  type LoadedKind,
  NUMBER,
  reportAnswer,
  type Run,
  type Schema,
  schemaOfValue,
  UNKNOWN,
  worded,
} from '../engine/layers';
import { isObject, lazy, show } from '../support';
import type { FieldRule, Widened } from './field-rule';
import {
  askedLeaf,
  type AskedType,
  type Check,
  printed,
  typeRule,
  validatorOf,
  type ValuePrinter,
} from './rule-builders';
import { refusedBy, withValues } from './wordings';

type Scalar = string | number | bigint | boolean | symbol | null | undefined;

function typeOfChoices(values: readonly unknown[]): Schema {
  const types = new Set(values.filter((value) => value != null).map(schemaOfValue));
  return types.size === 1 && !types.has(UNKNOWN) ? [...types][0] : CHECKED_BY_RULE;
}

/** The values that a `writeOnly` field may have are secrets too, so its issue shows none. */
const failSecret = (run: Run, name: string): unknown =>
  fail(run, name, { text: 'is not valid', keys: ['modelith.custom'], isComplete: true });

function choiceRule(
  name: string,
  values: readonly Scalar[],
  text: string,
  params: object,
  print?: ValuePrinter | null,
): FieldRule {
  const allowed = new Set(values);
  const listed = lazy(() => values.map((each) => (print ?? show)(each)).join(', '));
  // Every issue of this rule is handed the same object.
  Object.freeze(params);
  const report = (value: unknown, run: Run, field?: Field): unknown =>
    field?.writeOnly
      ? failSecret(run, name)
      : fail(run, name, withValues(`${text} ${listed()}${printed(value, print)}`, { allowed: listed() }), params);
  return validatorOf({
    name,
    test: (value) => allowed.has(value),
    claim: { is: 'oneOf', values },
    inline: (value) => isAmong(values, value),
    nullable: allowed.has(null),
    implies: () => typeOfChoices(values),
    report,
    apply: (value, { run, field }) => void (allowed.has(value) || report(value, run, field)),
  });
}

/** The value is this very one. */
export const strictEqual = factory(
  'valid.strictEqual',
  (expected: Scalar, printValue?: ValuePrinter | null): FieldRule =>
    choiceRule('strictEqual', [expected], 'should equal', { expected }, printValue),
);

/**
 * The value is one of these. Listing null makes the field nullable.
 * @example
 * `@asString() @valid.oneOf(['eur', 'usd']) currency!: string;`
 */
export const oneOf = factory(
  'valid.oneOf',
  <T extends Scalar>(values: readonly T[], printValue?: ValuePrinter | null): FieldRule<Widened<NonNullable<T>>> =>
    choiceRule('oneOf', [...values], 'should be one of', { values: Object.freeze([...values]) }, printValue),
);

function describe(value: unknown): string | undefined {
  try {
    return isObject(value) ? JSON.stringify(value) : show(value);
  } catch {
    return undefined;
  }
}

/** The value is deeply equal to this one, as `equals` judges it. */
export const strictDeepEqual = factory(
  'valid.strictDeepEqual',
  (expected: unknown, printValue?: ValuePrinter | null): FieldRule =>
    validatorOf({
      name: 'strictDeepEqual',
      claim: { is: 'deepEqual', expected },
      implies: () => CHECKED_BY_RULE,
      apply(value, { run, field }) {
        const mark = run.count;
        if (new Comparison(run).equal(value, expected) || run.count !== mark) {
          return;
        }
        if (field?.writeOnly) {
          failSecret(run, 'strictDeepEqual');
          return;
        }
        const allowed = (printValue ?? describe)(expected);
        const text = `should equal ${allowed ?? 'the expected value'}${printed(value, printValue)}`;
        const wording = allowed === undefined ? worded('strictDeepEqual.unnamed', text) : withValues(text, { allowed });
        fail(run, 'strictDeepEqual', wording, { expected });
      },
    }),
);

const callbackRule = (name: string, check: Check<any>): FieldRule =>
  validatorOf({
    name,
    callsUser: 'sync',
    apply(value, context) {
      if (value == null) {
        failRequired(context.run);
      } else {
        reportAnswer(check(value), context, name, refusedBy(name));
      }
    },
  });

/** The function returns true for the value. */
export const filterFn = factory('valid.filterFn', (filter: (value: any) => boolean): FieldRule =>
  callbackRule('filterFn', (value) => {
    const answer = filter(value);
    return Array.isArray(answer) || answer;
  }),
);

/** The function returns true, or no messages. It fits the checks of the `validator` package. */
export const lambda = factory('valid.lambda', (check: Check<any>): FieldRule => callbackRule('lambda', check));

const askedByTest = (noun: string, is: AskedType['is'], kinds: LoadedKind[] = []): AskedType => ({
  noun,
  is,
  kinds,
  schema: CHECKED_BY_RULE,
});

/** The value is a string, number, bigint, boolean, symbol or undefined. */
export const scalar = factory('valid.scalar', (): FieldRule =>
  typeRule(
    'scalar',
    askedByTest('a scalar', (value) => value !== null && Object(value) !== value, ['string', 'number', 'bigint']),
  ),
);

/** The value is a finite number, which passes the check if there is one. */
export const number = factory('valid.number', (check?: Check<number> | null): FieldRule<number> =>
  typeRule('number', askedLeaf(NUMBER, ['number']), check),
);

/** The value is a bigint, which passes the check if there is one. */
export const bigint = factory('valid.bigint', (check?: Check<bigint> | null): FieldRule<bigint> =>
  typeRule('bigint', askedLeaf(BIGINT, ['bigint']), check),
);

/** The value is a boolean, which passes the check if there is one. */
export const boolean = factory('valid.boolean', (check?: Check<boolean> | null): FieldRule<boolean> =>
  typeRule('boolean', askedLeaf(BOOLEAN, []), check),
);

/** The value is a valid Date, which passes the check if there is one. */
export const date = factory('valid.date', (check?: Check<Date> | null): FieldRule<Date> =>
  typeRule('date', askedLeaf(DATE, ['date']), check),
);

/** The value is a symbol, which passes the check if there is one. */
export const symbol = factory('valid.symbol', (check?: Check<symbol> | null): FieldRule<symbol> =>
  typeRule(
    'symbol',
    askedByTest('a symbol', (value) => typeof value === 'symbol'),
    check,
  ),
);

/** The value is a function, which passes the check if there is one. */
export const func = factory('valid.func', (check?: Check<any> | null): FieldRule =>
  typeRule(
    'func',
    askedByTest('a function', (value) => typeof value === 'function'),
    check,
  ),
);
