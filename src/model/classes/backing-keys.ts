import { type FieldRecord, type FieldRecords, warnOnce } from '../../engine/layers';
import { backingKeysOf, holderKeysOf } from '../../support';

/** The groups that both lists allow. No list allows any call. */
function commonGroups(first?: readonly string[], second?: readonly string[]): readonly string[] | undefined {
  return first && second ? first.filter((name) => second.includes(name)) : (first ?? second);
}

const isRestricted = (record?: FieldRecord): boolean => !!(record?.readOnly || record?.writeOnly || record?.groups);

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
  const restricted = [...fields].filter(([, record]) => isRestricted(record));
  for (const [key, accessor] of restricted) {
    // Hiding the whole holder would take its other keys from programs that rely on them.
    for (const holder of holderKeysOf(prototype, key).filter(
      (name) => fields.has(name) && !isRestricted(fields.get(name)),
    )) {
      warnOnce(
        `${prototype.constructor.name}.${String(key)} keeps its value in "${holder}", which is loaded and written whole: restrict that field too`,
      );
    }
    for (const backingKey of backingKeysOf(prototype, key)) {
      const backing = fields.get(backingKey);
      // A key with a `@property` of its own says for itself who sees it, as it does in any class.
      if (backing && !backing.extras?.isNative) {
        fields.set(backingKey, restrictedBy(backing, accessor));
      }
    }
  }
}
