import { Component, input } from '@angular/core';
import { FieldTree } from '@angular/forms/signals';

@Component({
  selector: 'app-messages',
  template: `
    @for (message of messages(); track $index) {
      <p role="alert">{{ message }}</p>
    }
  `,
})
export class Messages {
  readonly messages = input.required<string[]>();
}

/** What to show beside a field of a signal form. */
export function messagesOfField(field: FieldTree<unknown>): string[] {
  const state = field();
  // Angular 22 marks a date input as dirty when it is first drawn.
  const isEntered = state.dirty() && state.value() !== '';
  const errors = state.touched() || isEntered ? state.errors() : [];
  // The errors of Angular and Material for a half-typed date or number have no message.
  return errors.map(({ message }) => message ?? 'This entry cannot be read');
}
