import { type INestApplication, Module, type Type, ValidationPipe } from '@nestjs/common';
import { APP_PIPE } from '@nestjs/core';
import { documentModels } from 'modelith/nest';
import { create } from '../create.js';
import { AppModule } from './app.module.js';
import { ExtrasController } from './extras.controller.js';

/** An app with the pipe, the interceptor and `documentModels`, and no module. */
export async function aloneApp(controllers: Type[], isValidationFirst: boolean): Promise<INestApplication> {
  // As in an app that is halfway through moving over. The root module's pipes run before those of its imports.
  const providers = isValidationFirst ? [{ provide: APP_PIPE, useValue: new ValidationPipe({ transform: true }) }] : [];

  @Module({ imports: [AppModule], controllers: [ExtrasController, ...controllers], providers })
  class HostModule {}

  const app = await create(HostModule);
  if (!isValidationFirst) {
    app.useGlobalPipes(new ValidationPipe());
  }
  documentModels(app);
  return app;
}
