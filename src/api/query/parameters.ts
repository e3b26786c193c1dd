// Spells JSON as the parameters of a query, within what both of Express's parsers read without loss.
import { fail, locate, type Run, worded } from '../../engine/layers';
import { type Dictionary, isObject } from '../../support';

/** Both parsers drop the parameters after this many, and say nothing. */
const MOST_PARAMETERS = 1000;
/** The extended parser reads no more pairs of brackets in one name. */
const MOST_BRACKETS = 5;
/** It turns more repeats of a name into an object with numbered keys. */
const MOST_REPEATS = 20;

/** How a list of one item is written: `tags=new`, or `tags[]=new`. */
export type Spelling = 'plain' | 'marked';

/** The wire names and indexes that lead to a value. */
export type Place = (string | number)[];

/** One `name=text` of a query. */
export interface Parameter {
  place: Place;
  name: string;
  text: string;
}

/** Reports a value that would not arrive as it is. */
export function failQuery(run: Run, place: Place = []): void {
  fail(run, 'query', 'cannot be sent in a query, since it would be read back as something else');
  for (const at of [...place].reverse()) {
    locate(run, run.count - 1, at);
  }
}

const nameOf = ([first, ...rest]: Place): string => first + rest.map((at) => `[${at}]`).join('');

/** The extended parser drops `__proto__`, and takes digits in brackets for the index of a list. */
function isSafeKey(key: string, isNested: boolean): boolean {
  if (key === '' || key === '__proto__') {
    return false;
  }
  // A field of the root may have a name such as `page[size]`, which the simple parser leaves whole.
  return !isNested || !/^\d+$|[[\]]/.test(key);
}

/** The parameters that spell a dumped object. An empty list or object has none, and null is blank text. */
export function parametersOf(json: Dictionary, spelling: Spelling, run: Run): Parameter[] {
  const parameters: Parameter[] = [];

  function addList(items: unknown[], place: Place): void {
    const canRepeat = items.length <= MOST_REPEATS && !items.some(isObject);
    if (!canRepeat) {
      items.forEach((item, index) => add(item, [...place, index]));
      return;
    }
    const isMarked = spelling === 'marked' && items.length === 1 && place.length <= MOST_BRACKETS;
    const name = nameOf(isMarked ? [...place, ''] : place);
    parameters.push(...items.map((item) => ({ place, name, text: String(item ?? '') })));
  }

  function addObject(object: Dictionary, place: Place): void {
    for (const [key, member] of Object.entries(object)) {
      if (isSafeKey(key, place.length > 0)) {
        add(member, [...place, key]);
      } else {
        failQuery(run, [...place, key]);
      }
    }
  }

  function add(value: unknown, place: Place): void {
    if (place.length - 1 > MOST_BRACKETS) {
      failQuery(run, place);
    } else if (Array.isArray(value)) {
      addList(value, place);
    } else if (isObject(value)) {
      addObject(value, place);
    } else {
      parameters.push({ place, name: nameOf(place), text: String(value ?? '') });
    }
  }

  addObject(json, []);
  if (parameters.length > MOST_PARAMETERS) {
    const text = `is past the ${MOST_PARAMETERS} parameters that a server reads of a query`;
    fail(run, 'query', worded('query.size', text), { maxParameters: MOST_PARAMETERS });
    locate(run, run.count - 1, parameters[MOST_PARAMETERS].place[0]);
  }
  return parameters;
}
