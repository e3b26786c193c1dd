import { optional, property } from 'modelith';
import { instanceOf } from './models';

export class PublicUser {
  @property({ name: 'full_name' }) name!: string;
}

export class User extends PublicUser {
  @property() email!: string;
  @property({ writeOnly: true }) password!: string;
  @optional() @property({ groups: ['admin'] }) phone?: string;
}

export const row = () => ({ name: 'Ida', email: 'ida@example.com', password: 'secret', phone: '555' });
export const user = () => instanceOf(User, row());

/** What a response holds of that user, as a `PublicUser` and as a `User`. */
export const shown = { full_name: 'Ida' };
export const dumped = { ...shown, email: 'ida@example.com' };
