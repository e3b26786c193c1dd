import { HttpClient, HttpErrorResponse } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { dump, dumpInput, ModelError, omitOf } from 'modelith/mini';
import { loadAs } from 'modelith/angular';
import { firstValueFrom, Observable, TimeoutError } from 'rxjs';
import { EmailDirectory, User, UserPage } from '../../../nest/src/models';

/** What can be edited. The server's `UserPatch` would let a name be left blank, and so unchanged. */
export class Profile extends omitOf(User, ['email', 'password']) {}

/** Saves what one form holds. */
export type SaveProfile = (profile: Profile) => Observable<User>;

@Injectable({ providedIn: 'root' })
export class UsersApi implements EmailDirectory {
  private readonly http = inject(HttpClient);

  find(params: { email?: string; page?: number; page_size?: number }): Observable<UserPage> {
    return this.http.get('/api/users', { params }).pipe(loadAs(UserPage));
  }

  create(user: User): Observable<User> {
    return this.http.post('/api/users', dumpInput(user)).pipe(loadAs(User));
  }

  /** For a form that starts with this user. It sends only what was edited, and so undoes no change made elsewhere. */
  saverOf(user: User): SaveProfile {
    const unedited = new Map(Object.entries(dump(user)));
    return (profile) => {
      const entries = Object.entries(dumpInput(profile));
      const changes = entries.filter(([key, value]) => JSON.stringify(value) !== JSON.stringify(unedited.get(key)));
      // Even a request that fails may have been stored. So a field is sent again, though it is changed back.
      changes.forEach(([key]) => unedited.delete(key));
      return this.http.patch(`/api/users/${user.id}`, Object.fromEntries(changes)).pipe(loadAs(User));
    };
  }

  async isTaken(email: string): Promise<boolean> {
    const { total } = await firstValueFrom(this.find({ email }));
    return total > 0;
  }
}

/** What to show for a failed call that is no verdict on what was entered. */
export function describeFailure(error: unknown): string[] {
  if (error instanceof ModelError) {
    return error.errors.map((message) => `Unexpected reply: ${message}`);
  }
  if (error instanceof TimeoutError) {
    return ['The server did not answer in time. Try again.'];
  }
  if (error instanceof HttpErrorResponse) {
    return [
      error.status ? `The server answered ${error.status}. Try again.` : 'The server cannot be reached. Try again.',
    ];
  }
  throw error;
}
