import {
  assertKnownOptions,
  DUMP_INPUT,
  dumpWith,
  errorOf,
  type LoadOptions,
  misdeclared,
  resolveType,
  type Schema,
  schemaOfInstance,
  startRun,
  type Type,
} from '../engine/layers';
import { type Dictionary, isObject } from '../support';
import { checkedQuery, type RoundTrip } from './query/round-trip';

/** The options of `dumpQuery`. Give it the `naming`, `groups` and `blank` with which the query will be loaded. */
export interface DumpQueryOptions extends Pick<
  LoadOptions,
  'naming' | 'groups' | 'blank' | 'translate' | 'context' | 'maxErrors'
> {
  /** The class that the query will be loaded as. A plain object needs it. */
  as?: Type;
}

const OPTIONS = ['as', 'naming', 'groups', 'blank', 'translate', 'context', 'maxErrors'];
// One object often serves several calls.
const OTHER_CALLS_OPTIONS = ['coerce', 'unknown', 'io', 'async', 'looseKeys', 'maxDepth', 'maxDigits', 'maxBytes'];

const holdsOnlyClasses = (schema: Schema): boolean =>
  schema.kind === 'union' ? schema.children.every(holdsOnlyClasses) : schema.kind === 'model';

function typeOf(value: unknown, as: Type | undefined): Type {
  const type = as ?? (isObject(value) && schemaOfInstance(value) && (value.constructor as Type));
  if (!type || !holdsOnlyClasses(resolveType(type))) {
    misdeclared('dumpQuery takes an instance of a class that declares its fields, or an object and { as: Class }');
  }
  return type;
}

/**
 * Writes what a client sends as the query that `load` with `coerce` reads back as an equal value. What a query cannot
 * carry, such as most nulls, is a `ModelError`.
 * @example
 * fetch(`/products?${dumpQuery(search)}`);
 * dumpQuery({ tags: ['new', 'sale'] }, { as: Search }).toString(); // tags=new&tags=sale
 */
export function dumpQuery(value: object, options: DumpQueryOptions = {}): URLSearchParams {
  assertKnownOptions('dumpQuery', options, OPTIONS, OTHER_CALLS_OPTIONS);
  const type = typeOf(value, options.as);
  const shared = { ...options, coerce: false, io: 'input' } as const;
  const dump = (source: unknown): Dictionary => dumpWith(DUMP_INPUT, source, { ...shared, as: type });
  const trip: RoundTrip = { type, value, json: dump(value), dump, options: shared };

  // `tags=new` is what every server reads, but a field that also takes text, or splits it, needs `tags[]=new`.
  const plainRun = startRun(shared);
  const plain = checkedQuery(trip, 'plain', plainRun);
  if (!plainRun.count) {
    return plain;
  }
  const markedRun = startRun(shared);
  const marked = checkedQuery(trip, 'marked', markedRun);
  if (markedRun.count) {
    throw errorOf(markedRun);
  }
  return marked;
}
