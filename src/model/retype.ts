import { DefinitionError, misdeclared } from '../errors/definition-error';
import { FAILED, isBlocked, type Step } from '../errors/run';
import { mapItems } from '../operations/shared/items';
import { ANY, childrenOf, collectionOf, refine } from '../schema/nodes';
import { resolveType } from '../schema/resolve';
import type { Composite, Model, Plan, Schema } from '../schema/schema';
import { cached } from '../support/state';
import { isKeyed } from '../support/values';
import type { Aspects } from './default-options';
import { withDiscoveredFields } from './discover';
import { type Respell, respellerOf, respellKeys } from './untyped-keys';

/** What the options `types` and `elementTypes` say about one path and the paths below it. */
interface Override {
  /** From the class's name on, for messages. */
  path: string;
  types?: Schema;
  elementTypes?: Schema;
  /** A path from the defaults is for all classes, so one that leads nowhere is no mistake. */
  mustExist?: boolean;
  inner: Map<string, Override>;
}

const isContainer = ({ kind }: Schema): boolean => /^(array|set|map|record|nullable)$/.test(kind);

function withLastChild(container: Schema, change: (child: Schema) => Schema): Schema {
  const children = childrenOf(container);
  return { ...container, children: [...children.slice(0, -1), change(children.at(-1)!)] } as Schema;
}

function withElements(type: Schema, item: Schema): Schema {
  if (type.kind === 'nullable') {
    return withLastChild(type, (child) => withElements(child, item));
  }
  return isContainer(type) ? withLastChild(type, () => item) : collectionOf('array', item);
}

/** Untyped data in which some keys have a type. A path goes through arrays as it does through typed ones. */
function partlyTyped(types: Map<string, Schema>, respell: Respell | undefined): Composite {
  const walk = (_schema: Composite, plan: Plan): Step => {
    const spell = (!plan.options.source && respell) || String;
    const step: Step = (input, run, depth) => {
      if (Array.isArray(input)) {
        return mapItems(step, input, run, depth);
      }
      if (!isKeyed(input)) {
        return plan.stepOf(ANY)(input, run, depth);
      }
      if (isBlocked(run, depth)) {
        return FAILED;
      }
      return respellKeys(input, spell, run, (value, key) => plan.stepOf(types.get(key) ?? ANY)(value, run, depth + 1));
    };
    return step;
  };
  return { kind: 'tuple', children: [], walk };
}

function applyInside(type: Schema, override: Override, respell: Respell | undefined): Schema {
  const { inner } = override;
  if (!inner.size) {
    return type;
  }
  if (isContainer(type)) {
    return withLastChild(type, (child) => applyInside(child, override, respell));
  }
  if (type.kind === 'any' || type.kind === 'unknown') {
    return partlyTyped(new Map([...inner].map(([key, each]) => [key, apply(ANY, each, respell)])), respell);
  }
  const shape = type.kind === 'model' ? withDiscoveredFields(type).shape() : undefined;
  for (const [key, { path, mustExist }] of inner) {
    if (mustExist && !shape?.fields.some((field) => field.key === key)) {
      misdeclared(`${path} is no field: correct the path in types or elementTypes`);
    }
  }
  if (!shape?.fields.some(({ key }) => inner.has(key as string))) {
    return type;
  }
  const fields = shape.fields.map((field) => {
    const own = inner.get(field.key as string);
    if (!own) {
      return field;
    }
    const oneOrMany = field.oneOrMany && !own.elementTypes;
    return { ...field, type: apply(field.type, own, respell), oneOrMany };
  });
  return { ...(type as Model), transient: true, shape: () => ({ ...shape, fields }) };
}

function apply(declared: Schema, override: Override, respell: Respell | undefined): Schema {
  const { types, elementTypes } = override;
  // `Set` alone changes the collection, and keeps the declared item type.
  const type = types ? (isContainer(types) ? refine(types, declared) : types) : declared;
  return applyInside(elementTypes ? withElements(type, elementTypes) : type, override, respell);
}

function resolveAt(path: string, type: unknown): Schema {
  try {
    return resolveType(type);
  } catch (error) {
    throw error instanceof DefinitionError ? new DefinitionError(`${path}: ${error.message}`) : error;
  }
}

/** A class as the options `types` and `elementTypes` change it for one call. */
export function retyped(model: Model, settings: Aspects['assign'], defaults: Aspects['assign']): Schema {
  const root: Override = { path: model.type.name, inner: new Map() };
  for (const option of ['types', 'elementTypes'] as const) {
    for (const [path, type] of Object.entries(settings[option])) {
      let override = root;
      for (const key of path.replace(/^\./, '').split('.')) {
        override = cached(override.inner, key, () => ({ path: `${override.path}.${key}`, inner: new Map() }));
        override.mustExist ||= !Object.hasOwn(defaults[option], path);
      }
      override[option] = resolveAt(override.path, type);
    }
  }
  return applyInside(model, root, respellerOf(settings));
}
