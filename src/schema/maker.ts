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
        return make(input);
      } catch (error) {
        return failThrown(run, error);
      }
    },
  };
