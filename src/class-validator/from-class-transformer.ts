import { plainToInstance } from 'class-transformer';
import { type MakeProperty, misdeclared } from '../engine/layers';

/**
 * Makes a maker of class-transformer's `Type` and `Transform`, or of decorators that are built on them. They see the
 * value, and not the object around it.
 * @example
 * `@property({ type: String, make: fromClassTransformer(Trim()) }) title!: string;`
 */
export function fromClassTransformer(...decorators: ((target: any, key: any) => unknown)[]): MakeProperty {
  if (!decorators.length || decorators.some((decorator) => typeof decorator !== 'function')) {
    misdeclared("fromClassTransformer takes class-transformer's decorators, as in fromClassTransformer(Trim())");
  }
  class Holder {
    value: unknown;
  }
  // Bottom up, as they would be applied had they been written above a field in this order.
  for (const decorator of [...decorators].reverse()) {
    decorator(Holder.prototype, 'value');
  }
  return (value) => plainToInstance(Holder, { value }).value;
}
