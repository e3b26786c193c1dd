import { dump } from '../../api/dump';
import { kindOf } from '../kind';
import type { Binding } from './parameters';
import { isChunked } from './streams';

const RAW_BODIES = new Set(['ArrayBuffer', 'Blob', 'File', 'FormData', 'ReadableStream', 'URLSearchParams']);

/** Whether fetch sends this value in a form of its own, and not as JSON. */
export function isRawBody(value: unknown): boolean {
  return ArrayBuffer.isView(value) || RAW_BODIES.has(kindOf(value)) || isChunked(value);
}

/** The query's values, or undefined when there are none. */
export function paramsFrom(bindings: readonly Binding[], args: readonly unknown[], place: string): object | undefined {
  const given = givenTo('Params', bindings, args).filter(({ name, value }) => name !== undefined || value !== null);
  const params = merge(given, place);
  return Object.keys(params).length > 0 ? params : undefined;
}

/** The body, or undefined when there is none. */
export function dataFrom(bindings: readonly Binding[], args: readonly unknown[], place: string): unknown {
  const given = givenTo('Data', bindings, args);
  if (given.length === 0) {
    return undefined;
  }
  const [{ name, value }] = given;
  if (given.length === 1 && name === undefined) {
    return isRawBody(value) ? value : dump(value);
  }
  return merge(given, place);
}

type Given = Binding & { value: unknown };

function givenTo(part: Binding['part'], bindings: readonly Binding[], args: readonly unknown[]): Given[] {
  return bindings
    .filter((binding) => binding.part === part && args[binding.index] !== undefined)
    .map((binding) => ({ ...binding, value: args[binding.index] }));
}

// Named arguments come last, so that a key in the user's data cannot replace an id that the caller passed.
function merge(given: readonly Given[], place: string): object {
  const spread = given.filter(({ name }) => name === undefined).flatMap((argument) => entriesOf(argument, place));
  const named = given.filter(({ name }) => name !== undefined).flatMap((argument) => entriesOf(argument, place));
  return Object.fromEntries([...spread, ...named]);
}

function entriesOf({ part, index, name, value }: Given, place: string): [string, unknown][] {
  const refuse = (reason: string): never => {
    throw new TypeError(`${place}: argument ${index + 1} (@${part}) ${reason}`);
  };
  if (name === undefined && kindOf(value) === 'URLSearchParams') {
    return groupedEntries(value as URLSearchParams);
  }
  if (isRawBody(value) && !ArrayBuffer.isView(value)) {
    const kind = RAW_BODIES.has(kindOf(value)) ? kindOf(value) : 'stream';
    return refuse(`is a ${kind}, which can only be sent alone, as a bare @Data`);
  }

  const plain = dump(name === undefined ? value : { [name]: value });
  if (kindOf(plain) !== 'Object') {
    refuse(`should be an object whose keys can be merged; or name it: @${part}('key')`);
  }
  return Object.entries(plain);
}

function groupedEntries(query: URLSearchParams): [string, unknown][] {
  const groups = new Map<string, string[]>();
  for (const [key, value] of query) {
    if (!groups.get(key)?.push(value)) {
      groups.set(key, [value]);
    }
  }
  return Array.from(groups, ([key, values]) => [key, values.length === 1 ? values[0] : values]);
}
