import { type Dictionary, isKeyed } from '../../../support';
import { fail } from '../../run/faults';
import { failDepth } from '../../run/limits';
import { type Failed, FAILED, type Run } from '../../run/run';
import { worded } from '../../run/wording';

// Keys such as `lines[0][sku]`, by which text sources spell nested data.

/** The levels of a key: `['lines', '0', 'sku']`, or the key alone if it is no path. */
export function levelsOf(given: string): string[] {
  const open = given.indexOf('[');
  if (open < 0) {
    return [given];
  }
  // Spring and ASP.NET write `lines[0].sku`.
  const key = given.replace(/\]\.([^[\]]+)/g, (_match, names: string) => `][${names.replaceAll('.', '][')}]`);
  if (!key.endsWith(']')) {
    return [given];
  }
  const inner = key.slice(open + 1, -1).split('][');
  if (inner.some((level) => /[[\]]/.test(level))) {
    return [given];
  }
  // Past its depth, qs leaves the rest of a path as a key that starts with a bracket.
  return open ? [key.slice(0, open), ...inner] : inner;
}

// The objects and lists that were made here. Any other is the caller's, and is copied before it is changed.
const branches = new WeakSet<object>();

/** An object that paths can be put in. It has no prototype, so no key can reach one. */
export function newBranch(content?: object): Dictionary {
  const branch = Object.assign(Object.create(null), content);
  branches.add(branch);
  return branch;
}

function branchAt(parent: Dictionary, key: string): Dictionary | undefined {
  const existing = parent[key];
  if (branches.has(existing) && !Array.isArray(existing)) {
    return existing;
  }
  return existing === undefined || isKeyed(existing) ? (parent[key] = newBranch(existing)) : undefined;
}

/** Puts a value at a path, or reports that the path is too deep or is taken by a value of another shape. */
export function putAtPath(root: Dictionary, levels: string[], value: unknown, run: Run, depth: number): void {
  if (depth + levels.length > run.maxDepth) {
    failDepth(run);
    return;
  }
  const isListItem = levels.at(-1) === '';
  // Which pairs of `lines[][sku]` belong together cannot be told, so they make one item, and a repeated one is refused.
  const keys = (isListItem ? levels.slice(0, -1) : levels).map((level) => level || '0');
  const last = keys.pop()!;
  const parent = keys.reduce<Dictionary | undefined>((branch, key) => branch && branchAt(branch, key), root);
  if (!parent || isKeyed(parent[last])) {
    fail(run, 'type', worded('type.twoShapes', 'is sent in two shapes, by keys that contradict each other'));
    return;
  }
  if (!isListItem && parent[last] === undefined) {
    parent[last] = value;
    return;
  }
  if (!branches.has(parent[last])) {
    branches.add((parent[last] = [parent[last] ?? []].flat()));
  }
  for (const item of [value].flat()) {
    parent[last].push(item);
  }
}

const isIndex = (key: string): boolean => /^\d+$/.test(key);

/** Whether an object stands for a list, as `{ 0: … }` and `{ '0[sku]': … }` do. */
export function isIndexed(input: unknown, quantifier: 'every' | 'some' = 'every'): input is Dictionary {
  const keys = isKeyed(input) ? Object.keys(input) : [];
  return keys.length > 0 && keys[quantifier]((key) => isIndex(levelsOf(key)[0]));
}

/** The items of such an object, in the order of their numbers. Gaps are closed, so a large index costs nothing. */
export function indexedItems(input: Dictionary, run: Run, depth: number): unknown[] | Failed {
  const items = newBranch();
  const mark = run.count;
  for (const key of Object.keys(input)) {
    putAtPath(items, levelsOf(key), input[key], run, depth);
    if (run.count !== mark) {
      return FAILED;
    }
  }
  return Object.keys(items)
    .sort((first, second) => +first - +second)
    .map((key) => items[key]);
}
