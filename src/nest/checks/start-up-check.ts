import { mistakesIn, type Type } from '../../engine';
import type { Dictionary } from '../../support';
import type { Settings } from '../module/options';
import { loadedSlotsOf, typeOfParameter } from '../requests/loaded-parameters';
import { declaredResponseOf, documentedSuccessesOf, documentedType } from '../responses/declared-response';
import type { Route } from '../routes/routes';
import { doubtsAboutResponse } from './doubts';
import { checkParameters, type Report } from './parameters';
import { declaresNothing, undeclaredMessageOf, worthNaming } from './undeclared';
import { wrapperMistakesOf } from './wrappers';

/** The app's global pipes and interceptors. */
export interface Globals {
  pipes: Dictionary[];
  interceptors: Dictionary[];
}

/** What the check of a whole app found. */
export interface AppReport extends Report {
  /** The routes that may send an undeclared response, and that no message names. */
  unnamed: Route[];
}

/** The types that a route reads and writes. */
export function typesOf(route: Route): Type[] {
  const types = route.parameters.map((parameter) => typeOfParameter(route, parameter));
  types.push(...loadedSlotsOf(route).map(({ type }) => type));
  if (route.transport !== 'graphql') {
    types.push(declaredResponseOf(route).type, ...[...documentedSuccessesOf(route).values()].map(documentedType));
  }
  return types.filter((type) => type !== undefined);
}

/** What `verifyModels` finds in the types of the routes. Each mistake names the first route that meets it. */
function mistakesOf(routes: Route[]): string[] {
  const types = new Map(routes.map((route) => [route, typesOf(route)]));
  if (!mistakesIn([...types.values()].flat()).length) {
    return [];
  }
  const lines = new Map<string, string>();
  for (const [route, own] of types) {
    for (const mistake of mistakesIn(own).filter((each) => !lines.has(each))) {
      lines.set(mistake, `${route.title}: ${mistake}`);
    }
  }
  return [...lines.values()];
}

/** The interceptors that may serialize any route's response. */
export const serializersOf = ({ fallback }: Settings, { interceptors }: Globals): Dictionary[] =>
  fallback.interceptor ? [fallback.interceptor, ...interceptors] : interceptors;

/** Checks an app's models, and all that its routes read and send. */
export function checkApp(routes: Route[], settings: Settings, globals: Globals): AppReport {
  const { errors, warnings } = checkParameters(routes, settings, globals.pipes);
  const problems = [...mistakesOf(routes), ...routes.flatMap(wrapperMistakesOf), ...errors];
  if (problems.length) {
    return { errors: problems, warnings, unnamed: [] };
  }
  const serializers = serializersOf(settings, globals);
  const open = settings.undeclared === 'allow' ? [] : routes.filter((route) => declaresNothing(route, serializers));
  const named = worthNaming(open.filter((route) => !declaredResponseOf(route).likelyType));
  const undeclared = named.length ? [undeclaredMessageOf(named)] : [];
  const doubts = routes.flatMap((route) => doubtsAboutResponse(route, settings, globals.interceptors));
  const isRefused = settings.undeclared === 'refuse';
  return {
    errors: isRefused ? undeclared : [],
    warnings: [...warnings, ...doubts, ...(isRefused ? [] : undeclared)],
    unnamed: open.filter((route) => !named.includes(route)),
  };
}
