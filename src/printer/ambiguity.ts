import { type Description, partsOf } from './description';

type JsonKind = 'text' | 'number' | 'list' | 'object';

/** What each type is loaded from. Literals are left out: they are tried first, and take only their own values. */
const JSON_KINDS: Partial<Record<Description<unknown>['kind'], JsonKind[]>> = {
  string: ['text'],
  number: ['number'],
  integer: ['number'],
  bigint: ['text', 'number'],
  date: ['text'],
  bytes: ['text'],
  regexp: ['object'],
  class: ['object'],
  record: ['object'],
  map: ['object', 'list'],
  array: ['list'],
  set: ['list'],
  tuple: ['list'],
};

const CONVERTED = ['bigint', 'date', 'bytes', 'regexp', 'class', 'map', 'set'];

const converts = (type: Description<unknown>): boolean => partsOf(type).some(({ kind }) => CONVERTED.includes(kind));

function compete(first: Description<unknown>, second: Description<unknown>): boolean {
  // Classes are told apart by a tag, or by their keys.
  if (first.kind === 'class' && second.kind === 'class') {
    return false;
  }
  const shareInput = JSON_KINDS[first.kind]?.some((kind) => JSON_KINDS[second.kind]?.includes(kind));
  return !!shareInput && (converts(first) || converts(second));
}

/** Whether two members of a union would make different values of the same JSON, as in `string | Date`. */
export const isAmbiguous = (members: Description<unknown>[]): boolean =>
  members.some((member, index) => members.slice(0, index).some((earlier) => compete(earlier, member)));
