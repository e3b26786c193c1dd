import type { AbstractControl } from '@angular/forms';
import { ANY, type Issue } from '../../engine';
import type { ReportTarget } from '../form-adapter';
import { type FormIssue, issueOfReport } from '../form-issues';
import { placeReport } from '../placement';
import { groupModels } from './build-controls';
import { announceStatus, dropApplied, keepApplied } from './control-errors';
import { childOf, CONTROL_TREE, controlsIn } from './control-tree';
import { watch } from './form-check';

/** Wire names count from the first group on the path that has a class. Those around it were built by hand. */
function readReport(root: AbstractControl, issue: Issue): FormIssue {
  let control: AbstractControl | undefined = root;
  for (const [depth, key] of issue.path.entries()) {
    const form = control && groupModels.get(control);
    if (form) {
      return issueOfReport(issue, form.model, form.options, depth);
    }
    control = control && childOf(control, key);
  }
  return issueOfReport(issue, ANY, {});
}

/** Puts reported issues on the controls of a reactive form, in place of those that were reported before. */
function applyToControls(root: AbstractControl, reported: FormIssue[]): void {
  const placed = reported.map((issue) => placeReport(root, issue, CONTROL_TREE));
  const changed = controlsIn(root).filter((control) => {
    const hadIssues = dropApplied(control);
    const issues = placed.filter(([at]) => at === control).map(([, issue]) => issue);
    if (issues.length) {
      keepApplied(control, issues);
      watch(control);
    }
    return hadIssues || issues.length;
  });
  // `setErrors` would not last: Angular validates every control again whenever a row is added.
  for (const control of changed) {
    control.updateValueAndValidity({ emitEvent: false });
  }
  changed.forEach(announceStatus);
}

/** Where the issues from outside go, for a reactive form. It may have been built by hand. */
export function controlsTarget(root: AbstractControl): ReportTarget {
  return { read: (issue) => readReport(root, issue), show: (issues) => applyToControls(root, issues) };
}
