import { misdeclared } from '../engine/layers';

/** Refuses a standard (TC39) decorator call, whose second argument is a context object. */
export function assertLegacyCall(second: unknown): void {
  if (typeof second === 'object') {
    misdeclared('modelith/app needs legacy decorators: turn on "experimentalDecorators"');
  }
}
