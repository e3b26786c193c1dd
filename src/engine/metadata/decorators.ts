import { misdeclared } from '../errors/definition-error';
import type { FieldRecord } from './records';
import { recordField } from './store';

/** Refuses a standard (TC39) decorator call, whose second argument is a context object. */
export function assertLegacyCall(second: unknown): void {
  if (typeof second === 'object') {
    misdeclared('modelith needs legacy decorators: turn on "experimentalDecorators"');
  }
}

/** A decorator for fields and accessors that writes a record. */
export function fieldDecorator(record: FieldRecord): PropertyDecorator {
  return (target, key, descriptor?: PropertyDescriptor) => {
    assertLegacyCall(key);
    if (typeof target === 'function' || typeof descriptor?.value === 'function') {
      const owner = typeof target === 'function' ? target : target.constructor;
      misdeclared(`${owner.name}.${String(key)} is no instance field or accessor: remove its decorator`);
    }
    recordField(target, key, record);
  };
}
