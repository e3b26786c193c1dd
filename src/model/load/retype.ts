import {
  ANY,
  childrenOf,
  collectionOf,
  type Field,
  holdsItems,
  isUntyped,
  misdeclared,
  type Model,
  refine,
  type Schema,
  withShape,
} from '../../engine/layers';
import { withDiscoveredFields } from '../classes/discover';
import type { AssignSettings } from '../options/options';
import type { Respell } from '../options/respell-keys';
import { respellerOf } from '../options/untyped-keys';
import { type Override, overridesOf } from './overrides';
import { partlyTypedOf } from './respell';

type Overrides = Override['inner'];

const isContainer = (schema: Schema): boolean => holdsItems(schema) || schema.kind === 'nullable';

/** A container with another type for what it holds: a list's items, a map's values, or a nullable's value. */
function withContent(container: Schema, change: (content: Schema) => Schema): Schema {
  const children = [...childrenOf(container)];
  children.push(change(children.pop()!));
  return { ...container, children } as Schema;
}

function withOwnType(declared: Schema, { type }: Override): Schema {
  if (!type) {
    return declared;
  }
  // `Set` alone changes the collection, and keeps the declared item type.
  return isContainer(type) ? refine(type, declared) : type;
}

function withElementType(type: Schema, element: Schema): Schema {
  if (type.kind === 'nullable') {
    return withContent(type, (content) => withElementType(content, element));
  }
  return holdsItems(type) ? withContent(type, () => element) : collectionOf('array', element);
}

function assertPathsExist(overrides: Overrides, fields: readonly Field[]): void {
  for (const [key, { path, mustExist }] of overrides) {
    if (mustExist && !fields.some((field) => field.key === key)) {
      misdeclared(`${path} is no field: correct the path in types or elementTypes`);
    }
  }
}

/** A type under what is said of its own path, and then of the paths below it. */
function overridden(declared: Schema, override: Override, respell: Respell | undefined): Schema {
  const { elementType, inner } = override;
  const own = withOwnType(declared, override);
  const type = elementType ? withElementType(own, elementType) : own;
  return overriddenInside(type, inner, respell);
}

function overriddenField(field: Field, override: Override | undefined, respell: Respell | undefined): Field {
  if (!override) {
    return field;
  }
  const type = overridden(field.type, override, respell);
  return { ...field, type, oneOrMany: field.oneOrMany && !override.elementType };
}

function overriddenModel(model: Model, overrides: Overrides, respell: Respell | undefined): Model {
  const discovered = withDiscoveredFields(model);
  const declared = discovered.shape().fields;
  assertPathsExist(overrides, declared);
  const fields = declared.map((field) => overriddenField(field, overrides.get(field.key as string), respell));
  // A class that no path touches keeps its generated code.
  const isUntouched = fields.every((field, index) => field === declared[index]);
  return isUntouched ? model : withShape(discovered, { fields });
}

/** A type under what is said of its keys. A path goes through containers without naming them. */
function overriddenInside(type: Schema, overrides: Overrides, respell: Respell | undefined): Schema {
  if (!overrides.size) {
    return type;
  }
  if (isContainer(type)) {
    return withContent(type, (content) => overriddenInside(content, overrides, respell));
  }
  if (type.kind === 'model') {
    return overriddenModel(type, overrides, respell);
  }
  if (isUntyped(type)) {
    const types = [...overrides].map(([key, override]) => [key, overridden(ANY, override, respell)] as const);
    return partlyTypedOf(new Map(types), respell);
  }
  assertPathsExist(overrides, []);
  return type;
}

/** A class as the options `types` and `elementTypes` change it for one call. */
export function retyped(model: Model, settings: AssignSettings): Schema {
  const { inner } = overridesOf(model.type.name, settings);
  return overriddenInside(model, inner, respellerOf(settings));
}
