import { map, type OperatorFunction } from 'rxjs';
import { load } from '../api/load';
import type { Loaded, LoadOptions, Type } from '../engine/index';

/** An RxJS operator that loads each response with `io: 'output'`. A bad one errors the stream with a `ModelError`. */
export function loadAs<const T extends Type>(type: T, options?: LoadOptions): OperatorFunction<unknown, Loaded<T>> {
  const settings: LoadOptions = { ...options, io: options?.io ?? 'output' };
  return map((data) => load(type, data, settings));
}
