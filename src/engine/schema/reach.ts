import { schemasIn } from './nodes';
import type { Field, Schema, Shape } from './schema';

/** The classes that can occur in a type, through the fields that `follows` picks. */
export function shapesIn(root: Schema, follows: (field: Field) => boolean = () => true): Shape[] {
  const types = new Set([root]);
  const shapes = new Set<Shape>();
  for (const type of types) {
    for (const schema of schemasIn(type)) {
      if (schema.kind !== 'model' || shapes.has(schema.shape())) {
        continue;
      }
      shapes.add(schema.shape());
      for (const field of schema.shape().fields.filter(follows)) {
        // A maker may build a subclass of the field's type.
        types.add(field.type).add(field.maker?.type?.() ?? field.type);
      }
    }
  }
  return [...shapes];
}
