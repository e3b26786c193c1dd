import { Component, input } from '@angular/core';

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
