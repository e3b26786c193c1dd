import { clone } from '../../api/compare';
import { isBranch } from './branch';
import type { ISetPropagateOptions } from './notify';
import { parsePath, type Path, type Segment } from './path';
import { isSinglePath, resolveSelector, type Selector } from './selection';
import { State } from './state';

// A symbol leaves every name free for subclasses, and unlike a #field it works through a framework's proxy.
const SCOPE = Symbol('scope');

/** What a store works on. A link has its origin's state and a longer base. */
interface Scope {
  state: State;
  base: readonly Segment[];
}

/** The state behind a store, and where in it the store's paths start. */
export function scopeOf(store: Common): Scope {
  return (store as unknown as { [SCOPE]: Scope })[SCOPE];
}

/** Data that is read, written and watched by path. A write never changes a value that was given or read earlier. */
export class Common {
  constructor(initial: object = {}) {
    if (!isBranch(initial)) {
      throw new TypeError("A store's initial data should be an object or an array");
    }
    Object.defineProperty(this, SCOPE, { value: { state: new State(initial), base: [] }, writable: true });
  }

  /** An object of the selected values, keyed by last path segment or alias. With no selector, all the data. */
  get<T = Record<string, any>>(selector: Selector = ''): T {
    const { state, base } = scopeOf(this);
    if (selector !== '') {
      return readSelection(state, resolveSelector(selector, base));
    }
    const all = state.tree.read(base);
    return (isBranch(all) ? all : {}) as T;
  }

  /** The value at a path, or undefined. */
  getByPath<T = any>(path: Path): T {
    return scopeOf(this).state.tree.read(fullPath(this, path)) as T;
  }

  /** Stores what the updater returns. It gets a deep copy of the current value, which it may change. */
  set<T = any>(path: Path, updater: (previous: T) => T, options?: ISetPropagateOptions): void;
  /** Stores a value, and makes the parents that are missing. Storing the value that is there does nothing. */
  set(path: Path, value: unknown, options?: ISetPropagateOptions): void;
  set(path: Path, value: unknown, options: ISetPropagateOptions = {}): void {
    const { state } = scopeOf(this);
    const segments = fullPath(this, path);
    if (typeof value === 'function') {
      state.set(segments, value(clone(state.tree.read(segments))), options);
    } else if (!Object.is(value, state.tree.peek(segments))) {
      state.set(segments, value, options);
    }
  }

  /** Removes the value at a path, if there is one. In an array, the later items move up. */
  delete(path: Path, options: ISetPropagateOptions = {}): void {
    scopeOf(this).state.delete(fullPath(this, path), options);
  }

  /**
   * Calls the listener after each change: with the value for one path, and with what `get` returns for a list or
   * aliases. Returns the function that ends the subscription.
   */
  subscribe<T = any>(selector: Selector, listener: (value: T) => void): () => void {
    if (typeof listener !== 'function') {
      throw new TypeError('subscribe needs a listener function after the path');
    }
    const { state, base } = scopeOf(this);
    if (isSinglePath(selector)) {
      const path = fullPath(this, selector);
      return state.subscribe([path], () => listener(state.tree.read(path) as T));
    }
    const selection = resolveSelector(selector, base);
    return state.subscribe([...selection.values()], () => listener(readSelection(state, selection)));
  }

  /** A store whose paths start at `path`. It shares this store's data and subscribers. */
  link(path: Path): Common {
    const link = new Common();
    Object.assign(scopeOf(link), { state: scopeOf(this).state, base: fullPath(this, path) });
    return link;
  }
}

function fullPath(store: Common, path: Path): Segment[] {
  return scopeOf(store).base.concat(parsePath(path));
}

function readSelection<T>(state: State, selection: Map<string, Segment[]>): T {
  return Object.fromEntries(Array.from(selection, ([key, path]) => [key, state.tree.read(path)])) as T;
}
