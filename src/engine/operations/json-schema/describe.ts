import { cached, type Callable } from '../../../support';
import type { Options, PlanOptions } from '../../config/options';
import { misdeclared } from '../../errors/definition-error';
import type { Type } from '../../metadata/type';
import { resolveType } from '../../schema/resolve';
import type { Model } from '../../schema/schema';
import { DRY_DUMP } from '../dump/dump';
import { DRY_LOAD } from '../loading/load';
import { planFor } from '../plan/plan';
import { spellingsOf } from './containers';
import { inDialect, type JsonSchema, type Target, TARGETS } from './dialects';
import { modelSchema } from './models';
import { type Scope, wireOf } from './spelling';

/** The options of `describeType`. */
export interface DescribeOptions extends Pick<PlanOptions, 'io' | 'naming' | 'unknown' | 'keys' | 'groups'> {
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
  const operation = output ? DRY_DUMP : DRY_LOAD;
  const plan = planFor(operation, { io: loadIo ?? io, naming, unknown, groups, async: 'skip' }, { keys });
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
