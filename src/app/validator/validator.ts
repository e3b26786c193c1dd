import { Validator as Check } from './decorators';
import { Type } from '../type';
import { IsDefined, Options, Property, Regexp } from './decorators';
import { validateByClass } from './validate';

/** Checks what a user entered against a class, and reports by field. */
export const Validator = {
  Decorators: { Options, Property, IsDefined, Validator: Check, Regexp, Type },
  validateByClass,
} as const;
