import { isObject, isThenable } from '../../../support';
import type { Options, Setup } from '../../config/options';
import { type Issue, messagesOf } from '../../errors/model-error';
import type { Type } from '../../metadata/type';
import { execute, valueOrThrow } from '../../run/execute';
import { failType, failUnawaited, locate } from '../../run/faults';
import { awaitPending } from '../../run/pending';
import { issuesOf, ROOT_LABEL } from '../../run/render';
import { type Run, startRun } from '../../run/run';
import { UNKNOWN } from '../../schema/nodes';
import { schemaOfInstance } from '../../schema/resolve';
import type { Rule } from '../../schema/schema';
import { planFor } from '../plan/plan';
import { TEST_CLASS, VALIDATE } from './validate';

function validate(value: unknown, options: Options | undefined, setup?: Setup): Run {
  const run = startRun(options);
  if (isThenable(value) && !schemaOfInstance(value as object)) {
    failUnawaited(run);
  } else if (isObject(value)) {
    execute(planFor(VALIDATE, options, setup).stepOf(UNKNOWN), value, run);
  } else {
    failType(run, 'an object');
  }
  return run;
}

/** What is wrong with each model that is found in an object. */
export const issuesIn = (value: unknown, options?: Options): Issue[] => issuesOf(validate(value, options));

/** Like `issuesIn`, and also runs the async rules. */
export async function issuesInAsync(value: unknown, options?: Options): Promise<Issue[]> {
  const run = validate(value, options, { awaits: true });
  await awaitPending(run);
  return issuesOf(run);
}

/** Throws a `ModelError` unless each model in an object is valid. */
export function assertValid(value: unknown, options?: Options): void {
  valueOrThrow(value, validate(value, options));
}

/** Whether a value has the type. Rules do not run. */
export function hasType(type: Type, value: unknown): boolean {
  const run = startRun({ maxErrors: 0 });
  execute(planFor(TEST_CLASS).rootOf(type), value, run);
  return !run.count;
}

/** The messages of a rule that is called as any validator is, outside a model. */
export function messagesOfRule(rule: Rule, name: any, label: string, value: unknown, scope?: any): string[] {
  const run = startRun({ context: scope?.context });
  rule.apply(value, { run, depth: 0, name, label, model: scope?.model, standing: 'value' });
  locate(run, 0, { key: String(name), label, index: 0 });
  return messagesOf(issuesOf(run));
}

/** The run in which a rule has judged a value that belongs to no field. */
export function judgeAlone(rule: Rule, value: unknown): Run {
  const run = startRun();
  rule.apply(value, { run, depth: 0, name: 'value', label: ROOT_LABEL, model: undefined, standing: 'value' });
  return run;
}
