import type { Key } from '../support/objects';
import { REFLECT_BEFORE } from './reflect-before';
import 'reflect-metadata/lite';

// `reflect-metadata` takes over from an earlier polyfill, and then throws if that one cannot list its keys.
// Such a polyfill is put back, with all that was stored in it.
if (REFLECT_BEFORE.defineMetadata && !REFLECT_BEFORE.getOwnMetadataKeys) {
  for (const name of Object.getOwnPropertyNames(Reflect)) {
    if (!REFLECT_BEFORE[name]) Reflect.deleteProperty(Reflect, name);
  }
  Object.defineProperties(Reflect, REFLECT_BEFORE);
}

/** What the compiler emitted under a `design:` name. Null if it emitted undefined, as it does in an import cycle. */
export function reflectedOf(name: string, target: object, key?: Key): any {
  const isEmitted = Reflect.hasOwnMetadata(name, target, key!);
  return isEmitted ? (Reflect.getOwnMetadata(name, target, key!) ?? null) : undefined;
}
