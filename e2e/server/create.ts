import type { INestApplication, Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';

/** Whether the command line asks for Fastify. */
export const isFastify = process.argv[2] === 'fastify';

/** Creates an app on the platform that the command line names. */
export function create(module: Type): Promise<INestApplication> {
  const adapter = isFastify ? new FastifyAdapter() : new ExpressAdapter();
  return NestFactory.create(module, adapter, { logger: ['error', 'warn'] });
}

/** Listens on a free port, with the app's OpenAPI document at /docs-json. */
export async function serve(app: INestApplication): Promise<void> {
  const config = new DocumentBuilder().setTitle('Host').setVersion('1').build();
  SwaggerModule.setup('docs', app, SwaggerModule.createDocument(app, config));
  await app.listen(0, '127.0.0.1');
  console.log(`Listening on ${await app.getUrl()}`);
}
