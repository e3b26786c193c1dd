import { asArray, asDate, asString, valid } from 'modelith';

export class Pet {
  @asString() @valid.length(2) name!: string;
}

/** It has a Date and a method, so what is entered is not of the class's own type. */
export class Signup {
  @valid.email() email!: string;
  @asDate() starts!: Date;
  @asArray(Pet) pets!: Pet[];

  year(): number {
    return this.starts.getUTCFullYear();
  }
}

export const GOOD = { email: 'ida@example.com', starts: '2027-03-01T08:30:00Z', pets: [{ name: 'Rex' }] };
export const BAD = { ...GOOD, email: 'ida@', pets: [{ name: 'R' }] };

/** The messages for `BAD`. */
export const MESSAGES = ['email should be an email address', 'pets[0].name should have at least 2 characters'];
