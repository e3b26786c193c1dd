import { type ArgumentMetadata, ValidationPipe, type ValidationPipeOptions } from '@nestjs/common';
import { type ClassTransformOptions, plainToInstance } from 'class-transformer';
import { validateSync, type ValidationError, type ValidatorOptions } from 'class-validator';

type Class<T = any> = new () => T;

/** Each message of a list of errors, after the path of its property. */
export function linesOf(errors: ValidationError[], parent = ''): string[] {
  return errors.flatMap(({ property, constraints = {}, children = [] }) => [
    ...Object.values(constraints).map((message) => `${parent}${property}: ${message}`),
    ...linesOf(children, `${parent}${property}.`),
  ]);
}

/** What `validateSync` says about an instance. */
export const checked = (instance: object, options?: ValidatorOptions): string[] =>
  linesOf(validateSync(instance, options));

/** What `plainToInstance` and then `validateSync` say about data. */
export const judged = (type: Class, data: object, options?: ValidatorOptions & ClassTransformOptions): string[] =>
  checked(plainToInstance(type, data, options), options);

/** What a pipe hands to a route, or the messages of its 400. */
export async function piped(type: Class, data: unknown, pipe: ValidationPipe | ValidationPipeOptions = {}) {
  const metadata: ArgumentMetadata = { type: 'body', metatype: type };
  try {
    return await (pipe instanceof ValidationPipe ? pipe : new ValidationPipe(pipe)).transform(data, metadata);
  } catch (error: any) {
    if (!error.getResponse) {
      throw error;
    }
    return error.getResponse().message;
  }
}
