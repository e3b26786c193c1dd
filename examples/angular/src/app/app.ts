import { Component, computed, inject, signal } from '@angular/core';
import { User } from '../../../nest/src/models';
import { Messages } from './messages';
import { ReactiveEditor } from './reactive-editor';
import { SignUp } from './sign-up';
import { SignalEditor } from './signal-editor';
import { describeFailure, UsersApi } from './users-api';

@Component({
  selector: 'app-root',
  imports: [Messages, ReactiveEditor, SignalEditor, SignUp],
  template: `
    <h1>One model, on both sides</h1>
    <nav aria-label="Users">
      @for (user of users(); track user.id) {
        <button [attr.aria-pressed]="user.id === chosenId()" (click)="chosenId.set(user.id)">
          {{ user.fullName }}
        </button>
      }
      <app-messages [messages]="failure()" />
    </nav>
    <main>
      <!-- Tracking the id gives another user new forms, with nothing left of the last one's messages. -->
      @for (user of edited(); track user.id) {
        <app-reactive-editor [user]="user" (saved)="show($event)" />
        <app-signal-editor [user]="user" (saved)="show($event)" />
      }
      <app-sign-up (created)="show($event)" />
    </main>
  `,
})
export class App {
  protected readonly users = signal<User[]>([]);
  protected readonly chosenId = signal<bigint | undefined>(undefined);
  protected readonly edited = computed(() => this.users().filter(({ id }) => id === this.chosenId()));
  protected readonly failure = signal<string[]>([]);

  constructor() {
    inject(UsersApi)
      .find()
      .then(({ items }) => {
        this.users.set(items);
        this.chosenId.set(items.at(0)?.id);
      })
      .catch((error) => this.failure.set(describeFailure(error)));
  }

  /** Takes in a user as the server has saved it. */
  protected show(saved: User): void {
    const byId = new Map(this.users().map((user) => [user.id, user]));
    this.users.set([...byId.set(saved.id, saved).values()]);
    this.chosenId.set(saved.id);
  }
}
