// Two things about a class show only in its source: `#private` members, and where an accessor keeps its value. Calling
// the user's members to find out could have effects.

import { cached } from './cached';
import { descriptorOf, type Key, lineageOf } from './objects';
import { isKeyed } from './values';

const COMMENT = /\/\/.*|\/\*[^]*?\*\//;
const STRING = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\])*`/;
const PATTERN = /(?<=(?:[(,=:!&|?;{>[]|return)\s*)\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\[\n])+\//;
const NOT_CODE = new RegExp([COMMENT, STRING, PATTERN].map(({ source }) => source).join('|'), 'g');

/** A template from its first `${` on. One that has a `}` before that may be the rest of an outer one, and stays whole. */
const codeInTemplate = (template: string): string => template.replace(/^(?:[^$}]|\$(?!\{))*(?=\$\{|$)/, ' ');

/** A function's source without its comments, strings and regular expressions. In doubt, text counts as code. */
const codeOf = (member: unknown): string =>
  `${member}`.replace(NOT_CODE, (text) => (text[0] === '`' ? codeInTemplate(text) : ' '));

// As written, and as TypeScript, Babel, swc and esbuild compile it for older targets.
const PRIVATE_ACCESS = /\.#\w|_class_?private_?field|__private(?:Add|Get|Set)/i;

// A member's declaration is a second witness, should its use have been taken for a comment.
const usesPrivateMembers = (type: unknown): boolean =>
  PRIVATE_ACCESS.test(`${type}`) && (PRIVATE_ACCESS.test(codeOf(type)) || /[\s;{}]#\w/.test(codeOf(type)));

const hidesState = new WeakMap<object, boolean>();

/** Whether an object's class has `#private` members, which no copy can be given. */
export const hasPrivateState = (value: object): boolean =>
  cached(hidesState, Object.getPrototypeOf(value) ?? Object.prototype, (prototype) =>
    lineageOf(prototype).some((link) => usesPrivateMembers(link.constructor)),
  );

/** Whether an object of an undeclared class holds state that its keys do not show, so that only identity is safe. */
export const isOpaque = (value: object): boolean => !isKeyed(value) || hasPrivateState(value);

/** The keys under which an accessor seems to keep its value: `_name`, and each that its setter assigns or its getter only returns. */
export function backingKeysOf(prototype: object, key: Key): string[] {
  const { get: getter, set: setter } = descriptorOf(prototype, key) ?? {};
  if (!getter && !setter) {
    return [];
  }
  const uses = [
    ...codeOf(setter).matchAll(/this\.([\w$]+)\s*=(?!=)/g),
    ...codeOf(getter).matchAll(/return this\.([\w$]+)\s*[;}]/g),
  ];
  return [...new Set([`_${String(key)}`, ...uses.map(([, name]) => name)])];
}

/** The keys of objects inside which an accessor's setter keeps its value, as `data` is for `this.data.password = value`. */
export function holderKeysOf(prototype: object, key: Key): string[] {
  const stores = codeOf(descriptorOf(prototype, key)?.set).matchAll(/this\.([\w$]+)(?:\.[\w$]+|\[[^\]]*\])+\s*=(?!=)/g);
  return Array.from(stores, ([, name]) => name);
}
