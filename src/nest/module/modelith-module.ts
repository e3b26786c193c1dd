import { type DynamicModule, Inject, Logger, Module, type OnModuleInit, Optional } from '@nestjs/common';
import {
  ApplicationConfig,
  HttpAdapterHost,
  InitializeOnPreviewAllowlist,
  ModuleRef,
  ModulesContainer,
} from '@nestjs/core';
import { misdeclared } from '../../engine';
import type { Dictionary } from '../../support';
import { assertNestVersion } from '../routes/nest-version';
import { Application } from './application';
import { APPLICATION } from './enhancers';
import { type ModelithAsyncOptions, type ModelithOptions, SETTINGS, type Settings, settingsOf } from './options';

let isDeclared = false;

/** These are not written as decorators, which would be a side effect of importing this entry. */
function declareToNest(): void {
  if (!isDeclared) {
    Module({})(ModelithModule);
    Inject(APPLICATION)(ModelithModule, undefined, 0);
    Optional()(ModelithModule, undefined, 0);
    // In preview mode Nest builds only the modules on this list, and the OpenAPI document needs this one.
    InitializeOnPreviewAllowlist.add(ModelithModule);
    isDeclared = true;
  }
}

/** Nest builds a provider that depends on a request-scoped one only when asked, and nothing asks for the module. */
function scopeCheckOf(modules: ModulesContainer): OnModuleInit {
  return {
    onModuleInit() {
      if ([...modules.values()].some((host) => host.providers.get(SETTINGS)?.isDependencyTreeStatic() === false)) {
        const fix = 'Inject only singletons, and read the request in a function for context or groups';
        misdeclared(`ModelithModule cannot start: forRootAsync injects a request-scoped provider. ${fix}`);
      }
    },
  };
}

/** In preview mode the providers that a factory gets have not been built, so it may well throw. */
async function optionsFrom(make: () => unknown, moduleRef: Dictionary): Promise<ModelithOptions> {
  try {
    return ((await make()) as ModelithOptions | undefined) ?? {};
  } catch (error) {
    if (!moduleRef.container?.contextOptions?.preview) {
      throw error;
    }
    const outcome = 'so the OpenAPI document is written for the default options';
    new Logger('ModelithModule').warn(`The factory of forRootAsync failed in preview mode, ${outcome}: ${error}`);
    return {};
  }
}

/**
 * Loads every request and dumps every response of an app by its models, and refuses to start if one would go unchecked.
 *
 * @example
 * `@Module({ imports: [ModelithModule.forRoot()], controllers: [UsersController] })`
 * class AppModule {}
 */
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
    assertNestVersion();
    declareToNest();
    const settings = {
      provide: SETTINGS,
      inject: [ModuleRef, ...inject],
      useFactory: async (moduleRef: ModuleRef, ...injected: unknown[]) =>
        settingsOf(await optionsFrom(() => useFactory(...injected), moduleRef), (type) => moduleRef.create(type)),
    };
    const application = {
      provide: APPLICATION,
      inject: [SETTINGS, ModulesContainer, ApplicationConfig, HttpAdapterHost],
      useFactory: (...injected: [Settings, ModulesContainer, ApplicationConfig, HttpAdapterHost]) =>
        new Application(...injected),
    };
    const scopeCheck = { provide: Symbol('scope check'), inject: [ModulesContainer], useFactory: scopeCheckOf };
    return {
      module: ModelithModule,
      global: true,
      imports,
      providers: [settings, application, scopeCheck],
      exports: [APPLICATION],
    };
  }
}
