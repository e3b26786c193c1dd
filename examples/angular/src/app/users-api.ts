import { HttpClient, HttpErrorResponse } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { dump, ModelError } from 'modelith';
import { loadAs } from 'modelith/angular';
import { firstValueFrom, Observable } from 'rxjs';
import { EmailDirectory, Notice, noticeType, User } from '../../../nest/src/models';

@Injectable({ providedIn: 'root' })
export class UsersApi implements EmailDirectory {
  private readonly http = inject(HttpClient);

  find(params: { email?: string } = {}): Observable<User[]> {
    return this.http.get('/api/users', { params }).pipe(loadAs([User]));
  }

  create(user: User): Observable<User> {
    // `dump` never writes a writeOnly field, so the one request that needs the password adds it.
    return this.http.post('/api/users', { ...dump(user), password: user.password }).pipe(loadAs(User));
  }

  notify(user: User, notice: Notice): Observable<Notice> {
    return this.http.post(`/api/users/${user.id}/notices`, dump(notice)).pipe(loadAs(noticeType));
  }

  async isTaken(email: string): Promise<boolean> {
    return (await firstValueFrom(this.find({ email }))).length > 0;
  }
}

/** What to show for a failed call: a reply that does not fit the model, or the server's refusal. */
export function describeFailure(error: unknown): string[] {
  if (error instanceof ModelError) {
    return error.errors.map((message) => `Unexpected reply: ${message}`);
  }
  if (error instanceof HttpErrorResponse) {
    return [error.error?.message ?? error.message].flat();
  }
  throw error;
}
