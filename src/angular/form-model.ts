import { declaredSchema, type Field, misdeclared, type Model, type Options, type ValidateOptions } from '../engine';
import { type Dictionary, get, isString } from '../support';

/** The options that both kinds of form take. */
export interface FormOptions extends Pick<ValidateOptions, 'context' | 'translate' | 'naming'> {
  /** The groups whose fields can be edited. */
  groups?: readonly string[];
}

/** A class that a form can be made for. */
export type ModelClass<T> = abstract new (...parameters: any) => T;

/** The class behind a form, and the options with which the form's values are loaded. */
export interface FormModel {
  model: Model;
  options: Options & FormOptions;
}

/** How every form's values are loaded. */
const FORM_LOAD: Options = {
  coerce: true,
  io: 'input',
  // With a cap on errors, the controls past it would look valid.
  maxErrors: Infinity,
};

/** Resolves the class of a form. `caller` is the function to name if it is no model. */
export function formModelOf(caller: string, type: ModelClass<object>, options: FormOptions = {}): FormModel {
  const model = declaredSchema(type?.prototype);
  if (model?.kind !== 'model') {
    misdeclared(`${caller} takes a class that declares fields with @property`);
  }
  return { model, options: { ...options, ...FORM_LOAD } };
}

/** Each field of a class, with the value that a form starts with: the given one, or else the class's own. */
export function startingValuesOf(model: Model, initial: Dictionary | null | undefined): [Field, unknown][] {
  const { fields, newInstance } = model.shape();
  const defaults = newInstance();
  return fields.map((field) => {
    const given = initial ? get(initial, field.key) : undefined;
    const takesDefault = given === undefined && field.initial !== undefined;
    return [field, takesDefault ? get(defaults, field.key) : given];
  });
}

/** Whether a form only shows a field, and never loads it. */
export function isShownOnly(field: Field, { groups }: FormOptions): boolean {
  const isOutOfGroups = !!field.groups && !field.groups.some((group) => groups?.includes(group));
  return field.getter || field.readOnly || isOutOfGroups;
}

/** Whether a value is what an empty input holds. */
export function isBlankValue(value: unknown): boolean {
  return value == null || (isString(value) && !value.trim());
}

/** Whether a field's group or list may stand for no value at all. */
export function mayBeAbsent(field: Field): boolean {
  // A required group reports its fields one by one, and a list or group with a default must not fall back to it.
  return field.nullable || (field.optional && field.initial === undefined);
}
