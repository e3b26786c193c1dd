import { type Dictionary, isInstance } from '../../support';

const BRAND = Symbol.for('modelith.DefinitionError');

/** A mistake in the program, not in the data: a wrongly declared class or a wrong option. It names the fix. */
export class DefinitionError extends Error {
  constructor(message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.name = 'DefinitionError';
    Object.defineProperty(this, BRAND, { value: true });
  }

  /** Also holds for errors thrown by another build or copy of the library. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return this === DefinitionError ? !!(value as Dictionary)?.[BRAND] : isInstance(value, this);
  }
}

/** Throws a `DefinitionError`. As an expression, it fits where a value was wanted. */
export function misdeclared(message: string, options?: { cause?: unknown }): never {
  throw new DefinitionError(message, options);
}

/** Does some work, and starts the message of a `DefinitionError` that it throws with the place of the mistake. */
export function withSubject<T>(subject: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof DefinitionError)) {
      throw error;
    }
    return misdeclared(`${subject}: ${error.message}`, { cause: error.cause });
  }
}
