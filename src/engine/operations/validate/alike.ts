import { type Dictionary, isDate, isMap, isObject, isRegExp, isSet, kindOf } from '../../../support';
import { DEFAULT_LIMITS } from '../../config/state';
import { schemaOfInstance } from '../../schema/resolve';

function itemsOf(value: Dictionary): unknown[] {
  if (Array.isArray(value) || isSet(value) || isMap(value)) {
    return [...value];
  }
  const own = schemaOfInstance(value);
  // A declared field may be an accessor, which is no key.
  const fields = own?.kind === 'model' ? own.shape().fields.filter(({ getter }) => !getter) : [];
  return [
    ...Object.keys(value)
      .sort()
      .flatMap((key) => [key, value[key]]),
    ...fields.map(({ key }) => value[key]),
  ];
}

/**
 * Whether two values are equal, with their items in one order. It is not `equals`, which would add a twentieth
 * to every bundle, and it serves where a wrong "no" is safe: one more value is validated, or input is refused.
 */
export function areAlike(value: unknown, other: unknown, entered?: Map<object, object>, depth = 0): boolean {
  if (Object.is(value, other)) {
    return true;
  }
  if (typeof value === 'function') {
    return `${value}` === `${other}`;
  }
  if (
    !isObject(value) ||
    !isObject(other) ||
    value.constructor !== other.constructor ||
    depth > DEFAULT_LIMITS.maxDepth
  ) {
    return false;
  }
  entered ??= new Map();
  if (entered.has(other)) {
    return entered.get(other) === value;
  }
  entered.set(other, value);
  if (isDate(value)) {
    return Object.is(+value, +other);
  }
  if (isRegExp(value) || kindOf(value) === 'url') {
    return `${value}` === `${other}`;
  }
  const [items, otherItems] = [value, other].map(itemsOf);
  return (
    items.length === otherItems.length &&
    items.every((item, index) => areAlike(item, otherItems[index], entered, depth + 1))
  );
}
