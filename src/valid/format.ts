import { assertKnownOptions, factory, fail, misdeclared, STRING, type Wording } from '../engine/layers';
import { isString } from '../support';
import type { FieldRule } from './field-rule';
import { validatorOf } from './rule-builders';

/** The options of `valid.format`. */
export interface FormatOptions {
  /** The words after the field's label, such as "should be an ISBN". */
  message?: string;
  /** The JSON Schema keywords that describe it. Default: `{ format: name }`. */
  schema?: object;
}

/** A rule for text in a format, with the keywords of its JSON Schema. */
export const formatRule = (
  name: string,
  passes: (text: string) => boolean,
  words: string | Wording,
  keywords: object,
): FieldRule<string> =>
  // It has no `test`, which may be asked more than once for a value.
  validatorOf({
    name,
    takes: ['string'],
    claim: { is: 'keywords', on: 'string', keywords },
    implies: () => STRING,
    apply(value, { run }) {
      if (!isString(value) || !passes(value)) {
        fail(run, name, words);
      }
    },
  });

function ownWordingOf(name: string, message: string | undefined): Wording {
  const values = { format: name, ownCode: name };
  if (message !== undefined) {
    return { text: message, keys: [], values };
  }
  return { text: `should be a valid ${name}`, keys: [`modelith.${name}`, 'modelith.format'], isComplete: true, values };
}

/** A rule of your own for strings. `name` is the code of its issues, and its format in JSON Schema. */
export const format = factory(
  'valid.format',
  (name: string, test: (text: string) => boolean, options?: FormatOptions): FieldRule<string> => {
    if (!name || !isString(name) || typeof test !== 'function') {
      misdeclared('valid.format takes a name and a function that tests a string');
    }
    assertKnownOptions('valid.format', options, ['message', 'schema']);
    const { message, schema = { format: name } } = options ?? {};
    function passes(text: string): boolean {
      const answer: any = test(text);
      return answer?.then
        ? misdeclared(`The format ${name} has a test that returns a promise: use valid.async()`)
        : !!answer;
    }
    return formatRule(name, passes, ownWordingOf(name, message), schema);
  },
);
