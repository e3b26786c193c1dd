import { DestroyRef, inject, resource, type ResourceRef, type Signal, untracked } from '@angular/core';
import { type FieldContext, type SchemaPath, validateAsync } from '@angular/forms/signals';
import type { Finding } from '../../engine';
import { type FormIssue, settleAll, uncheckedIssue } from '../form-issues';
import type { FormModel } from '../form-model';
import { errorOf, fieldsIn, type FormField, touch } from './field-tree';

/** The async rules for one value of a field. Angular runs them again only when it is handed another object. */
interface LookUp {
  field: FormField;
  value: unknown;
  pending: Finding[];
}

/** The resource that last ran each field's async rules. */
const resources = new WeakMap<FormField, ResourceRef<unknown>>();

/** Runs the async rules of a form again that threw. */
export function retryLookUps(root: FormField): void {
  for (const field of fieldsIn(root)) {
    const errors = field().errors();
    if (errors.some(({ kind }) => kind === 'unchecked')) {
      resources.get(field)?.reload();
    }
  }
}

/** Makes Angular's own `submit` do that too. All that it does to an invalid form is to mark it as touched. */
export function retryOnSubmit(root: FormField): void {
  root().markAsTouched = (...options: unknown[]) => {
    touch(root, ...options);
    untracked(() => retryLookUps(root));
  };
}

function lookUpFor(field: FormField, pending: Finding[], lookUps: WeakMap<FormField, LookUp>): LookUp | undefined {
  const value = field().value();
  const last = lookUps.get(field);
  if (!pending.length) {
    lookUps.delete(field);
    return undefined;
  }
  if (last && Object.is(last.value, value) && last.pending.length === pending.length) {
    last.pending = pending;
    return last;
  }
  lookUps.set(field, { field, value, pending });
  return lookUps.get(field);
}

function resourceOf(
  params: Signal<LookUp | undefined>,
  form: FormModel,
  owner: DestroyRef,
): ResourceRef<FormIssue[] | undefined> {
  const answers: ResourceRef<FormIssue[] | undefined> = resource({
    params,
    loader({ params: { field, pending } }) {
      resources.set(field, answers);
      return settleAll(pending, form);
    },
  });
  // Angular ends a field's resource when the field is removed, but not when the injector of its form is destroyed.
  const release = owner.onDestroy(() => answers.destroy());
  inject(DestroyRef).onDestroy(release);
  return answers;
}

/**
 * Gives a field its own async validator. One on the form would wait for every field to be valid, run again for any
 * change, and leave them all pending.
 */
export function addLookUps(
  path: SchemaPath<unknown>,
  form: FormModel,
  pendingOf: (context: FieldContext<unknown>) => Finding[],
): void {
  const owner = inject(DestroyRef);
  const lookUps = new WeakMap<FormField, LookUp>();
  validateAsync(path, {
    params: (context) => lookUpFor(context.fieldTree as FormField, pendingOf(context), lookUps),
    factory: (params) => resourceOf(params, form, owner),
    onSuccess: (issues) => issues.map(errorOf),
    onError: (cause) => errorOf(uncheckedIssue([], cause, form)),
  });
}
