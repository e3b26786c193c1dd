import { misdeclared } from '../errors/definition-error';
import { JSON_TEXT } from '../errors/run';
import { attempt } from '../errors/thrown';
import type { MakeProperty } from '../metadata/records';
import type { Maker } from './schema';

/** The brand under which a built-in maker carries its description. */
export const MAKER: unique symbol = Symbol.for('modelith.maker.v1');

/** The description of a maker, built in or not. What a user's maker throws becomes an issue. */
export const makerOf = (make: MakeProperty): Maker =>
  (make as { [MAKER]?: Maker })[MAKER] ?? {
    step: () => (input, run, depth) => {
      // `parse` gives a long integer as a bigint. One that a number holds exactly is what `JSON.parse` would give.
      const isNumber = typeof input === 'bigint' && run.channel === JSON_TEXT && input == (Number(input) as never);
      const made = attempt(make, isNumber ? Number(input) : input, run, depth);
      if (typeof made === 'function' && MAKER in made) {
        misdeclared(`A maker lacks its brackets: write make.${make.name}()`);
      }
      return made;
    },
  };
