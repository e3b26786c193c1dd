// A query and a URL-encoded body can hold an object in the same ways as a multipart form, and get the same views.
import { isLeaf, resolveType } from '../../engine';
import { type Dictionary, isObject } from '../../support';
import type { RequestOptions } from '../routes/call';
import type { Argument } from '../routes/parameters';
import { fieldTypesOf } from './fields';
import { restoreSent, showNested, type Views } from './nested-views';

type Place = 'body' | 'query';

const NESTED_QUERY = /[[.]|%5b|%2e/i;

const shown = new WeakMap<object, Partial<Record<Place, Views>>>();

/** Whether a request's body is a URL-encoded form. */
export const isUrlEncoded = ({ headers }: Dictionary): boolean =>
  /^application\/x-www-form-urlencoded/i.test(headers?.['content-type'] ?? '');

const hasNestedQuery = ({ url = '' }: Dictionary): boolean => url.includes('?') && NESTED_QUERY.test(url);

/** Whether a request may hold an object that its parsers do not show as one. */
export const mayHideFields = (request: Dictionary): boolean => isUrlEncoded(request) || hasNestedQuery(request);

/** Puts an object in the request's body and query for each field that takes one. */
export function showFlatKeys(request: Dictionary, loaded: Record<Place, Argument[]>, options: RequestOptions): void {
  const places: Place[] = isUrlEncoded(request) ? ['body', 'query'] : ['query'];
  for (const place of places) {
    const data = request[place];
    // A single value has no keys under it, and its `DefaultValuePipe` must still find it missing.
    const nested = loaded[place].filter(({ type }) => !isLeaf(resolveType(type)));
    const fieldTypes = new Map(nested.flatMap((argument) => [...fieldTypesOf(argument, options)]));
    const views = isObject(data) && showNested(data, fieldTypes);
    if (views && views.size) {
      shown.set(request, { ...shown.get(request), [place]: views });
      // Express parses the query anew for each read.
      Object.defineProperty(request, place, { value: data, writable: true, enumerable: true, configurable: true });
    }
  }
}

/** An argument's whole body or query, and its own part of that. What no guard or pipe has changed is as it was sent. */
export function withoutViews(
  request: Dictionary,
  place: Place,
  { name }: Argument,
  piped: unknown,
): [whole: Dictionary | undefined, own: unknown] {
  const views = shown.get(request)?.[place];
  if (!views || (!name && !isObject(piped))) {
    return [name ? request[place] : undefined, piped];
  }
  const whole: Dictionary = name ? { ...request[place], [name]: piped } : { ...(piped as object) };
  restoreSent(whole, views);
  return [whole, name ? whole[name] : whole];
}
