import { type Dictionary, isLeaf, isObject, put, resolveType } from '../../engine/index';
import type { Call } from '../routes/call';
import type { Eventually } from '../routes/eventually';
import type { Argument } from '../routes/parameters';
import { readMultipart } from './multipart';

/** What an HTTP request holds for one argument. */
export interface HttpInput {
  input: unknown;
  /** Whether it comes from a multipart or URL-encoded body. */
  isForm: boolean;
}

const MULTIPART = /^multipart\/form-data/i;
const URL_ENCODED = /^application\/x-www-form-urlencoded/i;

/**
 * The value under a name in a query or form. A flat parser leaves `tags[]` and `filter[country]` as keys of their own,
 * which Nest does not find under `tags` and `filter`.
 */
function gather({ name, type }: Argument, whole: Dictionary | undefined, direct: unknown): unknown {
  if (!name || !isObject(whole) || isLeaf(resolveType(type))) {
    return direct;
  }
  const keys = Object.keys(whole).filter((key) => key.startsWith(`${name}[`));
  if (!keys.length) {
    return direct;
  }
  if (keys.length === 1 && keys[0] === `${name}[]`) {
    return [direct ?? [], whole[keys[0]]].flat();
  }
  const inner: Dictionary = {};
  for (const key of keys) {
    put(inner, key.slice(name.length).replace(/^\[([^\]]*)\]/, '$1'), whole[key]);
  }
  return inner;
}

function multipartInputOf(argument: Argument, request: Dictionary, call: Call): Promise<HttpInput> {
  call.form ??= readMultipart(request, call.settings.maxMultipartBytes);
  return call.form.then((form) => {
    const { name } = argument;
    return { input: name ? gather(argument, form, form[name]) : form, isForm: true };
  });
}

/** Completes what Nest and the other pipes made of an argument from the request. */
export function httpInputOf(argument: Argument, piped: unknown, call: Call): Eventually<HttpInput> {
  const request = call.context!.getArgByIndex(0);
  if (argument.source === 'query') {
    // Express parses the query anew for each read.
    return { input: argument.name ? gather(argument, request.query, piped) : piped, isForm: false };
  }
  const contentType: string = request.headers['content-type'] ?? '';
  if (argument.source !== 'body' || contentType === 'application/json') {
    return { input: piped, isForm: false };
  }
  if (MULTIPART.test(contentType)) {
    return multipartInputOf(argument, request, call);
  }
  const isForm = URL_ENCODED.test(contentType);
  return { input: isForm ? gather(argument, request.body, piped) : piped, isForm };
}
