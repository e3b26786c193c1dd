import { failedSince, isSpent, locate } from '../../run/faults';
import { FAILED, type Run, type Step } from '../../run/run';
import type { Leaf } from '../../schema/leaves/leaf';
import { asPlainLeaf, schemasIn } from '../../schema/nodes';
import type { Field, Plan } from '../../schema/schema';
import { lazy } from '../../support/cached';
import { get, put } from '../../support/objects';
import { type Dictionary, isBlank } from '../../support/values';
import { type BoundField, typeStepOf } from '../fields/bind';
import { type FieldRules, fieldRulesOf } from '../fields/rules';
import { normalizeValue } from '../normalize/normalize-value';
import { VALIDATE } from '../validate/validate';
import { convertingStep, normalizingStep } from './convert-field';
import { blankOf, readingForms } from './text-fields';

/** How one field of a class is loaded. The generator unrolls a list of these. */
export interface FieldLoader {
  bound: BoundField;
  /** From input that is not undefined to the value, undefined for a missing one, or `FAILED`. Locates its faults. */
  read: Step;
  /** Runs once every field is stored: presence, the check of an initial value, and the rules. */
  check(value: unknown, self: Dictionary, run: Run, depth: number): void;
  /** Input that this leaf's `is` accepts is the value as it stands, and needs no `read`. */
  plainLeaf?: Leaf;
  /** For input that is not null, `read` is this step, followed by `locateFaults` if it added any. */
  typeStep?: Step;
  locateFaults(input: unknown, run: Run, depth: number, mark: number): void;
}

/** A lenient load checks nothing, but may normalize an initial value. */
function lenientChecker({ key, type, normalize }: Field, plan: Plan): FieldLoader['check'] {
  const normalizesInitial = normalize && plan.operation.normalizes === 'all';
  return (loaded, self) => {
    const initial = normalizesInitial && loaded === undefined ? get(self, key) : undefined;
    if (initial != null) {
      put(self, key, normalizeValue(initial, type, normalize!));
    }
  };
}

/** Builds the stage that runs after the fields are stored. */
export function checkerOf(bound: BoundField, plan: Plan, rules: FieldRules): FieldLoader['check'] {
  const { field } = bound;
  if (plan.operation.lenient) {
    return lenientChecker(field, plan);
  }
  const validatesInitial = plan.operation.runsRules && field.validation !== 'never';
  const initialStep = lazy(() => typeStepOf(field, plan.with(VALIDATE, { source: 'maker' })));

  const checkedInitial = (self: Dictionary, run: Run, depth: number): unknown => {
    const initial = get(self, field.key);
    if (initial === undefined) {
      return field.optional ? initial : rules.failMissing(self, run, depth);
    }
    return initial !== null && validatesInitial ? initialStep()(initial, run, depth + 1) : initial;
  };

  return (loaded, self, run, depth) => {
    const mark = run.count;
    const value = loaded === undefined ? checkedInitial(self, run, depth) : loaded;
    if (value !== FAILED) {
      rules.apply(value, self, run, depth);
    }
    if (run.count !== mark) {
      locate(run, mark, bound);
    }
  };
}

/** Builds a field's loader: make, type check, normalize, and later the rules. */
export function fieldLoaderOf(bound: BoundField, plan: Plan): FieldLoader {
  const { field } = bound;
  const typeStep = typeStepOf(field, plan);
  const convert = readingForms(convertingStep(field, typeStep, plan), field, plan);
  const normalize = normalizingStep(field, plan);
  const rules = fieldRulesOf(bound, plan);
  const blank = blankOf(field, plan);
  const { isNothing } = (schemasIn(field.type).find((each) => (each as Leaf).isNothing) ?? {}) as Partial<Leaf>;
  const nullIsMissing = plan.operation.nulls === 'default';

  const locateFaults: FieldLoader['locateFaults'] = (input, run, depth, mark) => {
    if (!field.maker && failedSince(run, mark)) {
      rules.applyCounts(input, run, depth, mark);
    }
    locate(run, mark, bound);
  };

  const read: Step = (given, run, depth) => {
    const input = blank && isBlank(given) ? blank.value : given;
    const isMissing = input === null ? nullIsMissing : input === undefined || isNothing?.(input);
    if (isMissing) {
      return undefined;
    }
    if (isSpent(run)) {
      return FAILED;
    }
    const mark = run.count;
    let value = convert(input, run, depth + 1);
    if (normalize && value !== FAILED) {
      run.prints = undefined;
      value = normalize(value, run, depth + 1);
    }
    if (run.count !== mark) {
      locateFaults(input, run, depth, mark);
    }
    return value;
  };

  const isTypeAlone = !field.maker && !normalize;
  const leaf = asPlainLeaf(field.type);
  // Blank text is no number, so only another leaf's test could take it for a value.
  const couldAcceptBlank = blank && leaf?.primitive !== 'number';
  return {
    bound,
    read,
    check: checkerOf(bound, plan, rules),
    plainLeaf: isTypeAlone && !couldAcceptBlank ? leaf : undefined,
    typeStep: isTypeAlone && !blank && !isNothing && !leaf ? typeStep : undefined,
    locateFaults,
  };
}
