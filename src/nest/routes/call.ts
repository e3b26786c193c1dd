/// <reference types="node" />
import { AsyncLocalStorage } from 'node:async_hooks';
import type { ExecutionContext } from '@nestjs/common';
import { type LoadOptions, ModelError } from '../../engine';
import { andThen, type Eventually } from './eventually';
import type { Route } from './routes';

/** A value, or a function that gives it for each request. */
export type PerRequest<T> = T | ((context: ExecutionContext) => T | Promise<T>);

/** How the data of a request is loaded: the options of `load`, of which two may depend on the request. */
export interface RequestOptions extends Omit<LoadOptions, 'async' | 'context' | 'groups'> {
  /** Handed to rules. Under `ModelithModule`, a function is called for each request, and its result is handed on. */
  context?: PerRequest<{} | null | undefined>; // eslint-disable-line @typescript-eslint/no-empty-object-type
  /** The groups whose fields are loaded and sent. Under `ModelithModule`, it may be a function of the request. */
  groups?: PerRequest<readonly string[] | undefined>;
  /** Makes what is thrown for bad data. */
  exceptionFactory?: (error: ModelError) => unknown;
}

/** What a call needs of the module's options. */
export interface CallSettings {
  options: RequestOptions;
}

/** Holds the call while Nest runs pipes, which it tells nothing about the request. */
export const runningCall = /* @__PURE__ */ new AsyncLocalStorage<Call>();

/** Under this key an HTTP request holds its `Call`. */
export const CALL = Symbol.for('modelith.nest.call');

/** Under this key an HTTP request holds its `ExecutionContext`, also if an interceptor answers for the handler. */
export const GUARDED = Symbol.for('modelith.nest.guarded');

/** One request to one route of an app that has the module. */
export class Call {
  /** The groups of the response, where the handler sends it by hand. */
  groups: RequestOptions['groups'];
  /** The response as it was dumped, which need not be searched for models again. */
  written: unknown;
  private answers: Map<unknown, unknown> | undefined;

  constructor(
    readonly route: Route,
    readonly settings: CallSettings,
    /** A GraphQL field resolver has none, unless the app turns on its interceptors. */
    readonly context: ExecutionContext | undefined,
  ) {}

  /** An option's value for this request. Its function is called once at most. */
  answer<T>(option: PerRequest<T>): Eventually<T | undefined> {
    if (typeof option !== 'function') {
      return option;
    }
    this.answers ??= new Map();
    if (!this.answers.has(option)) {
      this.answers.set(option, this.context && (option as (context: ExecutionContext) => T)(this.context));
    }
    return this.answers.get(option) as Eventually<T>;
  }

  /** The options with this request's `context` and `groups`. */
  settle<Options extends RequestOptions>(options: Options): Eventually<Options> {
    if (typeof options.context !== 'function' && typeof options.groups !== 'function') {
      return options;
    }
    return andThen(this.answer(options.context), (context) =>
      andThen(this.answer(options.groups), (groups) => ({ ...options, context, groups })),
    );
  }
}
