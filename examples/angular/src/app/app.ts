import { Component, inject, signal } from '@angular/core';
import { Subscription } from 'rxjs';
import { User } from '../../../nest/src/models';
import { MaterialEditor } from './material-editor';
import { Messages } from './messages';
import { ReactiveEditor } from './reactive-editor';
import { SignUp } from './sign-up';
import { SignalEditor } from './signal-editor';
import { describeFailure, UsersApi } from './users-api';

const PAGE_SIZE = 5;

const withNewer = (users: User[], newer: User[]) => users.map((user) => newer.find(({ id }) => id === user.id) ?? user);

@Component({
  selector: 'app-root',
  imports: [MaterialEditor, Messages, ReactiveEditor, SignalEditor, SignUp],
  template: `
    <h1>One model, on both sides</h1>
    <nav aria-label="Users">
      @for (user of listed(); track user.id) {
        <button [attr.aria-pressed]="user.id === chosenId()" (click)="open(user)">{{ user.fullName }}</button>
      }
      <button [disabled]="page() <= 1" (click)="list(page() - 1)">Previous</button>
      <button [disabled]="page() >= pages()" (click)="list(page() + 1)">Next</button>
      <button (click)="list(page())">Reload</button>
      <span>Page {{ page() }} of {{ pages() }}</span>
      <app-messages [messages]="failure()" />
    </nav>
    <main>
      <!-- Each user who was opened keeps their own forms, and so what is not saved yet. -->
      @for (user of opened(); track user.id) {
        <div [hidden]="user.id !== chosenId()">
          <app-reactive-editor [user]="user" (saved)="update($event)" />
          <app-signal-editor [user]="user" (saved)="update($event)" />
          <app-material-editor [user]="user" (saved)="update($event)" />
        </div>
      }
      <app-sign-up (created)="open($event); list(page())" />
    </main>
  `,
})
export class App {
  private readonly api = inject(UsersApi);
  private listing = Subscription.EMPTY;
  protected readonly listed = signal<User[]>([]);
  protected readonly page = signal(1);
  protected readonly pages = signal(1);
  protected readonly opened = signal<User[]>([]);
  protected readonly chosenId = signal<bigint | undefined>(undefined);
  protected readonly failure = signal<string[]>([]);

  constructor() {
    this.list(1);
  }

  protected list(page: number): void {
    this.listing.unsubscribe();
    this.listing = this.api.find({ page, page_size: PAGE_SIZE }).subscribe({
      next: ({ items, total }) => {
        this.listed.set(items);
        this.page.set(page);
        this.pages.set(Math.max(Math.ceil(total / PAGE_SIZE), 1));
        this.failure.set([]);
        this.opened.update((users) => withNewer(users, items));
        if (items.length && !this.opened().length) {
          this.open(items[0]);
        }
      },
      error: (error) => this.failure.set(describeFailure(error)),
    });
  }

  protected open(user: User): void {
    this.opened.update((users) => (users.some(({ id }) => id === user.id) ? users : [...users, user]));
    this.chosenId.set(user.id);
  }

  /** Takes in a user as the server has saved it. */
  protected update(saved: User): void {
    this.listed.update((users) => withNewer(users, [saved]));
    this.opened.update((users) => withNewer(users, [saved]));
    // A list that is still on its way may be older than this.
    if (!this.listing.closed) {
      this.list(this.page());
    }
  }
}
