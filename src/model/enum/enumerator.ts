import { misdeclared, translateOf } from '../../engine/layers';
import { type Callable, type Dictionary, isKeyed, isString } from '../../support';

/** What a static field says about its enumerator. Every property is copied to the enumerator. */
export interface Payload {
  name?: string;
  i18n?: string;
  code?: string | number;
  [property: string]: unknown;
}

const PLACE_HOLDER = Symbol.for('modelith.enumerator.v1');

/** Declares an enumerator with its class's type: `static readonly MALE = enumerator<Gender>('Male')`. */
export const enumerator = <T>(definition?: string | Payload): T => ({ [PLACE_HOLDER]: definition }) as T;

/** Whether `enumerator` made the value of a static field. */
export const isPlaceHolder = (held: unknown): held is Dictionary => isKeyed(held) && PLACE_HOLDER in held;

/** Reads the value of a static field. `title` names that field in errors. */
export function payloadOf(title: string, held: unknown): Payload {
  const definition: unknown = isPlaceHolder(held) ? held[PLACE_HOLDER] : held;
  if (definition == null) {
    return {};
  }
  if (isString(definition)) {
    return { name: definition };
  }
  if (!isKeyed(definition)) {
    misdeclared(`${title} should be a name, an object such as { name, code }, or have no value`);
  }
  if ('value' in definition) {
    misdeclared(`${title} has its field's name as its value: call that property code`);
  }
  return definition;
}

function translatedName(name: string, i18n: string): string {
  const text = translateOf()?.(i18n, { label: name });
  return text && text !== i18n ? text : name;
}

/** Makes the frozen instance for one static field. */
export function newEnumerator(type: Callable, value: string, name: string, payload: Payload): object {
  const self: object = Reflect.construct(type, [value, name, payload]);
  const define = (key: string, descriptor: PropertyDescriptor): unknown =>
    Object.defineProperty(self, key, { ...descriptor, enumerable: true, configurable: true });
  for (const [key, each] of Object.entries({ value, ...payload, name })) {
    define(key, { value: each });
  }
  const { i18n } = payload;
  if (i18n) {
    define('name', { get: () => translatedName(name, i18n) });
  }
  return Object.freeze(self);
}
