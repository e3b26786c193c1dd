import { fromBase64, isBytes, isString, toBase64 } from '../../../support';
import { failType, shouldBe } from '../../run/faults';
import { unlessFailed } from '../../run/run';
import type { Leaf } from './leaf';

/** The leaf of `asBytes()`. */
export const BYTES: Leaf = {
  kind: 'bytes',
  noun: 'a Uint8Array',
  keywords: { contentEncoding: 'base64', pattern: '^(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$' },
  is: isBytes,
  read(input, run) {
    if (isBytes(input)) {
      return new Uint8Array(input);
    }
    return (
      (isString(input) && fromBase64(input)) ||
      failType(run, 'padded base64 text', shouldBe('padded base64 text', 'base64'))
    );
  },
  write: toBase64,
};

/** The leaf of bytes that are loaded as a Node.js Buffer. */
export const bufferLeaf = (leaf: Leaf, type: { from(bytes: Uint8Array): unknown }): Leaf => ({
  ...leaf,
  read: (input, run, coerce) => unlessFailed(leaf.read(input, run, coerce), (bytes) => type.from(bytes)),
});
