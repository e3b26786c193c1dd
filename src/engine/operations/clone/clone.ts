import {
  cached,
  copyBuiltIn,
  type Dictionary,
  hasPrivateState,
  isDate,
  isObject,
  isSubclassed,
  kindOf,
  type ObjectKind,
  put,
} from '../../../support';
import type { Limits } from '../../config/options';
import { perRevision } from '../../config/state';
import { perform } from '../../run/execute';
import { startRun, type Step } from '../../run/run';
import { declaredSchema } from '../../schema/resolve';
import { customOfValue, type Customs, NO_CUSTOMS } from '../fields/contents';
import { Copies } from '../fields/copies';
import { type Cloner, type CloneRun, enter } from '../fields/model-copy';
import { modelCloner } from './clone-model';

const cloners = perRevision(() => new WeakMap<object, Cloner | null>());

function newCloner(prototype: object): Cloner | null {
  const schema = declaredSchema(prototype);
  if (schema?.kind === 'model') {
    return modelCloner(schema, prototype, cloneValue);
  }
  // An enumerator is its own copy.
  return schema && ((value) => (Object.getPrototypeOf(value) === prototype ? value : undefined));
}

const clonerFor = (prototype: object | null): Cloner | null => prototype && cached(cloners(), prototype, newCloner);

/** Gives the copy of a built-in collection or Date the class and the keys that a subclass added. */
function withSubclass(copy: Dictionary, source: Dictionary, run: CloneRun, depth: number): unknown {
  if (copy === source || !isSubclassed(source)) {
    return copy;
  }
  if (hasPrivateState(source)) {
    return source;
  }
  for (const key of Object.keys(source)) {
    if (!Object.hasOwn(copy, key)) {
      put(copy, key, cloneValue(source[key], run, depth + 1));
    }
  }
  return Object.setPrototypeOf(copy, Object.getPrototypeOf(source));
}

function cloneBuiltIn(value: any, kind: ObjectKind, run: CloneRun, depth: number, customs: Customs): Dictionary {
  const inner = (item: unknown): unknown => cloneValue(item, run, depth + 1, customs);
  if (kind === 'set') {
    const copy = enter(value, new Set(), run, depth);
    for (const item of value) {
      copy.add(inner(item));
    }
    return copy;
  }
  if (kind === 'map') {
    const copy = enter(value, new Map(), run, depth);
    for (const [key, item] of value) {
      copy.set(inner(key), inner(item));
    }
    return copy;
  }
  return run.copies.add(value, copyBuiltIn(value, kind));
}

function cloneArray(items: unknown[], run: CloneRun, depth: number, customs: Customs): unknown {
  const copy = enter(items, new Array(items.length), run, depth);
  // The items are likely to be of the first one's class, and trying its cloner saves looking one up.
  const likely = isObject(items[0]) && !customs.length ? clonerFor(Object.getPrototypeOf(items[0])) : null;
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    const guessed = likely && isObject(item) ? (run.copies.get(item) ?? likely(item, run, depth + 1)) : undefined;
    copy[index] = guessed ?? cloneValue(item, run, depth + 1, customs);
  }
  return items.constructor === Array ? copy : withSubclass(copy, items, run, depth);
}

function cloneObject(value: Dictionary, run: CloneRun, depth: number, customs: Customs): unknown {
  const prototype = Object.getPrototypeOf(value);
  // Dates are common enough in models to be worth a way past the look-ups.
  if (prototype === Date.prototype && isDate(value)) {
    return run.copies.add(value, new Date(value.getTime()));
  }
  const cloner = clonerFor(prototype);
  if (cloner) {
    return cloner(value, run, depth);
  }

  const kind = kindOf(value);
  const isItsKeys = kind === 'plain' || (kind === 'instance' && !hasPrivateState(value));
  if (!isItsKeys) {
    return withSubclass(cloneBuiltIn(value, kind, run, depth, customs), value, run, depth);
  }
  const copy = enter(value, prototype === Object.prototype ? {} : Object.create(prototype), run, depth);
  for (const key of Object.keys(value)) {
    put(copy, key, cloneValue(value[key], run, depth + 1, customs));
  }
  return copy;
}

function cloneValue(value: unknown, run: CloneRun, depth: number, customs: Customs = NO_CUSTOMS): unknown {
  if (!isObject(value)) {
    return value;
  }
  const known = run.copies.get(value);
  if (known) {
    return known;
  }
  const convert = customOfValue(value, customs)?.convert;
  if (convert) {
    return run.copies.add(value, convert.load(cloneValue(convert.dump(value), run, depth + 1)) as object);
  }
  return Array.isArray(value) ? cloneArray(value, run, depth, customs) : cloneObject(value, run, depth, customs);
}

/** Copies a value deeply. Past `maxDepth` it throws. */
export function cloneOf<T>(value: T, options?: Pick<Limits, 'maxDepth'>): T {
  const run = startRun(options) as CloneRun;
  run.copies = new Copies();
  return perform(cloneValue as Step, value, run);
}
