import { type Branch, childOf, copyBranch, hasChild, isBranch, obstacleTo, putChild, removeChild } from './branch';
import { formatPath, type Segment } from './path';

/** Mirrors the branches that only the tree refers to. */
type Owned = Map<string, Owned>;

/** The data hangs under this key of a holder, so that the root is read and replaced like any other value. */
const ROOT = 'root';

/**
 * A store's data, copied on write. A branch that the tree made and has shown to nobody is changed in place; any other
 * is copied first. Handing a value out forgets the ownership of that value alone, in one step however large it is.
 */
export class Tree {
  private readonly holder: Branch;
  private readonly owned: Owned = new Map();

  constructor(initial: object) {
    this.holder = { [ROOT]: initial };
  }

  /** The value at a path, for comparing. It must not reach a user, since a later write may change it. */
  peek(path: readonly Segment[]): unknown {
    return path.reduce((value: unknown, segment) => childOf(value, String(segment)), this.holder[ROOT]);
  }

  /** The value at a path, which no write changes from now on. */
  read(path: readonly Segment[]): unknown {
    let value = this.holder[ROOT];
    let owner: Owned | undefined = this.owned;
    let key = ROOT;
    for (const segment of path) {
      const nextKey = String(segment);
      const child = childOf(value, nextKey);
      // A getter can return any part of its object.
      if (child !== undefined && !hasChild(value, nextKey)) {
        owner?.delete(key);
      }
      owner = owner?.get(key);
      key = nextKey;
      value = child;
    }
    owner?.delete(key);
    return value;
  }

  /** Puts a value at a path, and makes the parents that are missing. */
  write(path: readonly Segment[], value: unknown): void {
    if (path.length === 0 && !isBranch(value)) {
      throw new TypeError('The whole store can only be an object or an array');
    }
    const { parent, owned, key } = this.claimParent(path);
    putChild(parent, key, value);
    owned.delete(key);
  }

  /** Removes the key at a path, which exists. */
  remove(path: readonly Segment[]): void {
    const { parent, owned, key } = this.claimParent(path);
    const length = Array.isArray(parent) ? parent.length : 0;
    removeChild(parent, key);
    owned.delete(key);
    // The later items of an array have moved away from their records.
    for (let index = Number(key) + 1; index < length; index++) {
      owned.delete(String(index));
    }
  }

  /** Makes every branch above the end of the path writable. */
  private claimParent(path: readonly Segment[]): { parent: Branch; owned: Owned; key: string } {
    this.assertWritable(path);
    let parent = this.holder;
    let owned = this.owned;
    let key = ROOT;
    for (const segment of path) {
      if (!owned.has(key)) {
        const current = childOf(parent, key);
        putChild(parent, key, isBranch(current) ? copyBranch(current) : emptyParentOf(segment));
        owned.set(key, new Map());
      }
      parent = childOf(parent, key) as Branch;
      owned = owned.get(key)!;
      key = String(segment);
    }
    return { parent, owned, key };
  }

  /** Runs before anything changes, so that a refused write leaves nothing behind. */
  private assertWritable(path: readonly Segment[]): void {
    let value = this.holder[ROOT];
    path.forEach((segment, depth) => {
      const obstacle = obstacleTo(Object(value) === value ? value : emptyParentOf(segment), String(segment));
      if (obstacle) {
        const parent = depth > 0 ? `"${formatPath(path.slice(0, depth))}"` : 'the store';
        throw new TypeError(`Cannot change "${formatPath(path)}": ${parent} ${obstacle}`);
      }
      value = childOf(value, String(segment));
    });
  }
}

function emptyParentOf(segment: Segment): object {
  return typeof segment === 'number' ? [] : {};
}
