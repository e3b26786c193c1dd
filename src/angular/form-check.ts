import type { AbstractControl, ValidationErrors } from '@angular/forms';
import { loadInRun } from '../api/load';
import { type Fault, type Run, startRun } from '../errors/run';
import type { Model } from '../schema/schema';
import type { Options } from '../support/options';
import { cached } from '../support/state';
import { asyncErrorsFrom, errorsFrom, placeFault } from './control-errors';
import { childrenOf, readControl } from './read-controls';

// Rules can look at the whole model, so a form is checked by one load, and each control is handed its share.

/** One control's share of a load. */
interface Verdict {
  /** The value, or the child controls, that were loaded. */
  judged: unknown[];
  faults: Fault[];
}

/** A form that `formGroupOf` built, with the outcome of its latest load. */
interface Check {
  root: AbstractControl;
  model: Model;
  options: Options;
  run: Run;
  /** Children come before their parent. */
  verdicts: Map<AbstractControl, Verdict>;
  /** Whether the load is from this tick. An older one is not trusted, since rules may read outside state. */
  isFresh?: boolean;
  /** How many loads the controls have needed since the root was last validated. Unset if none of them has asked. */
  loads?: number;
  /** Whether the root has yet to pass the latest load on to the other controls. */
  isBehind?: boolean;
}

/** `patchValue` and `reset` validate each control and only then the root. Past this many, the root judges them all. */
const MAX_LOADS_IN_A_ROW = 32;

const checks = new WeakMap<AbstractControl, Check>();

/** The `summaryOf` the faults that each control was last given. */
const shown = new WeakMap<AbstractControl, string>();

const contentOf = (control: AbstractControl): unknown[] => childrenOf(control) ?? [control.value];

const isSame = (first: unknown[], second: unknown[]): boolean =>
  first.length === second.length && first.every((item, index) => Object.is(item, second[index]));

const failures = (faults: Fault[]): Fault[] => faults.filter((fault) => !fault.pending);

const summaryOf = (faults: Fault[], run: Run): string =>
  faults.length ? JSON.stringify([faults.length, errorsFrom(failures(faults), run)?.messages]) : '';

/** The outermost form whose model describes a control: a row that is pushed into a form is judged by that form. */
function checkOf(control: AbstractControl): Check | undefined {
  let outermost = checks.get(control);
  for (let { parent } = control; parent; { parent } = parent) {
    const check = checks.get(parent);
    if (check?.verdicts.has(control)) {
      outermost = check;
    }
  }
  return outermost;
}

function reload(check: Check): void {
  const { root, model, options } = check;
  const verdicts = new Map<AbstractControl, Verdict>();
  const verdictOf = (control: AbstractControl): Verdict =>
    cached(verdicts, control, () => ({ judged: contentOf(control), faults: [] }));
  const run = startRun(options);
  loadInRun(model.type, readControl(root, model, verdictOf), { ...options, async: 'run' }, run);
  for (const fault of run.faults) {
    const [control, placed] = placeFault(root, fault);
    verdictOf(control).faults.push(placed);
  }
  // This also takes in the controls that the application has added since.
  for (const control of verdicts.keys()) {
    if (!control.hasValidator(validate)) {
      control.addValidators(validate);
    }
  }
  if (!check.isFresh) {
    queueMicrotask(() => endTick(check));
  }
  Object.assign(check, { run, verdicts, isFresh: true, isBehind: true });
}

function endTick(check: Check): void {
  // Changes made with `onlySelf` never reach the root.
  if (check.loads! > MAX_LOADS_IN_A_ROW) {
    check.root.updateValueAndValidity();
  }
  Object.assign(check, { isFresh: false, loads: undefined });
}

function isCurrent({ isFresh, verdicts }: Check, control: AbstractControl): boolean {
  // A disabled control runs no validator, so its parent cannot know whether it has changed.
  const hidesChanges = childrenOf(control)?.some((child) => child.disabled && verdicts.has(child));
  return !!isFresh && !hidesChanges && isSame(verdicts.get(control)!.judged, contentOf(control));
}

/** Angular revalidates only the changed control and its parents. This does the others that the change affects. */
function refreshOthers(check: Check): void {
  const outdated = new Set<AbstractControl | null>();
  check.isBehind = false;
  for (const [control, { faults }] of check.verdicts) {
    if (control === check.root || control.disabled) {
      continue;
    }
    if (!outdated.has(control) && summaryOf(faults, check.run) === (shown.get(control) ?? '')) {
      continue;
    }
    check.loads = undefined;
    control.updateValueAndValidity({ onlySelf: true });
    outdated.add(control.parent);
  }
}

/** A control's faults. Angular validates the whole form once for each input that it draws, so a load is reused. */
function faultsOf(control: AbstractControl, check: Check): Fault[] {
  if (control === check.root) {
    // With no control before it, the application itself has asked.
    const isAsked = check.loads === undefined;
    if (isAsked || check.loads! > MAX_LOADS_IN_A_ROW || !isCurrent(check, control)) {
      reload(check);
    }
    if (check.isBehind) {
      refreshOthers(check);
    }
    check.loads = undefined;
  } else {
    check.loads ??= 0;
    if (!isCurrent(check, control) && ++check.loads <= MAX_LOADS_IN_A_ROW) {
      reload(check);
    }
    if (check.loads > MAX_LOADS_IN_A_ROW) {
      return [];
    }
  }
  return check.verdicts.get(control)?.faults ?? [];
}

function validateAsync(control: AbstractControl): Promise<ValidationErrors | null> {
  const { verdicts, run } = checkOf(control)!;
  return asyncErrorsFrom(verdicts.get(control)!.faults, run);
}

function validate(control: AbstractControl): ValidationErrors | null {
  const check = checkOf(control);
  const faults = check ? faultsOf(control, check) : [];
  // Angular runs async validators next, if there are no errors. Only a control with a rule to wait for turns pending.
  if (faults.some((fault) => fault.pending)) {
    control.addAsyncValidators(validateAsync);
  } else if (control.hasAsyncValidator(validateAsync)) {
    control.removeAsyncValidators(validateAsync);
  }
  if (!check) {
    return null;
  }
  shown.set(control, summaryOf(faults, check.run));
  return errorsFrom(failures(faults), check.run);
}

/** Puts a model's rules on a group and on all that it holds, now or later. */
export function attachRules(root: AbstractControl, model: Model, options: Options): void {
  checks.set(root, { root, model, options, run: startRun(options), verdicts: new Map() });
  root.addValidators(validate);
  root.updateValueAndValidity();
}
