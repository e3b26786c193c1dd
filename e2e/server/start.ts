import { Module, type Type, ValidationPipe } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { documentModels } from 'modelith/nest';
import { AppModule } from '../../examples/nest/src/app.module.js';
import { ExtrasController } from './extras.controller.js';

/** Serves the example API, the extra routes and `controllers`, on the platform that the command line names. */
export async function start(controllers: Type[] = []): Promise<void> {
  @Module({ imports: [AppModule], controllers: [ExtrasController, ...controllers] })
  class HostModule {}

  const adapter = process.argv[2] === 'fastify' ? new FastifyAdapter() : new ExpressAdapter();
  const app = await NestFactory.create(HostModule, adapter, { logger: ['error', 'warn'] });
  // As in an app that is halfway through moving over.
  app.useGlobalPipes(new ValidationPipe());

  documentModels(app);
  const config = new DocumentBuilder().setTitle('Host').setVersion('1').build();
  SwaggerModule.setup('docs', app, SwaggerModule.createDocument(app, config));

  await app.listen(0, '127.0.0.1');
  console.log(`Listening on ${await app.getUrl()}`);
}
