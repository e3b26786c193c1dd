import { parsePath, type Path, type Segment } from './path';

/** Paths under names of your choice. */
type Aliases = Readonly<Record<string, Path>>;

/** What to read: a path, `{ alias: path }`, or a list of both. */
export type Selector = Path | Aliases | readonly (Path | Aliases)[];

/** Tells one path from a selector that names several. */
export function isSinglePath(selector: Selector): selector is Path {
  return typeof selector !== 'object' || selector === null;
}

/** Maps each key of a selector's result to its full path. */
export function resolveSelector(selector: Selector, base: readonly Segment[]): Map<string, Segment[]> {
  const selection = new Map<string, Segment[]>();

  const add = (path: Path, alias?: string): void => {
    const segments = [...base, ...parsePath(path)];
    const key = alias ?? String(segments.at(-1) ?? '');
    const earlier = selection.get(key);
    if (earlier && JSON.stringify(earlier.map(String)) !== JSON.stringify(segments.map(String))) {
      throw new Error(`Two store paths would both be read as "${key}": name one, as in { other: '${path}' }`);
    }
    selection.set(key, segments);
  };

  for (const item of Array.isArray(selector) ? selector : [selector]) {
    if (isSinglePath(item)) {
      add(item);
    } else {
      for (const [alias, path] of Object.entries<Path>(item)) {
        add(path, alias);
      }
    }
  }
  return selection;
}
