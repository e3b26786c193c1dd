import type { Options } from '../../config/options';
import { state } from '../../config/state';
import type { Type } from '../../metadata/type';
import { execute, type Result, resultOf, valueOrThrow } from '../../run/execute';
import { isReusable, type Run, startRun, type Step } from '../../run/run';
import { planFor } from '../plan/plan';
import { rootStepOf } from './calls';
import { LOAD } from './load';

/** The loading calls for one type under one set of options. */
export interface PreparedLoad {
  load(data: unknown): any;
  tryLoad(data: unknown): Result<any>;
}

/** Finds a type's step once, and again only after a late declaration or `configure`. */
export function prepareLoad(type: Type, options: Options | undefined): PreparedLoad {
  let step: Step;
  let revision: number | undefined;
  let config: unknown;
  // A run that ended well is used again. It is taken while in use, since a rule may call this very loader.
  let idleRun: Run | undefined;

  function newRun(): Run {
    if (revision !== state.revision) {
      step = rootStepOf(planFor(LOAD, options), type);
      revision = state.revision;
    }
    config = state.config;
    return startRun(options);
  }

  function takeRun(): Run {
    const run = idleRun !== undefined && revision === state.revision && config === state.config ? idleRun : newRun();
    idleRun = undefined;
    return run;
  }

  return {
    load(data) {
      const run = takeRun();
      const value = valueOrThrow(execute(step, data, run), run);
      idleRun = isReusable(run) ? run : undefined;
      return value;
    },
    tryLoad(data) {
      const run = takeRun();
      const result = resultOf(execute(step, data, run), run);
      idleRun = isReusable(run) ? run : undefined;
      return result;
    },
  };
}
