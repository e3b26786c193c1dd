import type { Options } from '../../config/options';
import { misdeclared } from '../../errors/definition-error';
import type { Type } from '../../metadata/type';
import { resolveType } from '../../schema/resolve';
import type { Model } from '../../schema/schema';
import { cached } from '../../support/cached';
import type { Callable } from '../../support/values';
import { DUMP } from '../dump/dump';
import { LOAD } from '../load/load';
import { planFor } from '../plan';
import { spellingsOf } from './containers';
import { inDialect, type JsonSchema, type Target, TARGETS } from './dialects';
import { modelSchema } from './models';
import { type Scope, wireOf } from './spelling';

/** The options of `describeType`. */
export interface DescribeOptions extends Pick<Options, 'io' | 'naming' | 'unknown' | 'keys' | 'groups'> {
  target: Target;
  /** The `io` under which the input is loaded. A client that reads a response takes `readOnly` fields. */
  loadIo?: Options['io'];
  /** The `$ref` of a class. It is asked once for each class, in the order in which they are met. */
  refTo(type: Callable): string;
}

/** A type's schema, and that of each class that it reaches. */
export interface Description {
  schema: JsonSchema;
  models: Map<Callable, JsonSchema>;
}

/** Describes a type with every class in it, the root too, written as a reference. */
export function describeType(type: Type, options: DescribeOptions): Description {
  const { target, io = 'input', loadIo, naming, unknown, keys, groups, refTo } = options;
  if (!TARGETS.includes(target)) {
    misdeclared(`The option target should be one of ${TARGETS.join(', ')}`);
  }
  const output = io === 'output';
  const plan = planFor(output ? DUMP : LOAD, { io: loadIo ?? io, naming, unknown, keys, groups, async: 'skip' });
  // What the engine refuses as wrongly declared has no schema either.
  plan.rootOf(type);
  const refs = new Map<Model, string>();
  const scope: Scope = {
    plan,
    output,
    openApi: target === 'openapi-3.0',
    refer: (model) => ({ $ref: cached(refs, model, () => refTo(model.type)) }),
  };
  const schema = inDialect(wireOf(spellingsOf(resolveType(type), scope)), target);
  const models = new Map<Callable, JsonSchema>();
  // Describing a class adds those that it refers to, which this loop then reaches.
  for (const model of refs.keys()) {
    models.set(model.type, inDialect(modelSchema(model, scope), target));
  }
  return { schema, models };
}
