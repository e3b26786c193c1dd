import type { HttpServer } from '@nestjs/common';
import { type Field, schemaOfInstance } from '../../engine';
import { backingKeysOf, cached, type Callable, type Dictionary, isObject, isPlain } from '../../support';
import { CALL } from '../routes/call';

/** Whether a field is kept out of a response that has these groups. */
export const isHidden = ({ writeOnly, groups }: Field, shown: readonly string[] | undefined): boolean =>
  writeOnly || (!!groups && !groups.some((name) => shown?.includes(name)));

function hiddenKeysIn(holder: object, groups: readonly string[] | undefined): unknown[] {
  const schema = schemaOfInstance(holder);
  const hidden = schema?.kind === 'model' ? schema.shape().fields.filter((field) => isHidden(field, groups)) : [];
  return hidden.flatMap(({ key }) => [key, ...backingKeysOf(holder, key)]);
}

/** The JSON that a body would be, less the hidden fields of the models in it. A body that has none stays as it is. */
function withoutHiddenFields(body: unknown, groups: readonly string[] | undefined): unknown {
  const hiddenKeys = new Map<object, unknown[]>();
  let hasHidden = false;
  function replace(this: object, key: string, value: unknown): unknown {
    if (!isPlain(this) && cached(hiddenKeys, this, () => hiddenKeysIn(this, groups)).includes(key)) {
      hasHidden = true;
      return undefined;
    }
    return typeof value === 'bigint' ? String(value) : value;
  }
  try {
    const text = JSON.stringify(body, replace);
    return hasHidden ? JSON.parse(text) : body;
  } catch (error) {
    if (hasHidden) {
      throw error;
    }
    // The app's own serializer may cope with it, as with a cycle.
    return body;
  }
}

/**
 * Keeps hidden fields out of what the app sends by hand, through `@Res()` or from its own filter or middleware. Nothing
 * else in it changes, since the app has chosen its form. `isDumped` tells a body that came through Nest.
 */
export function guardRepliesByHand(adapter: HttpServer, isDumped: (body: unknown) => boolean): void {
  const guard = (request: Dictionary | undefined, body: unknown): unknown =>
    isObject(body) && !isDumped(body) ? withoutHiddenFields(body, request?.[CALL as never]?.groups) : body;
  const server = adapter.getInstance();
  if (adapter.getType() === 'fastify') {
    server.addHook('preSerialization', (request: Dictionary, _reply: unknown, body: unknown, done: Callable) =>
      done(null, guard(request, body)),
    );
    return;
  }
  // Express lets an app override the methods of its own responses. `send` passes an object on to `json`.
  for (const name of ['json', 'jsonp'].filter((each) => server.response?.[each])) {
    const send = server.response[name];
    server.response[name] = function (this: Dictionary, body: unknown): unknown {
      return send.call(this, guard(this.req, body));
    };
  }
}
