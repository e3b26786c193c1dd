import { Component, inject, input, OnChanges, output } from '@angular/core';
import { ReactiveFormsModule } from '@angular/forms';
import { MatButtonModule } from '@angular/material/button';
import { MatCheckboxModule } from '@angular/material/checkbox';
import { MatDatepickerModule } from '@angular/material/datepicker';
import { MatInputModule } from '@angular/material/input';
import { MatSelectModule } from '@angular/material/select';
import { formGroupOf, submitModel } from 'modelith/angular';
import { Level, User } from '../../../nest/src/models';
import { Messages } from './messages';
import { SaveStatus } from './save-status';
import { Profile, SaveProfile, UsersApi } from './users-api';

@Component({
  selector: 'app-material-editor',
  imports: [
    MatButtonModule,
    MatCheckboxModule,
    MatDatepickerModule,
    MatInputModule,
    MatSelectModule,
    Messages,
    ReactiveFormsModule,
  ],
  templateUrl: './material-editor.html',
})
export class MaterialEditor implements OnChanges {
  readonly user = input.required<User>();
  readonly saved = output<User>();

  private readonly api = inject(UsersApi);
  private send!: SaveProfile;
  protected readonly levels = Object.values(Level);
  protected readonly form = formGroupOf(Profile);
  protected readonly status = new SaveStatus();

  /** A newer record is shown, unless that would wipe what is not saved yet. */
  ngOnChanges(): void {
    if (this.form.pristine) {
      this.form.reset(this.user());
      this.send = this.api.saverOf(this.user());
    }
  }

  protected async save(): Promise<void> {
    const result = await this.status.follow(submitModel(this.form, this.send));
    if (result.ok) {
      this.saved.emit(result.value);
    }
  }
}
