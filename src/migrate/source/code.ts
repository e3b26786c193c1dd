// New code names what it imports by a mark. The marks are the same in every file, so that two pieces of code can be
// compared, and each file settles its local names when its edits are applied.
import { quoted } from '../../printer';

export { quoted };

/** Finds the marks, and captures the module and the export. */
export const MARK = /\0([^\0]*)\0([^\0]*)\0/g;

/** Stands for an export. `*` is the whole module, and `type X` is imported as a type. */
export const imported = (from: string, name: string): string => `\0${from}\0${name}\0`;

/** Stands for an export of the root entry. */
export const api = (name: string): string => imported('modelith', name);

/** Stands for an export of the bridge. */
export const bridge = (name: string): string => imported('modelith/class-validator', name);

/** A call. */
export const call = (callee: string, ...parts: (string | undefined)[]): string =>
  `${callee}(${parts.filter((part) => part !== undefined).join(', ')})`;

/** A call of one of the built-in rules. */
export const rule = (name: string, ...parts: (string | undefined)[]): string =>
  call(`${api('valid')}.${name}`, ...parts);

const LONGEST_LITERAL = 90;

/** An object literal of the members that have a value, or nothing if none has. A long one gets a line for each. */
export function literalOf(members: Record<string, string | false | undefined>): string | undefined {
  const stated = Object.entries(members).flatMap(([name, value]) => (value ? `${name}: ${value}` : []));
  const line = `{ ${stated.join(', ')} }`;
  if (line.replace(MARK, '$2').length > LONGEST_LITERAL || line.includes('\n')) {
    return `{\n  ${stated.join(',\n').replaceAll('\n', '\n  ')},\n}`;
  }
  return stated.length ? line : undefined;
}

/** The code that reads a key of an object. */
export const memberOf = (object: string, key: string): string =>
  /^[A-Za-z_$][\w$]*$/.test(key) ? `${object}.${key}` : `${object}[${quoted(key)}]`;
