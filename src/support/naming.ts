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

const lower = (word: string): string => word.toLowerCase();
const capital = (word: string): string => word.charAt(0).toUpperCase() + lower(word.slice(1));

const JOINERS: Record<NamingStyle, (words: string[]) => string> = {
  LOWER_CAMEL: ([first, ...rest]) => lower(first) + rest.map(capital).join(''),
  UPPER_CAMEL: (words) => words.map(capital).join(''),
  LOWER_UNDERSCORE: (words) => words.map(lower).join('_'),
  UPPER_UNDERSCORE: (words) => words.join('_').toUpperCase(),
  LOWER_HYPHEN: (words) => words.map(lower).join('-'),
};

/** Spells a name in a style. Leading underscores stay, so that `_id` and `id` remain two names. */
export function rename(name: string, style: NamingStyle | undefined): string {
  if (!style) {
    return name;
  }
  const start = name.search(/[^_]|$/);
  return name.slice(0, start) + JOINERS[style](name.slice(start).split(WORD_BREAK));
}

/** A key without its letter case, spaces, `_` and `-`, and so the same in every naming style. */
export const looseForm = (key: string): string => key.toLowerCase().replace(/[\s_-]/g, '');

function pairsOf(name: string): string[] {
  const padded = ` ${looseForm(name)} `;
  return Array.from(padded.slice(1), (letter, at) => padded[at] + letter);
}

/** The name that a misspelt one most likely stands for, by the pairs of letters that they share. */
export function nearestOf(misspelt: string, names: readonly string[]): string | undefined {
  const pairs = pairsOf(misspelt);
  const likenessOf = (name: string): number => {
    const others = pairsOf(name);
    return others.filter((pair) => pairs.includes(pair)).length / Math.max(others.length, pairs.length);
  };
  const [nearest] = [...names].sort((first, second) => likenessOf(second) - likenessOf(first));
  return likenessOf(nearest) >= 0.4 ? nearest : undefined;
}
