import { DUMP, dumpWith, misdeclared } from '../engine/layers';
import type { Callable } from '../support';

const DUMPS = Symbol.for('modelith.dumpingToJson.v1');
// `modelith/model` marks the methods that it adds, which a class has not chosen for itself.
const SUPPLIED = Symbol.for('modelith.supplied.v1');

/** Whether a class has `@modelOptions({ toJSON: true })`, or inherits it. */
export const hasDumpingToJson = ({ prototype }: Callable): boolean => !!prototype.toJSON?.[DUMPS];

/** Gives a class the `toJSON` that dumps, or takes an inherited one away. */
export function setDumpingToJson(type: Callable, isOn: boolean): void {
  const own = Object.getOwnPropertyDescriptor(type.prototype, 'toJSON')?.value;
  if (isOn && own && !own[DUMPS] && !own[SUPPLIED]) {
    misdeclared(`${type.name} has a toJSON of its own: remove that, or the option toJSON`);
  }
  function toJSON(this: object): unknown {
    return dumpWith(DUMP, this);
  }
  if (isOn || hasDumpingToJson(type)) {
    const value = isOn ? Object.assign(toJSON, { [DUMPS]: true }) : undefined;
    Object.defineProperty(type.prototype, 'toJSON', { value, writable: true, configurable: true });
  }
}
