import type { Step } from '../run/run';
import { type Code, isCode, js } from './code';

let isForbidden = false;
let serial = 0;

/** A name for a value that is passed in. It shows a function's own name, for those who read the code. */
function nameOf(value: unknown, index: number): string {
  const hint = typeof value === 'function' ? String(value.name).replace(/\W/g, '') : '';
  return `${hint && `_${hint}`}$${index}`;
}

/** Makes a function of a body, by default with a step's parameters. Gives undefined where that is forbidden. */
export function compile(body: Code, parameters = js`input, run, depth, target`): Step | undefined {
  if (isForbidden) {
    return undefined;
  }
  const constants = new Map<unknown, string>();
  const print = (value: unknown): string => {
    if (isCode(value)) {
      return String.raw(value.parts, ...value.values.map(print));
    }
    if (Array.isArray(value)) {
      return value.map(print).join('');
    }
    if (typeof value === 'string' || Number.isFinite(value)) {
      return JSON.stringify(value);
    }
    if (!constants.has(value)) {
      constants.set(value, nameOf(value, constants.size));
    }
    return constants.get(value)!;
  };
  // The serial keeps V8 from sharing one function's type feedback between classes that look alike.
  const source = `'use strict';return function (${print(parameters)}) {${print(body)}\n}//modelith ${serial++}`;
  try {
    return new Function(...constants.values(), source)(...constants.keys());
  } catch (error) {
    const { name } = error as Error;
    if (name === 'SyntaxError') {
      throw error;
    }
    // A RangeError is about this one function's size. Any other is the host's refusal.
    isForbidden = name !== 'RangeError';
    return undefined;
  }
}
