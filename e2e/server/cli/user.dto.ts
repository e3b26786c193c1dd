import { optional, property, valid } from 'modelith';

export class PublicUser {
  /** What others see. */
  @property({ name: 'full_name' }) name!: string;
}

export class User extends PublicUser {
  @valid.email() email!: string;
  @optional() @property({ writeOnly: true }) password?: string;
}
