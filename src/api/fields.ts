import { isRequired, keyText, modelOf, wireNameOf } from '../engine/layers';
import type { Callable } from '../support';

/** What `fieldsOf` says about a field. */
export interface FieldDescription {
  /** The property's name. */
  readonly key: string;
  /** The key on the wire. */
  readonly name: string;
  readonly label: string;
  /** Whether it may be missing from the input, for any reason. */
  readonly optional: boolean;
  readonly nullable: boolean;
  readonly readOnly: boolean;
  readonly writeOnly: boolean;
  readonly i18n?: string;
  readonly description?: string;
  readonly example?: unknown;
}

/** A class's fields, in order and frozen. */
export function fieldsOf(type: Callable): readonly FieldDescription[] {
  const shape = modelOf(type).shape();
  const descriptions = shape.fields.map((field) => {
    const name = wireNameOf(field, shape, {});
    const stated = (['i18n', 'description', 'example'] as const).filter((key) => field[key] !== undefined);
    return Object.freeze({
      key: keyText(field),
      name,
      label: field.label ?? name,
      optional: !isRequired(field),
      nullable: field.nullable,
      readOnly: field.getter || field.readOnly,
      writeOnly: field.writeOnly,
      ...Object.fromEntries(stated.map((key) => [key, field[key]])),
    });
  });
  return Object.freeze(descriptions);
}
