import type { Snapshot } from './form-adapter';
import type { FormIssue } from './form-issues';

// A server's answer is about the form as it was sent. Since then, values may have changed and rows may have moved.

/** Whether two snapshots hold the same entries in the same places. */
export function isUnchanged(sent: Snapshot, now: Snapshot | undefined): boolean {
  if (!now || !Object.is(sent.value, now.value) || sent.parts?.size !== now.parts?.size) {
    return false;
  }
  return [...(sent.parts ?? [])].every(([key, part]) => isUnchanged(part, now.parts?.get(key)));
}

/** Where a row is now, or -1 if it was removed. */
function indexOf({ identity }: Snapshot, sentAt: number, list: Snapshot): number {
  const rows = [...(list.parts ?? [])].filter(([, row]) => row.identity === identity).map(([key]) => Number(key));
  return rows.includes(sentAt) ? sentAt : (rows[0] ?? -1);
}

/** The path that now leads to what a path led to, if that is still there and unchanged. */
function pathNow(path: FormIssue['path'], sent: Snapshot, now: Snapshot | undefined): FormIssue['path'] | undefined {
  const [key, ...rest] = path;
  const part = path.length ? sent.parts?.get(String(key)) : undefined;
  if (!part || !now) {
    return isUnchanged(sent, now) ? path : undefined;
  }
  const keyNow = sent.isList ? indexOf(part, Number(key), now) : key;
  const restNow = pathNow(rest, part, now.parts?.get(String(keyNow)));
  return restNow && [keyNow, ...restNow];
}

/** The issues about a form as it was sent that still hold, each at the place where its value is now. */
export function issuesStillHolding(issues: FormIssue[], sent: Snapshot, now: Snapshot): FormIssue[] {
  return issues.flatMap((issue) => {
    const path = pathNow(issue.path, sent, now);
    return path ? [{ ...issue, path }] : [];
  });
}
