import type { Server } from 'node:net';
import { ApolloDriver } from '@nestjs/apollo';
import { Controller, Get, type INestApplication, Module, type Type } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { GqlExecutionContext, GraphQLModule } from '@nestjs/graphql';
import { ClientProxyFactory, Transport } from '@nestjs/microservices';
import { WsAdapter } from '@nestjs/platform-ws';
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-node';
import { ModelithModule } from 'modelith/nest';
import { ClsModule } from 'nestjs-cls';
import { create } from '../create.js';
import { MessagesController } from '../module/messages.js';
import { resolverOf, waysIn } from './in.js';
import { Beyond, BeyondGateway, waysOut } from './out.js';
import { roleGuard, Uploads } from './uploads.js';
import { WRAPPINGS } from './wrappings.js';

const spans = new InMemorySpanExporter();

@Controller()
class Spans {
  @Get('spans') names() {
    return spans.getFinishedSpans().map(({ name }) => name);
  }
}

const ways = Object.entries(WRAPPINGS).map(([name, wrapping]) => {
  const both = [waysIn(name, wrapping), waysOut(name, wrapping)];
  return {
    wrapping,
    controllers: both.flatMap(({ controllers }) => controllers),
    providers: both.flatMap(({ providers }) => providers),
  };
});

const [Made, Given] = ['made', 'given'].map((name): Type => resolverOf(name, {}));

@Module({
  imports: [
    GraphQLModule.forRoot({ driver: ApolloDriver, autoSchemaFile: true, playground: false }),
    ClsModule.forRoot({ global: true, middleware: { mount: true }, interceptor: { mount: true } }),
    ModelithModule.forRoot({
      groups(context) {
        const isGraphql = context.getType<string>() === 'graphql';
        const request = isGraphql ? GqlExecutionContext.create(context).getContext().req : context.getArgByIndex(0);
        return [request?.headers?.['x-role'] ?? 'guest'];
      },
    }),
  ],
  controllers: [...ways.flatMap(({ controllers }) => controllers), Beyond, Uploads, Spans, MessagesController],
  providers: [
    ...ways.flatMap(({ providers }) => providers),
    BeyondGateway,
    { provide: 'made', useFactory: async () => new Made() },
    { provide: Given, useValue: new Given() },
    { provide: APP_GUARD, useValue: roleGuard },
  ],
})
class WaysModule {}

/** An app that has every way in and out, under every way to wrap a handler. */
export async function waysApp(): Promise<INestApplication> {
  new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(spans)] }).register();
  const app = await create(WaysModule);
  for (const { wrapping, controllers, providers } of ways) {
    [...controllers, ...providers].forEach((type) => wrapping.afterCreation?.(type));
  }
  app.useWebSocketAdapter(new WsAdapter(app));
  const host = '127.0.0.1';
  const service = app.connectMicroservice({ transport: Transport.TCP, options: { host, port: 0 } });
  await app.startAllMicroservices();
  const { port } = service.unwrap<Server>().address() as { port: number };
  MessagesController.client = ClientProxyFactory.create({ transport: Transport.TCP, options: { host, port } });
  return app;
}
