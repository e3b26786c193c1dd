import 'reflect-metadata';
import { Module, type ModuleMetadata, type Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';

/** How many classes, each with its route, the large app has. */
const LARGE_APP = 600;

/** The controllers of a large app. Each call of `declare` makes a new class to take, and a controller for it. */
export const controllersFrom = (declare: (path: string) => Type): Type[] =>
  Array.from({ length: LARGE_APP }, (_, index) => declare(`items${index}`));

/** Starts a Nest application on Express, on a free port of the loopback interface. Resolves to that port. */
export async function listen(metadata: ModuleMetadata): Promise<number> {
  @Module(metadata)
  class AppModule {}

  const app = await NestFactory.create(AppModule, { logger: ['error'] });
  await app.listen(0, '127.0.0.1');
  return app.getHttpServer().address().port;
}
