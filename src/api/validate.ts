import { assertValid, type Issue, issuesIn, issuesInAsync, messagesOf, type ValidateOptions } from '../engine/layers';
import { checkedOptions } from './options';

/** What is wrong with an instance and the models inside it: types, presence, rules and invariants, in field order. */
export const validationIssues = (model: object, options?: ValidateOptions): Issue[] =>
  issuesIn(model, checkedOptions(options));

/**
 * The messages of `validationIssues`. Empty when the instance is valid.
 * @example
 * cart.quantity = 0;
 * validationErrors(cart); // ['quantity should be at least 1']
 */
export const validationErrors = (model: object, options?: ValidateOptions): string[] =>
  messagesOf(validationIssues(model, options));

/** Like `validationErrors`, and also runs the async rules. */
export async function validationErrorsAsync(model: object, options?: ValidateOptions): Promise<string[]> {
  return messagesOf(await issuesInAsync(model, checkedOptions(options)));
}

/** Throws a `ModelError` unless the instance is valid. */
export function assert(model: object, options?: ValidateOptions): void {
  assertValid(model, checkedOptions(options));
}
