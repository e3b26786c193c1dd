const SHORT_LIST = 32;

/** The state of one clone: the copies made so far, so that shared objects stay shared and cycles stay cycles. */
export class Copies {
  // Searching a short array is several times quicker than hashing objects into a Map.
  private readonly sources: object[] = [];
  private readonly copies: object[] = [];
  private rest: Map<object, object> | undefined = undefined;

  get(source: object): object | undefined {
    const at = this.sources.indexOf(source);
    return at < 0 ? this.rest?.get(source) : this.copies[at];
  }

  add<T extends object>(source: object, copy: T): T {
    if (this.sources.length === SHORT_LIST) {
      (this.rest ??= new Map()).set(source, copy);
    } else {
      this.sources.push(source);
      this.copies.push(copy);
    }
    return copy;
  }
}
