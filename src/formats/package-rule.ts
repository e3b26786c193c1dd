import { factory, misdeclared, type Wording } from '../engine/layers';
import type { FieldRule } from '../valid/field-rule';
import { formatRule } from '../valid/format';

/** One format. */
export interface FormatFacts {
  /** The words after the label. */
  message: string | Wording;
  /** Its JSON Schema keywords. Without them it adds none, since validators refuse a format that they do not know. */
  schema?: object;
  /** No value of the format is longer. Left out only where the test takes linear time. */
  longest?: number;
  test(text: string): boolean;
}

/**
 * The function of one of the package's files. They are CommonJS, so a default import is either that function or an
 * object that holds it, by file and by loader.
 */
export function unwrap<T>(imported: T): T {
  return (imported as { default?: T }).default ?? imported;
}

/** Makes a rule from a test of the `validator` package. */
export function packageRule(name: string, facts: FormatFacts): FieldRule<string> {
  const { message, schema = {}, longest = Infinity, test } = facts;
  function passes(text: string): boolean {
    try {
      return text.length <= longest && test(text);
    } catch {
      // The options were checked already, so the text is at fault: half of a surrogate pair makes `isEmail` throw.
      return false;
    }
  }
  return formatRule(name, passes, message, schema);
}

/** A `factory` for a format that has no options, and refuses any. */
export const plainFormat = <T>(name: string, make: () => T): (() => T) =>
  factory(`formats.${name}`, (...options: unknown[]) =>
    options.some((option) => option != null) ? misdeclared(`formats.${name} has no options`) : make(),
  );
