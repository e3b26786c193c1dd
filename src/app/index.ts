export { createApp, type App } from './entity/create-app';
export { Entity, Inject } from './entity/decorators';
export { Logger, type ILoggerService, type IOptions } from './logger';
export { Middleware, type MiddlewareHandler } from './middleware';
export { Transform } from './transform/transform';
export { Validator } from './validator/validator';
export { RequestBuilder } from './request/builder';
export { fetchTransport } from './request/fetch-transport';
export { HttpError } from './request/http-error';
export { type BareOrCalled, Data, Params, UrlParam } from './request/parameters';
export type { ApiRequest, Transport } from './request/types';
export { Delete, Get, Head, Options, Patch, Post, Put, type VerbOptions } from './request/verbs';
export * as Store from './store/namespace';
export type { ISetPropagateOptions } from './store/notify';

// A compiler that writes declarations cannot name a class through `Store`, and would fail on `export const form = ...`.
export type { Common as CommonStore } from './store/common';
export type { Form as FormStore } from './store/form';
