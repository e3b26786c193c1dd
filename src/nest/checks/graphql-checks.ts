import { type Callable, type Dictionary, lineageOf } from '../../support';
import { graphqlClasses } from '../graphql/schema';
import type { Settings } from '../module/options';
import { checkingPipesOf, modelPipesOf } from '../requests/loaded-parameters';
import { isBridged, isModelClass, nestMappingOf } from '../requests/reflected-types';
import { isModelEnhancer, typeAmong } from '../routes/parameters';
import type { Route } from '../routes/routes';

/** The model that a class takes its fields from by GraphQL's `PartialType`, which names its class after its source. */
function partialSourceOf(reflected: unknown): Callable | undefined {
  if (nestMappingOf(reflected) !== 'Partial') {
    return undefined;
  }
  const names = lineageOf((reflected as Callable).prototype).map((link) => link.constructor.name);
  return graphqlClasses().find((type) => isModelClass(type) && names.includes(`Partial${type.name}`));
}

/** The GraphQL arguments that would lose a model's rules. They can be told only once GraphQL has loaded its types. */
export function partialInputMistakes(routes: Route[], { unchecked }: Settings): string[] {
  const resolvers = routes.filter(({ transport }) => transport === 'graphql' && unchecked === 'error');
  return resolvers.flatMap((route) =>
    route.parameters.flatMap((parameter) => {
      const isChecked = typeAmong(modelPipesOf(route, parameter)) ?? checkingPipesOf(parameter).some(isForeignPipe);
      const source = !isChecked && partialSourceOf(parameter.reflected);
      if (!source || isBridged(source)) {
        return [];
      }
      const fix = `Give it new ModelPipe({ type: partialOf(${source.name}) })`;
      return `${route.title}: takes a PartialType of ${source.name}, which drops that model's rules. ${fix}.`;
    }),
  );
}

const isForeignPipe = (pipe: Dictionary): boolean => !isModelEnhancer(pipe);
