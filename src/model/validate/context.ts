import {
  keyText,
  type RuleContext,
  type Run,
  schemaOfInstance,
  startRun,
  type ValidateOptions,
} from '../../engine/layers';
import { type Dictionary, get, isObject } from '../../support';

/** What a field's validator is told beside the value. The keys that were passed to `validate` are laid over it. */
export interface ValidatorContext {
  /** The object that holds the field. */
  instance: any;
  /** The value of that object's `@NameField`, if it has one. */
  owner?: any;
  /** The property's name. */
  field: string;
  /** The field's label, translated. Under `each` it is the item's, such as `Tags[2]`. */
  label: string;
  /** The item's position, under `each`. */
  index?: number;
  nullable: boolean;
  /** Whether the field is `@NonEmpty`, which is then for this validator to enforce, except under `each`. */
  nonEmpty: boolean;
  [passed: string]: any;
}

/** The options of `validationErrors`, and any keys for the validators' context. */
export type ValidationOptions = Omit<ValidateOptions, 'async'> & Record<string, any>;

// Any other key is the caller's own, and must not be taken for a switch of the engine's.
const ENGINE_OPTIONS = [
  'io',
  'naming',
  'context',
  'translate',
  'groups',
  'maxDepth',
  'maxErrors',
  'maxDigits',
  'maxBytes',
];

// The rule that reads it may be another build's.
const PASSED = Symbol.for('modelith.passedKeys.v1');

/** The run for one call of `validate` or `validateField`. */
export function startValidation(passed: ValidationOptions | null | undefined): Run {
  if (passed == null) {
    return startRun();
  }
  const options: Dictionary = { [PASSED]: passed };
  for (const name of ENGINE_OPTIONS) {
    options[name] = passed[name];
  }
  return startRun(options);
}

/** What was passed to the call that a run belongs to. */
export const passedTo = (run: Run): ValidationOptions | undefined => (run.options as Dictionary)[PASSED];

function ownerOf(instance: unknown): Pick<ValidatorContext, 'owner'> {
  const schema = isObject(instance) ? schemaOfInstance(instance) : null;
  const fields = schema?.kind === 'model' ? schema.shape().fields : [];
  // A subclass's comes last, and replaces its parent's.
  const named = fields.filter(({ extras }) => extras?.namesOwner).at(-1);
  return named ? { owner: get(instance as Dictionary, named.key) } : {};
}

/** The context for a validator that stands where this rule does. */
export function validatorContextOf({ field, name, label, model, run }: RuleContext): ValidatorContext {
  const passed = Object.entries(passedTo(run) ?? {}).filter(([, value]) => value !== undefined);
  return {
    instance: model,
    ...ownerOf(model),
    field: field ? keyText(field) : String(name),
    label,
    nullable: !!field?.nullable,
    nonEmpty: !!field?.extras?.nonEmpty,
    ...Object.fromEntries(passed),
  };
}
