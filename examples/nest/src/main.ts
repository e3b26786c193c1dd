import { NestFactory } from '@nestjs/core';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { documentModels } from 'modelith/nest';
import { AppModule } from './app.module.js';

const app = await NestFactory.create(AppModule);

documentModels(app);
const config = new DocumentBuilder().setTitle('Users').setVersion('1').build();
SwaggerModule.setup('docs', app, SwaggerModule.createDocument(app, config));

await app.listen(process.env.PORT ?? 3000, '127.0.0.1');
console.log(`Listening on ${await app.getUrl()}, with Swagger UI at /docs`);
