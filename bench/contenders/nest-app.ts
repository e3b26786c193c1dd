import 'reflect-metadata';
import { Module, type ModuleMetadata } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';

/** Starts a Nest application on Express, on a free port of the loopback interface. Resolves to that port. */
export async function listen(metadata: ModuleMetadata): Promise<number> {
  @Module(metadata)
  class AppModule {}

  const app = await NestFactory.create(AppModule, { logger: ['error'] });
  await app.listen(0, '127.0.0.1');
  return app.getHttpServer().address().port;
}
