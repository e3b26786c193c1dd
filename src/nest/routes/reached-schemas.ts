import { type Schema, schemasIn } from '../../engine';

/** A type and all that is inside it, the fields of its classes too. */
export function schemasReachedFrom(root: Schema): Schema[] {
  const reached = new Set(schemasIn(root));
  for (const schema of reached) {
    const fields = schema.kind === 'model' ? schema.shape().fields : [];
    fields.flatMap((field) => schemasIn(field.type)).forEach((inner) => reached.add(inner));
  }
  return [...reached];
}
