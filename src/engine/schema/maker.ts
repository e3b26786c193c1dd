import { misdeclared } from '../errors/definition-error';
import type { MakeProperty } from '../metadata/records';
import type { Step } from '../run/run';
import { attempt } from '../run/thrown';
import { withRoundedNumbers } from './leaves/long-fraction';
import { isLongInteger } from './leaves/numbers';
import type { Maker } from './schema';

/** The brand under which a built-in maker carries its description. */
export const MAKER: unique symbol = Symbol.for('modelith.maker.v1');

const usersMakerStep =
  (make: MakeProperty): Step =>
  (input, run, depth) => {
    // A long integer that a number holds exactly is what `JSON.parse` would give.
    const isNumber = isLongInteger(input, run) && input == (Number(input) as never);
    const made = withRoundedNumbers(isNumber ? Number(input) : input, run, (given) => attempt(make, given, run, depth));
    if (typeof made === 'function' && MAKER in made) {
      misdeclared(`A maker lacks its brackets: write make.${make.name}()`);
    }
    return made;
  };

/** The description of a maker, built in or not. What a user's maker throws becomes an issue. */
export const makerOf = (make: MakeProperty): Maker =>
  (make as { [MAKER]?: Maker })[MAKER] ?? { step: () => usersMakerStep(make) };
