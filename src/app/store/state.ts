import { childOf, hasChild, isList } from './branch';
import { type Affected, type ISetPropagateOptions, notify } from './notify';
import type { Segment } from './path';
import { PathNode, type Subscription } from './subscriptions';
import { Tree } from './tree';

/** The data and subscriptions that a store shares with its links. Works out whom each write affects. */
export class State {
  readonly tree: Tree;
  readonly subscribers = new PathNode();

  constructor(initial: object) {
    this.tree = new Tree(initial);
  }

  /** Writes a value and notifies, whether or not it differs from the last. */
  set(path: readonly Segment[], value: unknown, options: ISetPropagateOptions): void {
    const nodes = this.subscribers.along(path);
    const before = this.tree.peek(path);
    const changedLengths = this.watchLengths(nodes, path);
    this.tree.write(path, value);

    const affected = affectedAbove(nodes, path, changedLengths());
    addChange(affected, nodes[path.length], before, value);
    notify(affected, options);
  }

  /** Removes a key if it is there, or empties the whole store. */
  delete(path: readonly Segment[], options: ISetPropagateOptions): void {
    if (path.length === 0) {
      return this.set(path, Array.isArray(this.tree.peek(path)) ? [] : {}, options);
    }
    const parentPath = path.slice(0, -1);
    const key = String(path.at(-1));
    const parent = this.tree.peek(parentPath);
    if (!hasChild(parent, key) && !(isList(parent) && Number(key) < parent.length)) {
      return;
    }

    const nodes = this.subscribers.along(path);
    // In an array, each later item moves up by one, which changes the value at its index too.
    const before = isList(parent) ? parent.slice(Number(key)) : [childOf(parent, key)];
    const changedLengths = this.watchLengths(nodes, path);
    this.tree.remove(path);

    const affected = affectedAbove(nodes, path, changedLengths());
    for (const [offset, value] of before.entries()) {
      const node = nodes[parentPath.length]?.children.get(offset === 0 ? key : String(Number(key) + offset));
      if (!Object.is(value, before[offset + 1])) {
        addChange(affected, node, value, before[offset + 1]);
      }
    }
    notify(affected, options);
  }

  /** Calls `deliver` when the value at any of the paths changes, until the returned function is called. */
  subscribe(paths: readonly Segment[][], deliver: () => void): () => void {
    const subscription: Subscription = { active: true, deliver };
    for (const path of paths) {
      this.subscribers.add(path, subscription);
    }
    return () => {
      subscription.active = false;
      for (const path of paths) {
        this.subscribers.remove(path, subscription);
      }
    };
  }

  /** A write can lengthen or shorten an array above it. Call the result afterwards, for the `length` paths affected. */
  private watchLengths(nodes: readonly PathNode[], path: readonly Segment[]): () => PathNode[] {
    const watched: { node: PathNode; lengthPath: Segment[]; before: unknown }[] = [];
    for (let depth = 0; depth < Math.min(nodes.length, path.length); depth++) {
      const node = nodes[depth].children.get('length');
      if (!node || path[depth] === 'length') {
        continue;
      }
      const lengthPath = [...path.slice(0, depth), 'length'];
      watched.push({ node, lengthPath, before: this.tree.peek(lengthPath) });
    }
    return () =>
      watched
        .filter(({ lengthPath, before }) => !Object.is(before, this.tree.peek(lengthPath)))
        .map(({ node }) => node);
  }
}

function affectedAbove(nodes: readonly PathNode[], path: readonly Segment[], lengths: PathNode[]): Affected {
  return { own: [], children: [], parents: [...lengths, ...nodes.slice(0, path.length).reverse()] };
}

function addChange(affected: Affected, node: PathNode | undefined, before: unknown, after: unknown): void {
  if (!node) {
    return;
  }
  affected.own.push(node);
  for (const child of node.changedBelow(before, after)) {
    affected.children.push(child);
  }
}
