import { tagOf } from '../../../support';
import { failType } from '../../run/faults';
import type { Leaf } from './leaf';

/** The options of `asFile`. */
export interface FileOptions {
  maxBytes?: number;
  /** Media types such as `image/png`, or families such as `image/*`. The sender states a file's type, and may lie. */
  types?: readonly string[];
}

const isBlob = (value: unknown): value is Blob => ['[object File]', '[object Blob]'].includes(tagOf(value));

/** What a browser sends for a file input that was left alone. */
const isUntouched = (value: unknown): boolean => isBlob(value) && (value as File).name === '' && !value.size;

function hasType({ type }: Blob, types: readonly string[]): boolean {
  const essence = type.split(';')[0].trim();
  const names = [essence, essence.replace(/\/.*/, '/*'), '*/*'];
  return types.some((allowed) => names.includes(allowed.toLowerCase()));
}

/** The leaf of `asFile()`. */
export function fileLeaf({ maxBytes = Infinity, types }: FileOptions): Leaf {
  function shortcomingOf(value: unknown): string | undefined {
    if (!isBlob(value) || isUntouched(value)) {
      return 'a file';
    }
    if (value.size > maxBytes) {
      return `a file of at most ${maxBytes} bytes`;
    }
    return types && !hasType(value, types) ? `a file of type ${types.join(' or ')}` : undefined;
  }
  return {
    kind: 'file',
    noun: 'a file',
    is: (value) => !shortcomingOf(value),
    isNothing: isUntouched,
    read: (input, run) => failType(run, 'a file', shortcomingOf(input)),
  };
}
