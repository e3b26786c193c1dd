import { type Issue, messagesOf } from '../errors/model-error';
import { issuesOf } from '../errors/render';
import { failType, type Run, startRun } from '../errors/run';
import { CHECKING } from '../operations/check/check';
import { execute, settlePending, valueOrThrow } from '../operations/shared/execute';
import { planFor } from '../operations/shared/plan';
import { UNKNOWN } from '../schema/nodes';
import type { Options, ValidateOptions } from '../support/options';
import { isObject } from '../support/values';

function validate(model: unknown, options: Options | undefined): Run {
  const run = startRun(options);
  if (isObject(model)) {
    execute(planFor(CHECKING, options).stepOf(UNKNOWN), model, run);
  } else {
    failType(run, 'an object');
  }
  return run;
}

/** What is wrong with an instance and the models inside it: types, presence, rules and invariants, in field order. */
export const validationIssues = (model: object, options?: ValidateOptions): Issue[] =>
  issuesOf(validate(model, options));

/** The messages of `validationIssues`. Empty when the instance is valid. */
export const validationErrors = (model: object, options?: ValidateOptions): string[] =>
  messagesOf(validationIssues(model, options));

/** Like `validationErrors`, and also runs the async rules. */
export async function validationErrorsAsync(model: object, options?: ValidateOptions): Promise<string[]> {
  const run = validate(model, { ...options, async: 'run' });
  await settlePending(run);
  return messagesOf(issuesOf(run));
}

/** Throws a `ModelError` unless the instance is valid. */
export function assert(model: object, options?: ValidateOptions): void {
  valueOrThrow(model, validate(model, options));
}
