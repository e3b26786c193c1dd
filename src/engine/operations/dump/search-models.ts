import { type Dictionary, isDate, isObject, isPlain, kindOf, put, withWatchedGetters } from '../../../support';
import type { Setup } from '../../config/options';
import type { Type } from '../../metadata/type';
import { schemaOfInstance } from '../../schema/resolve';
import { type DumpCall, dumpWith } from './calls';
import { DUMP } from './dump';

/** How the models in a value are dumped, and what becomes of the rest. */
export interface SearchOptions {
  dump?: DumpCall;
  /** Also writes a Map, a Set, a RegExp and bytes as `dump` does. `JSON.stringify` would write most of them as `{}`. */
  dumpsBuiltIns?: boolean;
  /** Replaces an instance of a class that modelith does not know. `copy` has the models inside it dumped. */
  replaceForeign?(instance: object, copy: object): unknown;
}

/** A cycle soon gets deeper than this, so the shallow objects that make up most data need not be remembered. */
const UNREMEMBERED_DEPTH = 5;

/** One search through a value of any kind. Each step gives back the very value that it was given if nothing in it changed. */
export class ModelSearch {
  /** The type that was dumped last. Undefined if the value holds no model. */
  lastType: Type | undefined;
  private readonly setup: Setup = { foreign: (instance) => this.visit(instance, UNREMEMBERED_DEPTH) };
  private seen: Map<object, unknown> | undefined;

  constructor(private readonly options: SearchOptions) {}

  /** Dumps a value as a stated type. */
  dumpAs(type: Type, value: unknown): unknown {
    this.lastType = type;
    return dumpWith(DUMP, value, { ...this.options.dump, as: type }, this.setup);
  }

  /** Dumps the models in a value, and writes its bigints as text. */
  visit(value: unknown, depth = 0): unknown {
    if (!isObject(value)) {
      return typeof value === 'bigint' ? String(value) : value;
    }
    const isData = Array.isArray(value) || isPlain(value);
    if (!isData && schemaOfInstance(value)) {
      this.lastType = value.constructor;
      return dumpWith(DUMP, value, this.options.dump, this.setup);
    }
    if (isData && depth < UNREMEMBERED_DEPTH) {
      return this.visitData(value, depth + 1);
    }
    if (isDate(value)) {
      return value;
    }
    const seen = (this.seen ??= new Map());
    if (!seen.has(value)) {
      seen.set(value, value);
      seen.set(value, isData ? this.visitData(value, depth + 1) : this.visitInstance(value, depth + 1));
    }
    return seen.get(value);
  }

  private visitData(value: Dictionary, depth: number): unknown {
    if (Array.isArray(value)) {
      return this.visitItems(value, depth);
    }
    return typeof value.toJSON === 'function' ? this.visitJson(value, depth) : this.visitKeys(value, depth);
  }

  private visitItems(items: unknown[], depth: number): unknown[] {
    let result = items;
    for (let index = 0; index < items.length; index++) {
      const item = this.visit(items[index], depth);
      if (!Object.is(item, items[index])) {
        result = result === items ? [...items] : result;
        result[index] = item;
      }
    }
    return result;
  }

  private visitKeys(source: Dictionary, depth: number): Dictionary {
    let result = source;
    for (const key of Object.keys(source)) {
      const before = source[key];
      const after = this.visit(before, depth);
      if (!Object.is(after, before)) {
        // The copy keeps its class, by which class-transformer knows the fields to hide.
        result = result === source ? Object.setPrototypeOf({ ...source }, Object.getPrototypeOf(source)) : result;
        put(result, key, after);
      }
    }
    return result;
  }

  private visitJson(value: Dictionary, depth: number): unknown {
    const json = value.toJSON('');
    const visited = json === value ? this.visitKeys(value, depth) : this.visit(json, depth);
    return Object.is(visited, json) ? value : visited;
  }

  private visitCollection(collection: Map<unknown, unknown> | Set<unknown>, isMap: boolean, depth: number): unknown {
    const items = [...collection];
    const visited = this.visitItems(items, depth);
    if (visited === items && !this.options.dumpsBuiltIns) {
      return collection;
    }
    const pairs = visited as [unknown, unknown][];
    return isMap && pairs.every(([key]) => typeof key === 'string') ? Object.fromEntries(pairs) : visited;
  }

  private visitInstance(value: Dictionary, depth: number): unknown {
    const kind = kindOf(value);
    const hasJson = typeof value.toJSON === 'function';
    if (ArrayBuffer.isView(value) || kind === 'regexp') {
      return this.options.dumpsBuiltIns ? dumpWith(DUMP, value) : value;
    }
    if (!hasJson && (kind === 'map' || kind === 'set')) {
      return this.visitCollection(value as Set<unknown>, kind === 'map', depth);
    }
    if (this.options.replaceForeign) {
      const view = withWatchedGetters(value, this.visitKeys(value, depth), (result) => this.visit(result, depth));
      return this.options.replaceForeign(value, view);
    }
    return hasJson ? this.visitJson(value, depth) : this.visitKeys(value, depth);
  }
}

/** A value with each model in it dumped. What holds no model and no bigint comes back as it is. */
export const withModelsDumped = (value: unknown, options: SearchOptions): unknown =>
  new ModelSearch(options).visit(value);
