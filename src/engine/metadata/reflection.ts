import type { Key } from '../../support';
import { REFLECT } from './polyfill';

/** What the compiler emitted under a `design:` name. Null if it emitted undefined, as it does in an import cycle. */
export function reflectedOf(name: string, target: object, key?: Key): any {
  const isEmitted = REFLECT.hasOwnMetadata(name, target, key!);
  return isEmitted ? (REFLECT.getOwnMetadata(name, target, key!) ?? null) : undefined;
}
