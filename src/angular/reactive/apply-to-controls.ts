import type { AbstractControl } from '@angular/forms';
import { ANY, type Issue } from '../../engine/index';
import { issueOfReport } from '../form-issues';
import { place } from '../placement';
import { groupModels } from './build-controls';
import { announceStatus, dropApplied, keepApplied } from './control-errors';
import { CONTROL_TREE, controlsIn } from './control-tree';
import { watch } from './form-check';

/** Puts reported issues on the controls of a reactive form, in place of those that were reported before. */
export function applyToControls(root: AbstractControl, reported: Issue[]): void {
  // A form that was built by hand has no wire names.
  const { model, options } = groupModels.get(root) ?? { model: ANY, options: {} };
  const placed = reported.map((issue) => place(root, issueOfReport(issue, model, options), CONTROL_TREE));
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
