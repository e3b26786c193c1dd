// class-transformer's `@Type`, which any nested class needs, fails without reflect-metadata.
import 'reflect-metadata';
import { instanceToPlain, plainToInstance } from 'class-transformer';
import { IsEmail, Length, Min, validateSync } from 'class-validator';

class Signup {
  @Length(1, 80) name!: string;
  @IsEmail() email!: string;
  @Min(18) age!: number;
}

/** Loads a form's data and writes it back. */
export function roundTrip(data: object): unknown {
  const signup = plainToInstance(Signup, data);
  const issues = validateSync(signup, { whitelist: true });
  if (issues.length > 0) {
    throw Object.assign(new Error('Invalid data'), { issues });
  }
  return instanceToPlain(signup);
}
