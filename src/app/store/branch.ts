// One level of a store's data. Every access goes through here, which is why no path can reach a prototype.
import { schemaOfInstance } from '../../engine/layers';
import { isKeyed, isObject, isOpaque, isPlain } from '../../support';
import { kindOf } from '../kind';

/** An array, a plain object or a class instance: something that a write can copy and descend into. */
export type Branch = Record<string, unknown>;

/**
 * In a form's error store, `lines` can have messages while `lines.0.sku` has others. The list of messages then
 * keeps the deeper keys in an object under this hidden key, where they cannot collide with its indexes.
 */
const DEEPER = Symbol('deeper');

// Copying an array takes time for its holes too, so one write at a huge index would slow down all later ones.
const MAX_HOLES = 10_000;
const INDEX = /^(?:0|[1-9]\d*)$/;

/** Whether a write can descend into this value. */
export function isBranch(value: unknown): value is Branch {
  return Array.isArray(value) || isKeyed(value);
}

/** Whether the keys below this value are an array's indexes. */
export function isList(value: unknown): value is unknown[] {
  return Array.isArray(value) && !(DEEPER in value);
}

/** Whether `key` is stored in the value itself. */
export function hasChild(value: unknown, key: string): boolean {
  return isObject(value) && Object.hasOwn(holderOf(value), key);
}

/** Reads an own key or a getter of the value's class. Methods, `constructor` and `__proto__` are not there. */
export function childOf(value: unknown, key: string): unknown {
  return hasChild(value, key) || isAccessor(value, key) ? holderOf(value as object)[key] : undefined;
}

/** Stores an own key, whatever its name. */
export function putChild(branch: Branch, key: string, value: unknown): void {
  const holder = holderOf(branch);
  if (key in holder && !Object.hasOwn(holder, key)) {
    Object.defineProperty(holder, key, { value, writable: true, enumerable: true, configurable: true });
  } else {
    holder[key] = value;
  }
}

/** Removes a key, or an array's item together with its place. */
export function removeChild(branch: Branch, key: string): void {
  if (isList(branch)) {
    branch.splice(Number(key), 1);
  } else {
    delete holderOf(branch)[key];
  }
}

/** A writable copy of one level, of the same class. */
export function copyBranch(branch: Branch): Branch {
  if (!Array.isArray(branch)) {
    return Object.setPrototypeOf({ ...branch }, Object.getPrototypeOf(branch));
  }
  return (isList(branch) ? branch.slice() : withDeeperKeys(branch, { ...holderOf(branch) })) as unknown as Branch;
}

/** A copy of `messages` through which paths lead on into `deeper`. */
export function withDeeperKeys(messages: readonly unknown[], deeper: Branch): unknown[] {
  return Object.defineProperty([...messages], DEEPER, { value: deeper });
}

/** Says why `key` cannot be written in `parent`, if it cannot. A missing or primitive parent is simply replaced. */
export function obstacleTo(parent: unknown, key: string): string | undefined {
  if (isList(parent)) {
    if (!INDEX.test(key)) {
      return `is an array, and "${key}" is not an index`;
    }
    if (Number(key) > parent.length + MAX_HOLES) {
      return `is an array, and ${key} is far past its end; keep ids in an object`;
    }
  }
  if (isAccessor(parent, key)) {
    return `has "${key}" as a getter or setter; write the field behind it`;
  }
  if (Object(parent) === parent && !isBranch(parent)) {
    return `is a ${kindOf(parent)}; set it as a whole`;
  }
  if (isKeyed(parent) && schemaOfInstance(parent)?.kind === 'enumerator') {
    return 'is an enumerator; set it as a whole';
  }
  if (isKeyed(parent) && !isPlain(parent) && isOpaque(parent)) {
    return 'has #private members, which a copy would lack; set it as a whole';
  }
  return undefined;
}

function isAccessor(value: unknown, key: string): boolean {
  if (!isObject(value) || key === '__proto__' || !(key in value) || Object.hasOwn(value, key)) {
    return false;
  }
  for (let owner = Object.getPrototypeOf(value); owner; owner = Object.getPrototypeOf(owner)) {
    const descriptor = Object.getOwnPropertyDescriptor(owner, key);
    if (descriptor) {
      return !('value' in descriptor);
    }
  }
  return false;
}

function holderOf(value: object): Branch {
  return (value as { [DEEPER]?: Branch })[DEEPER] ?? (value as Branch);
}
