import { map, type OperatorFunction } from 'rxjs';
import { load } from '../api/load';
import type { Loaded, LoadOptions, Type } from '../engine';
import { isObject } from '../support';

/** The errors of `loadAs`, whose issues are about a reply and not about the form that was sent. */
export const unfitReplies = new WeakSet<object>();

/**
 * An RxJS operator that loads each response with `io: 'output'`. A bad one errors the stream with a `ModelError`.
 * @example this.http.get('/api/users/1').pipe(loadAs(User));
 */
export function loadAs<const T extends Type>(type: T, options?: LoadOptions): OperatorFunction<unknown, Loaded<T>> {
  const settings: LoadOptions = { ...options, io: options?.io ?? 'output' };
  return map((data) => {
    try {
      return load(type, data, settings);
    } catch (error) {
      if (isObject(error)) {
        unfitReplies.add(error);
      }
      throw error;
    }
  });
}
