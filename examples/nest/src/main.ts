import { ConfigService } from '@nestjs/config';
import { NestFactory } from '@nestjs/core';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { AppModule } from './app.module.js';
import type { Config } from './config.js';

const app = await NestFactory.create(AppModule);

const about = new DocumentBuilder()
  .setTitle('Freelancers')
  .setVersion('1')
  .addApiKey({ type: 'apiKey', in: 'header', name: 'x-admin-key' }, 'admin')
  .build();
SwaggerModule.setup('docs', app, SwaggerModule.createDocument(app, about));

const config: ConfigService<Config, true> = app.get(ConfigService);
await app.listen(config.get('port', { infer: true }), '127.0.0.1');
console.log(`Listening on ${await app.getUrl()}, with Swagger UI at /docs`);
