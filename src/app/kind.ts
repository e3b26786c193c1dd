import { tagOf } from '../support';

/** The name of a value's built-in kind, such as `Map` or `FormData`, in any realm. */
export function kindOf(value: unknown): string {
  return tagOf(value).slice('[object '.length, -1);
}
