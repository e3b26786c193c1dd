import type { INestApplication, Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';

/** Whether the command line asks for Fastify. */
export const isFastify = process.argv[2] === 'fastify';

/** Creates an app on the platform that the command line names. */
export function create(module: Type): Promise<INestApplication> {
  const adapter = isFastify ? new FastifyAdapter() : new ExpressAdapter();
  return NestFactory.create(module, adapter, { logger: ['error', 'warn'] });
}
