import { Component, inject, input, OnChanges, output } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { AbstractControl, ReactiveFormsModule } from '@angular/forms';
import { formGroupOf, submitModel } from 'modelith/angular';
import { Level, Skill, User } from '../../../nest/src/models';
import { Field, FieldInput } from './field';
import { Messages } from './messages';
import { SaveStatus } from './save-status';
import { Profile, SaveProfile, UsersApi } from './users-api';

@Component({
  selector: 'app-reactive-editor',
  imports: [Field, FieldInput, Messages, ReactiveFormsModule],
  templateUrl: './reactive-editor.html',
})
export class ReactiveEditor implements OnChanges {
  readonly user = input.required<User>();
  readonly saved = output<User>();

  private readonly api = inject(UsersApi);
  private send!: SaveProfile;
  protected readonly levels = Object.values(Level);
  protected readonly form = formGroupOf(Profile, null, { dates: 'text' });
  protected readonly status = new SaveStatus();
  // Without zone.js, only a signal redraws the view when an answer arrives.
  private readonly lastEvent = toSignal(this.form.events);

  /** A newer record is shown, unless that would wipe what is not saved yet. */
  ngOnChanges(): void {
    if (this.form.pristine) {
      this.undo();
    }
  }

  protected messagesOf(control: AbstractControl): string[] {
    this.lastEvent();
    return control.touched || control.dirty ? (control.getError('messages') ?? []) : [];
  }

  protected addSkill(): void {
    this.form.controls.skills.push(formGroupOf(Skill));
    this.form.controls.skills.markAsDirty();
  }

  protected removeSkill(index: number): void {
    this.form.controls.skills.removeAt(index);
    this.form.controls.skills.markAsDirty();
  }

  protected undo(): void {
    this.form.reset(this.user());
    this.send = this.api.saverOf(this.user());
  }

  protected async save(): Promise<void> {
    const result = await this.status.follow(submitModel(this.form, this.send));
    if (result.ok) {
      this.saved.emit(result.value);
    }
  }
}
