import type { Step } from '../../errors/run';

const SHORT_LIST = 32;

/** The state of one clone: the copies made so far, so that shared objects stay shared and cycles stay cycles. */
export class Copies {
  /** The class that was cloned last, and its cloner. The items of a list are usually of one class. */
  lastClass: unknown = Copies;
  lastCloner: Step | undefined = undefined;
  // Searching a short array is several times quicker than hashing objects into a Map.
  private readonly pairs: object[] = new Array(SHORT_LIST);
  private length = 0;
  private index: Map<object, object> | undefined = undefined;

  get(source: object): object | undefined {
    const { pairs, length, index } = this;
    for (let at = 0; at < length; at += 2) if (pairs[at] === source) return pairs[at + 1];
    return index?.get(source);
  }

  add<T extends object>(source: object, copy: T): T {
    if (this.length === 2 * SHORT_LIST) (this.index ??= new Map()).set(source, copy);
    else {
      this.pairs[this.length++] = source;
      this.pairs[this.length++] = copy;
    }
    return copy;
  }
}
