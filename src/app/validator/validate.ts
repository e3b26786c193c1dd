import {
  declaredSchema,
  type Finding,
  inspect,
  type Inspection,
  misdeclared,
  type Model,
  type ValidateOptions,
} from '../../engine/layers';
import { cached, type Class } from '../../support';
import { formatPath } from '../store/path';
import { type FormSetup, VALIDATING } from './policy';

/** The messages of each field that has any, by dotted path. Those of the whole object are under `$`. */
export type FieldErrors = Record<string, string[]>;

/** The checked data. After a failure, `validated` holds the fields that could be read. */
export type Validation<T> = { validated: T; error: undefined } | { validated: Partial<T>; error: FieldErrors };

/** The context for rules, the translator and the limits. */
export type ValidationOptions = Omit<ValidateOptions, 'io' | 'naming'>;

const WHOLE_OBJECT = '$';

/** The schema of a class that can validate. */
export function modelToValidateBy(type: Class): Model {
  const schema = typeof type === 'function' ? declaredSchema(type.prototype) : null;
  if (schema?.kind === 'model') {
    return schema;
  }
  return misdeclared(
    typeof type === 'function'
      ? `${type.name} declares no fields to validate: give each one @Property() or @property()`
      : 'Pass the data first, then the class that validates it',
  );
}

/** Coerces data to a class's field types and runs its rules. Bad data is reported in `error`, and never thrown. */
export function validateByClass<T>(data: unknown, type: Class<T>, options?: ValidationOptions): Validation<T> {
  return start(data, type, options, false).finish();
}

/** Like `validateByClass`, and also runs the async rules. */
export async function validateByClassAsync<T>(
  data: unknown,
  type: Class<T>,
  options?: ValidationOptions,
): Promise<Validation<T>> {
  const { inspection, finish } = start(data, type, options, true);
  await inspection.issues();
  return finish();
}

function start<T>(
  data: unknown,
  type: Class<T>,
  options: ValidationOptions | undefined,
  awaits: boolean,
): { inspection: Inspection; finish(): Validation<T> } {
  const validated = modelToValidateBy(type).shape().newInstance();
  const setup: FormSetup = { loader: VALIDATING, keys: 'property', awaits, into: validated, finishers: [] };
  const inspection = inspect(type, data, { ...options, coerce: true, io: 'input' }, setup);
  const finish = (): Validation<T> => {
    for (const makePlain of setup.finishers) {
      makePlain();
    }
    return { validated, error: errorsOf(inspection.findings()) } as Validation<T>;
  };
  return { inspection, finish };
}

// The key says where an error is, so its message names only its own field.
function errorsOf(findings: Finding[]): FieldErrors | undefined {
  const errors = new Map<string, Set<string>>();
  for (const finding of findings) {
    const key = formatPath(finding.path) || WHOLE_OBJECT;
    cached(errors, key, () => new Set<string>()).add(finding.ownMessage ?? finding.localIssue().message);
  }
  return errors.size ? Object.fromEntries(Array.from(errors, ([key, messages]) => [key, [...messages]])) : undefined;
}
