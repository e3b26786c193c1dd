import { dump } from '../../api/dump';
import { kindOf } from '../kind';
import { HttpError } from './http-error';
import { isRawBody } from './payload';
import { decodeBody, isJsonType } from './response-body';
import { isChunked, webStreamOf } from './streams';
import type { ApiRequest } from './types';
import { hasCredentials, joinUrl, withQuery } from './url';

type HeaderValues = ConstructorParameters<typeof Headers>[0];

interface FetchOptions {
  /** Goes in front of each request's URL, unless that is absolute. In a browser it can be relative, or `''`. */
  baseUrl: string;
  /** Sent with each request. A function is asked each time, which suits tokens that expire. */
  headers?: HeaderValues | ((request: ApiRequest) => HeaderValues | Promise<HeaderValues>);
  /** Milliseconds from sending until the reply's last byte. Default: no limit but the platform's. */
  timeout?: number;
}

// Timers hold 32 bits, and fire at once for anything longer.
const MAX_TIMEOUT = 2 ** 31 - 1;
const ABSOLUTE_URL = /^[a-z][a-z\d+.-]*:\/\//i;

/** A transport on the platform's `fetch`. It resolves with the reply's body, and rejects with an `HttpError`. */
export function fetchTransport(options: FetchOptions): (request: ApiRequest) => Promise<any> {
  assertOptions(options);
  const { baseUrl, headers, timeout } = options;

  return async (request) => {
    const address = ABSOLUTE_URL.test(request.url) ? request.url : joinUrl(baseUrl, request.url);
    assertNoCredentials(address.split('?')[0], "A request's URL");
    // Fetch puts the other six verbs in capitals, and sends "patch" as it is.
    const method = request.method.toUpperCase();
    // Errors are logged, so they leave out the query, which may hold secrets.
    const label = `${method} ${address.split('?')[0]}`;
    if (request.data !== undefined && (method === 'GET' || method === 'HEAD')) {
      throw new TypeError(`${label} cannot have a body; send the values with @Params, or use another verb`);
    }

    const url = withQuery(address, request.params && dump(request.params));
    const content = contentOf(request.data, typeof headers === 'function' ? await headers(request) : headers);
    const { response, bytes } = await exchange(url, { method, ...content }, timeout, label);
    const body = decodeBody(bytes, response, label);
    if (response.ok) {
      return body;
    }
    const message = `${label} failed with ${response.status} ${response.statusText}`.trimEnd();
    throw new HttpError(message, response.status, body, response.headers);
  };
}

// Fetch refuses these too, but repeats the password in its message.
function assertNoCredentials(address: string, subject: string): void {
  if (hasCredentials(address)) {
    throw new TypeError(`${subject} cannot hold a user name or password: send them in an Authorization header`);
  }
}

function assertOptions(options: FetchOptions): void {
  if (typeof options?.baseUrl !== 'string' || /[?#]/.test(options.baseUrl)) {
    throw new TypeError("fetchTransport needs a baseUrl with no query or fragment, such as 'https://example.com/api'");
  }
  assertNoCredentials(options.baseUrl, "fetchTransport's baseUrl");
  const { timeout } = options;
  if (timeout !== undefined && !(typeof timeout === 'number' && timeout > 0 && timeout <= MAX_TIMEOUT)) {
    throw new RangeError(`fetchTransport's timeout should be 1 to ${MAX_TIMEOUT} milliseconds, or left out`);
  }
}

function contentOf(data: unknown, given: HeaderValues): RequestInit & { duplex?: 'half' } {
  const headers = new Headers(given);
  if (!headers.has('accept')) {
    headers.set('accept', 'application/json, */*;q=0.8');
  }
  // Only fetch knows the boundary of a multipart body, and servers refuse a JSON type with no JSON.
  if (data === undefined || ['FormData', 'URLSearchParams'].includes(kindOf(data))) {
    headers.delete('content-type');
  }
  if (data === undefined) {
    return { headers };
  }
  if (isRawBody(data)) {
    const needsConverting = isChunked(data) && kindOf(data) !== 'ReadableStream';
    return { headers, body: needsConverting ? webStreamOf(data) : (data as BodyInit), duplex: 'half' };
  }

  const contentType = headers.get('content-type') ?? 'application/json';
  headers.set('content-type', contentType);
  if (isJsonType(contentType)) {
    return { headers, body: JSON.stringify(dump(data)) };
  }
  if (typeof data === 'string') {
    return { headers, body: data };
  }
  throw new TypeError(`A body of type ${contentType} should be text, bytes or URLSearchParams, not ${kindOf(data)}`);
}

async function exchange(
  url: string,
  init: RequestInit,
  timeout: number | undefined,
  label: string,
): Promise<{ response: Response; bytes: Uint8Array }> {
  const controller = new AbortController();
  const timer = timeout === undefined ? undefined : setTimeout(() => controller.abort(), timeout);
  try {
    const response = await fetch(url, { ...init, signal: controller.signal });
    // Fetch resolves once the headers are in, so the body is read under the same timer.
    return { response, bytes: new Uint8Array(await response.arrayBuffer()) };
  } catch (cause) {
    if (controller.signal.aborted) {
      throw Object.assign(new Error(`${label} timed out after ${timeout} ms`), { name: 'TimeoutError' });
    }
    // Node says only "fetch failed", and gives the reason as the cause.
    const { message, cause: reason } = cause as Error & { cause?: Error };
    throw new TypeError(`${label} failed: ${reason?.message || message}`, { cause });
  } finally {
    clearTimeout(timer);
  }
}
