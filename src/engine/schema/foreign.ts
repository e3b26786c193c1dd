import { misdeclared } from '../errors/definition-error';
import { schemasIn } from './nodes';
import type { Model, Schema } from './schema';

/** Whether a class holds data and declares none. */
export const isForeign = ({ shape }: Model): boolean => shape().isForeign && !shape().fields.length;

/** Refuses a type with a foreign class in it, since all of that class's data would be lost. */
export function assertNotForeign(type: Schema, preamble = ''): void {
  for (const each of schemasIn(type)) {
    if (each.kind !== 'model' || !isForeign(each)) {
      continue;
    }
    misdeclared(
      `${preamble}${each.type.name} declares no fields: add @property, or use asCustom for another library's class`,
    );
  }
}
