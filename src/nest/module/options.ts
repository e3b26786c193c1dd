import type { FactoryProvider, ModuleMetadata, NestInterceptor, PipeTransform, Type } from '@nestjs/common';
import { assertChoice, assertKnownOptions, inspect, misdeclared } from '../../engine';
import { isString } from '../../support';
import type { CallSettings, RequestOptions } from '../routes/call';

/** How the OpenAPI document is written. */
export interface DocumentOptions {
  /** Documents a class that is both read and written as two schemas, such as `User` and `UserInput`. */
  splitSchemas?: boolean;
  /** The groups that a function for `groups` may give. Their fields are documented, as optional. */
  documentedGroups?: readonly string[];
}

/** The options of `ModelithModule`: those of `load`, and its own. */
export interface ModelithOptions extends RequestOptions, DocumentOptions {
  /** What happens at start-up if a parameter would go unchecked. Default `'error'`. */
  unchecked?: 'error' | 'warn' | 'allow';
  /** What happens at start-up if a route does not declare the type of its response. Default `'warn'`. */
  undeclared?: 'refuse' | 'warn' | 'allow';
  /** Get the classes that modelith does not know, and only those. Each is an instance, or a class for Nest to build. */
  fallback?: {
    pipe?: PipeTransform | Type<PipeTransform>;
    interceptor?: NestInterceptor | Type<NestInterceptor>;
  };
  /** The size of a multipart body that the module reads. Default 10 MiB on a route with a file field, else 100 kB. */
  maxMultipartBytes?: number;
}

/** The options of `ModelithModule.forRootAsync`. */
export interface ModelithAsyncOptions extends Pick<ModuleMetadata, 'imports'>, Pick<FactoryProvider, 'inject'> {
  useFactory: (...injected: any[]) => ModelithOptions | Promise<ModelithOptions>;
}

/** The module's options, checked and with their defaults. */
export interface Settings extends CallSettings {
  unchecked: NonNullable<ModelithOptions['unchecked']>;
  undeclared: NonNullable<ModelithOptions['undeclared']>;
  fallback: { pipe?: PipeTransform; interceptor?: NestInterceptor };
  maxMultipartBytes: number | undefined;
  document: DocumentOptions;
}

/** The token under which an app holds its `Settings`. */
export const SETTINGS = Symbol.for('modelith.nest.settings');

// A record, so that the compiler asks for each option that `load` gains.
const KNOWN: Record<keyof ModelithOptions, true> = {
  blank: true,
  coerce: true,
  context: true,
  documentedGroups: true,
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
  splitSchemas: true,
  translate: true,
  unchecked: true,
  undeclared: true,
  unknown: true,
};

/** Checks the options of the document, and gives only those. */
export function documentOptionsOf({ splitSchemas = false, documentedGroups = [] }: DocumentOptions): DocumentOptions {
  if (typeof splitSchemas !== 'boolean') {
    misdeclared('The option splitSchemas should be true or false');
  }
  if (!Array.isArray(documentedGroups) || !documentedGroups.every(isString)) {
    misdeclared("The option documentedGroups should be a list of names, such as ['admin']");
  }
  return { splitSchemas, documentedGroups };
}

/** The engine checks its options as it loads, so one small load finds a wrong one before any request does. */
function assertLoadOptions({ groups, ...others }: RequestOptions): void {
  const fixedGroups = typeof groups === 'function' ? undefined : groups;
  inspect(String, '', { ...others, groups: fixedGroups }, {});
}

/** Checks the options, and has `create` build a fallback that is given as a class. */
export async function settingsOf(given: ModelithOptions, create: <T>(type: Type<T>) => Promise<T>): Promise<Settings> {
  const { unchecked = 'error', undeclared = 'warn', fallback = {}, maxMultipartBytes, ...others } = given;
  const { splitSchemas, documentedGroups, ...options } = others;
  assertKnownOptions('ModelithModule', given, Object.keys(KNOWN));
  assertKnownOptions("ModelithModule's fallback", fallback, ['pipe', 'interceptor']);
  assertLoadOptions(options);
  assertChoice('The option unchecked', unchecked, ['error', 'warn', 'allow']);
  assertChoice('The option undeclared', undeclared, ['refuse', 'warn', 'allow']);
  if (maxMultipartBytes !== undefined && !(maxMultipartBytes > 0)) {
    misdeclared('The option maxMultipartBytes should be a positive number');
  }
  const built = async <T>(each: T | Type<T>): Promise<T> =>
    typeof each === 'function' ? create(each as Type<T>) : each;
  const [pipe, interceptor] = await Promise.all([built(fallback.pipe), built(fallback.interceptor)]);
  const document = documentOptionsOf({ splitSchemas, documentedGroups });
  return { options, unchecked, undeclared, maxMultipartBytes, document, fallback: { pipe, interceptor } };
}
