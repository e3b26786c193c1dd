import { fail } from '../errors/run';
import type { PropertyValidator } from '../metadata/records';
import { comparer } from '../operations/compare/compare';
import { DATE } from '../schema/dates';
import { RULED, UNKNOWN } from '../schema/nodes';
import { BIGINT, BOOLEAN, NUMBER } from '../schema/primitives';
import { schemaOfValue } from '../schema/resolve';
import { reportAnswer } from '../schema/rule';
import type { Schema } from '../schema/schema';
import { isObject, show } from '../support/values';
import { type Check, printed, testRule, typeRule, validatorOf, type ValuePrinter } from './rule-builders';

type Scalar = string | number | bigint | boolean | symbol | null | undefined;

function typeOfChoices(values: readonly unknown[]): Schema {
  const types = new Set(values.filter((value) => value != null).map(schemaOfValue));
  return types.size === 1 && !types.has(UNKNOWN) ? [...types][0] : RULED;
}

const choiceRule = (
  name: string,
  values: readonly Scalar[],
  text: string,
  params: object,
  print?: ValuePrinter | null,
): PropertyValidator => {
  const allowed = new Set(values);
  return testRule(
    name,
    (value) => allowed.has(value),
    print
      ? (value) => `${text} ${values.map((each) => print(each)).join(', ')}${printed(value, print)}`
      : `${text} ${values.map(show).join(', ')}`,
    { params, nullable: allowed.has(null), implies: () => typeOfChoices(values) },
  );
};

/** The value is this very one. */
export const strictEqual = (expected: Scalar, printValue?: ValuePrinter | null): PropertyValidator =>
  choiceRule('strictEqual', [expected], 'should equal', { expected }, printValue);

/** The value is one of these. Listing null makes the field nullable. */
export const oneOf = (values: readonly Scalar[], printValue?: ValuePrinter | null): PropertyValidator =>
  choiceRule('oneOf', [...values], 'should be one of', { values: Object.freeze([...values]) }, printValue);

function describe(value: unknown): string {
  try {
    return isObject(value) ? JSON.stringify(value) : show(value);
  } catch {
    return 'the expected value';
  }
}

/** The value is deeply equal to this one, as `equals` judges it. */
export const strictDeepEqual = (expected: unknown, printValue?: ValuePrinter | null): PropertyValidator =>
  validatorOf({
    name: 'strictDeepEqual',
    params: { expected },
    implies: () => RULED,
    apply(value, { run }) {
      const mark = run.count;
      if (comparer(run).equal(value, expected, [], 0) || run.count !== mark) {
        return;
      }
      const text = `should equal ${(printValue ?? describe)(expected)}${printed(value, printValue)}`;
      fail(run, 'strictDeepEqual', text, { expected });
    },
  });

const callbackRule = (name: string, check: Check<any>): PropertyValidator =>
  validatorOf({
    name,
    apply(value, site) {
      if (value == null) {
        fail(site.run, 'required', 'is required');
      } else {
        reportAnswer(check(value), site, name);
      }
    },
  });

/** The function returns true for the value. */
export const filterFn = (filter: (value: any) => boolean): PropertyValidator =>
  callbackRule('filterFn', (value) => {
    const answer = filter(value);
    return Array.isArray(answer) || answer;
  });

/** The function returns true, or no messages. It fits the checks of the `validator` package. */
export const lambda = (check: Check<any>): PropertyValidator => callbackRule('lambda', check);

/** The value is a string, number, bigint, boolean, symbol or undefined. */
export const scalar = (): PropertyValidator =>
  typeRule('scalar', { is: (value) => !/object|function/.test(typeof value), noun: 'a scalar' }, RULED);

/** The value is a finite number, which passes the check if there is one. */
export const number = (check?: Check<number> | null): PropertyValidator => typeRule('number', NUMBER, NUMBER, check);

/** The value is a bigint, which passes the check if there is one. */
export const bigint = (check?: Check<bigint> | null): PropertyValidator => typeRule('bigint', BIGINT, BIGINT, check);

/** The value is a boolean, which passes the check if there is one. */
export const boolean = (check?: Check<boolean> | null): PropertyValidator =>
  typeRule('boolean', BOOLEAN, BOOLEAN, check);

/** The value is a valid Date, which passes the check if there is one. */
export const date = (check?: Check<Date> | null): PropertyValidator => typeRule('date', DATE, DATE, check);

/** The value is a symbol, which passes the check if there is one. */
export const symbol = (check?: Check<symbol> | null): PropertyValidator =>
  typeRule('symbol', { is: (value) => typeof value === 'symbol', noun: 'a symbol' }, RULED, check);

/** The value is a function, which passes the check if there is one. */
export const func = (check?: Check<any> | null): PropertyValidator =>
  typeRule('func', { is: (value) => typeof value === 'function', noun: 'a function' }, RULED, check);
