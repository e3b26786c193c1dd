import { DatePipe } from '@angular/common';
import { Component, inject, signal } from '@angular/core';
import { User } from '../../../nest/src/models';
import { Messages } from './messages';
import { SendSms } from './send-sms';
import { SignUp } from './sign-up';
import { describeFailure, UsersApi } from './users-api';

@Component({
  selector: 'app-root',
  imports: [DatePipe, Messages, SendSms, SignUp],
  template: `
    <h1>One model, on both sides</h1>
    <main>
      <app-sign-up (created)="refresh()" />
      <div>
        <section aria-label="Users">
          <h2>Users</h2>
          <app-messages [messages]="failure()" />
          <ul>
            @for (user of users(); track user.id) {
              <li>{{ user.fullName }}, id {{ user.id }}, joined {{ user.createdAt | date }}</li>
            }
          </ul>
        </section>
        @if (users().at(-1); as newest) {
          <app-send-sms [to]="newest" />
        }
      </div>
    </main>
  `,
})
export class App {
  private readonly api = inject(UsersApi);
  protected readonly users = signal<User[]>([]);
  protected readonly failure = signal<string[]>([]);

  constructor() {
    this.refresh();
  }

  protected refresh(): void {
    this.failure.set([]);
    this.api.find().subscribe({
      next: (users) => this.users.set(users),
      error: (error) => this.failure.set(describeFailure(error)),
    });
  }
}
