import { startRun, type Step } from '../errors/run';
import { cloneValue } from '../operations/compare/clone';
import { comparer } from '../operations/compare/compare';
import { Copies } from '../operations/compare/copies';
import { perform } from '../operations/shared/execute';
import type { Limits } from '../support/options';

/** A deep copy, of the same classes. Cycles and shared objects keep their shape, and enumerators their identity. */
export const clone = <T>(value: T, options?: Pick<Limits, 'maxDepth'>): T =>
  perform(cloneValue as Step, value, startRun(options, new Copies()));

/** Whether two values are deeply equal and of the same classes. A key that holds undefined counts as missing. */
export const equals = (first: unknown, second: unknown, options?: Pick<Limits, 'maxDepth'>): boolean =>
  perform((_first, run) => comparer(run).equal(first, second, [], 0), first, startRun(options));
