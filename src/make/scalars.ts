import {
  BIGINT,
  BOOLEAN,
  DATE,
  dateLeaf,
  FAILED,
  type Leaf,
  type MakeProperty,
  type Maker,
  misdeclared,
  NUMBER,
  readLeafStep,
  type Step,
  STRING,
  unlessFailed,
  withRoundedNumbers,
} from '../engine/layers';
import { printed, type ValuePrinter } from '../valid/rule-builders';
import { makePropertyOf } from './maker-builder';

interface ScalarMaking extends Pick<Maker, 'rounding'> {
  convert?: Step;
  print?: ValuePrinter | null;
  /** What null is read as. */
  ifNull?: unknown;
}

function scalarMaker(
  type: Leaf,
  { convert = readLeafStep(type, true), print, ifNull, rounding }: ScalarMaking,
): MakeProperty {
  const stepWith =
    (printer: typeof print): Step =>
    (input, run, depth) => {
      if (input == null && ifNull !== undefined) {
        return ifNull;
      }
      const value = convert(input, run, depth);
      if (value === FAILED) {
        run.faults[run.count - 1].text += withRoundedNumbers(input, run, (given) => printed(given, printer));
      }
      return value;
    };
  return makePropertyOf({
    step: (_plan, field) => stepWith(field?.writeOnly ? undefined : print),
    type: () => type,
    readsNull: ifNull !== undefined,
    rounding,
  });
}

/** Takes a number, or a string that is a decimal number throughout. */
export const float = (printData?: ValuePrinter | null): MakeProperty => scalarMaker(NUMBER, { print: printData });

/** Takes what `float` takes, and rounds it. */
export function int(
  printData?: ValuePrinter | null,
  roundStrategy: 'round' | 'floor' | 'ceil' = 'round',
): MakeProperty {
  if (!['round', 'floor', 'ceil'].includes(roundStrategy)) {
    misdeclared('make.int rounds by "round", "floor" or "ceil"');
  }
  const read = readLeafStep(NUMBER, true);
  // Adding 0 turns the -0 that rounding can give into 0.
  const round = (number: number): number => Math[roundStrategy](number) + 0;
  const convert: Step = (input, run, depth) => unlessFailed(read(input, run, depth), round);
  return scalarMaker(NUMBER, { convert, print: printData, rounding: roundStrategy });
}

/** Takes a bigint, a safe integer or a string of decimal digits. */
export const bigInt = (printData?: ValuePrinter | null): MakeProperty => scalarMaker(BIGINT, { print: printData });

/** Takes a boolean, or `true/false`, `1/0`, `yes/no`, `on/off` in any case. Reads null as false. */
export const boolean = (): MakeProperty => scalarMaker(BOOLEAN, { ifNull: false });

/** Takes a string, number, bigint or boolean. Reads null as `""`. */
export const string = (): MakeProperty => scalarMaker(STRING, { ifNull: '' });

/** Takes what a Date field takes, and epoch milliseconds. */
export function date(printData?: ValuePrinter | null): MakeProperty {
  return scalarMaker(DATE, { convert: readLeafStep(dateLeaf({ epoch: 'ms' }), false), print: printData });
}
