import { startRun } from '../errors/run';
import type { MakeProperty } from '../metadata/records';
import { FILLING } from '../operations/load/load';
import { perform } from '../operations/shared/execute';
import { planFor } from '../operations/shared/plan';
import { MAKER } from '../schema/maker';
import type { Maker } from '../schema/schema';

/** Makes a description into a maker, which can also be called as any other and then throws a `ModelError`. */
export const makePropertyOf = (maker: Maker): MakeProperty =>
  Object.assign((data: unknown) => perform(maker.step(planFor(FILLING)), data, startRun()), { [MAKER]: maker });
