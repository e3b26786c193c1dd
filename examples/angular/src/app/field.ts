import { Component, Directive, inject, input } from '@angular/core';
import { Messages } from './messages';

let fieldCount = 0;

/** A label, the input that is placed inside, and that input's messages. */
@Component({
  selector: 'app-field',
  imports: [Messages],
  template: `
    <label [for]="id">{{ label() }}</label>
    <ng-content />
    <app-messages [id]="messagesId" [messages]="messages()" />
  `,
})
export class Field {
  readonly label = input.required<string>();
  readonly messages = input.required<string[]>();
  readonly id = `field-${++fieldCount}`;
  readonly messagesId = `${this.id}-messages`;
}

/** Ties an input to the label and messages around it, so that a screen reader says them together. */
@Directive({
  selector: 'input, select',
  host: {
    '[id]': 'field.id',
    '[attr.aria-describedby]': 'field.messagesId',
    '[attr.aria-invalid]': 'field.messages().length > 0',
  },
})
export class FieldInput {
  protected readonly field = inject(Field);
}
