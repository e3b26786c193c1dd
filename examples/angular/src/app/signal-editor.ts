import { Component, inject, input, linkedSignal, output } from '@angular/core';
import { form, FormField, submit } from '@angular/forms/signals';
import { draftOf, toModel, validateModel } from 'modelith/angular';
import { Level, Skill, User } from '../../../nest/src/models';
import { Field, FieldInput } from './field';
import { Messages, messagesOfField } from './messages';
import { Sender } from './sender';
import { Profile, UsersApi } from './users-api';

@Component({
  selector: 'app-signal-editor',
  imports: [Field, FieldInput, FormField, Messages],
  templateUrl: './signal-editor.html',
})
export class SignalEditor {
  readonly user = input.required<User>();
  readonly saved = output<User>();

  private readonly api = inject(UsersApi);
  private readonly draft = linkedSignal(() => draftOf(Profile, this.user()));
  protected readonly levels = Object.values(Level);
  protected readonly form = form(this.draft, (path) => validateModel(path, Profile));
  protected readonly sender = new Sender();
  protected readonly messagesOf = messagesOfField;

  protected addSkill(): void {
    this.form.skills().value.update((skills) => [...skills, draftOf(Skill)]);
    this.sender.forget();
  }

  protected removeSkill(index: number): void {
    this.form.skills().value.update((skills) => skills.filter((_skill, at) => at !== index));
    this.sender.forget();
  }

  protected undo(): void {
    this.form().reset(draftOf(Profile, this.user()));
  }

  protected async save(): Promise<void> {
    await submit(this.form, () =>
      this.sender.send(this.form, async () => {
        this.saved.emit(await this.api.update(this.user().id, toModel(Profile, this.draft())));
      }),
    );
  }
}
