import type { Options } from '../../config/options';
import type { Type } from '../../metadata/type';
import { perform } from '../../run/execute';
import { startRun } from '../../run/run';
import { planFor, withoutRules } from '../plan/plan';
import { write } from '../plan/write';
import type { RestoreOptions } from '../stored/stored-values';
import { FROM_LITERAL } from './from-literal';
import { TO_COMPACT_LITERAL, TO_LITERAL } from './to-literal';

/** Writes a value as a JSON-safe literal that loses nothing. */
export const toLiteral = (type: Type, value: unknown, compact?: boolean, options?: Options): any =>
  write(planFor(compact ? TO_COMPACT_LITERAL : TO_LITERAL), (plan) => plan.rootOf(type), value, startRun(options));

/** Reads either literal form and runs the rules. */
export function fromLiteral(type: Type, literal: unknown, options?: RestoreOptions): any {
  const plan = planFor(options?.rules === false ? withoutRules(FROM_LITERAL) : FROM_LITERAL, {
    unknown: options?.unknown,
    async: 'skip',
  });
  return perform(plan.rootOf(type), literal, startRun(options));
}
