import type { FactoryProvider, ModuleMetadata, NestInterceptor, PipeTransform, Type } from '@nestjs/common';
import { assertChoice, assertKnownOptions, misdeclared } from '../../engine/index';
import type { CallSettings, RequestOptions } from '../routes/call';

/** The options of `ModelithModule`: those of `load`, and its own. */
export interface ModelithOptions extends RequestOptions {
  /** What happens at start-up if a parameter would go unchecked. Default `'error'`. */
  unchecked?: 'error' | 'warn' | 'allow';
  /** Get the classes that modelith does not know, and only those. Each is an instance, or a class for Nest to build. */
  fallback?: {
    pipe?: PipeTransform | Type<PipeTransform>;
    interceptor?: NestInterceptor | Type<NestInterceptor>;
  };
  /** The size of a multipart body that the module reads into memory by itself. Default 10 MiB. */
  maxMultipartBytes?: number;
}

/** The options of `ModelithModule.forRootAsync`. */
export interface ModelithAsyncOptions extends Pick<ModuleMetadata, 'imports'>, Pick<FactoryProvider, 'inject'> {
  useFactory: (...injected: any[]) => ModelithOptions | Promise<ModelithOptions>;
}

/** The module's options, checked and with their defaults. */
export interface Settings extends CallSettings {
  unchecked: NonNullable<ModelithOptions['unchecked']>;
  fallback: { pipe?: PipeTransform; interceptor?: NestInterceptor };
}

/** The token under which an app holds its `Settings`. */
export const SETTINGS = Symbol.for('modelith.nest.settings');

// A record, so that the compiler asks for each option that `load` gains.
const KNOWN: Record<keyof ModelithOptions, true> = {
  async: true,
  blank: true,
  coerce: true,
  context: true,
  exceptionFactory: true,
  fallback: true,
  groups: true,
  io: true,
  looseKeys: true,
  maxBytes: true,
  maxDepth: true,
  maxDigits: true,
  maxErrors: true,
  maxMultipartBytes: true,
  naming: true,
  translate: true,
  unchecked: true,
  unknown: true,
};

/** Checks the options, and has `create` build a fallback that is given as a class. */
export async function settingsOf(given: ModelithOptions, create: <T>(type: Type<T>) => Promise<T>): Promise<Settings> {
  const { unchecked = 'error', fallback = {}, maxMultipartBytes = 10 * 1024 * 1024, ...options } = given;
  assertKnownOptions('ModelithModule', given, Object.keys(KNOWN));
  assertKnownOptions("ModelithModule's fallback", fallback, ['pipe', 'interceptor']);
  assertChoice('The option unchecked', unchecked, ['error', 'warn', 'allow']);
  if (!(maxMultipartBytes > 0)) {
    misdeclared('The option maxMultipartBytes should be a positive number');
  }
  const built = async <T>(each: T | Type<T>): Promise<T> =>
    typeof each === 'function' ? create(each as Type<T>) : each;
  const [pipe, interceptor] = await Promise.all([built(fallback.pipe), built(fallback.interceptor)]);
  return { options, unchecked, maxMultipartBytes, fallback: { pipe, interceptor } };
}
