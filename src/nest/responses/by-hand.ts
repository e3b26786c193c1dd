import type { HttpServer } from '@nestjs/common';
import { type Field, type Model, type Schema, schemaOfInstance, wireNameOf } from '../../engine';
import { backingKeysOf, type Callable, type Dictionary, isObject, isPlain, isThenable } from '../../support';
import { type Call, CALL } from '../routes/call';

/** Whether a field is kept out of a response that has these groups. */
export const isHidden = ({ writeOnly, groups }: Field, shown: readonly string[] | undefined): boolean =>
  writeOnly || (!!groups && !groups.some((name) => shown?.includes(name)));

/** What a value of a type may itself be. */
const choicesOf = (schema: Schema): Schema[] =>
  schema.kind === 'nullable' || schema.kind === 'union' ? schema.children.flatMap(choicesOf) : [schema];

function typesUnder(key: string, schema: Schema): Schema[] {
  if (schema.kind === 'model') {
    return schema.shape().fields.flatMap((field) => (field.key === key ? field.type : []));
  }
  return 'children' in schema ? [...schema.children] : [];
}

/** The types that a value is known by: its own class, or else what the place that holds it declares. */
function typesOf(value: unknown, declared: Schema[]): Schema[] {
  const own = isObject(value) && !isPlain(value) && schemaOfInstance(value);
  return own ? [own] : declared.flatMap(choicesOf);
}

function hides(model: Model, holder: object, key: string, isLeftOut: (field: Field) => boolean): boolean {
  const shape = model.shape();
  const isHeldIn = (field: Field): boolean => [field.key, ...backingKeysOf(holder, field.key)].includes(key);
  // In a dumped copy, the key may be the wire name of another field.
  const isSentAs = (field: Field): boolean => !isLeftOut(field) && wireNameOf(field, shape, {}) === key;
  const isHeld = shape.fields.some((field) => (field.writeOnly || field.groups) && isHeldIn(field) && isLeftOut(field));
  return isHeld && !(isPlain(holder) && shape.fields.some(isSentAs));
}

/** The JSON that a body would be, less some hidden fields of the models in it. A body that has none stays as it is. */
export function withoutFields(body: unknown, isLeftOut: (field: Field) => boolean, declared: Schema[] = []): unknown {
  const types = new Map<object, Schema[]>();
  let hasHidden = false;
  function replace(this: Dictionary, key: string, value: unknown): unknown {
    const outer = types.get(this);
    if (outer?.some((schema) => schema.kind === 'model' && hides(schema, this, key, isLeftOut))) {
      hasHidden = true;
      return undefined;
    }
    if (isObject(value)) {
      // `value` is what a `toJSON` gave, which no longer shows its class.
      const expected = outer?.flatMap((schema) => typesUnder(key, schema)) ?? declared;
      types.set(value, typesOf(value, typesOf(this[key], expected)));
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

/** The groups of a call, as far as they can be had at once. The reply may be about the very error that they throw. */
function groupsNow(call: Call | undefined): readonly string[] | undefined {
  try {
    const groups = call?.answer(call.groups);
    if (!isThenable(groups)) {
      return groups;
    }
    groups.then(undefined, () => {});
  } catch {
    // With no groups, every grouped field is left out.
  }
  return undefined;
}

/**
 * Keeps hidden fields out of what the app sends by hand, through `@Res()` or from its own filter or middleware. Nothing
 * else in it changes, since the app has chosen its form. `isDumped` tells a body that came through Nest.
 */
export function guardRepliesByHand(adapter: HttpServer, isDumped: (body: unknown) => boolean): void {
  function guard(request: Dictionary | undefined, body: unknown): unknown {
    const isLeftOut = (field: Field): boolean => isHidden(field, field.groups && groupsNow(request?.[CALL as never]));
    return isObject(body) && !isDumped(body) ? withoutFields(body, isLeftOut) : body;
  }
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
