import { tagOf } from '../../../support';
import { failType, shouldBe } from '../../run/faults';
import { counted, type Wording } from '../../run/wording';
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
  function shortcomingOf(value: unknown): Wording | undefined {
    if (!isBlob(value) || isUntouched(value)) {
      return shouldBe('a file');
    }
    if (value.size > maxBytes) {
      return shouldBe(`a file of at most ${counted(maxBytes, 'byte')}`, 'fileSize', { maxBytes });
    }
    return types && !hasType(value, types)
      ? shouldBe(`a file of type ${types.join(' or ')}`, 'fileType', { types })
      : undefined;
  }
  return {
    kind: 'file',
    noun: 'a file',
    is: (value) => !shortcomingOf(value),
    isNothing: isUntouched,
    read: (input, run) => failType(run, 'a file', shortcomingOf(input)),
  };
}
