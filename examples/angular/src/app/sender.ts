import { HttpErrorResponse } from '@angular/common/http';
import { signal } from '@angular/core';
import { AbstractControl } from '@angular/forms';
import { FieldTree } from '@angular/forms/signals';
import { applyIssues } from 'modelith/angular';
import { describeFailure } from './users-api';

/** Sends a form, of either kind, and keeps what there is to say about that. */
export class Sender {
  readonly status = signal<'' | 'Saving' | 'Saved'>('');
  readonly failure = signal<string[]>([]);

  /** Takes back "Saved", which is no longer true once something is edited. */
  forget(): void {
    this.status.update((status) => (status === 'Saved' ? '' : status));
  }

  async send(form: AbstractControl | FieldTree<unknown>, request: () => Promise<void>): Promise<void> {
    this.status.set('Saving');
    this.failure.set([]);
    try {
      await request();
      this.status.set('Saved');
    } catch (error) {
      this.status.set('');
      // A ModelError is about the reply here, so its issues do not belong on the controls.
      const isShown = error instanceof HttpErrorResponse && applyIssues(form, error);
      this.failure.set(isShown ? [] : describeFailure(error));
    }
  }
}
