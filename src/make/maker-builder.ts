import { type MakeProperty, type Maker, MAKER, perform, planFor } from '../engine/layers';
import { LOAD_DATA } from '../lenient/fill';

/** Makes a description into a maker, which can also be called as any other and then throws a `ModelError`. */
export const makePropertyOf = (maker: Maker): MakeProperty =>
  Object.assign((data: unknown) => perform(maker.step(planFor(LOAD_DATA)), data), { [MAKER]: maker });
