import type { Server } from 'node:net';
import multipart from '@fastify/multipart';
import { ApolloDriver } from '@nestjs/apollo';
import { CacheModule } from '@nestjs/cache-manager';
import {
  ClassSerializerInterceptor,
  type ExecutionContext,
  type INestApplication,
  Module,
  ValidationPipe,
} from '@nestjs/common';
import { GraphQLModule } from '@nestjs/graphql';
import { ClientProxyFactory, Transport } from '@nestjs/microservices';
import { WsAdapter } from '@nestjs/platform-ws';
import { Keyv } from 'keyv';
import { ModelithModule } from 'modelith/nest';
import { create, isFastify } from '../create.js';
import { AuthorsResolver } from './graphql.js';
import { MembersGateway, MessagesController } from './messages.js';
import { OrmController } from './orm.controller.js';
import { RequestsController } from './requests.controller.js';
import { ResponsesController } from './responses.controller.js';

function headerOf(context: ExecutionContext, name: string): string | undefined {
  return context.getType() === 'http' ? context.switchToHttp().getRequest().headers[name] : context.getType();
}

@Module({
  imports: [
    ModelithModule.forRoot({
      context: (context) => ({ caller: headerOf(context, 'x-caller') }),
      groups: async (context) => [headerOf(context, 'x-role') ?? 'guest'],
      fallback: {
        pipe: new ValidationPipe({ whitelist: true, transform: true }),
        interceptor: ClassSerializerInterceptor,
      },
      maxMultipartBytes: 10_000,
    }),
    // A Keyv store keeps JSON text, as Redis would.
    CacheModule.register({ stores: [new Keyv()] }),
    GraphQLModule.forRoot({ driver: ApolloDriver, autoSchemaFile: true, playground: false }),
  ],
  controllers: [RequestsController, ResponsesController, OrmController, MessagesController],
  providers: [AuthorsResolver, MembersGateway],
})
class HostModule {}

/** Turns on the platform's other way to parse: nested queries on Express, and the multipart plugin on Fastify. */
function useOtherParsers(app: INestApplication): void {
  const server = app.getHttpAdapter().getInstance();
  if (isFastify) {
    server.register(multipart, { attachFieldsToBody: true });
  } else {
    server.set('query parser', 'extended');
  }
}

/** An app with the module, which answers over HTTP, GraphQL, TCP and a WebSocket. */
export async function moduleApp(): Promise<INestApplication> {
  const app = await create(HostModule);
  if (process.argv[4] === 'other-parsers') {
    useOtherParsers(app);
  }
  app.useWebSocketAdapter(new WsAdapter(app));
  const host = '127.0.0.1';
  const service = app.connectMicroservice({ transport: Transport.TCP, options: { host, port: 0 } });
  await app.startAllMicroservices();
  const { port } = service.unwrap<Server>().address() as { port: number };
  MessagesController.client = ClientProxyFactory.create({ transport: Transport.TCP, options: { host, port } });
  return app;
}
