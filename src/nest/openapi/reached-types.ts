import type { Callable, Dictionary } from '../../support';
import { SWAGGER } from '../routes/metadata-keys';
import type { Route } from '../routes/routes';
import { declared, inherited, innermost, isOurs, propertyRecords } from '../routes/swagger-metadata';
import type { Direction } from './components';

/** The types that a route names, and those inside its classes that are not models. Swagger follows them all. */
function typesReached(types: unknown[]): Callable[] {
  const reached = new Set(types.map(innermost));
  for (const type of reached) {
    if (!type?.prototype || isOurs(type)) {
      continue;
    }
    const inside = [...propertyRecords(type).values()].map((record) => record.type);
    for (const each of [...inside, ...(inherited(SWAGGER.extraModels, type) ?? [])]) {
      reached.add(innermost(each));
    }
  }
  return [...reached].filter((type) => !!type);
}

const declaredParametersOf = ({ handler }: Route): Dictionary[] => declared(SWAGGER.parameters, handler) ?? [];

const declaredResponsesOf = ({ controller, handler }: Route): Dictionary[] =>
  [inherited(SWAGGER.responses, controller), declared(SWAGGER.responses, handler)].flatMap((some) =>
    Object.values(some ?? {}),
  );

// A model that a route names itself gets a schema in place of its type, which Swagger then does not see.
const foreignAmong = (types: unknown[]): unknown[] => types.map(innermost).filter((type) => type && !isOurs(type));

/** What Swagger comes to by itself from a route: the types that it reads and those that it writes. */
export function typesSwaggerReaches(route: Route): Record<Direction, Callable[]> {
  const { controller, handler, parameters } = route;
  const extras = [inherited(SWAGGER.extraModels, controller), declared(SWAGGER.extraModels, handler)].flat();
  const inputs = [...parameters.map((each) => each.reflected), ...declaredParametersOf(route).map((each) => each.type)];
  const outputs = declaredResponsesOf(route).map((each) => each.type);
  return {
    input: typesReached([...extras, ...foreignAmong(inputs)]),
    output: typesReached([...extras, ...foreignAmong(outputs)]),
  };
}

function collectReferences(value: unknown, found: Set<string>, seen: Set<unknown>): void {
  if (typeof value !== 'object' || value === null || seen.has(value)) {
    return;
  }
  seen.add(value);
  for (const inner of Object.values(value)) {
    if (typeof inner === 'string' && inner.startsWith('#/')) {
      found.add(inner);
    }
    collectReferences(inner, found, seen);
  }
}

/** The references that the program wrote by hand or with `getSchemaPath`, on these routes and classes. */
export function writtenReferences(routes: Route[], classes: Callable[]): Set<string> {
  const found = new Set<string>();
  const onRoutes = routes.map((route) => [declaredParametersOf(route), declaredResponsesOf(route)]);
  const onClasses = classes.filter((type) => type.prototype).map((type) => [...propertyRecords(type).values()]);
  collectReferences([onRoutes, onClasses], found, new Set());
  return found;
}
