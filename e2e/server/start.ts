import { type INestApplication, Module, type Type } from '@nestjs/common';
import { create, serve } from './create.js';

// Each is imported only when asked for, since the ORMs and GraphQL take seconds to load.
async function appNamed(name: string, controllers: Type[]): Promise<INestApplication> {
  switch (name) {
    case 'example':
      return create((await import('../../examples/nest/src/app.module.js')).AppModule);
    case 'module':
      return (await import('./module/app.js')).moduleApp();
    case 'unchecked':
      return create((await import('./module/unchecked.js')).UncheckedModule);
    case 'ways':
      return (await import('./ways/app.js')).waysApp();
    case 'languages':
      return create((await import('./module/languages.js')).LanguagesModule);
    case 'undeclared':
      return create(await (await import('./module/undeclared.js')).undeclaredModule(process.argv[4]));
    case 'refused': {
      @Module((await import('./ways/refused.js')).REFUSED[process.argv[4]]())
      class Refused {}
      return create(Refused);
    }
    default:
      return (await import('./alone/app.js')).aloneApp(controllers, name === 'validation-first');
  }
}

/** Serves the app that the command line names after the platform. `controllers` join the one without the module. */
export async function start(controllers: Type[] = []): Promise<void> {
  await serve(await appNamed(process.argv[3], controllers));
}
