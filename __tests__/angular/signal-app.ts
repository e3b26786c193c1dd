import '@angular/compiler';
import {
  type ApplicationRef,
  createEnvironmentInjector,
  DOCUMENT,
  type EnvironmentInjector,
  signal,
} from '@angular/core';
import { form, type SchemaFn } from '@angular/forms/signals';
import { createApplication } from '@angular/platform-browser';

/** Gives the calling file's tests an application, without which a signal form runs no effect. */
export function useSignalForms() {
  let app: ApplicationRef;
  let injector: EnvironmentInjector;
  beforeAll(async () => {
    // The platform asks for a document, though nothing is drawn.
    Object.assign(globalThis, { document: {} });
    app = await createApplication({ providers: [{ provide: DOCUMENT, useValue: {} }] });
  });
  beforeEach(() => void (injector = createEnvironmentInjector([], app.injector)));
  const leave = () => void (injector.destroyed || injector.destroy());
  afterEach(leave);
  afterAll(() => app.destroy());

  return {
    formOf: <T>(draft: T, logic: SchemaFn<T>) => form(signal(draft), logic, { injector }),
    /** Destroys the injector that the test's forms were made in. */
    leave,
    /** Starts the async rules that are due, and takes in those that answer at once. */
    async settled() {
      app.tick();
      await new Promise((resolve) => setTimeout(resolve));
    },
  };
}

/** The messages of one field. */
export const messagesOf = (field: () => { errors(): readonly { message?: string }[] }) =>
  field()
    .errors()
    .map(({ message }) => message);
