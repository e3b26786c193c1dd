import {
  type Dictionary,
  hasPrivateState,
  isSubclassed,
  type Key,
  kindOf,
  type ObjectKind,
  tagOf,
  toBase64,
} from '../../../support';
import { schemaOfInstance } from '../../schema/resolve';
import { type Contents, contentsOf, customOfValue, type Customs, NO_CUSTOMS } from '../fields/contents';

/** An object reduced to what makes it equal to another: the same identity, and equal items. */
export interface View {
  /** Its class, or itself if nothing else can equal it. */
  identity: unknown;
  items: readonly unknown[];
  /** How two views' items are paired: by `position`, by their `keys`, or in `any` order. */
  pairing: 'position' | 'keys' | 'any';
  keys?: Key[];
  /** The custom types of each item, where they are not those of the object. */
  customs?: Customs[];
}

const inOrder = (identity: unknown, items: readonly unknown[]): View => ({ identity, items, pairing: 'position' });

function keyedView(value: Dictionary, identity: unknown, nullIsMissing: boolean, contents?: Contents): View {
  const all = contents?.unlisted.length ? [...Object.keys(value), ...contents.unlisted] : Object.keys(value);
  const keys: Key[] = [];
  const items: unknown[] = [];
  for (const key of all) {
    const item = value[key];
    if (item === undefined || (nullIsMissing && item === null)) {
      continue;
    }
    const isMethod = typeof item === 'function' && contents?.methods.includes(key);
    keys.push(key);
    items.push(isMethod ? `${item}` : item);
  }
  const customs = contents && keys.map((key) => contents.customs.get(key) ?? NO_CUSTOMS);
  return { identity, items, pairing: 'keys', keys, customs };
}

function bytesAsText(value: ArrayBuffer | ArrayBufferView): string {
  const view = ArrayBuffer.isView(value) ? value : new Uint8Array(value);
  return toBase64(new Uint8Array(view.buffer, view.byteOffset, view.byteLength));
}

function undeclaredView(value: any, kind: ObjectKind, nullIsMissing: boolean): View {
  switch (kind) {
    case 'array':
      return inOrder(kind, value);
    case 'plain':
      return keyedView(value, kind, nullIsMissing);
    case 'set':
    case 'map':
      return { identity: kind, items: [...value], pairing: 'any' };
    case 'date':
      return inOrder(kind, [value.getTime()]);
    case 'regexp':
    case 'url':
      return inOrder(kind, [`${value}`, value.lastIndex]);
    case 'bytes':
    case 'binary':
      return inOrder(tagOf(value), [bytesAsText(value)]);
    case 'instance':
      return hasPrivateState(value)
        ? inOrder(value, [])
        : keyedView(value, Object.getPrototypeOf(value), nullIsMissing);
    case 'host':
      return inOrder(value, []);
  }
}

const CONTENT_OF_SUBCLASS: Partial<Record<ObjectKind, (value: any) => unknown>> = {
  array: (value) => [...value],
  set: (value) => new Set(value),
  map: (value) => new Map(value),
  date: Number,
};

/** A subclass of a collection or of Date is its content together with the keys that it added. */
function subclassView(value: Dictionary, kind: ObjectKind): View | undefined {
  const contentOf = CONTENT_OF_SUBCLASS[kind];
  if (!contentOf || !isSubclassed(value)) {
    return undefined;
  }
  const added = Object.entries(value).filter(([key]) => !/^\d+$/.test(key));
  return inOrder(Object.getPrototypeOf(value), [contentOf(value), Object.fromEntries(added)]);
}

/** The view of an object. An undefined key counts as missing, and with `nullIsMissing` so does a null one. */
export function viewOf(value: Dictionary, customs: Customs, nullIsMissing: boolean): View {
  const custom = customOfValue(value, customs);
  if (custom) {
    return { ...inOrder(custom, [custom.convert!.dump(value)]), customs: [NO_CUSTOMS] };
  }
  const kind = kindOf(value);
  const subclassed = subclassView(value, kind);
  if (subclassed) {
    return subclassed;
  }
  const own = kind === 'array' || kind === 'plain' ? null : schemaOfInstance(value);
  if (!own) {
    return undeclaredView(value, kind, nullIsMissing);
  }
  if (own.kind !== 'model') {
    return inOrder(value, []);
  }
  return keyedView(value, Object.getPrototypeOf(value), nullIsMissing, contentsOf(own));
}
