import type { en } from './en';

/** The forms of a counted word, by the categories of `Intl.PluralRules`. `other` stands in for any that is left out. */
type Plural = { [Category in 'zero' | 'one' | 'two' | 'few' | 'many']?: string } & { other: string };

// Users write whole locales of this type, so a key that a later release adds must be optional here.
/**
 * Every text of one language. `en` shows the keys, and the placeholders that each text may use.
 * @example
 * const informal: Locale = { ...de, required: '{label} fehlt noch' };
 */
export type Locale = { [Key in keyof typeof en]: Key extends `unit.${string}` ? Plural : string };
