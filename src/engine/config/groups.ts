import { cached } from '../support/cached';
import { assertGroups } from './check-options';
import { shared } from './state';

const declaredGroups = shared('modelith.groups.v1', new Set<string>());
const lists = new Map<string, readonly string[]>();

/** Notes the groups that a field names. */
export function declareGroups(groups: readonly string[] = []): void {
  for (const name of groups) {
    declaredGroups.add(name);
  }
}

/**
 * The one list that stands for a call's groups. It has only those that some field names, since each list gets steps of
 * its own, and a user's roles are not bounded.
 */
export function groupsOf(groups: readonly string[]): readonly string[] | undefined {
  assertGroups(groups);
  const names = [...declaredGroups].filter((name) => groups.includes(name));
  return names.length ? cached(lists, JSON.stringify(names), () => names) : undefined;
}
