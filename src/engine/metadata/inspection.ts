import { backingKeysOf, cached, type Dictionary, holderKeysOf } from '../../support';
import { declarationOf } from './store';

/** The method by which Node's `inspect`, and so `console.log`, lets an object choose what is shown. */
export const INSPECT = Symbol.for('nodejs.util.inspect.custom');

const HIDES = Symbol.for('modelith.hidesFromInspect.v1');
const HIDDEN = { [INSPECT]: () => '[hidden]' };

// One copy for each instance, so that Node can tell a cycle.
const copies = new WeakMap<object, Dictionary>();

function withoutSecretValues(self: Dictionary): Dictionary {
  const prototype = Object.getPrototypeOf(self);
  const fields = [...(declarationOf(prototype)?.fields ?? [])];
  const secrets = fields.flatMap(([key, { writeOnly }]) =>
    writeOnly ? [key, ...backingKeysOf(prototype, key), ...holderKeysOf(prototype, key)] : [],
  );
  const copy = cached(copies, self, () => Object.create(prototype, { [INSPECT]: { value: undefined } }));
  for (const key of Reflect.ownKeys(copy)) {
    Reflect.deleteProperty(copy, key);
  }
  // Its getter may need private state, which the copy lacks.
  if (Symbol.toStringTag in self) {
    Object.defineProperty(copy, Symbol.toStringTag, { value: self[Symbol.toStringTag], configurable: true });
  }
  for (const key of Reflect.ownKeys(self)) {
    const own = Object.getOwnPropertyDescriptor(self, key);
    const shown = secrets.includes(key) ? { value: HIDDEN, enumerable: own?.enumerable } : own;
    Object.defineProperty(copy, key, { ...shown, configurable: true });
  }
  return copy;
}

/** Whether `inspect` leaves out the `writeOnly` values of the instances with this prototype. */
export const hidesFromInspect = (prototype: Dictionary): boolean => !!prototype[INSPECT]?.[HIDES];

/** Makes `inspect` leave them out, unless the class has its own way to be shown. */
export function hideFromInspect(prototype: object): void {
  if (INSPECT in prototype) {
    return;
  }
  function inspect(this: Dictionary): Dictionary {
    return withoutSecretValues(this);
  }
  const value = Object.assign(inspect, { [HIDES]: true });
  Reflect.defineProperty(prototype, INSPECT, { value, writable: true, configurable: true });
}
