import type { AbstractControl, ValidationErrors } from '@angular/forms';
import { settleAll, withApplied } from '../form-issues';
import type { FormModel } from '../form-model';
import { needsEntry } from '../limits';
import { type Share, shareOut } from '../placement';
import type { Place } from '../read-form';
import { announceStatus, appliedIssuesOf, errorsFrom, settling } from './control-errors';
import { childrenOf, CONTROL_TREE, controlsIn, isSame } from './control-tree';
import { readControls, refusedValues } from './read-controls';
import { tellRequired } from './required';

// Angular validates one control at a time, and rules can look at the whole model. So every control has the same
// validator, which loads the whole form when that is due, and answers with the control's share.

/** `patchValue` and `reset` validate each control and only then the root. Past this many, the root judges them all. */
const MAX_LOADS_IN_A_ROW = 32;

const NO_SHARE: Share = { issues: [], pending: [] };

const checks = new WeakMap<AbstractControl, FormCheck>();

/** The `summaryOf` the share that each control was last given. */
const shown = new WeakMap<AbstractControl, string>();

function summaryOf({ issues, pending }: Share): string {
  return JSON.stringify([pending.length, issues.map(({ message }) => message)]);
}

/** All that a load takes from a control itself. */
function contentOf(control: AbstractControl): unknown[] {
  return [control.disabled, ...(childrenOf(control) ?? [control.value])];
}

/** A form that `formGroupOf` built, with the outcome of its latest load. */
class FormCheck {
  /** The `contentOf` each control that was loaded. Children come before their parent. */
  private loaded = new Map<AbstractControl, unknown[]>();
  private shares = new Map<AbstractControl, Share>();
  /** Whether the load is from this tick. An older one is not trusted, since rules may read outside state. */
  private isFresh = false;
  /** Whether the root has yet to pass the latest load on to the other controls. */
  private isBehind = false;
  /** Whether a control has been validated since the root was. */
  private isChanging = false;
  /** How many loads those controls have needed. */
  private loads = 0;
  /** The controls that the root's latest validation has brought up to date in silence. */
  private refreshed: AbstractControl[] = [];

  constructor(
    private readonly root: AbstractControl,
    readonly form: FormModel,
  ) {
    // A validator is not told whether its change has `emitEvent: false`. This fires only if it has not.
    root.valueChanges.subscribe(() => this.announceRefreshed());
  }

  describes(control: AbstractControl): boolean {
    return this.loaded.has(control);
  }

  /** A control's share of the latest load. */
  shareOf(control: AbstractControl): Share {
    return this.shares.get(control) ?? NO_SHARE;
  }

  /** A control's share as it is now. Angular validates the whole form for each input that it draws, so loads are reused. */
  judge(control: AbstractControl): Share {
    return control === this.root ? this.judgeRoot() : this.judgeInner(control);
  }

  /** Judges every control anew, with status events and no value event. */
  recheck(): void {
    this.endChange();
    this.root.updateValueAndValidity({ emitEvent: false });
    this.announceRefreshed();
  }

  private announceRefreshed(): void {
    this.refreshed.splice(0).forEach(announceStatus);
  }

  private judgeInner(control: AbstractControl): Share {
    this.isChanging = true;
    if (!this.isCurrent(control)) {
      this.loads++;
      if (!this.isPutOff()) {
        this.reload();
      }
    }
    return this.isPutOff() ? NO_SHARE : this.shareOf(control);
  }

  private judgeRoot(): Share {
    // With no control before it, the application itself has asked.
    const isAsked = !this.isChanging;
    if (isAsked || this.isPutOff() || !this.isCurrent(this.root)) {
      this.reload();
    }
    this.refreshed = this.isBehind ? this.refreshOthers(isAsked) : [];
    this.endChange();
    return this.shareOf(this.root);
  }

  private isPutOff(): boolean {
    return this.loads > MAX_LOADS_IN_A_ROW;
  }

  private isCurrent(control: AbstractControl): boolean {
    // A disabled control runs no validator, so its parent cannot know whether it has changed.
    const hidesChanges = childrenOf(control)?.some((child) => child.disabled && this.describes(child));
    return this.isFresh && !hidesChanges && isSame(this.loaded.get(control) ?? [], contentOf(control));
  }

  private reload(): void {
    const { root, form } = this;
    const loaded = new Map<AbstractControl, unknown[]>();
    const visit = (control: AbstractControl, place: Place, isWhole: boolean): void => {
      // The application may edit a record, tuple or union through a group or array of its own.
      for (const each of isWhole ? controlsIn(control) : [control]) {
        loaded.set(each, contentOf(each));
        // This also takes in the controls that the application has added since.
        watch(each);
      }
      tellRequired(control, needsEntry(place));
    };
    const data = readControls(root, form, visit);
    this.shares = shareOut(root, data, form, CONTROL_TREE);
    this.loaded = loaded;
    this.isBehind = true;
    if (!this.isFresh) {
      this.isFresh = true;
      queueMicrotask(() => this.endTick());
    }
  }

  /** Angular validates only the changed control and its parents. This does the others that the change affects. */
  private refreshOthers(retriesLookUps: boolean): AbstractControl[] {
    const refreshed: AbstractControl[] = [];
    const theirParents = new Set<AbstractControl | null>();
    this.isBehind = false;
    for (const control of this.loaded.keys()) {
      const isOutdated = summaryOf(this.shareOf(control)) !== (shown.get(control) ?? summaryOf(NO_SHARE));
      const isValidated = control !== this.root && control.enabled;
      const isRetried = retriesLookUps && control.hasError('unchecked');
      if (isValidated && (isOutdated || isRetried || theirParents.has(control))) {
        this.endChange();
        control.updateValueAndValidity({ onlySelf: true, emitEvent: false });
        refreshed.push(control);
        theirParents.add(control.parent);
      }
    }
    return refreshed;
  }

  private endChange(): void {
    this.isChanging = false;
    this.loads = 0;
  }

  private endTick(): void {
    // Changes made with `onlySelf` never reach the root.
    if (this.isPutOff()) {
      this.root.updateValueAndValidity({ emitEvent: false });
      this.announceRefreshed();
    }
    this.isFresh = false;
    this.endChange();
  }
}

/** The outermost form whose model describes a control: a row that is pushed into a form is judged by that form. */
function checkOf(control: AbstractControl): FormCheck | undefined {
  let outermost = checks.get(control);
  for (let parent = control.parent; parent; parent = parent.parent) {
    const check = checks.get(parent);
    if (check?.describes(control)) {
      outermost = check;
    }
  }
  return outermost;
}

function validateAsync(control: AbstractControl): Promise<ValidationErrors | null> {
  const check = checkOf(control)!;
  const { value } = control;
  const errors = settleAll(check.shareOf(control).pending, check.form).then((issues) => {
    if (issues.length && Object.is(value, control.value)) {
      refusedValues.set(control, value);
    }
    return errorsFrom(issues);
  });
  settling.set(control, errors);
  return errors;
}

function validate(control: AbstractControl): ValidationErrors | null {
  const share = checkOf(control)?.judge(control) ?? NO_SHARE;
  shown.set(control, summaryOf(share));
  // Angular runs async validators next, if there are no errors. Only a control with a rule to wait for turns pending.
  if (share.pending.length) {
    control.addAsyncValidators(validateAsync);
  } else if (control.hasAsyncValidator(validateAsync)) {
    control.removeAsyncValidators(validateAsync);
  }
  const issues = withApplied(share.issues, appliedIssuesOf(control));
  if (issues.length) {
    refusedValues.set(control, control.value);
  } else {
    refusedValues.delete(control);
  }
  return errorsFrom(issues);
}

/** Gives a control the validator that shows its form's issues, and those from `applyIssues`. */
export function watch(control: AbstractControl): void {
  if (!control.hasValidator(validate)) {
    control.addValidators(validate);
  }
}

/** Judges a form anew, and tries its failed look-ups again. */
export function recheck(root: AbstractControl): void {
  checks.get(root)?.recheck();
}

/** Puts a model's rules on a group and on all that it holds, now or later. */
export function attachRules(root: AbstractControl, form: FormModel): void {
  checks.set(root, new FormCheck(root, form));
  watch(root);
  root.updateValueAndValidity();
}
