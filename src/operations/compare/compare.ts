import { failDepth, type Run } from '../../errors/run';
import { schemaOfInstance } from '../../schema/resolve';
import { cached } from '../../support/state';
import {
  type Dictionary,
  isDate,
  isKeyed,
  isMap,
  isObject,
  isPlain,
  isRegExp,
  isSet,
  tagOf,
  toBase64,
} from '../../support/values';
import { contentsOf, type Customs, isOpaque, isSubclassed, NO_CUSTOMS } from './contents';

/** An object reduced to what makes it equal to another: the same kind, and equal items. */
interface View {
  kind: unknown;
  items: ArrayLike<unknown>;
  unordered?: boolean;
  customsAt?(index: number): Customs;
}

function subclassView(value: Dictionary): View | undefined {
  if (isKeyed(value) || !isSubclassed(value)) {
    return undefined;
  }
  const content = Array.isArray(value)
    ? [...value]
    : isSet(value)
      ? new Set(value)
      : isMap(value)
        ? new Map(value)
        : isDate(value) && +value;
  if (content === false) {
    return undefined;
  }
  const keys = Object.entries(value).filter(([key]) => !/^\d+$/.test(key));
  return { kind: Object.getPrototypeOf(value), items: [content, Object.fromEntries(keys)] };
}

function viewOf(value: Dictionary, customs: Customs, nullIsMissing?: boolean): View {
  const custom = customs.find(({ is }) => is!(value));
  if (custom) {
    return { kind: custom, items: [custom.convert!.dump(value)], customsAt: () => NO_CUSTOMS };
  }
  const subclassed = subclassView(value);
  if (subclassed) {
    return subclassed;
  }
  if (Array.isArray(value)) {
    return { kind: Array, items: value };
  }
  const own = isPlain(value) ? undefined : schemaOfInstance(value);
  if (own === null && isOpaque(value)) {
    const kind = tagOf(value);
    if (isSet(value) || isMap(value)) {
      return { kind, items: [...value], unordered: true };
    }
    if (isDate(value)) {
      return { kind, items: [value.getTime()] };
    }
    if (isRegExp(value) || kind === '[object URL]') {
      return { kind, items: [`${value}`, value.lastIndex] };
    }
    if (kind === '[object ArrayBuffer]') {
      value = new Uint8Array(value as ArrayBuffer);
    }
    if (ArrayBuffer.isView(value)) {
      return { kind, items: [toBase64(new Uint8Array(value.buffer, value.byteOffset, value.byteLength))] };
    }
    return { kind: value, items: [] };
  }
  if (own && own.kind !== 'model') {
    return { kind: value, items: [] };
  }
  const contents = own && contentsOf(own);
  const keys = [...Object.keys(value).sort(), ...(contents?.unlisted ?? [])].filter(
    (key) => value[key] !== undefined && !(nullIsMissing && value[key] === null),
  );
  return {
    kind: own === undefined ? Object : Object.getPrototypeOf(value),
    items: [
      ...keys.map((key) =>
        contents?.methods.includes(key) && typeof value[key] === 'function' ? `${value[key]}` : value[key],
      ),
      ...keys,
    ],
    customsAt: contents ? (index) => contents.customs.get(keys[index]) ?? NO_CUSTOMS : undefined,
  };
}

/** Deep comparison within one run. Past `maxDepth` it reports a fault, after which its answers mean nothing. */
export interface Comparer {
  equal(first: unknown, second: unknown, customs: Customs, depth: number): boolean;
  /** The same number for equal values. A positive one belongs to no other value. */
  fingerprint(value: unknown, customs: Customs, depth: number): number;
}

/** Starts a comparison. An undefined key counts as missing, and with `nullIsMissing` so does a null one. */
export function comparer(run: Run, nullIsMissing?: boolean): Comparer {
  const ids = new Map<unknown, number>();
  const prints = new Map<object, number>();
  const assumed = new Set<number>();
  const assumptions: number[] = [];
  const start = run.count;
  const idOf = (value: unknown): number => cached(ids, value, () => ids.size + 1);
  const isTooDeep = (view: View, depth: number): boolean =>
    run.count !== start || (depth >= run.maxDepth && Array.from(view.items).some(isObject) && !!failDepth(run));

  // A value that reaches a cycle gets a negative print, made of its parts that do not.
  function fingerprint(value: unknown, customs: Customs, depth: number): number {
    if (!isObject(value)) {
      return idOf(value) * 2;
    }
    let print = prints.get(value);
    if (print) {
      return print;
    }
    const view = viewOf(value, customs, nullIsMissing);
    if (isTooDeep(view, depth)) {
      return -1;
    }
    prints.set(value, -1);
    const parts = Array.from(view.items, (item, index) =>
      Math.max(0, fingerprint(item, view.customsAt?.(index) ?? customs, depth + 1)),
    );
    print = idOf(`${idOf(view.kind)} ${view.unordered ? parts.sort() : parts}`) * 2 + 1;
    prints.set(value, (print = parts.includes(0) ? -print : print));
    return print;
  }

  function haveSameMembers(first: unknown[], second: unknown[], customs: Customs, depth: number): boolean {
    const buckets = new Map<number, unknown[]>();
    // Reversed, so that items in the same order match at the end of their bucket.
    for (const item of second.reverse()) {
      cached(buckets, fingerprint(item, customs, depth), (): unknown[] => []).push(item);
    }
    return first.every((item) => {
      const print = fingerprint(item, customs, depth);
      const bucket = buckets.get(print) ?? [];
      let at = bucket.length - 1;
      while (at >= 0 && print < 0 && !equal(item, bucket[at], customs, depth)) {
        at--;
      }
      return at >= 0 && bucket.splice(at, 1);
    });
  }

  function equal(first: unknown, second: unknown, customs: Customs, depth: number): boolean {
    if (first === second || Object.is(first, second)) {
      return true;
    }
    if (!isObject(first) || !isObject(second)) {
      return false;
    }
    // A pair that is met again is taken as equal, which ends cycles. Any difference is found where it was first met.
    const pair = idOf(first) * 2 ** 26 + idOf(second);
    if (assumed.has(pair)) {
      return true;
    }
    const [one, other] = [first, second].map((value) => viewOf(value, customs, nullIsMissing));
    if (one.kind !== other.kind || one.items.length !== other.items.length || isTooDeep(one, depth)) {
      return false;
    }
    assumed.add(pair);
    const mark = assumptions.push(pair) - 1;
    const items = Array.from(one.items);
    const isEqual = one.unordered
      ? haveSameMembers(items, other.items as unknown[], customs, depth + (isMap(first) ? 0 : 1))
      : items.every((item, index) => equal(item, other.items[index], one.customsAt?.(index) ?? customs, depth + 1));
    if (!isEqual) {
      for (const wrong of assumptions.splice(mark)) {
        assumed.delete(wrong);
      }
    }
    return isEqual;
  }

  return { equal, fingerprint };
}
