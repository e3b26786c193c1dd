import { REFLECT_BEFORE } from './reflect-before';
import 'reflect-metadata/lite';

// `reflect-metadata` takes over from an earlier polyfill, and then throws if that one cannot list its keys.
// Such a polyfill is put back, with all that was stored in it.
if (REFLECT_BEFORE.defineMetadata && !REFLECT_BEFORE.getOwnMetadataKeys) {
  for (const name of Object.getOwnPropertyNames(Reflect)) {
    if (!REFLECT_BEFORE[name]) {
      Reflect.deleteProperty(Reflect, name);
    }
  }
  Object.defineProperties(Reflect, REFLECT_BEFORE);
}

/** `Reflect` with the metadata functions. Using it keeps this module in a bundle. */
export const REFLECT = Reflect;
