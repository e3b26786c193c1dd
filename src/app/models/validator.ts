import { Type } from './type';
import { validateByClass } from './validate';
import { IsDefined, Options, Property, Regexp, Validator as Check } from './validator-decorators';

/** Checks what a user entered against a class, and reports by field. */
export const Validator = {
  Decorators: { Options, Property, IsDefined, Validator: Check, Regexp, Type },
  validateByClass,
} as const;
