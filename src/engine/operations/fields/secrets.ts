import { backingKeysOf, type Dictionary, holderKeysOf, isObject, isPlain } from '../../../support';
import { schemaOfInstance } from '../../schema/resolve';
import type { Plan } from '../../schema/schema';
import { isInGroups } from './bind';

/** Input as another type may copy it: an instance of a declared class loses the keys that a dump would hide. */
export function withoutSecrets<T>(input: T, plan: Plan): T | Dictionary {
  const own = isObject(input) && !isPlain(input) && schemaOfInstance(input);
  if (!own || own.kind !== 'model') {
    return input;
  }
  const secrets = own.shape().fields.filter((field) => field.writeOnly || !isInGroups(field, plan));
  const hidden = secrets.flatMap(({ key }) => [
    key,
    ...backingKeysOf(own.type.prototype, key),
    ...holderKeysOf(own.type.prototype, key),
  ]);
  return hidden.length ? Object.fromEntries(Object.entries(input).filter(([key]) => !hidden.includes(key))) : input;
}
