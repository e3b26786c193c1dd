import type { INestApplication, Type } from '@nestjs/common';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { create } from './create.js';

// Each is imported only when asked for, since the ORMs and GraphQL take seconds to load.
async function appNamed(name: string, controllers: Type[]): Promise<INestApplication> {
  switch (name) {
    case 'example':
      return create((await import('../../examples/nest/src/app.module.js')).AppModule);
    case 'module':
      return (await import('./module/app.js')).moduleApp();
    case 'unchecked':
      return create((await import('./module/unchecked.js')).UncheckedModule);
    default:
      return (await import('./alone/app.js')).aloneApp(controllers, name === 'validation-first');
  }
}

/** Serves the app that the command line names after the platform. `controllers` join the one without the module. */
export async function start(controllers: Type[] = []): Promise<void> {
  const app = await appNamed(process.argv[3], controllers);
  const config = new DocumentBuilder().setTitle('Host').setVersion('1').build();
  SwaggerModule.setup('docs', app, SwaggerModule.createDocument(app, config));
  await app.listen(0, '127.0.0.1');
  console.log(`Listening on ${await app.getUrl()}`);
}
