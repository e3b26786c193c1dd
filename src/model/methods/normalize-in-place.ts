import {
  ANY,
  childrenOf,
  FAILED,
  type Field,
  holdsItems,
  type Model,
  normalizeValue,
  type Schema,
  schemaOfInstance,
  schemasIn,
  startRun,
  state,
} from '../../engine/layers';
import { type Dictionary, get, isEmptyValue, isObject, isString, kindOf, put } from '../../support';

const TIDIES = Symbol.for('modelith.tidy.v1');

/**
 * The built-in normalizer: it trims text, turns text into an enumerator and goes into nested models. A load does the
 * last two anyway, so as a function it only trims.
 */
export const tidy = /* @__PURE__ */ Object.assign((value: unknown) => (isString(value) ? value.trim() : value), {
  [TIDIES]: true,
});

/** Whether normalizing does anything to a field. */
export const isNormalizable = ({ normalize, getter }: Field): boolean => !!normalize && !getter;

/** Whether a field's normalizer is the built-in one, of any build. */
export const isTidied = (field: Field): boolean => isNormalizable(field) && TIDIES in field.normalize!;

/** The type of the items in a collection, however deeply nested, or the type itself if it is no collection. */
function innermostOf(type: Schema): Schema {
  const levels = new Set([type]);
  for (const level of levels) {
    if (holdsItems(level) || level.kind === 'nullable') {
      levels.add(childrenOf(level).at(-1)!);
    }
  }
  return [...levels].at(-1)!;
}

/** Whether tidying may do more to a field's initial value than the trimming that a load gives it. */
export const hasUntidyInitial = (field: Field): boolean =>
  isTidied(field) &&
  !isEmptyValue(field.initial) &&
  (isObject(field.initial) || innermostOf(field.type).kind === 'enumerator');

/** Whether collections lie inside each other past `maxDepth`, as in one that contains itself. No load lets that in. */
function isTooDeep(value: unknown, type: Schema): boolean {
  if (!isObject(value)) {
    return false;
  }
  const hasRecords = schemasIn(type).some(({ kind }) => kind === 'record');
  const itemsOf = (each: any): Iterable<unknown> => {
    const kind = kindOf(each);
    if (kind === 'array' || kind === 'set' || kind === 'map') {
      return each.values();
    }
    return hasRecords && kind === 'plain' ? Object.values(each) : [];
  };
  let level = new Set<object>([value]);
  for (let depth = 0; level.size && depth <= state.config.maxDepth; depth++) {
    const below = new Set<object>();
    for (const each of level) {
      for (const item of itemsOf(each)) {
        if (isObject(item)) {
          below.add(item);
        }
      }
    }
    level = below;
  }
  return level.size > 0;
}

function tidyText(text: string, type: Schema): unknown {
  const trimmed = text.trim();
  const enumerator = type.kind === 'enumerator' ? type.read(trimmed, startRun(), false) : FAILED;
  return enumerator === FAILED ? trimmed : enumerator;
}

/** A field's value, normalized. The built-in normalizer leaves nested models to `onModel`. */
export function normalizedValue(field: Field, value: unknown, onModel?: (model: Dictionary) => void): unknown {
  const { type } = field;
  // Like a value of the wrong type, it is left for writing to report.
  if (isTooDeep(value, type)) {
    return value;
  }
  if (!isTidied(field)) {
    return normalizeValue(value, type, field.normalize!);
  }
  const itemType = innermostOf(type);
  // The declared item type would keep text away from the normalizer, where that text is to become an enumerator.
  const anyItems = type.kind === 'record' ? { ...type, children: [ANY] } : ANY;
  return normalizeValue(value, anyItems, (item) => {
    if (isString(item)) {
      return tidyText(item, itemType);
    }
    if (isObject(item) && schemaOfInstance(item)?.kind === 'model') {
      onModel?.(item);
    }
    return item;
  });
}

/**
 * Normalizes some of an object's fields in place, and once each model that the built-in normalizer finds in them.
 * `takesOver` is offered each of those first, and returns true if it has normalized that one itself.
 */
export function normalizeInPlace(
  self: Dictionary,
  fields: readonly Field[],
  takesOver: (model: Dictionary) => boolean,
): void {
  const found = new Set([self]);
  for (const model of found) {
    if (model !== self && takesOver(model)) {
      continue;
    }
    const wanted = model === self ? fields : (schemaOfInstance(model) as Model).shape().fields;
    for (const field of wanted.filter(isNormalizable)) {
      const value = get(model, field.key);
      const result = normalizedValue(field, value, (nested) => found.add(nested));
      if (result !== value) {
        put(model, field.key, result);
      }
    }
  }
}
