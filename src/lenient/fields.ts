import {
  type BoundField,
  type CheckField,
  type Field,
  type FieldLoader,
  fieldLoaderOf,
  normalizeValue,
  type Plan,
  type Step,
  withCheckboxes,
  withTextValues,
} from '../engine/layers';
import { get, put } from '../support';
import { type LenientLoader, loaderIn, type Policy } from './policy';

/** A field as the core is to see it at this stage. */
function restated(field: Field, { policy, isExact, isCopying }: LenientLoader): Field {
  const changed = { ...field };
  // An instance's values are made already.
  if (isCopying) {
    changed.maker = undefined;
  }
  if (policy.normalizes === 'none') {
    changed.normalize = undefined;
  }
  if (!isExact) {
    changed.nullable = true;
    changed.makerGetsNull = policy.nulls !== 'copied';
  }
  return changed;
}

/** `Model.create` takes null for a missing value, so that the default applies. */
function withNullAsMissing(loader: FieldLoader): FieldLoader {
  const read: Step = (input, run, depth) => (input === null ? undefined : loader.read(input, run, depth));
  return { ...loader, read, keepsNull: false };
}

/** In place of the checks: normalizes the initial value of a field that was not sent, if the policy asks for that. */
function initialNormalizer({ key, type, normalize }: Field, policy: Policy): CheckField | undefined {
  if (!normalize || policy.normalizes !== 'all') {
    return undefined;
  }
  return (loaded, self) => {
    const initial = loaded === undefined ? get(self, key) : undefined;
    if (initial != null) {
      put(self, key, normalizeValue(initial, type, normalize));
    }
  };
}

/** Builds a field's loader for a lenient load. */
export function lenientFieldLoader(bound: BoundField, plan: Plan): FieldLoader {
  const { policy, isExact } = loaderIn(plan);
  const field = restated(bound.field, loaderIn(plan));
  let loader = fieldLoaderOf({ ...bound, field }, plan);
  if (policy.nulls === 'default') {
    loader = withNullAsMissing(loader);
  }
  if (isExact) {
    return withTextValues(loader, plan);
  }
  loader = { ...loader, check: initialNormalizer(field, policy) };
  return plan.coerce ? withCheckboxes(loader) : loader;
}
