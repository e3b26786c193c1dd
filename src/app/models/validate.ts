import { misdeclared } from '../../errors/definition-error';
import { issuesOf } from '../../errors/render';
import { type Fault, type Run, startRun } from '../../errors/run';
import { fromForm } from '../../operations/load/form-input';
import { execute, settlePending } from '../../operations/shared/execute';
import { planFor } from '../../operations/shared/plan';
import { declaredSchema } from '../../schema/resolve';
import type { Model } from '../../schema/schema';
import type { Options, ValidateOptions } from '../../support/options';
import type { Class, Dictionary } from '../../support/values';
import { formatPath } from '../store/path';
import { VALIDATING } from './validating';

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
  const { run, validated } = start(data, type, { ...options, async: undefined });
  return finish(run, validated);
}

/** Like `validateByClass`, and also runs the async rules. */
export async function validateByClassAsync<T>(
  data: unknown,
  type: Class<T>,
  options?: ValidationOptions,
): Promise<Validation<T>> {
  const { run, validated } = start(data, type, { ...options, async: 'run' });
  await settlePending(run);
  return finish(run, validated);
}

function start(data: unknown, type: Class, given: Options): { run: Run; validated: Dictionary } {
  const model = modelToValidateBy(type);
  const options: Options = { ...given, coerce: true, keys: 'property', io: 'input' };
  const run = startRun(options, []);
  const validated = model.shape().create();
  execute(planFor(VALIDATING, options).stepOf(model), fromForm(data), run, validated);
  return { run, validated };
}

function finish<T>(run: Run, validated: Dictionary): Validation<T> {
  for (const makePlain of run.channel) {
    makePlain();
  }
  return { validated, error: run.count > 0 ? errorsOf(run) : undefined } as Validation<T>;
}

// The key says where an error is, so its message names only its own field.
function errorsOf(run: Run): FieldErrors {
  const local = issuesOf({ ...run, faults: run.faults.map(fromOwnField) });
  const errors = new Map<string, Set<string>>();
  for (const [index, { path }] of issuesOf(run).entries()) {
    const key = formatPath(path) || WHOLE_OBJECT;
    errors.set(key, (errors.get(key) ?? new Set<string>()).add(local[index].message));
  }
  return Object.fromEntries(Array.from(errors, ([key, messages]) => [key, [...messages]]));
}

function fromOwnField(fault: Fault): Fault {
  if (fault.writtenFor !== undefined) {
    return { ...fault, path: undefined };
  }
  let { path } = fault;
  for (let level = path; level; level = level.next) {
    if (typeof level.at === 'object') {
      path = level;
    }
  }
  return { ...fault, path };
}
