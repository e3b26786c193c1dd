import { formGroupOf } from 'modelith/angular';
import { asArray, asDay, asString } from 'modelith/mini';
import * as valid from 'modelith/valid';

class Guest {
  @valid.email() email!: string;
}

class Party {
  @asString() @valid.length(1, 80) name!: string;
  @asDay() day!: string;
  @asArray(Guest) guests!: Guest[];
}

/** A reactive form of a class with a list and a day. */
export const formOf = (initial: Party) => formGroupOf(Party, initial);
