import { tagOf } from './values';

/** An `ArrayBuffer` or any view of one, as bytes that share its memory. Undefined for anything else. */
export function bytesOf(input: unknown): Uint8Array | undefined {
  if (input instanceof Uint8Array) {
    return input;
  }
  if (ArrayBuffer.isView(input)) {
    return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  }
  // A SharedArrayBuffer's tag ends in the same way.
  return tagOf(input).endsWith('ArrayBuffer]') ? new Uint8Array(input as ArrayBuffer) : undefined;
}
