import { type Field, misdeclared, type Shape } from '../../engine/layers';
import { type Dictionary, get, type Key, put } from '../../support';

/**
 * Builds the function that turns a validated instance into plain data with its aliases, if the class asks for that.
 * As an instance it would be dumped by its declared fields, and a request would lose the aliased and the kept keys.
 */
export function plainMakerOf(shape: Shape): ((self: Dictionary) => void) | undefined {
  const fields = shape.fields.filter((field) => !field.getter);
  const hasAliases = fields.some((field) => resultKeyOf(field) !== field.key);
  if (!hasAliases && (shape.discover || fields.some(isDeclaredElsewhere))) {
    return undefined;
  }

  const byResultKey = new Map<Key, Field>();
  for (const field of fields) {
    const twin = byResultKey.get(resultKeyOf(field));
    if (twin) {
      misdeclared(`${field.title} and ${twin.title} would have the same key in validated: change an alias`);
    }
    byResultKey.set(resultKeyOf(field), field);
  }

  // In place, because the object is already inside its parent.
  return (self) => {
    const values = Array.from(byResultKey, ([key, field]) => [key, get(self, field.key)] as const);
    const others = { ...self };
    for (const key of Reflect.ownKeys(self)) {
      delete self[key];
    }
    Object.setPrototypeOf(self, Object.prototype);

    // An undeclared key that is named like an alias goes too, or it would pass for a checked value.
    for (const field of fields) {
      for (const key of [field.key, resultKeyOf(field)]) {
        delete others[key];
      }
    }
    for (const [key, value] of [...values, ...Object.entries(others)]) {
      if (value !== undefined) {
        put(self, key, value);
      }
    }
  };
}

function resultKeyOf({ key, extras }: Field): Key {
  return extras?.alias ?? key;
}

function isDeclaredElsewhere({ extras }: Field): boolean {
  return !!extras?.isNative || !!extras?.transformed;
}
