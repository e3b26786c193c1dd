import { type Code, js } from '../../compile/code';
import type { Leaf, Rule, Schema } from '../../schema/schema';

/** Code that is true where a container must be left to its closure. */
export const IS_BLOCKED: Code = /* @__PURE__ */ (() => js`depth>=run.maxDepth||run.count>run.budget`)();

const joined = (tests: Code[], operator: Code): Code =>
  js`(${tests.map((test, index) => (index ? js`${operator}${test}` : test))})`;

/** Code that is true if all of one or more tests are. */
export const allOf = (tests: Code[]): Code => joined(tests, js`&&`);

const isAmong = (values: readonly unknown[], value: Code): Code | false =>
  values.length > 0 &&
  values.length < 9 &&
  joined(
    values.map((each) => js`${value}===${each}`),
    js`||`,
  );

/** Code that is true only if the leaf's `is` would be. */
export function inlineTest({ kind, is, values }: Leaf, value: Code): Code {
  if (kind === 'string' || kind === 'boolean') {
    return js`typeof ${value}===${kind}`;
  }
  if (kind === 'number') {
    return js`(typeof ${value}==='number'&&${value}-${value}===0)`;
  }
  return (values && isAmong(values, value)) || js`${is}(${value})`;
}

/**
 * Code that is true only if the rule's `test` would be, for a value that has passed the `inlineTest` of its type if
 * there is one. V8 inlines only so many calls, so the commonest rules need none.
 */
export function inlineRule({ name, params = {}, test }: Rule, { kind }: Schema, value: Code): Code {
  const { min, max = Infinity, values } = params;
  const call = js`${test}(${value})`;
  if (name === 'oneOf') {
    return isAmong(values, value) || call;
  }
  if (name === 'length' && kind === 'array') {
    return js`(Array.isArray(${value})&&${value}.length>=${min}&&${value}.length<=${max})`;
  }
  if (name === 'length' && kind === 'string') {
    return js`(${value}.length>=${2 * min - 1}&&${value}.length<=${max}||${call})`;
  }
  if (kind !== 'number' || (typeof params[name] !== 'number' && name !== 'integer')) {
    return call;
  }
  if (name === 'min' || name === 'max') {
    return js`${value}${name === 'min' ? js`>=` : js`<=`}${params[name]}`;
  }
  return name === 'integer' ? js`Number.isInteger(${value})` : call;
}

/** Whether a list of this is worth its own code. A schema that is made anew for each call is not. */
export const isWorthUnrolling = (item: Schema): boolean =>
  item.kind === 'model' ? !item.transient : /^(string|number|boolean)$/.test(item.kind);
