import { Component, inject, input, OnChanges, output, signal } from '@angular/core';
import { form, FormField } from '@angular/forms/signals';
import { draftOf, submitModel, validateModel } from 'modelith/angular';
import { Level, Skill, User } from '../../../nest/src/models';
import { Field, FieldInput } from './field';
import { Messages, messagesOfField } from './messages';
import { SaveStatus } from './save-status';
import { Profile, SaveProfile, UsersApi } from './users-api';

@Component({
  selector: 'app-signal-editor',
  imports: [Field, FieldInput, FormField, Messages],
  templateUrl: './signal-editor.html',
})
export class SignalEditor implements OnChanges {
  readonly user = input.required<User>();
  readonly saved = output<User>();

  private readonly api = inject(UsersApi);
  private send!: SaveProfile;
  protected readonly levels = Object.values(Level);
  protected readonly form = form(signal(draftOf(Profile)), (path) => validateModel(path, Profile));
  protected readonly status = new SaveStatus();
  protected readonly messagesOf = messagesOfField;
  // `dirty()` will not do for this: Angular 22 marks a date input as dirty when it is first drawn.
  protected readonly isEdited = signal(false);

  /** A newer record is shown, unless that would wipe what is not saved yet. */
  ngOnChanges(): void {
    if (!this.isEdited()) {
      this.undo();
    }
  }

  protected addSkill(): void {
    this.form.skills().value.update((skills) => [...skills, draftOf(Skill)]);
    this.isEdited.set(true);
  }

  protected removeSkill(index: number): void {
    this.form.skills().value.update((skills) => skills.filter((_skill, at) => at !== index));
    this.isEdited.set(true);
  }

  protected undo(): void {
    this.form().reset(draftOf(Profile, this.user()));
    this.isEdited.set(false);
    this.send = this.api.saverOf(this.user());
  }

  protected async save(): Promise<void> {
    const result = await this.status.follow(submitModel(this.form, this.send));
    if (result.ok) {
      this.isEdited.set(this.form().dirty());
      this.saved.emit(result.value);
    }
  }
}
