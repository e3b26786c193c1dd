import type { FieldRecord, FieldRecords } from '../../engine/layers';
import { backingKeysOf } from '../../support';

/** The groups that both lists allow. No list allows any call. */
function commonGroups(first?: readonly string[], second?: readonly string[]): readonly string[] | undefined {
  return first && second ? first.filter((name) => second.includes(name)) : (first ?? second);
}

/** Two accessors may share a key, which is then as restricted as both together. */
const restrictedBy = (backing: FieldRecord, accessor: FieldRecord): FieldRecord => ({
  ...backing,
  readOnly: backing.readOnly || accessor.readOnly,
  writeOnly: backing.writeOnly || accessor.writeOnly,
  groups: commonGroups(backing.groups, accessor.groups),
});

/**
 * Gives the keys under which accessors keep their values the `readOnly`, `writeOnly` and `groups` of those accessors.
 * Such a key is a field too, and would otherwise be a second way in and out.
 */
export function restrictBackingKeys(fields: FieldRecords, prototype: object): void {
  const restricted = [...fields].filter(([, { readOnly, writeOnly, groups }]) => readOnly || writeOnly || groups);
  for (const [key, accessor] of restricted) {
    for (const backingKey of backingKeysOf(prototype, key)) {
      const backing = fields.get(backingKey);
      // A key with a `@property` of its own says for itself who sees it, as it does in any class.
      if (backing && !backing.extras?.isNative) {
        fields.set(backingKey, restrictedBy(backing, accessor));
      }
    }
  }
}
