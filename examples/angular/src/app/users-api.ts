import { HttpClient, HttpErrorResponse } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { dumpInput, ModelError, omitOf } from 'modelith';
import { loadAs } from 'modelith/angular';
import { firstValueFrom } from 'rxjs';
import { EmailDirectory, User, UserPage } from '../../../nest/src/models';

/** What can be edited. The server's `UserPatch` would let a name be left blank, and so unchanged. */
export class Profile extends omitOf(User, ['email', 'password']) {}

@Injectable({ providedIn: 'root' })
export class UsersApi implements EmailDirectory {
  private readonly http = inject(HttpClient);

  find(params: { email?: string } = {}): Promise<UserPage> {
    return firstValueFrom(this.http.get('/api/users', { params }).pipe(loadAs(UserPage)));
  }

  create(user: User): Promise<User> {
    return firstValueFrom(this.http.post('/api/users', dumpInput(user)).pipe(loadAs(User)));
  }

  update(id: bigint, profile: Profile): Promise<User> {
    return firstValueFrom(this.http.patch(`/api/users/${id}`, dumpInput(profile)).pipe(loadAs(User)));
  }

  async isTaken(email: string): Promise<boolean> {
    const { total } = await this.find({ email });
    return total > 0;
  }
}

/** What to show for a failed call that is no verdict on what was entered. */
export function describeFailure(error: unknown): string[] {
  if (error instanceof ModelError) {
    return error.errors.map((message) => `Unexpected reply: ${message}`);
  }
  if (error instanceof HttpErrorResponse) {
    return [
      error.status ? `The server answered ${error.status}. Try again.` : 'The server cannot be reached. Try again.',
    ];
  }
  throw error;
}
