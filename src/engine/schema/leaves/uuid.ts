import { isString } from '../../../support';
import { failType } from '../../run/faults';
import type { Leaf } from './leaf';

// Any 128 bits in the usual hexadecimal groups.
const UUID_TEXT = /^[\dA-Fa-f]{8}(?:-[\dA-Fa-f]{4}){3}-[\dA-Fa-f]{12}$/;

/** The leaf of `asUuidString()`. */
export const UUID: Leaf = {
  kind: 'uuid',
  noun: 'a UUID',
  primitive: 'string',
  keywords: { format: 'uuid', pattern: UUID_TEXT.source },
  is: (value) => isString(value) && UUID_TEXT.test(value),
  read(input, run, coerce) {
    const text = coerce && isString(input) ? input.trim() : input;
    return UUID.is(text) ? text : failType(run, 'a UUID');
  },
};
