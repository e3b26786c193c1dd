import { type Dictionary, isDate, isMap, isObject, isRegExp, isSet, kindOf } from '../../../support';
import { schemaOfInstance } from '../../schema/resolve';

function itemsOf(value: Dictionary): unknown[] {
  if (Array.isArray(value) || isSet(value) || isMap(value)) {
    return [...value];
  }
  const own = schemaOfInstance(value);
  // A declared field may be an accessor, which is no key.
  const fields = own?.kind === 'model' ? own.shape().fields.filter(({ getter }) => !getter) : [];
  return [...Object.entries(value).flat(), ...fields.map(({ key }) => value[key])];
}

/**
 * Whether a value is as a constructor made it. It is not `equals`, which would add a twentieth to every bundle: two
 * values of one constructor have their keys and items in one order, and a wrong "no" only means that one is validated.
 */
export function isStillInitial(value: unknown, initial: unknown, entered?: Map<object, object>): boolean {
  if (Object.is(value, initial)) {
    return true;
  }
  if (typeof value === 'function') {
    return `${value}` === `${initial}`;
  }
  if (!isObject(value) || !isObject(initial) || value.constructor !== initial.constructor) {
    return false;
  }
  entered ??= new Map();
  if (entered.has(initial)) {
    return entered.get(initial) === value;
  }
  entered.set(initial, value);
  if (isDate(value)) {
    return Object.is(+value, +initial);
  }
  if (isRegExp(value) || kindOf(value) === 'url') {
    return `${value}` === `${initial}`;
  }
  const [items, initialItems] = [value, initial].map(itemsOf);
  return (
    items.length === initialItems.length &&
    items.every((item, index) => isStillInitial(item, initialItems[index], entered))
  );
}
