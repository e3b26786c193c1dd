/** The styles in which a property's name can be spelled on the wire. */
export const NAMING_STYLES = [
  'LOWER_CAMEL',
  'UPPER_CAMEL',
  'LOWER_UNDERSCORE',
  'UPPER_UNDERSCORE',
  'LOWER_HYPHEN',
] as const;

/** How property names are spelled on the wire: `userID` is `user_id` in `LOWER_UNDERSCORE`. */
export type NamingStyle = (typeof NAMING_STYLES)[number];

// An acronym ends before the next word's capital, but keeps its plural: `HTMLParser` has two words, as `userIDs` has.
const WORD_BREAK = /[_-]+|(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}(?!s(?!\p{Ll}))\p{Ll})/u;

/** Spells a name in a style. Leading underscores stay, so that `_id` and `id` remain two names. */
export function rename(name: string, style: NamingStyle | undefined): string {
  if (!style) {
    return name;
  }
  const bare = name.replace(/^_+/, '');
  const camel = style.endsWith('CAMEL');
  const upper = style.startsWith('UPPER');
  const words = bare.split(WORD_BREAK).map((word, index) => {
    if (camel && (index || upper)) {
      return word.charAt(0).toUpperCase() + word.slice(1).toLowerCase();
    }
    return upper ? word.toUpperCase() : word.toLowerCase();
  });
  return name.slice(0, name.length - bare.length) + words.join(camel ? '' : style === 'LOWER_HYPHEN' ? '-' : '_');
}
