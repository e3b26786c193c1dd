import { isThenable } from '../../support';

/** A value or its promise. Most requests have nothing to wait for, and then pay for no promise. */
export type Eventually<T> = T | Promise<T>;

/** Applies `next` to a value: at once, or when its promise is kept. */
export function andThen<T, R>(value: Eventually<T>, next: (value: T) => Eventually<R>): Eventually<R> {
  return isThenable(value) ? Promise.resolve<T>(value).then(next) : next(value as T);
}
