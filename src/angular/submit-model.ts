import { untracked } from '@angular/core';
import type { AbstractControl } from '@angular/forms';
import type { FieldTree } from '@angular/forms/signals';
import { firstValueFrom, isObservable, type Observable } from 'rxjs';
import { reportedIssues } from './apply-issues';
import { type FormAdapter, signalAdapterOf, type Snapshot } from './form-adapter';
import { issuesStillHolding, isUnchanged } from './late-issues';
import { unfitReplies } from './load-as';
import { controlsAdapter } from './reactive/controls-adapter';
import type { Draft } from './signals/draft-of';

/** How a `submitModel` ended. A failure has an `error` unless it was a verdict on what the form holds. */
export type SubmitResult<T> = { ok: true; value: T } | { ok: false; error?: unknown };

type Send<T, R> = (model: T) => Observable<R> | PromiseLike<R> | R;

/** The longest pause between two looks at a form that is pending, in milliseconds. */
const MAX_PAUSE = 50;

/** What each form held when it was last sent, until the answer is there. */
const underWay = new WeakMap<object, Snapshot>();

/** It has to look, since an async validator that was started with `emitEvent: false` answers with no event. */
async function untilSettled(adapter: FormAdapter): Promise<void> {
  for (let pause = 0; adapter.isPending(); pause++) {
    await new Promise((resolve) => setTimeout(resolve, Math.min(pause, MAX_PAUSE)));
  }
}

async function answerOf(adapter: FormAdapter, send: Send<unknown, unknown>): Promise<SubmitResult<unknown>> {
  try {
    const answer = send(adapter.toModel());
    return { ok: true, value: await (isObservable(answer) ? firstValueFrom(answer) : answer) };
  } catch (error) {
    return { ok: false, error };
  }
}

function takeIn(result: SubmitResult<unknown>, adapter: FormAdapter, sent: Snapshot): SubmitResult<unknown> {
  const now = adapter.snapshot();
  if (result.ok) {
    // A half-typed date changes no value, but makes a signal form invalid.
    const isSavedWhole = isUnchanged(sent, now) && !adapter.isInvalid();
    adapter[isSavedWhole ? 'markAsPristine' : 'markAsDirty']();
    return result;
  }
  const issues = issuesOf(result.error);
  adapter.show(issuesStillHolding(issues.map(adapter.read), sent, now));
  return issues.length ? { ok: false } : result;
}

async function submit(form: object, adapter: FormAdapter, send: Send<any, unknown>): Promise<SubmitResult<unknown>> {
  // Touching comes first, since it makes a debounced field take what was typed.
  adapter.markAllAsTouched();
  adapter.show([]);
  adapter.recheck();
  while (adapter.isPending()) {
    await untilSettled(adapter);
    // This may take in more that was typed, and so start another look-up.
    adapter.markAllAsTouched();
  }
  const sent = adapter.snapshot();
  const earlier = underWay.get(form);
  const isDoubleClick = earlier && isUnchanged(earlier, sent);
  if (isDoubleClick || adapter.isInvalid()) {
    return { ok: false };
  }
  underWay.set(form, sent);
  const answer = answerOf(adapter, send);
  await adapter.markAsSending?.(answer);
  const result = await answer;
  // A form that was sent again meanwhile shows only that answer.
  if (underWay.get(form) !== sent || adapter.isRemoved?.()) {
    return result.ok || !issuesOf(result.error).length ? result : { ok: false };
  }
  underWay.delete(form);
  return takeIn(result, adapter, sent);
}

/** The issues of a reply that does not fit its class are not about the form. */
function issuesOf(error: unknown): ReturnType<typeof reportedIssues> {
  return unfitReplies.has(error as object) ? [] : reportedIssues(error);
}

/**
 * Checks a form of either kind, sends its model if it is valid, and shows the server's issues on their controls.
 * After a success the form is pristine, unless it was edited while the answer was on its way.
 * @example
 * const result = await submitModel(this.form, (user) => this.api.save(user));
 * if (result.ok && this.form.pristine) this.form.reset(result.value);
 */
export function submitModel<R, T = any>(
  form: (AbstractControl & { toModel(): T }) | (() => { value(): Draft<T> | object | null }),
  send: Send<NoInfer<T>, R>,
): Promise<SubmitResult<R>>;
export async function submitModel(form: object, send: Send<any, unknown>): Promise<SubmitResult<unknown>> {
  // An effect that saves a form must not come to depend on all that is read here.
  return untracked(() => {
    const isSignalForm = typeof form === 'function';
    const adapter = isSignalForm ? signalAdapterOf('submitModel', form as FieldTree<unknown>) : controlsAdapter(form);
    return submit(form, adapter, send);
  });
}
