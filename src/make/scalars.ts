import { misdeclared } from '../errors/definition-error';
import { FAILED, failType, type Step } from '../errors/run';
import type { MakeProperty } from '../metadata/records';
import { unlessFailed } from '../operations/shared/execute';
import { DATE, dateLeaf } from '../schema/dates';
import { BIGINT, BOOLEAN, NUMBER, STRING } from '../schema/primitives';
import type { Leaf } from '../schema/schema';
import { printed, type ValuePrinter } from '../valid/rule-builders';
import { makePropertyOf } from './maker-builder';

function scalarMaker(type: Leaf, convert: Step, print?: ValuePrinter | null, ifNull?: unknown): MakeProperty {
  const step: Step = (input, run, depth) => {
    if (input == null && ifNull !== undefined) {
      return ifNull;
    }
    const value = convert(input, run, depth);
    if (value === FAILED) {
      run.faults[run.count - 1].text += printed(input, print);
    }
    return value;
  };
  return makePropertyOf({ step: () => step, type: () => type, readsNull: ifNull !== undefined });
}

const coerced =
  ({ is, read }: Leaf): Step =>
  (input, run) =>
    is(input) ? input : read(input, run, true);

/** Takes a number, or a string that is a decimal number throughout. */
export const float = (printData?: ValuePrinter | null): MakeProperty => scalarMaker(NUMBER, coerced(NUMBER), printData);

/** Takes what `float` takes, and rounds it. */
export function int(
  printData?: ValuePrinter | null,
  roundStrategy: 'round' | 'floor' | 'ceil' = 'round',
): MakeProperty {
  if (!/^(round|floor|ceil)$/.test(roundStrategy)) {
    misdeclared('make.int rounds by "round", "floor" or "ceil"');
  }
  const read = coerced(NUMBER);
  // Adding 0 turns the -0 that rounding can give into 0.
  const round = (number: number): number => Math[roundStrategy](number) + 0;
  return scalarMaker(NUMBER, (input, run, depth) => unlessFailed(read(input, run, depth), round), printData);
}

/** Takes a bigint, a safe integer or a string of decimal digits. */
export const bigInt = (printData?: ValuePrinter | null): MakeProperty =>
  scalarMaker(BIGINT, coerced(BIGINT), printData);

/** Takes a boolean, or `true/false`, `1/0`, `yes/no`, `on/off` in any case. Reads null as false. */
export const boolean = (): MakeProperty => scalarMaker(BOOLEAN, coerced(BOOLEAN), null, false);

/** Takes a string, number, bigint or boolean. Reads null as `""`. */
export const string = (): MakeProperty => scalarMaker(STRING, coerced(STRING), null, '');

/** Takes what a Date field takes, and epoch milliseconds. */
export function date(printData?: ValuePrinter | null): MakeProperty {
  const { read } = dateLeaf({ epoch: 'ms' });
  return scalarMaker(
    DATE,
    (input, run) => (input === null ? failType(run, 'a date') : read(input, run, false)),
    printData,
  );
}
