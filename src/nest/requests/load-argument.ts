import { inspect, type Inspection, isLeaf, type Options, resolveType, type Schema, type Type } from '../../engine';
import { isInstance, isString } from '../../support';
import { Call, type RequestOptions } from '../routes/call';
import { andThen, type Eventually } from '../routes/eventually';
import type { Argument } from '../routes/parameters';
import { inspectGraphqlInput } from './graphql-input';
import { httpInputOf, unreadTypeOf } from './http-input';
import { missingIssueOf, unreadIssueOf } from './own-issues';
import { refuse } from './refusal';
import { withWildcardsJoined } from './wildcards';

/** The options for loading one argument. */
export interface ArgumentOptions extends RequestOptions {
  /** Lets a body, object or list be absent. The handler then gets `undefined`. */
  optional?: boolean;
}

/** A form has only text, and can empty a field only by sending it blank. */
const FORM_OPTIONS = { coerce: true, blank: 'clear' } as const;

/** Node lower-cases the names of headers, and every request has some that no model declares. */
const HEADER_OPTIONS = { looseKeys: true, unknown: 'strip' } as const;

/** Nest's ValidationPipe may have copied the data into an instance, under its wire names. */
function asSent(input: unknown, schema: Schema): unknown {
  return schema.kind === 'model' && isInstance(input, schema.type) ? { ...(input as object) } : input;
}

function conclude(inspection: Inspection, options: ArgumentOptions, call?: Call): Eventually<unknown> {
  if (inspection.isClean) {
    return inspection.value;
  }
  return inspection.issues().then((issues) => (issues.length ? refuse(issues, options, call) : inspection.value));
}

/** By now `context` and `groups` are values. The engine passes over the options that only a pipe has. */
const engineOptions = (options: ArgumentOptions, coerce: boolean): Options => ({ ...(options as Options), coerce });

/** No body loads as `{}` would. If that is not enough, the mistake is the missing body and not each of its fields. */
async function loadAbsentBody(type: Type, options: ArgumentOptions, call?: Call): Promise<unknown> {
  // Coercion would make a list of one item out of the empty object.
  const empty = inspect(type, {}, engineOptions(options, false), { awaits: true });
  const isEnough = !(await empty.issues()).length;
  return isEnough ? empty.value : refuse([missingIssueOf('body', options as Options)], options, call);
}

function loadSent(
  argument: Argument,
  sent: unknown,
  options: ArgumentOptions,
  call?: Call,
  isForm = false,
): Eventually<unknown> {
  const { type, source, name } = argument;
  const schema = resolveType(type);
  const input = source === 'param' ? withWildcardsJoined(sent, schema, options) : sent;
  const coerce = options.coerce ?? source !== 'body';
  const isBlank = coerce && schema.kind !== 'string' && isString(input) && !input.trim();
  const isMissing = input === undefined || isBlank;
  // Reflection loses the `?` of a parameter, so a single value may be missing. A blank path segment was still sent.
  const mayBeMissing = (options.optional ?? isLeaf(schema)) && !(isBlank && source === 'param');
  if (isMissing && mayBeMissing) {
    return undefined;
  }
  const forLoad = engineOptions(options, coerce);
  if (isMissing && !name) {
    return source === 'body' && !isBlank && !argument.mayBeUnread
      ? loadAbsentBody(type, options, call)
      : refuse([missingIssueOf(source, forLoad)], options, call);
  }
  const setup = { awaits: true, jsonParts: isForm, under: name };
  return conclude(inspect(type, isMissing ? undefined : asSent(input, schema), forLoad, setup), options, call);
}

function loadGraphql({ type, name }: Argument, input: unknown, options: ArgumentOptions, call: Call): unknown {
  // Whether an argument may be null or left out is for the GraphQL schema to say.
  if (input == null) {
    return input;
  }
  const inspection = inspectGraphqlInput(type, input, engineOptions(options, options.coerce ?? false), name);
  return conclude(inspection, options, call);
}

function loadHttp(argument: Argument, piped: unknown, options: ArgumentOptions, call: Call): Eventually<unknown> {
  if (argument.source === 'headers') {
    return loadSent(argument, piped, { ...options, ...HEADER_OPTIONS }, call);
  }
  const unreadType = unreadTypeOf(argument, call);
  if (unreadType !== undefined) {
    return refuse([unreadIssueOf(unreadType, options as Options)], options, call);
  }
  return andThen(httpInputOf(argument, piped, call), ({ input, isForm }) =>
    loadSent(argument, input, isForm ? { ...FORM_OPTIONS, ...options } : options, call, isForm),
  );
}

/** Loads an argument in an app that has no module, where a pipe knows only the value. */
export const loadAlone = (argument: Argument, input: unknown, options: ArgumentOptions): Eventually<unknown> =>
  loadSent(argument, input, options);

/** Loads an argument as its transport and its request call for. */
export function loadInCall(
  argument: Argument,
  input: unknown,
  options: ArgumentOptions,
  call: Call,
): Eventually<unknown> {
  // `asAny()` is how a parameter is excused from checks.
  if (resolveType(argument.type).kind === 'any') {
    return input;
  }
  return andThen(call.settle(options), (settled) => {
    switch (call.route.transport) {
      case 'http':
        return loadHttp(argument, input, settled, call);
      case 'graphql':
        return loadGraphql(argument, input, settled, call);
      case 'rpc':
      case 'ws':
        return loadSent(argument, input, settled, call);
    }
  });
}
