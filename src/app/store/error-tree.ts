import { put } from '../../support';
import type { FieldErrors } from '../validator/validate';
import { type Branch, childOf, withDeeperKeys } from './branch';
import { parsePath } from './path';
import { PathNode } from './subscriptions';

interface ErrorNode {
  messages?: string[];
  children: Map<string, ErrorNode>;
}

/** Errors as a store's data. Messages that `previous` has already keep their identity, so nobody is told twice. */
export function errorTree(errors: FieldErrors, previous: unknown): unknown {
  const root: ErrorNode = { children: new Map() };
  for (const [path, messages] of Object.entries(errors)) {
    let node = root;
    for (const key of parsePath(path).map(String)) {
      if (!node.children.has(key)) {
        node.children.set(key, { children: new Map() });
      }
      node = node.children.get(key)!;
    }
    node.messages = messages;
  }
  return valueOf(root, previous);
}

/** The error paths that no subscriber gets to see: neither one to the path, nor one to an object around it. */
export function unseenPaths(errors: FieldErrors, tree: unknown, subscribers: PathNode): string[] {
  return Object.keys(errors).filter((path) => {
    const segments = parsePath(path);
    let value = tree;
    let isSeen = false;
    const nodes = subscribers.along(segments);
    for (const [depth, segment] of segments.entries()) {
      // A parent with messages of its own shows those, and not what lies below it.
      isSeen = !Array.isArray(value) && (isSeen || nodes[depth]?.subscriptions.size > 0);
      value = childOf(value, String(segment));
    }
    return !isSeen && !nodes[segments.length]?.subscriptions.size;
  });
}

function valueOf({ messages, children }: ErrorNode, previous: unknown): unknown {
  const deeper: Branch = {};
  for (const [key, child] of children) {
    put(deeper, key, valueOf(child, childOf(previous, key)));
  }
  if (messages && children.size > 0) {
    return withDeeperKeys(messages, deeper);
  }

  const value = messages ? [...messages] : deeper;
  return isSameLevel(value, previous) ? previous : value;
}

function isSameLevel(value: object, previous: unknown): boolean {
  const keys = Reflect.ownKeys(value);
  return (
    typeof previous === 'object' &&
    previous !== null &&
    Reflect.ownKeys(previous).length === keys.length &&
    keys.every((key) => Reflect.get(value, key) === Reflect.get(previous, key))
  );
}
