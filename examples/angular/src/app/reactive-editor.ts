import { Component, inject, input, OnChanges, output } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { AbstractControl, ReactiveFormsModule } from '@angular/forms';
import { formGroupOf } from 'modelith/angular';
import { Level, Skill, User } from '../../../nest/src/models';
import { Field, FieldInput } from './field';
import { Messages } from './messages';
import { Sender } from './sender';
import { Profile, UsersApi } from './users-api';

@Component({
  selector: 'app-reactive-editor',
  imports: [Field, FieldInput, Messages, ReactiveFormsModule],
  templateUrl: './reactive-editor.html',
})
export class ReactiveEditor implements OnChanges {
  readonly user = input.required<User>();
  readonly saved = output<User>();

  private readonly api = inject(UsersApi);
  protected readonly levels = Object.values(Level);
  protected readonly form = formGroupOf(Profile, null, { dates: 'text' });
  protected readonly sender = new Sender();
  // Without zone.js, only a signal redraws the view when an answer arrives.
  private readonly lastEvent = toSignal(this.form.events);

  ngOnChanges(): void {
    this.undo();
  }

  protected messagesOf(control: AbstractControl): string[] {
    this.lastEvent();
    return control.touched || control.dirty ? (control.getError('messages') ?? []) : [];
  }

  protected addSkill(): void {
    this.form.controls.skills.push(formGroupOf(Skill));
    this.sender.forget();
  }

  protected removeSkill(index: number): void {
    this.form.controls.skills.removeAt(index);
    this.sender.forget();
  }

  protected undo(): void {
    this.form.reset(this.user());
  }

  protected async save(): Promise<void> {
    this.form.markAllAsTouched();
    if (this.form.valid) {
      await this.sender.send(this.form, async () => {
        this.saved.emit(await this.api.update(this.user().id, this.form.toModel()));
      });
    }
  }
}
