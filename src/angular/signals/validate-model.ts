import { resource } from '@angular/core';
import {
  apply,
  applyEach,
  createMetadataKey,
  type FieldContext,
  metadata,
  schema,
  type Schema,
  type SchemaPath,
  validate,
  validateAsync,
} from '@angular/forms/signals';
import { DefinitionError, type Finding } from '../../engine/index';
import { settleAll, uncheckedIssue } from '../form-issues';
import { type FormModel, formModelOf, type FormOptions, type ModelClass } from '../form-model';
import { type Share, shareOut } from '../placement';
import { appliedIssuesOf, fieldModels } from './apply-to-fields';
import { errorOf, FIELD_TREE, type FormField } from './field-tree';
import { readDraft } from './read-draft';

type Shares = Map<FormField, Share>;

type Context = FieldContext<unknown>;

/** The async rules for one value of a field. Angular runs them again only when it is handed another object. */
interface LookUp {
  value: unknown;
  pending: Finding[];
}

function sharesOf(root: FormField, form: FormModel): Shares {
  const draft = root().value();
  fieldModels.set(root, form);
  // An optional part of a larger form may be null, and is then that form's business.
  if (draft === null) {
    return new Map();
  }
  try {
    return shareOut(root, readDraft(draft, form.model, form.options), form, FIELD_TREE);
  } catch (cause) {
    if (cause instanceof DefinitionError) {
      throw cause;
    }
    // Thrown from a signal, it would break every template that reads the form.
    return new Map([[root, { issues: [uncheckedIssue([], cause, form)], pending: [] }]]);
  }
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
  lookUps.set(field, { value, pending });
  return lookUps.get(field);
}

/**
 * The logic of a field and of all inside it. An async validator on the form would wait for every field to be valid,
 * run again for any change, and leave them all pending. So each field has its own.
 */
function everyField(form: FormModel, shareOf: (context: Context) => Share | undefined): Schema<any> {
  const lookUps = new WeakMap<FormField, LookUp>();
  const logic: Schema<any> = schema<unknown>((path) => {
    validate(path, (context) => {
      const own = shareOf(context)?.issues ?? [];
      const applied = appliedIssuesOf(context.fieldTree as FormField)();
      const others = applied.filter(({ message }) => own.every((issue) => issue.message !== message));
      return [...own, ...others].map(errorOf);
    });
    validateAsync(path, {
      params: (context) => lookUpFor(context.fieldTree as FormField, shareOf(context)?.pending ?? [], lookUps),
      factory: (params) => resource({ params, loader: ({ params: lookUp }) => settleAll(lookUp.pending, form) }),
      onSuccess: (issues) => issues.map(errorOf),
      onError: (cause) => errorOf(uncheckedIssue([], cause, form)),
    });
    applyEach(path as SchemaPath<unknown[]>, logic);
  });
  return logic;
}

/** Puts a class's rules on a signal form, or on a part of one. Each issue lands on its own field. */
export function validateModel<T extends object | null>(
  path: SchemaPath<T, 1, any>,
  type: ModelClass<object>,
  options?: FormOptions,
): void {
  const form = formModelOf('validateModel', type, options);
  const shares = createMetadataKey<Shares>();
  metadata(path, shares, ({ fieldTree }) => sharesOf(fieldTree as FormField, form));
  const shareOf = (context: Context): Share | undefined => {
    const ofForm = context.stateOf(path as SchemaPath<unknown>).metadata(shares)?.();
    return ofForm?.get(context.fieldTree as FormField);
  };
  apply(path as SchemaPath<unknown>, everyField(form, shareOf));
}
