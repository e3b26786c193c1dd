import { type DynamicModule, Inject, Module, Optional } from '@nestjs/common';
import { APP_GUARD, ApplicationConfig, HttpAdapterHost, ModuleRef, ModulesContainer } from '@nestjs/core';
import { misdeclared } from '../../engine/index';
import { Application } from './application';
import { type ModelithAsyncOptions, type ModelithOptions, SETTINGS, type Settings, settingsOf } from './options';
import { APPLICATION } from './route-enhancer';

let isDeclared = false;

/** These are not written as decorators, which would be a side effect of importing this entry. */
function declareToNest(): void {
  if (!isDeclared) {
    Module({})(ModelithModule);
    Inject(APPLICATION)(ModelithModule, undefined, 0);
    Optional()(ModelithModule, undefined, 0);
    isDeclared = true;
  }
}

/** Loads every request and dumps every response of an app by its models, and refuses to start if one would go unchecked. */
export class ModelithModule {
  /** Nest calls this. Imported as a bare class, the module would check nothing and say nothing. */
  constructor(application?: unknown) {
    if (!application) {
      misdeclared('Import ModelithModule.forRoot(), and not the bare class');
    }
  }

  /** Import this once, in the root module. */
  static forRoot(options: ModelithOptions = {}): DynamicModule {
    return ModelithModule.forRootAsync({ useFactory: () => options });
  }

  /** Like `forRoot`, with options that are made from other providers. */
  static forRootAsync({ imports = [], inject = [], useFactory }: ModelithAsyncOptions): DynamicModule {
    declareToNest();
    const settings = {
      provide: SETTINGS,
      inject: [ModuleRef, ...inject],
      useFactory: async (moduleRef: ModuleRef, ...injected: unknown[]) =>
        settingsOf((await useFactory(...injected)) ?? {}, (type) => moduleRef.create(type)),
    };
    const application = {
      provide: APPLICATION,
      inject: [SETTINGS, ModulesContainer, ApplicationConfig, HttpAdapterHost],
      useFactory: (...injected: [Settings, ModulesContainer, ApplicationConfig, HttpAdapterHost]) =>
        new Application(...injected),
    };
    const guard = { provide: APP_GUARD, inject: [APPLICATION], useFactory: (app: Application) => app.guard };
    return {
      module: ModelithModule,
      global: true,
      imports,
      providers: [settings, application, guard],
      exports: [APPLICATION],
    };
  }
}
