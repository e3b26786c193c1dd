export { Logger, type ILoggerService, type IOptions } from './logger';
export { Middleware, type MiddlewareHandler } from './middleware';
