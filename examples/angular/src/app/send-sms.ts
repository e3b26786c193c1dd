import { Component, inject, input, signal } from '@angular/core';
import { FieldState, form, FormField, submit, validateStandardSchema } from '@angular/forms/signals';
import { schemaOf } from 'modelith';
import { firstValueFrom } from 'rxjs';
import { Sms, User } from '../../../nest/src/models';
import { Messages } from './messages';
import { describeFailure, UsersApi } from './users-api';

@Component({
  selector: 'app-send-sms',
  imports: [FormField, Messages],
  template: `
    <form aria-label="Send a text" novalidate (submit)="$event.preventDefault(); send()">
      <h2>Text {{ to().fullName }} (signal form)</h2>

      <label>Phone <input [formField]="form.phone" /></label>
      <app-messages [messages]="messagesOf(form.phone())" />

      <label>Text <input [formField]="form.text" /></label>
      <app-messages [messages]="messagesOf(form.text())" />

      <button>Send</button>
      <app-messages [messages]="failure()" />
      <p role="status">{{ receipt() }}</p>
    </form>
  `,
})
export class SendSms {
  readonly to = input.required<User>();

  private readonly api = inject(UsersApi);
  private readonly draft = signal<Sms>({ channel: 'sms', phone: '', text: '' });
  protected readonly form = form(this.draft, (path) => {
    validateStandardSchema(path, schemaOf(Sms, { keys: 'property' }));
  });
  protected readonly receipt = signal('');
  protected readonly failure = signal<string[]>([]);

  protected messagesOf(field: FieldState<string>): string[] {
    return field.touched() || field.dirty() ? field.errors().map((error) => error.message ?? error.kind) : [];
  }

  protected async send(): Promise<void> {
    await submit(this.form, async () => {
      this.failure.set([]);
      try {
        const sent = await firstValueFrom(this.api.notify(this.to(), Object.assign(new Sms(), this.draft())));
        this.receipt.set(sent instanceof Sms ? `Sent to ${sent.phone}` : 'Sent by post');
      } catch (error) {
        this.failure.set(describeFailure(error));
      }
    });
  }
}
