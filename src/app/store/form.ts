import type { Class } from '../../support';
import {
  type FieldErrors,
  modelToValidateBy,
  validateByClass,
  validateByClassAsync,
  type Validation,
  type ValidationOptions,
} from '../validator/validate';
import { Common, scopeOf } from './common';
import { errorTree, unseenPaths } from './error-tree';

/** A form's result. `data` is `validated` under a second name. */
export type FormValidation<T> = (
  { data: T; validated: T; error: undefined } | { data: Partial<T>; validated: Partial<T>; error: FieldErrors }
) & {
  /** The keys of `error` that no subscriber of the form's error store gets to see. */
  errorPathsWithoutSubscriptions: string[];
};

/** The store of a form's values, which can also validate them. */
type FormValues<T> = Common & Pick<Form<T>, 'validate' | 'validateAsync'>;

/** Values being edited and their error messages, each in a store, by property name. */
export class Form<T = any> {
  /** The values as they were entered. Validation never changes them. */
  readonly data: FormValues<T>;
  /** A `string[]` at the path of each field that failed the last validation. */
  readonly error = new Common();

  private readonly modelClass: Class<T>;
  private latestRun = 0;

  constructor(initial: object | undefined, modelClass: Class<T>) {
    modelToValidateBy(modelClass);
    this.modelClass = modelClass;
    this.data = Object.assign(new Common(initial), {
      validate: (options?: ValidationOptions) => this.validate(options),
      validateAsync: (options?: ValidationOptions) => this.validateAsync(options),
    });
  }

  /** Checks the values, and replaces the contents of `error`. */
  validate(options?: ValidationOptions): FormValidation<T> {
    const validation = validateByClass(this.data.get(), this.modelClass, options);
    return this.conclude(validation, ++this.latestRun);
  }

  /** Like `validate`, and also runs the async rules. A run that a later one has overtaken leaves `error` alone. */
  async validateAsync(options?: ValidationOptions): Promise<FormValidation<T>> {
    const run = ++this.latestRun;
    return this.conclude(await validateByClassAsync(this.data.get(), this.modelClass, options), run);
  }

  private conclude(validation: Validation<T>, run: number): FormValidation<T> {
    const errors = validation.error ?? {};
    const tree = errorTree(errors, this.error.get());
    const errorPathsWithoutSubscriptions = unseenPaths(errors, tree, scopeOf(this.error).state.subscribers);
    if (run === this.latestRun) {
      this.error.set('', tree);
    }
    return { ...validation, data: validation.validated, errorPathsWithoutSubscriptions } as FormValidation<T>;
  }
}
