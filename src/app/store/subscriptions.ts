import { childOf } from './branch';
import type { Segment } from './path';

/** One call of `subscribe`. */
export interface Subscription {
  active: boolean;
  /** Reads the current values and calls the listener. */
  deliver(): void;
}

/** The subscriptions to one path, and to the paths below it. A write visits only the nodes on and under its path. */
export class PathNode {
  readonly subscriptions = new Set<Subscription>();
  readonly children = new Map<string, PathNode>();

  /** The nodes from this one down along a path, as far as they exist. */
  along(path: readonly Segment[]): PathNode[] {
    const nodes: PathNode[] = [this];
    for (const segment of path) {
      const child = nodes.at(-1)!.children.get(String(segment));
      if (!child) {
        break;
      }
      nodes.push(child);
    }
    return nodes;
  }

  add(path: readonly Segment[], subscription: Subscription): void {
    const end = path.map(String).reduce((node: PathNode, key) => {
      if (!node.children.has(key)) {
        node.children.set(key, new PathNode());
      }
      return node.children.get(key)!;
    }, this);
    end.subscriptions.add(subscription);
  }

  /** Also drops the nodes left empty, so that past subscribers cost neither memory nor time. */
  remove(path: readonly Segment[], subscription: Subscription): void {
    const nodes = this.along(path);
    nodes[path.length]?.subscriptions.delete(subscription);
    for (let depth = nodes.length - 1; depth > 0; depth--) {
      if (nodes[depth].subscriptions.size > 0 || nodes[depth].children.size > 0) {
        return;
      }
      nodes[depth - 1].children.delete(String(path[depth - 1]));
    }
  }

  /** The nodes below this one whose value differs between two values of this one. */
  changedBelow(before: unknown, after: unknown): PathNode[] {
    const changed = [{ node: this as PathNode, before, after }];
    for (const parent of changed) {
      for (const [key, node] of parent.node.children) {
        const child = { node, before: childOf(parent.before, key), after: childOf(parent.after, key) };
        if (!Object.is(child.before, child.after)) {
          changed.push(child);
        }
      }
    }
    return changed.slice(1).map(({ node }) => node);
  }
}
