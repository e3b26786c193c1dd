// The two issues that the engine cannot word, since they are about a request and not about its data.

import { type Issue, type Options, translationOf } from '../../engine';
import type { Dictionary } from '../../support';
import type { Argument } from '../routes/parameters';

/** What a message calls a whole argument, and the key of that label. */
const ROOTS = {
  body: ['Body', 'label.body'],
  query: ['Query', 'label.query'],
  param: ['Path', 'label.path'],
  headers: ['Headers', 'label.headers'],
  custom: ['Value', 'rootLabel'],
};

function translated(name: string, params: Dictionary, options: Options): string | undefined {
  return translationOf(`modelith.${name}`, params, options, options.context);
}

function labelOf(source: Argument['source'], options: Options): string {
  const [label, key] = ROOTS[source];
  return translated(key, { label }, options) ?? label;
}

/** A whole body, or other argument that has no name, is missing. */
export function missingIssueOf(source: Argument['source'], options: Options): Issue {
  const label = labelOf(source, options);
  const message = translated('required', { label }, options) ?? `${label} is required`;
  return { path: [ROOTS[source][0]], code: 'required', message, params: {} };
}

/** A body was sent, and no parser has read it. */
export function unreadIssueOf(contentType: string, options: Options): Issue {
  const label = labelOf('body', options);
  const [key, text] = contentType
    ? ['type.contentType', `has the content type ${contentType}, which this route does not read`]
    : ['type.noContentType', 'has no content type, so it was not read'];
  const message = translated(key, { label, contentType }, options) ?? `${label} ${text}`;
  return { path: [], code: 'type', message, params: { contentType } };
}
