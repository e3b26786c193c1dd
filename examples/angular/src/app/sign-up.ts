import { Component, inject, output, signal } from '@angular/core';
import { form, FormField, submit } from '@angular/forms/signals';
import { draftOf, toModel, validateModel } from 'modelith/angular';
import { User } from '../../../nest/src/models';
import { Field, FieldInput } from './field';
import { Messages, messagesOfField } from './messages';
import { Sender } from './sender';
import { UsersApi } from './users-api';

@Component({
  selector: 'app-sign-up',
  imports: [Field, FieldInput, FormField, Messages],
  templateUrl: './sign-up.html',
})
export class SignUp {
  readonly created = output<User>();

  private readonly api = inject(UsersApi);
  private readonly draft = signal(draftOf(User));
  protected readonly form = form(this.draft, (path) => validateModel(path, User, { context: this.api }));
  protected readonly sender = new Sender();
  protected readonly messagesOf = messagesOfField;

  // `submit` does not wait for a look-up that is under way. The server has the same rule, and answers in its place.
  protected async signUp(): Promise<void> {
    await submit(this.form, () =>
      this.sender.send(this.form, async () => {
        this.created.emit(await this.api.create(toModel(User, this.draft())));
        this.form().reset(draftOf(User));
      }),
    );
  }
}
