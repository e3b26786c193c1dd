import { misdeclared } from '../errors/definition-error';
import { failThrown } from '../errors/thrown';
import type { MakeProperty } from '../metadata/records';
import type { Maker } from './schema';

/** The brand under which a built-in maker carries its description. */
export const MAKER: unique symbol = Symbol.for('modelith.maker.v1');

/** The description of a maker, built in or not. What a user's maker throws becomes an issue. */
export const makerOf = (make: MakeProperty): Maker =>
  (make as { [MAKER]?: Maker })[MAKER] ?? {
    step: () => (input, run) => {
      try {
        const made = make(input);
        return typeof made === 'function' && MAKER in made
          ? misdeclared(`A maker lacks its brackets: write make.${make.name}()`)
          : made;
      } catch (error) {
        return failThrown(run, error);
      }
    },
  };
