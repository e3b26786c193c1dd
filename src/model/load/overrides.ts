import { resolveType, type Schema, withSubject } from '../../engine/layers';
import { cached } from '../../support';
import { defaults } from '../options/default-options';
import type { AssignSettings } from '../options/options';

/** What the options `types` and `elementTypes` say about one path and the paths below it. */
export interface Override {
  /** From the class's name on, for messages. */
  path: string;
  type?: Schema;
  elementType?: Schema;
  /** A path from the defaults is for all classes, so one that leads nowhere is no mistake. */
  mustExist: boolean;
  inner: Map<string, Override>;
}

const emptyOverride = (path: string): Override => ({ path, mustExist: false, inner: new Map() });

/** Finds the node for a dotted path, and makes those that are missing on the way. */
function nodeAt(root: Override, path: string, mustExist: boolean): Override {
  const keys = path.replace(/^\./, '').split('.');
  let node = root;
  for (const key of keys) {
    node = cached(node.inner, key, () => emptyOverride(`${node.path}.${key}`));
    node.mustExist ||= mustExist;
  }
  return node;
}

/** The flat paths of `types` and `elementTypes` as one tree, whose root stands for the class. */
export function overridesOf(className: string, { types, elementTypes }: AssignSettings): Override {
  const root = emptyOverride(className);
  for (const [path, type] of Object.entries(types)) {
    const node = nodeAt(root, path, !Object.hasOwn(defaults.assign.types, path));
    node.type = withSubject(node.path, () => resolveType(type));
  }
  for (const [path, type] of Object.entries(elementTypes)) {
    const node = nodeAt(root, path, !Object.hasOwn(defaults.assign.elementTypes, path));
    node.elementType = withSubject(node.path, () => resolveType(type));
  }
  return root;
}
