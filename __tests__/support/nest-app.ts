import {
  Body,
  Controller,
  type INestApplication,
  type LoggerService,
  Module,
  type ModuleMetadata,
  Post,
  type Type,
} from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { ModelithModule, type ModelithOptions } from 'modelith/nest';

/** What an app has beside its controllers. */
export interface Setup extends Omit<ModuleMetadata, 'controllers'> {
  /** The module's options, or `false` for an app that does not import it by `forRoot`. */
  options?: ModelithOptions | false;
  /** Runs before the app starts. */
  prepare?: (app: INestApplication) => unknown;
}

const apps: INestApplication[] = [];

afterAll(() => Promise.all(apps.splice(0).map((app) => app.close())));

/** Creates an app, which is closed after the file's tests. `log` collects its errors and warnings. */
export async function createApp(controllers: Type[], { options, prepare, imports = [], providers }: Setup = {}) {
  const own = options === false ? [] : [ModelithModule.forRoot(options)];
  @Module({ imports: [...own, ...imports], controllers, providers })
  class Root {}

  const log: string[] = [];
  const collect = (entry: unknown) => log.push(String(entry));
  const logger: LoggerService = { log() {}, warn: collect, error: collect };
  const app = await NestFactory.create(Root, { logger, abortOnError: false, forceCloseConnections: true });
  apps.push(app);
  await prepare?.(app);
  return { app, log };
}

/** Starts an app on the loopback interface, and gives the means to call it. */
export async function serve(controllers: Type[], setup?: Setup) {
  const { app, log } = await createApp(controllers, setup);
  await app.listen(0, '127.0.0.1');
  const url = await app.getUrl();

  /** Sends text and forms as they are, and anything else as JSON. */
  async function send(method: string, path: string, body?: unknown, headers: Record<string, string> = {}) {
    const isForm = body instanceof FormData || body instanceof URLSearchParams;
    const response = await fetch(url + path, {
      method,
      headers: body === undefined || isForm ? headers : { 'content-type': 'application/json', ...headers },
      body: isForm || typeof body === 'string' ? body : JSON.stringify(body),
      redirect: 'manual',
    });
    const text = await response.text();
    const isJson = text && response.headers.get('content-type')?.includes('json');
    return { status: response.status, body: isJson ? JSON.parse(text) : text };
  }

  return {
    app,
    log,
    url,
    send,
    get: async (path: string, headers?: Record<string, string>) => (await send('GET', path, undefined, headers)).body,
    post: async (path: string, body?: unknown, headers?: Record<string, string>) =>
      (await send('POST', path, body, headers)).body,
  };
}

/** A running app. */
export type Api = Awaited<ReturnType<typeof serve>>;

/** An app's OpenAPI paths and schemas, as JSON has them. */
export function documentIn(app: INestApplication): { paths: any; schemas: any } {
  const { paths, components } = SwaggerModule.createDocument(app, new DocumentBuilder().build());
  return JSON.parse(JSON.stringify({ paths, schemas: components!.schemas }));
}

/** A reference to a component. */
export const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });

/** The schema of a request's or response's JSON. */
export const jsonOf = (bodyOrResponse: any) => bodyOrResponse.content['application/json'].schema;

/** A controller whose one body parameter is reflected as `type`. */
export function taking(type: unknown, ...pipes: any[]): Type {
  @Controller()
  class Users {
    @Post() create(@Body(...pipes) _body: unknown) {}
  }
  Reflect.defineMetadata('design:paramtypes', [type], Users.prototype, 'create');
  return Users;
}

/** Starts an app without listening, and gives what it logged. */
export async function warningsOf(controller: Type, setup?: Setup): Promise<string[]> {
  const { app, log } = await createApp([controller], setup);
  await app.init();
  return log;
}
