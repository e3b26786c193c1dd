import { Component, inject, output, signal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { AbstractControl, FormControl, ReactiveFormsModule } from '@angular/forms';
import { formGroupOf } from 'modelith/angular';
import { User } from '../../../nest/src/models';
import { Messages } from './messages';
import { describeFailure, UsersApi } from './users-api';

@Component({
  selector: 'app-sign-up',
  imports: [Messages, ReactiveFormsModule],
  templateUrl: './sign-up.html',
})
export class SignUp {
  readonly created = output<User>();

  private readonly api = inject(UsersApi);
  protected readonly form = formGroupOf(User, {}, { context: this.api });
  protected readonly failure = signal<string[]>([]);
  // Without zone.js, only a signal redraws the view when the async rule answers.
  private readonly lastEvent = toSignal(this.form.events);

  protected messagesOf(control: AbstractControl): string[] {
    this.lastEvent();
    return control.touched || control.dirty ? (control.getError('messages') ?? []) : [];
  }

  protected addTag(): void {
    this.form.controls.tags.push(new FormControl(''));
  }

  protected submit(): void {
    this.form.markAllAsTouched();
    if (!this.form.valid) {
      return;
    }
    this.failure.set([]);
    this.api.create(this.form.toModel()).subscribe({
      next: (user) => {
        this.form.controls.tags.clear();
        this.form.reset();
        this.created.emit(user);
      },
      error: (error) => this.failure.set(describeFailure(error)),
    });
  }
}
