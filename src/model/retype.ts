import {
  ANY,
  cached,
  childrenOf,
  collectionOf,
  holdsItems,
  isUntyped,
  misdeclared,
  type Model,
  partlyTypedOf,
  refine,
  resolveType,
  type Respell,
  type Schema,
  withShape,
  withSubject,
} from '../engine/index';
import type { Aspects } from './default-options';
import { withDiscoveredFields } from './discover';
import { respellerOf } from './untyped-keys';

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

const isContainer = (schema: Schema): boolean => holdsItems(schema) || schema.kind === 'nullable';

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

function applyInside(type: Schema, override: Override, respell: Respell | undefined): Schema {
  const { inner } = override;
  if (!inner.size) {
    return type;
  }
  if (isContainer(type)) {
    return withLastChild(type, (child) => applyInside(child, override, respell));
  }
  if (isUntyped(type)) {
    return partlyTypedOf(new Map([...inner].map(([key, each]) => [key, apply(ANY, each, respell)])), respell);
  }
  return applyToFields(type, inner, respell);
}

function applyToFields(type: Schema, inner: Override['inner'], respell: Respell | undefined): Schema {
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
  return withShape(type as Model, { ...shape, fields });
}

function apply(declared: Schema, override: Override, respell: Respell | undefined): Schema {
  const { types, elementTypes } = override;
  // `Set` alone changes the collection, and keeps the declared item type.
  const type = types && isContainer(types) ? refine(types, declared) : (types ?? declared);
  return applyInside(elementTypes ? withElements(type, elementTypes) : type, override, respell);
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
      override[option] = withSubject(override.path, () => resolveType(type));
    }
  }
  return applyInside(model, root, respellerOf(settings));
}
