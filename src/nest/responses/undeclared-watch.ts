import { Logger } from '@nestjs/common';
import { misdeclared, resolveType, schemaOfInstance, type Type } from '../../engine';
import { isObject, isPlain, lazy } from '../../support';
import { isInstalled, undeclaredMessageOf } from '../checks/undeclared';
import type { Settings } from '../module/options';
import { isForeignClass } from '../requests/reflected-types';
import { schemasReachedFrom } from '../routes/reached-schemas';
import type { Route } from '../routes/routes';

/** Deep enough for a page of rows in an envelope. */
const MAX_DEPTH = 3;

const firstOf = (value: unknown): unknown => (Array.isArray(value) ? value[0] : value);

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

  /**
   * Looks at a result that no type trims. It warns once for a route, or under `'refuse'` throws each time.
   * `wasTakenForDeclared` says that the route has a likely type, for which start-up did not name it.
   */
  notice(route: Route, result: unknown, wasTakenForDeclared: boolean): void {
    if (!this.watched.has(route) || !this.isRisky(firstOf(result), wasTakenForDeclared || this.mode === 'refuse')) {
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

  private isRisky(value: unknown, isAnyObjectRisky: boolean): boolean {
    if (!isObject(value) || schemaOfInstance(value)) {
      return false;
    }
    if (!isPlain(value)) {
      return !this.hasSerializer && isForeignClass(value.constructor);
    }
    return isAnyObjectRisky || this.holdsSecret(value, 0);
  }

  private holdsSecret(value: unknown, depth: number): boolean {
    const isSeenTo = !isObject(value) || schemaOfInstance(value) || (this.hasSerializer && !isPlain(value));
    if (isSeenTo || ArrayBuffer.isView(value) || depth > MAX_DEPTH) {
      return false;
    }
    const holds = ([key, inner]: [string, unknown]): boolean =>
      this.secrets().has(key) || this.holdsSecret(firstOf(inner), depth + 1);
    return Object.entries(value).some(holds);
  }
}
