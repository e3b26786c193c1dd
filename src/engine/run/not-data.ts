import { type Dictionary, isBytes, isKeyed, isObject, isThenable, tagOf } from '../../support';
import { failType, shouldBe } from './faults';
import type { Failed, Run } from './run';
import type { Wording } from './wording';

const TEXT_SOURCES = ['URLSearchParams', 'FormData', 'Headers'];
const WITHOUT_KEYS = [
  'Date',
  'RegExp',
  'ArrayBuffer',
  'Blob',
  'File',
  'Response',
  'WeakMap',
  'WeakSet',
  'String',
  'Number',
  'Boolean',
];

const kindNameOf = (value: unknown): string => tagOf(value).slice('[object '.length, -1);

const isObservable = (value: any): boolean => typeof value.subscribe === 'function' && typeof value.pipe === 'function';

/** Whether an object is one of Node's streams. */
export const isStream = (value: any): boolean => typeof value.pipe === 'function' && typeof value.on === 'function';

/** Whether a value is a `URLSearchParams`, a `FormData` or `Headers`. */
export const isTextSource = (value: unknown): boolean => TEXT_SOURCES.includes(kindNameOf(value));

/** Whether an object has its content elsewhere than in keys, so that reading it as a class would give only defaults. */
export function isNotData(value: object): boolean {
  if (isThenable(value) || isObservable(value)) {
    return true;
  }
  return (
    !isKeyed(value) &&
    (Symbol.iterator in value || Symbol.asyncIterator in value || WITHOUT_KEYS.includes(kindNameOf(value)))
  );
}

/** What an object is that came in place of data, and how to get at its data. */
function describeStray(value: object): string {
  if (isThenable(value)) {
    return 'a Promise: await it first';
  }
  if (isObservable(value)) {
    return 'an Observable: load what it emits';
  }
  if (isStream(value)) {
    return 'a stream: read it first';
  }
  const name = kindNameOf(value);
  if (isTextSource(value)) {
    return `${name}: pass coerce: true`;
  }
  if (name === 'Map') {
    return 'a Map: pass Object.fromEntries(map)';
  }
  if (name === 'Response' || name === 'Request') {
    return `a ${name}: await its json()`;
  }
  if (name === 'URL') {
    return 'a URL: pass its searchParams';
  }
  return isBytes(value) || name === 'ArrayBuffer' ? 'bytes: use parse for JSON' : `a value of type ${name}`;
}

/** Reports an object that came in place of `noun`, and says what it is and what to do. */
export function failStray(run: Run, noun: string, value: object): Failed {
  const found = value.constructor?.name ?? kindNameOf(value);
  return failType(run, noun, shouldBe(`${noun}, not ${describeStray(value)}`, 'notData', { found }));
}

/** Reports a value that is not `noun`, be it data of another shape or no data at all. */
export function failShape(run: Run, noun: string, value: unknown, wording?: Wording): Failed {
  const isStray = isObject(value) && !Array.isArray(value) && isNotData(value);
  return isStray ? failStray(run, noun, value) : failType(run, noun, wording);
}

/** Whether a value is an object whose content is its keys. */
export const isKeyedData = (value: unknown): value is Dictionary => isKeyed(value) && !isNotData(value);
