import { Logger } from '@nestjs/common';
import { misdeclared, resolveType, schemaOfInstance, type Type } from '../../engine';
import { isObject, isPlain, lazy } from '../../support';
import { isInstalled, undeclaredMessageOf } from '../checks/undeclared';
import type { Settings } from '../module/options';
import { isForeignClass } from '../requests/reflected-types';
import { schemasReachedFrom } from '../routes/reached-schemas';
import type { Route } from '../routes/routes';

/** The names of the fields that these types, and those inside them, never send. */
function writeOnlyKeysOf(types: Type[]): Set<unknown> {
  const models = types.flatMap((type) => schemasReachedFrom(resolveType(type))).filter((each) => each.kind === 'model');
  const fields = models.flatMap((model) => model.shape().fields);
  return new Set(fields.filter((field) => field.writeOnly).map((field) => field.key));
}

/**
 * Finds the routes with no declared response that start-up could not name, by what they return. TypeScript reflects
 * nothing for a method whose return type is not annotated, just as for one that returns nothing.
 */
export class UndeclaredWatch {
  private readonly secrets = lazy(() => writeOnlyKeysOf(this.types()));
  private watched = new Set<Route>();
  private hasSerializer = false;

  constructor(
    private readonly mode: Settings['undeclared'],
    private readonly types: () => Type[],
  ) {}

  /** `hasSerializer` says that class-transformer sees to the instances of other classes. */
  start(routes: Route[], hasSerializer: boolean): void {
    this.watched = new Set(this.mode === 'allow' ? [] : routes);
    this.hasSerializer = hasSerializer;
  }

  /** Looks at a result that no type trims. It warns once for a route, or under `'refuse'` throws each time. */
  notice(route: Route, result: unknown): void {
    if (!this.watched.has(route) || !this.isRisky(Array.isArray(result) ? result[0] : result)) {
      return;
    }
    if (isInstalled(route)) {
      this.watched.delete(route);
      return;
    }
    const message = undeclaredMessageOf([route]);
    if (this.mode === 'refuse') {
      misdeclared(message);
    }
    this.watched.delete(route);
    new Logger('ModelithModule').warn(message);
  }

  private isRisky(value: unknown): boolean {
    if (!isObject(value) || schemaOfInstance(value)) {
      return false;
    }
    if (!isPlain(value)) {
      return !this.hasSerializer && isForeignClass(value.constructor);
    }
    return this.mode === 'refuse' || Object.keys(value).some((key) => this.secrets().has(key));
  }
}
