import { once } from 'node:events';
import WebSocket from 'ws';

/** The ways to wrap a handler that the app in server/ways has, each under the first segment of its paths. */
export const WRAPPINGS = {
  plain: 'not wrapped',
  inherited: 'inherited',
  closure: 'wrapped in the constructor',
  bound: 'bound in the constructor',
  proxy: 'behind a proxy of the instance',
  scoped: 'wrapped in the constructor of a request-scoped class',
  decorated: 'wrapped by a decorator',
  patched: 'patched on the prototype, with only its declared arguments',
  logged: 'patched on the prototype, with its arguments logged',
  otel: "traced by nestjs-otel's @Span",
  cls: "run under nestjs-cls's @UseCls",
};

/** Sends one message to a gateway, and gives its answer. */
export async function askGateway(api, path, event, data) {
  const socket = new WebSocket(api.url.replace('http', 'ws') + path);
  try {
    await once(socket, 'open');
    socket.send(JSON.stringify({ event, data }));
    return JSON.parse((await once(socket, 'message', { signal: AbortSignal.timeout(10_000) }))[0]);
  } finally {
    socket.close();
  }
}

/** Sends a message to the app's microservice, and gives `{ reply }` or `{ error }`. */
export const askService = async (api, pattern, payload = {}) =>
  (await api.post(`/tcp/${encodeURIComponent(pattern)}`, payload)).body;

/** Gives the whole answer to a GraphQL operation. */
export const askGraphql = async (api, query, headers) => (await api.post('/graphql', { query }, headers)).body;
