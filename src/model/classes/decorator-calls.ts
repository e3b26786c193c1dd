import { assertLegacyCall, misdeclared } from '../../engine/index';

/** Refuses a class decorator that was called, put on a member, or compiled as a standard decorator. */
export function assertOnClass(decorator: string, type: unknown, context: unknown): void {
  assertLegacyCall(context);
  if (typeof type !== 'function' || context !== undefined) {
    misdeclared(`@${decorator} belongs on a class, without parentheses`);
  }
}

/** Refuses a decorator that needs an argument and was written bare, and so got a field's key as its second one. */
export function assertCalled(usage: string, key: unknown): void {
  assertLegacyCall(key);
  if (key !== undefined) {
    misdeclared(`The decorator on ${String(key)} needs an argument: write ${usage}`);
  }
}

/** Returns a decorator's argument if it is a function. */
export const functionFor = <T>(decorator: string, argument: T): T =>
  typeof argument === 'function' ? argument : misdeclared(`@${decorator} takes a function, not ${typeof argument}`);
