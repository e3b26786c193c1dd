import { failType } from '../errors/run';
import { isBytes, isKeyed, isRegExp, isString, toBase64 } from '../support/values';
import { readNumber } from './primitives';
import type { Leaf } from './schema';

/** The leaf of an integer that takes 1, 2 or 4 bytes. */
export function integerLeaf(bytes: number, signed: boolean): Leaf {
  const min = signed ? -(2 ** (bytes * 8 - 1)) : 0;
  const max = min + 2 ** (bytes * 8) - 1;
  const leaf: Leaf = {
    kind: 'integer',
    noun: `an integer from ${min} to ${max}`,
    primitive: 'number',
    range: { min, max, bytes },
    is: (value) => Number.isInteger(value) && (value as number) >= min && (value as number) <= max,
    read: (input, run, coerce) => readNumber(input, run, coerce, leaf),
  };
  return leaf;
}

/** Any 128 bits in the usual hexadecimal groups. */
export const UUID_TEXT = /^[\dA-Fa-f]{8}(?:-[\dA-Fa-f]{4}){3}-[\dA-Fa-f]{12}$/;

/** The leaf of `asUuidString()`. */
export const UUID: Leaf = {
  kind: 'uuid',
  noun: 'a UUID',
  primitive: 'string',
  is: (value) => isString(value) && UUID_TEXT.test(value),
  read: (input, run, coerce) =>
    coerce && isString(input) && UUID.is(input.trim()) ? input.trim() : failType(run, 'a UUID'),
};

/** A RegExp from its three parts, or undefined if they make none. */
export function regExpOf(source: unknown, flags: unknown, lastIndex: unknown): RegExp | undefined {
  if (!isString(source) || !isString(flags) || !Number.isFinite(lastIndex)) {
    return undefined;
  }
  try {
    return Object.assign(new RegExp(source, flags), { lastIndex });
  } catch {
    return undefined;
  }
}

/** The leaf of `asRegExp()`. */
export const REGEXP: Leaf = {
  kind: 'regexp',
  noun: 'a regular expression',
  built: true,
  is: (value) => isRegExp(value) && Number.isFinite(value.lastIndex),
  read: (input, run) =>
    ((isRegExp(input) || isKeyed(input)) && regExpOf(input.source, input.flags ?? '', input.lastIndex ?? 0)) ||
    failType(run, 'a regular expression, as { source, flags, lastIndex }'),
  write: ({ source, flags, lastIndex }: RegExp) => ({ source, flags, lastIndex }),
};

function fromBase64(text: string): Uint8Array | undefined {
  if (text.length % 4 || !/^[A-Za-z\d+/]*={0,2}$/.test(text)) {
    return undefined;
  }
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) {
    bytes[at] = binary.charCodeAt(at);
  }
  return bytes;
}

/** The leaf of `asBytes()`. */
export const BYTES: Leaf = {
  kind: 'bytes',
  noun: 'a Uint8Array',
  built: true,
  is: isBytes,
  read: (input, run) =>
    isBytes(input)
      ? new Uint8Array(input)
      : (isString(input) && fromBase64(input)) || failType(run, 'padded base64 text'),
  write: toBase64,
};

/** The leaf of `asNever()`. */
export const NEVER: Leaf = {
  kind: 'never',
  noun: 'left out',
  is: () => false,
  read: (_input, run) => failType(run, 'left out'),
};
