import { Logger } from '../logger';
import { PathNode, type Subscription } from './subscriptions';

/** Who hears of a write, and when. Subscribers to the written path itself always hear at once. */
export interface ISetPropagateOptions {
  /** Calls subscribers to paths below the written one. Default: true. */
  notifyChild?: boolean;
  /** Calls subscribers to paths above the written one. Default: true. */
  notifyParent?: boolean;
  /** Calls the parents' subscribers in a later task, after pending promise callbacks. Default: false. */
  deferParentExecution?: boolean;
  /** Calls the children's subscribers in a later task, after pending promise callbacks. Default: false. */
  deferChildExecution?: boolean;
}

/** The paths whose values a write changed, by where they lie. */
export interface Affected {
  own: PathNode[];
  children: PathNode[];
  parents: PathNode[];
}

/** Calls each affected subscription once, at the earliest time that one of its paths asks for. */
export function notify({ own, children, parents }: Affected, options: ISetPropagateOptions | null): void {
  const { notifyChild = true, notifyParent = true, deferChildExecution, deferParentExecution } = options ?? {};
  const now = new Set<Subscription>();
  const later = new Set<Subscription>();

  collect(own, now);
  if (notifyChild) {
    collect(children, deferChildExecution ? later : now);
  }
  if (notifyParent) {
    collect(parents, deferParentExecution ? later : now);
  }

  for (const subscription of now) {
    later.delete(subscription);
  }
  if (later.size > 0) {
    setTimeout(() => deliver(later), 0);
  }
  deliver(now);
}

function collect(nodes: readonly PathNode[], into: Set<Subscription>): void {
  for (const node of nodes) {
    for (const subscription of node.subscriptions) {
      into.add(subscription);
    }
  }
}

function deliver(subscriptions: Set<Subscription>): void {
  for (const subscription of subscriptions) {
    try {
      if (subscription.active) {
        subscription.deliver();
      }
    } catch (error) {
      // The write has happened and the writer is not at fault, so this is reported and not thrown.
      new Logger('Store').error('A subscriber failed', error);
    }
  }
}
