import type { FieldTree, ValidationError } from '@angular/forms/signals';
import type { Issue } from '../../engine';
import { isKeyed } from '../../support';
import type { FormTree } from '../placement';
import { isBlankEntry } from './read-draft';

/** One field of a signal form, with the fields inside it. */
export type FormField = FieldTree<unknown>;

/** How to walk a signal form. */
export const FIELD_TREE: FormTree<FormField> = {
  childOf(field, key) {
    const child = (field as unknown as Record<string | number, unknown>)[key];
    // A list also answers to `length`.
    return typeof child === 'function' ? (child as FormField) : undefined;
  },
  isContainer(field) {
    const value = field().value();
    return Array.isArray(value) || isKeyed(value);
  },
  isSkipped(field) {
    const state = field();
    return state.hidden() || state.disabled() || state.readonly();
  },
  isBlank: (field) => isBlankEntry(field().value()),
};

/** The fields directly inside a field, by key. */
export function partsOf(field: FormField): [string, FormField][] {
  const keys = FIELD_TREE.isContainer(field) ? Object.keys(field().value() as object) : [];
  return keys.flatMap((key): [string, FormField][] => {
    const child = FIELD_TREE.childOf(field, key);
    return child ? [[key, child]] : [];
  });
}

/** A field and all that are inside it. */
export function fieldsIn(field: FormField): FormField[] {
  return [field, ...partsOf(field).flatMap(([, child]) => fieldsIn(child))];
}

/** Marks a field as touched, without what `retryOnSubmit` adds to that. */
export function touch(field: FormField, ...options: unknown[]): void {
  Object.getPrototypeOf(field()).markAsTouched.apply(field(), options);
}

/** An issue as Angular's error, whose kind is the issue's code. */
export function errorOf({ code, params, message }: Issue): ValidationError.WithoutFieldTree {
  return { ...params, kind: code, message };
}
