import { type Dictionary, isObject, put } from '../../support';
import { isMultipart } from '../multipart/before-guards';
import { isUrlEncoded, withoutViews } from '../multipart/flat-keys';
import { formFor } from '../multipart/form';
import { jsonIn } from '../multipart/json-parts';
import { Call } from '../routes/call';
import type { Eventually } from '../routes/eventually';
import type { Argument } from '../routes/parameters';

/** What an HTTP request holds for one argument. */
export interface HttpInput {
  input: unknown;
  /** Whether it is the text of a multipart or URL-encoded body. */
  isForm: boolean;
}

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

async function multipartInputOf(argument: Argument, piped: unknown, call: Call): Promise<HttpInput> {
  const form = await formFor(argument, piped, call);
  return formInputOf(argument, form, argument.name ? form[argument.name] : form);
}

/** An argument as the request holds it, before any pipe. */
export function unpipedInputOf({ source, name }: Argument, call: Call): unknown {
  const whole = call.context!.getArgByIndex(0)[source === 'param' ? 'params' : source];
  return name ? whole?.[name] : whole;
}

/** The content type of a body that was sent and that no parser has read. */
export function unreadTypeOf({ source }: Argument, call: Call): string | undefined {
  const { body, headers } = call.context!.getArgByIndex(0);
  if (source !== 'body' || body !== undefined) {
    return undefined;
  }
  const wasSent = Number(headers['content-length']) > 0 || 'transfer-encoding' in headers;
  return wasSent ? (headers['content-type'] ?? '').split(';')[0].trim() : undefined;
}

/** Completes what Nest and the other pipes made of an argument from the request. */
export function httpInputOf(argument: Argument, piped: unknown, call: Call): Eventually<HttpInput> {
  const request = call.context!.getArgByIndex(0);
  if (argument.source === 'query') {
    return { input: gather(argument, ...withoutViews(request, 'query', argument, piped)), isForm: false };
  }
  const contentType: string = request.headers['content-type'] ?? '';
  if (argument.source !== 'body' || contentType === 'application/json') {
    return { input: piped, isForm: false };
  }
  if (isMultipart(request)) {
    return multipartInputOf(argument, piped, call);
  }
  return isUrlEncoded(request)
    ? formInputOf(argument, ...withoutViews(request, 'body', argument, piped))
    : { input: piped, isForm: false };
}
