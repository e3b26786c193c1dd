import type { Type } from '../../engine';
import type { Dictionary } from '../../support';
import { declaredResponseOf, documentedType, hasBody, responseGroupsOf } from '../responses/declared-response';
import { returnedBy } from '../responses/returns';
import { SWAGGER } from '../routes/metadata-keys';
import { returnTypeOf, type Route, statusOf } from '../routes/routes';
import { declared, inherited } from '../routes/swagger-metadata';
import { withoutKeys } from '../routes/without-keys';
import { Components, type Groups } from './components';

/** Responses by status, as `@ApiResponse` records them. */
export type Responses = Record<string, Dictionary>;

const TEXT = { type: 'string' };

/** Nest's own 400s, as for a body that is no JSON, have one message and no issues. */
const REFUSAL = {
  type: 'object',
  required: ['statusCode', 'message'],
  properties: {
    statusCode: { type: 'integer', enum: [400] },
    error: TEXT,
    message: { oneOf: [{ type: 'array', items: TEXT }, TEXT] },
    issues: {
      type: 'array',
      items: {
        type: 'object',
        required: ['path', 'code', 'message', 'params'],
        properties: {
          path: { type: 'array', items: { oneOf: [TEXT, { type: 'integer' }] } },
          code: TEXT,
          message: TEXT,
          params: { type: 'object', additionalProperties: true },
        },
      },
    },
  },
};

const isAnswer = (code: string): boolean => /^[23]/.test(code);

/** Gives a response whose type is one of ours its schema. */
function describeResponse(
  response: Dictionary,
  type: Type | undefined,
  components: Components,
  groups?: Groups,
): Dictionary {
  if (!type) {
    return response;
  }
  const others = withoutKeys(response, 'type', 'isArray', 'nullable');
  return { ...others, schema: components.schemaOf(type, 'output', groups) };
}

/** Gives each response whose type is one of ours its schema. */
export function describeResponses(responses: Responses, components: Components, groups?: Groups): Responses {
  const entries = Object.entries(responses).map(([code, response]) => [
    code,
    describeResponse(response, documentedType(response), components, groups),
  ]);
  return Object.fromEntries(entries);
}

/** The status under which a route's declared type is still to be documented, if it is. */
function openSuccessOf(route: Route, own: Responses): string | undefined {
  const status = String(statusOf(route));
  const answers = Object.keys(own).filter(isAnswer);
  if (returnedBy(route.controller, route.handler)) {
    // A schema that is written out describes what an interceptor makes of the result.
    return own[status]?.schema || own[status]?.content ? undefined : status;
  }
  if (answers.some((code) => hasBody(own[code]))) {
    return undefined;
  }
  return answers.find((code) => code.startsWith('2')) ?? status;
}

/** The responses that a route declares, with the success filled in from what it returns where that is left open. */
export function responsesOf(route: Route, components: Components): Responses {
  const own: Responses = declared(SWAGGER.responses, route.handler) ?? {};
  const stated = responseGroupsOf(route);
  const groups = Array.isArray(stated) ? stated : undefined;
  const { type, isOneOrMany } = declaredResponseOf(route);
  const code = openSuccessOf(route, own);
  if (!type || !code || code === '204') {
    return describeResponses(own, components, groups);
  }
  const { [code]: open, ...others } = own;
  const success = describeResponse({ description: '', ...open }, type, components, groups);
  if (isOneOrMany && returnTypeOf(route) !== type) {
    success.schema = { anyOf: [success.schema, { type: 'array', items: success.schema }] };
  }
  return { ...describeResponses(others, components, groups), [code]: success };
}

/** The same responses, and the 400 that bad data gets. */
export function withRefusal(responses: Responses, route: Route, components: Components): Responses {
  const own: Dictionary | undefined = responses[400] ?? inherited(SWAGGER.responses, route.controller)?.[400];
  if (own && hasBody(own)) {
    return responses;
  }
  const description = own?.description || 'The request holds bad data';
  const refusal = { ...own, description, schema: components.named('ModelithBadRequest', REFUSAL) };
  // Swagger adds the plain success only to a route that declares no response.
  const success = Object.keys(responses).some(isAnswer) ? {} : { [statusOf(route)]: { description: '' } };
  return { ...success, ...responses, 400: refusal };
}
