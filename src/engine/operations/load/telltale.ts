import type { Key } from '../../support/objects';
import { hasInheritedName } from '../fields/bind';
import type { Assembly } from './assemble';

// What a Map, a File, a Response and their like have, and so says nothing.
const BUILT_IN_KEYS = /^(?:size|length|name|type|status|ok|url|body|headers|method)$/;

/**
 * A key whose presence shows that an object is data under wire names: no Promise, and no instance with other names.
 * Looking for it costs nothing, while asking each object what it is would slow a load by a third.
 */
export function telltaleOf({ fields }: Assembly): Key | number | undefined {
  const renamed = fields.filter(({ bound }) => bound.from !== bound.field.key);
  // An instance has the wire name too if that is another field's property.
  const onlyOnWire = renamed.filter(({ bound }) => !fields.some((other) => other.bound.field.key === bound.from));
  const usable = (renamed.length ? onlyOnWire : fields).filter(
    (each) => !BUILT_IN_KEYS.test(each.bound.name) && !hasInheritedName(each),
  );
  return (usable.find(({ bound }) => !bound.field.optional) ?? usable[0])?.bound.from;
}
