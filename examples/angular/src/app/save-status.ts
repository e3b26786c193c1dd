import { signal } from '@angular/core';
import { SubmitResult } from 'modelith/angular';
import { describeFailure } from './users-api';

/** What there is to say about a form's latest save, apart from the messages on its controls. */
export class SaveStatus {
  readonly isSaving = signal(false);
  readonly failure = signal<string[]>([]);
  private readonly isSaved = signal(false);

  text(isEdited: boolean): string {
    if (this.isSaving()) {
      return 'Saving';
    }
    if (isEdited) {
      return 'Not saved yet';
    }
    return this.isSaved() ? 'Saved' : '';
  }

  async follow<T>(saving: Promise<SubmitResult<T>>): Promise<SubmitResult<T>> {
    this.isSaving.set(true);
    this.failure.set([]);
    const result = await saving.finally(() => this.isSaving.set(false));
    this.isSaved.set(result.ok);
    this.failure.set('error' in result ? describeFailure(result.error) : []);
    return result;
  }
}
