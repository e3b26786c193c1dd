import type { Step } from '../errors/run';
import { state } from '../support/state';
import type { Dictionary } from '../support/values';

/** A piece of source text. Only the `js` tag makes one, so no other string can become code. */
export class Code {
  constructor(
    readonly parts: TemplateStringsArray,
    readonly values: unknown[],
  ) {}
}

/**
 * Tags source text. A string is quoted, a number is written out, an array of code is joined, and any other value is
 * passed to the function as an argument.
 */
export const js = (parts: TemplateStringsArray, ...values: unknown[]): Code => new Code(parts, values);

let isForbidden = false;
let serial = 0;

/** Whether to generate code. Browsers are not probed, since a probe alone files a CSP report. */
export function compiles(): boolean {
  const host = globalThis as Dictionary;
  return !isForbidden && (state.config.compile ?? (!!host.process?.versions?.node && !host.document));
}

/** Makes a function of a body, by default with a step's parameters. Gives undefined where that is forbidden. */
export function compile(body: Code, parameters = js`input,run,depth,target`): Step | undefined {
  const constants = new Map<unknown, string>();
  const print = (value: unknown): string => {
    if (value instanceof Code) {
      return String.raw(value.parts, ...value.values.map(print));
    }
    if (Array.isArray(value)) {
      return value.map(print).join('');
    }
    if (typeof value === 'string' || Number.isFinite(value)) {
      return JSON.stringify(value);
    }
    if (!constants.has(value)) {
      constants.set(value, `$${constants.size}`);
    }
    return constants.get(value)!;
  };
  // The serial keeps V8 from sharing one function's type feedback between classes that look alike.
  const source = `'use strict';return function(${print(parameters)}){${print(body)}}//modelith ${serial++}`;
  try {
    return new Function(...constants.values(), source)(...constants.keys());
  } catch (error) {
    if ((error as Error).name === 'SyntaxError') {
      throw error;
    }
    isForbidden = (error as Error).name !== 'RangeError';
  }
}
