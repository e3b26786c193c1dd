import { validateSync, type ValidationError } from 'class-validator';

/** Deletes unknown keys afterwards, which is the faster way where they are few. */
export const WHITELIST = { whitelist: true, stopAtFirstError: true };

/** Never copies unknown keys, which is the faster way on webhooks, where they are most of the data. */
export const EXPOSED_ONLY = { excludeExtraneousValues: true };

/** Gives an instance back, or throws if class-validator refuses it. */
export function checked(instance: object, options?: typeof WHITELIST): object {
  if (validateSync(instance, options).length > 0) {
    throw new Error('Invalid data');
  }
  return instance;
}

/** The messages of errors and their children. */
export function messagesOf(errors: ValidationError[], messages: string[] = []): string[] {
  for (const { constraints, children } of errors) {
    if (constraints) {
      messages.push(...Object.values(constraints));
    }
    if (children) {
      messagesOf(children, messages);
    }
  }
  return messages;
}
