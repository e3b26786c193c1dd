import { Module, type Type, ValidationPipe } from '@nestjs/common';
import { APP_PIPE, NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { documentModels } from 'modelith/nest';
import { AppModule } from '../../examples/nest/src/app.module.js';
import { ExtrasController } from './extras.controller.js';

/** Serves the example API, the extra routes and `controllers`, on the platform that the command line names. */
export async function start(controllers: Type[] = []): Promise<void> {
  const [platform, order] = process.argv.slice(2);
  // As in an app that is halfway through moving over. The root module's pipes run before those of its imports.
  const providers =
    order === 'validation-first' ? [{ provide: APP_PIPE, useValue: new ValidationPipe({ transform: true }) }] : [];

  @Module({ imports: [AppModule], controllers: [ExtrasController, ...controllers], providers })
  class HostModule {}

  const adapter = platform === 'fastify' ? new FastifyAdapter() : new ExpressAdapter();
  const app = await NestFactory.create(HostModule, adapter, { logger: ['error', 'warn'] });
  if (!providers.length) {
    app.useGlobalPipes(new ValidationPipe());
  }

  documentModels(app);
  const config = new DocumentBuilder().setTitle('Host').setVersion('1').build();
  SwaggerModule.setup('docs', app, SwaggerModule.createDocument(app, config));

  await app.listen(0, '127.0.0.1');
  console.log(`Listening on ${await app.getUrl()}`);
}
