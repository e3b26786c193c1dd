import type { Issue } from 'modelith';
import { definitionErrorOf, modelErrorOf } from './models';

/** The issues of the `ModelError` that a call must throw. */
export const thrownIssuesOf = (call: () => unknown) => modelErrorOf(call).issues;

/** The one issue of the `ModelError` that a call must throw. */
export function thrownIssueOf(call: () => unknown): Issue {
  const issues = thrownIssuesOf(call);
  expect(issues).toHaveLength(1);
  return issues[0];
}

/** Each issue of a call as `code at path`, or as its code alone at the root. */
export const thrownFaultsOf = (call: () => unknown) =>
  thrownIssuesOf(call).map(({ code, path }) => (path.length ? `${code} at ${path.join('.')}` : code));

/** The messages of the `ModelError` that a call must throw. */
export const thrownErrorsOf = (call: () => unknown) => modelErrorOf(call).errors;

/** The message of the `DefinitionError` that a call must throw. */
export const mistakeOf = (call: () => unknown) => definitionErrorOf(call).message;
