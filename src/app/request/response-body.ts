import { ModelError } from '../../engine/layers';
import { readJsonData } from './json-data';

const JSON_TYPE = /^[^;]*[/+]json\s*(?:;|$)/i;
const TEXT_TYPE = /^text\/|^[^;]*(?:[/+]xml|javascript|x-www-form-urlencoded)\s*(?:;|$)/i;
// A charset alone proves nothing: some servers add one to every reply, a PDF or an image too.
const TEXT_TYPE_WITH_CHARSET =
  /^[^;]*[/+](?:x-)?(?:csv|ecmascript|graphql|json-seq|json5|jsonl|jwt|ndjson|sql|toml|yaml)\s*;.*charset=/i;

/** Whether a Content-Type says JSON, as `application/problem+json` does too. */
export function isJsonType(contentType: string): boolean {
  return JSON_TYPE.test(contentType);
}

/** A reply's content by its Content-Type: parsed JSON, text or bytes. Undefined when empty, as after HEAD or a 204. */
export function decodeBody(bytes: Uint8Array, response: Response, label: string): unknown {
  if (bytes.length === 0) {
    return undefined;
  }
  const contentType = response.headers.get('content-type') ?? '';
  if (contentType === '') {
    return textOrBytes(bytes);
  }
  if (isJsonType(contentType)) {
    return decodeJson(bytes, contentType, response, label);
  }
  const isText = TEXT_TYPE.test(contentType) || TEXT_TYPE_WITH_CHARSET.test(contentType);
  return isText ? decodeText(bytes, contentType) : bytes;
}

/** A reply that does not say what it is counts as text, unless reading it so would destroy bytes. */
function textOrBytes(bytes: Uint8Array): string | Uint8Array {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return bytes;
  }
}

function decodeJson(bytes: Uint8Array, contentType: string, response: Response, label: string): unknown {
  // Response.json() would round 64-bit ids, and put U+FFFD for damaged bytes.
  const isUtf8 = /^(utf-?8)?$/i.test(charsetOf(contentType) ?? '');
  try {
    return readJsonData(isUtf8 ? bytes : decodeText(bytes, contentType));
  } catch (cause) {
    if (!(cause instanceof ModelError)) {
      throw cause;
    }
    // Of a failed request, the status matters more than a body that is not what it claims to be.
    if (!response.ok) {
      return decodeText(bytes, contentType);
    }
    throw new SyntaxError(`${label} answered with JSON that cannot be read: ${cause.message}`, { cause });
  }
}

function charsetOf(contentType: string): string | undefined {
  return /;\s*charset="?([\w-]+)/i.exec(contentType)?.[1];
}

// Response.text() would read every reply as UTF-8, whatever its charset.
function decodeText(bytes: Uint8Array, contentType: string): string {
  try {
    return new TextDecoder(charsetOf(contentType)).decode(bytes);
  } catch {
    return new TextDecoder().decode(bytes);
  }
}
