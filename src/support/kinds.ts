import { isKeyed, isMap, isPlain, isSet, tagOf } from './values';

/**
 * What an object is, for code that has no type to go by. `binary` is any buffer or view but a Uint8Array. An
 * `instance` of a class shows its content in its keys, and a `host` object, such as a Promise or a Blob, does not.
 */
export type ObjectKind =
  'array' | 'plain' | 'set' | 'map' | 'date' | 'regexp' | 'bytes' | 'binary' | 'url' | 'instance' | 'host';

const KINDS_BY_TAG: Record<string, ObjectKind | undefined> = {
  '[object Date]': 'date',
  '[object RegExp]': 'regexp',
  '[object Uint8Array]': 'bytes',
  '[object ArrayBuffer]': 'binary',
  '[object URL]': 'url',
};

/** The one classifier of untyped objects. It holds for objects from any realm. */
export function kindOf(value: object): ObjectKind {
  if (Array.isArray(value)) {
    return 'array';
  }
  if (isPlain(value)) {
    return 'plain';
  }
  if (isKeyed(value)) {
    return 'instance';
  }
  if (isSet(value)) {
    return 'set';
  }
  if (isMap(value)) {
    return 'map';
  }
  return KINDS_BY_TAG[tagOf(value)] ?? (ArrayBuffer.isView(value) ? 'binary' : 'host');
}

/** Copies an object of a built-in kind that holds no other objects. Any other is returned as it is. */
export function copyBuiltIn(value: any, kind: ObjectKind): object {
  switch (kind) {
    case 'date':
      return new Date(value.getTime());
    case 'regexp':
      return Object.assign(new RegExp(value), { lastIndex: value.lastIndex });
    case 'bytes':
      // Buffer's own `slice` shares memory.
      return Uint8Array.prototype.slice.call(value);
    case 'binary':
      return structuredClone(value);
    case 'url':
      return new URL(`${value}`);
    case 'array':
    case 'plain':
    case 'set':
    case 'map':
    case 'instance':
    case 'host':
      return value;
  }
}
