import type { Dictionary } from '../engine/index';
import type { Components } from './components';
import { SWAGGER } from './metadata-keys';
import type { Route } from './routes';
import { declared, pluginRecords, statedType } from './swagger-metadata';

/** Responses by status, as `@ApiResponse` records them. */
export type Responses = Record<string, Dictionary>;

const hasBody = ({ type, schema, content, standardSchema }: Dictionary): boolean =>
  !!(schema ?? content ?? standardSchema) || (!!type && type !== Object);

/** The responses that a route declares, with the success filled in from what it returns where that is left open. */
export function responsesOf({ controller, key, handler, status, returns }: Route): Responses | undefined {
  const own: Responses | undefined = declared(SWAGGER.responses, handler);
  // Under swc, the compiler plugin records return types on the controller.
  const type = returns ?? statedType(pluginRecords(controller)[key] ?? {});
  const successes = Object.keys(own ?? {}).filter((code) => !/^[45]/.test(code));
  if (!type || successes.some((code) => hasBody(own![code]))) {
    return own;
  }
  const code = successes.find((each) => each.startsWith('2')) ?? status;
  return code == 204 ? own : { ...own, [code]: { description: '', ...own?.[code], type } };
}

/** Gives a response whose type is one of ours its schema. */
export function describeResponse(response: Dictionary, components: Components): Dictionary {
  const type = statedType(response);
  if (!type) {
    return response;
  }
  const described: Dictionary = { ...response, schema: components.schemaOf(type, 'output') };
  for (const option of ['type', 'isArray']) {
    delete described[option];
  }
  return described;
}
