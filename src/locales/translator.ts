import { misdeclared, type Translate } from '../engine/layers';
import { isObject, isString } from '../support';
import type { Locale } from './locale';
import { fillerOf } from './placeholders';

const PREFIX = 'modelith.';

function textIn(table: object, key: string): string | undefined {
  const text: unknown = Object.hasOwn(table, key) && table[key as keyof object];
  return isString(text) ? text : undefined;
}

/**
 * Makes the `translate` option for a language. `ownTexts` holds your labels and messages, by their keys.
 * @example
 * configure({ translate: translator(de, { 'user.name': 'Name', taken: '{label} ist schon vergeben' }) });
 */
export function translator(locale: Locale, ownTexts: Readonly<Record<string, string>> = {}): Translate {
  if (!isObject(locale) || !isString(locale.language) || !isObject(ownTexts)) {
    misdeclared("translator takes a locale, such as de from 'modelith/locales', and then your own texts by their keys");
  }
  const fill = fillerOf(locale);

  function builtInText(key: string, ownCode: unknown): string | undefined {
    const name = key.slice(PREFIX.length);
    // A user's rule may share its code with a built-in one, as `unique` does, and mean something else.
    return key.startsWith(PREFIX) && name !== ownCode ? textIn(locale, name) : undefined;
  }

  return (key, params = {}) => {
    const text = textIn(ownTexts, key) ?? builtInText(key, params.ownCode);
    return text && fill(text, params);
  };
}
