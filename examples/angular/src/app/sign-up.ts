import { Component, inject, output, signal } from '@angular/core';
import { form, FormField } from '@angular/forms/signals';
import { MatButtonModule } from '@angular/material/button';
import { MatCheckboxModule } from '@angular/material/checkbox';
import { MatDatepickerModule } from '@angular/material/datepicker';
import { MatInputModule } from '@angular/material/input';
import { MatSelectModule } from '@angular/material/select';
import { draftOf, submitModel, validateModel } from 'modelith/angular';
import { Level, User } from '../../../nest/src/models';
import { Messages, messagesOfField } from './messages';
import { SaveStatus } from './save-status';
import { UsersApi } from './users-api';

@Component({
  selector: 'app-sign-up',
  imports: [
    FormField,
    MatButtonModule,
    MatCheckboxModule,
    MatDatepickerModule,
    MatInputModule,
    MatSelectModule,
    Messages,
  ],
  templateUrl: './sign-up.html',
})
export class SignUp {
  readonly created = output<User>();

  private readonly api = inject(UsersApi);
  protected readonly levels = Object.values(Level);
  protected readonly form = form(signal(draftOf(User)), (path) => validateModel(path, User, { context: this.api }));
  protected readonly status = new SaveStatus();
  protected readonly messagesOf = messagesOfField;

  protected async signUp(): Promise<void> {
    const result = await this.status.follow(submitModel(this.form, (user) => this.api.create(user)));
    if (!result.ok) {
      return;
    }
    this.created.emit(result.value);
    if (!this.form().dirty()) {
      this.form().reset(draftOf(User));
    }
  }
}
