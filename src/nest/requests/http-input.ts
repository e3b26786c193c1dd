import { type Dictionary, isObject, put } from '../../engine/index';
import type { Call } from '../routes/call';
import type { Eventually } from '../routes/eventually';
import type { Argument } from '../routes/parameters';
import { jsonIn, withJsonFilesRead } from './json-parts';
import { readMultipart } from './multipart';

/** What an HTTP request holds for one argument. */
export interface HttpInput {
  input: unknown;
  /** Whether it is the text of a multipart or URL-encoded body. */
  isForm: boolean;
}

const MULTIPART = /^multipart\/form-data/i;
const URL_ENCODED = /^application\/x-www-form-urlencoded/i;

const keysUnder = (name: string, whole: Dictionary): string[] =>
  Object.keys(whole).filter((key) => key.startsWith(`${name}[`));

/** Whether the query has keys for an argument that Nest did not find, and took for missing. */
export function hasUnfoundKeys({ source, name }: Argument, call: Call): boolean {
  return source === 'query' && !!name && keysUnder(name, call.context!.getArgByIndex(0).query).length > 0;
}

/**
 * The value under a name in a query or form. A flat parser leaves `tags[]` and `filter[country]` as keys of their own,
 * which Nest does not find under `tags` and `filter`.
 */
function gather({ name }: Argument, whole: Dictionary | undefined, direct: unknown): unknown {
  if (!name || !isObject(whole)) {
    return direct;
  }
  const keys = keysUnder(name, whole);
  if (!keys.length) {
    return direct;
  }
  if (keys.length === 1 && keys[0] === `${name}[]`) {
    return [whole[name] ?? [], whole[keys[0]]].flat();
  }
  const inner: Dictionary = {};
  for (const key of keys) {
    put(inner, key.slice(name.length).replace(/^\[([^\]]*)\]/, '$1'), whole[key]);
  }
  return inner;
}

function formInputOf(argument: Argument, form: Dictionary | undefined, direct: unknown): HttpInput {
  const json = argument.name ? jsonIn(direct, argument) : undefined;
  return json ? { input: json, isForm: false } : { input: gather(argument, form, direct), isForm: true };
}

async function multipartInputOf(argument: Argument, request: Dictionary, call: Call): Promise<HttpInput> {
  call.form ??= readMultipart(request, call.settings.maxMultipartBytes);
  const form = await withJsonFilesRead(await call.form, argument, { naming: call.settings.options.naming });
  return formInputOf(argument, form, argument.name ? form[argument.name] : form);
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
  return URL_ENCODED.test(contentType) ? formInputOf(argument, request.body, piped) : { input: piped, isForm: false };
}
