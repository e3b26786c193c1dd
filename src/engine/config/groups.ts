import { assertGroups } from './check-options';
import { shared } from './state';

const declaredGroups = shared('modelith.groups.v1', new Set<string>());

/** Notes the groups that a field names. */
export function declareGroups(groups: readonly string[] = []): void {
  for (const name of groups) {
    declaredGroups.add(name);
  }
}

/** Those of a call's groups that some field names. The others change nothing, and a user's roles are not bounded. */
export function declaredAmong(groups: readonly string[]): string[] {
  assertGroups(groups);
  return [...declaredGroups].filter((name) => groups.includes(name));
}
