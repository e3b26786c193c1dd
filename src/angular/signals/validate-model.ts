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
import { DefinitionError, hasAsyncRules } from '../../engine';
import { needAngular } from '../angular-version';
import { signalForms } from '../form-adapter';
import { uncheckedIssue, withApplied } from '../form-issues';
import { type FormModel, formModelOf, type FormOptions, type ModelClass } from '../form-model';
import { type Limits, limitsOf } from '../limits';
import { type Share, shareOut } from '../placement';
import type { Place } from '../read-form';
import { appliedIssuesOf } from './apply-to-fields';
import { unreadDateOf } from './date-inputs';
import { errorOf, FIELD_TREE, type FormField } from './field-tree';
import { fieldsAdapter, rechecksOf } from './fields-adapter';
import { addLookUps, retryOnSubmit } from './look-ups';
import { type DraftNode, readDraft } from './read-draft';
import { tellLimits } from './tell-limits';

/** What one load of a form has to say about its fields. */
interface Verdict {
  shares: Map<FormField, Share>;
  places: Map<FormField, Place>;
}

type VerdictOf = (context: FieldContext<unknown>) => Verdict | undefined;

function verdictOf(root: FormField, form: FormModel): Verdict {
  const draft = root().value();
  // Reading it makes the verdict follow it.
  rechecksOf(root)();
  const places = new Map<FormField, Place>();
  signalForms.set(root, fieldsAdapter(root, form));
  retryOnSubmit(root);
  // An optional part of a larger form may be null, and is then that form's business.
  if (draft === null) {
    return { shares: new Map(), places };
  }
  const fieldOf = ({ parent, key }: DraftNode): FormField | undefined => {
    const holder = parent && fieldOf(parent);
    return parent ? holder && FIELD_TREE.childOf(holder, key) : root;
  };
  const visit = (node: DraftNode, place: Place): void => {
    const field = fieldOf(node);
    if (field) {
      places.set(field, place);
    }
  };
  try {
    return { shares: shareOut(root, readDraft(draft, form, { visit }), form, FIELD_TREE), places };
  } catch (cause) {
    if (cause instanceof DefinitionError) {
      throw cause;
    }
    // Thrown from a signal, it would break every template that reads the form.
    return { shares: new Map([[root, { issues: [uncheckedIssue([], cause, form)], pending: [] }]]), places };
  }
}

/** The logic of a field and of all inside it. */
function everyField(form: FormModel, verdict: VerdictOf): Schema<any> {
  const shareOf = (context: FieldContext<unknown>): Share | undefined =>
    verdict(context)?.shares.get(context.fieldTree as FormField);
  const placeOf = (context: FieldContext<unknown>): Place | undefined =>
    verdict(context)?.places.get(context.fieldTree as FormField);
  // Angular runs an effect for each field that has an async validator, so a class without such rules is spared them.
  const needsLookUps = hasAsyncRules(form.model.type, form.options);
  const logic: Schema<any> = schema<unknown>((path) => {
    validate(path, (context) => {
      const field = context.fieldTree as FormField;
      const own = unreadDateOf(field, placeOf(context), form) ?? shareOf(context)?.issues ?? [];
      return withApplied(own, appliedIssuesOf(field)()).map(errorOf);
    });
    tellLimits(path, (context): Limits => {
      const place = placeOf(context);
      return place ? limitsOf(place) : {};
    });
    if (needsLookUps) {
      addLookUps(path, form, (context) => shareOf(context)?.pending ?? []);
    }
    applyEach(path as SchemaPath<unknown[]>, logic);
  });
  return logic;
}

/**
 * Puts a class's rules on a signal form, or on a part of one. Each issue lands on its own field.
 * @example readonly form = form(signal(draftOf(User)), (path) => validateModel(path, User));
 */
export function validateModel<T extends object | null>(
  path: SchemaPath<T, 1, any>,
  type: ModelClass<object>,
  options?: FormOptions,
): void {
  needAngular('validateModel', 21, 2);
  const form = formModelOf('validateModel', type, options);
  const key = createMetadataKey<Verdict>();
  metadata(path, key, ({ fieldTree }) => verdictOf(fieldTree as FormField, form));
  const verdict: VerdictOf = (context) => context.stateOf(path as SchemaPath<unknown>).metadata(key)?.();
  apply(path as SchemaPath<unknown>, everyField(form, verdict));
}
