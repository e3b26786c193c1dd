import { cached, isObject } from '../../../support';
import type { Limits } from '../../config/options';
import { perform } from '../../run/execute';
import { failDepth } from '../../run/limits';
import { type Run, startRun } from '../../run/run';
import type { Schema } from '../../schema/schema';
import { type Customs, customsIn, NO_CUSTOMS } from '../fields/contents';
import { hashNumber, hashText, mix } from './hash';
import { type View, viewOf } from './view';

/** The fingerprint of an object while its own is being worked out. Like that of any value on a cycle, it is negative. */
const ON_CYCLE = -1;

/** Deep comparison within one run. Past `maxDepth` it reports a fault, after which its answers mean nothing. */
export class Comparison {
  private readonly ids = new Map<unknown, number>();
  /** Pairs of objects that are taken as equal: found so, or still being compared. */
  private readonly assumed = new Set<number>();
  private readonly assumedInOrder: number[] = [];
  private readonly start: number;

  constructor(
    private readonly run: Run,
    private readonly nullIsMissing = false,
    private readonly prints = new Map<object, number>(),
  ) {
    this.start = run.count;
  }

  /** Whether two values are deeply equal. */
  equal(first: unknown, second: unknown, customs = NO_CUSTOMS, depth = 0): boolean {
    if (first === second || Object.is(first, second)) {
      return true;
    }
    if (!isObject(first) || !isObject(second)) {
      return false;
    }
    // A pair that is met again is taken as equal, which ends cycles. Any difference is found where it was first met.
    const pair = this.idOf(first) * 2 ** 26 + this.idOf(second);
    if (this.assumed.has(pair)) {
      return true;
    }
    const one = viewOf(first, customs, this.nullIsMissing);
    const other = viewOf(second, customs, this.nullIsMissing);
    const areAlike = one.identity === other.identity && one.items.length === other.items.length;
    if (!areAlike || this.isTooDeep(one, depth)) {
      return false;
    }

    const mark = this.assumedInOrder.length;
    this.assumed.add(pair);
    this.assumedInOrder.push(pair);
    const isEqual = this.haveEqualItems(one, other, customs, depth);
    if (!isEqual) {
      for (const wrong of this.assumedInOrder.splice(mark)) {
        this.assumed.delete(wrong);
      }
    }
    return isEqual;
  }

  /** The index of each item that equals an earlier one. */
  *duplicatesIn(items: readonly unknown[], customs: Customs): Generator<number> {
    const seen = new Map<number, unknown[]>();
    for (let index = 0; index < items.length && !this.hasFailed(); index++) {
      const item = items[index];
      const print = this.fingerprint(item, customs, 0);
      const alike = seen.get(print);
      if (!alike) {
        seen.set(print, [item]);
      } else if (!this.hasFailed() && alike.some((other) => this.equal(item, other, customs))) {
        yield index;
      } else {
        alike.push(item);
      }
    }
  }

  private haveEqualItems(one: View, other: View, customs: Customs, depth: number): boolean {
    // A map's pairs are no level of their own.
    if (one.pairing === 'any') {
      return this.haveSameMembers(one, other, customs, one.identity === 'map' ? depth : depth + 1);
    }
    const byKey = other.keys && new Map(other.keys.map((key, index) => [key, other.items[index]]));
    for (let index = 0; index < one.items.length; index++) {
      const counterpart = byKey ? byKey.get(one.keys![index]) : other.items[index];
      if (!this.equal(one.items[index], counterpart, one.customs?.[index] ?? customs, depth + 1)) {
        return false;
      }
    }
    return true;
  }

  private haveSameMembers(one: View, other: View, customs: Customs, depth: number): boolean {
    const unmatched = new Map<number, unknown[]>();
    const alikeOf = (item: unknown): unknown[] =>
      cached(unmatched, this.fingerprint(item, customs, depth), (): unknown[] => []);
    // Reversed, so that items in the same order match at the end of their list.
    for (const item of [...other.items].reverse()) {
      alikeOf(item).push(item);
    }
    return one.items.every((item) => {
      const alike = alikeOf(item);
      let at = alike.length - 1;
      while (at >= 0 && !this.equal(item, alike[at], customs, depth)) {
        at--;
      }
      return at >= 0 && alike.splice(at, 1);
    });
  }

  /** The same number for equal values. One that reaches a cycle gets a negative one, made of its parts that do not. */
  private fingerprint(value: unknown, customs: Customs, depth: number): number {
    if (!isObject(value)) {
      return hashPrimitive(value);
    }
    const known = this.prints.get(value);
    if (known) {
      return known;
    }
    const view = viewOf(value, customs, this.nullIsMissing);
    if (this.isTooDeep(view, depth)) {
      return ON_CYCLE;
    }
    this.prints.set(value, ON_CYCLE);

    let sum = 0;
    let sign = 1;
    for (let index = 0; index < view.items.length; index++) {
      const part = this.fingerprint(view.items[index], view.customs?.[index] ?? customs, depth + 1);
      if (part < 0) {
        sign = -1;
      }
      sum = (sum + mix(hashOfPlace(view, index), Math.max(part, 0))) | 0;
    }
    const print = sign * mix(hashIdentity(view.identity), sum);
    this.prints.set(value, print);
    return print;
  }

  private idOf(value: unknown): number {
    return cached(this.ids, value, () => this.ids.size + 1);
  }

  private hasFailed(): boolean {
    return this.run.count !== this.start;
  }

  private isTooDeep({ items }: View, depth: number): boolean {
    if (!this.hasFailed() && depth >= this.run.maxDepth && items.some(isObject)) {
      failDepth(this.run);
    }
    return this.hasFailed();
  }
}

const identities = new WeakMap<object, number>();
let identityCount = 0;

function hashIdentity(identity: unknown): number {
  if (Object(identity) !== identity) {
    return hashText(String(identity));
  }
  return cached(identities, identity as object, () => mix(2, ++identityCount));
}

function hashPrimitive(value: unknown): number {
  if (typeof value === 'string') {
    return hashText(value);
  }
  return typeof value === 'number' ? hashNumber(value) : hashIdentity(value);
}

function hashOfPlace({ pairing, keys }: View, index: number): number {
  if (keys) {
    return hashPrimitive(keys[index]);
  }
  return pairing === 'position' ? index : 0;
}

/** How `areEqual` compares. */
export interface EqualityOptions extends Pick<Limits, 'maxDepth'> {
  /** Whether null and undefined are the same. */
  nullIsMissing?: boolean;
  /** The type of both values, which tells the custom types in them. */
  type?: Schema;
}

/** Whether two values are deeply equal. Past `maxDepth` it throws. */
export function areEqual(first: unknown, second: unknown, options?: EqualityOptions): boolean {
  const { nullIsMissing, type } = options ?? {};
  if (nullIsMissing && first == null) {
    return second == null;
  }
  const run = startRun(options);
  return perform(() => new Comparison(run, nullIsMissing).equal(first, second, type && customsIn(type)), first, run);
}
