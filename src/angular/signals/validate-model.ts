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
} from '@angular/forms/signals';
import { DefinitionError, hasAsyncRules } from '../../engine/index';
import { uncheckedIssue, withApplied } from '../form-issues';
import { type FormModel, formModelOf, type FormOptions, type ModelClass } from '../form-model';
import { type Share, shareOut } from '../placement';
import { appliedIssuesOf, fieldModels } from './apply-to-fields';
import { errorOf, FIELD_TREE, type FormField } from './field-tree';
import { addLookUps } from './look-ups';
import { readDraft } from './read-draft';

type Shares = Map<FormField, Share>;

type ShareOf = (context: FieldContext<unknown>) => Share | undefined;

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

/** The logic of a field and of all inside it. */
function everyField(form: FormModel, shareOf: ShareOf): Schema<any> {
  // Angular runs an effect for each field that has an async validator, so a class without such rules is spared them.
  const needsLookUps = hasAsyncRules(form.model.type, form.options);
  const logic: Schema<any> = schema<unknown>((path) => {
    validate(path, (context) => {
      const own = shareOf(context)?.issues ?? [];
      const applied = appliedIssuesOf(context.fieldTree as FormField)();
      return withApplied(own, applied).map(errorOf);
    });
    if (needsLookUps) {
      addLookUps(path, form, (context) => shareOf(context)?.pending ?? []);
    }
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
  const shareOf: ShareOf = (context) => {
    const ofForm = context.stateOf(path as SchemaPath<unknown>).metadata(shares)?.();
    return ofForm?.get(context.fieldTree as FormField);
  };
  apply(path as SchemaPath<unknown>, everyField(form, shareOf));
}
