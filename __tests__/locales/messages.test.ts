// Provokes every message about data in every locale.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Translate } from 'modelith';
import * as entry from 'modelith/locales';
import { en, type Locale, translator } from 'modelith/locales';
import { OF_ADAPTERS } from './adapter-provocations';
import { COARSE, ORDINARY, type Provocation, SHORTENED } from './provocations';

jest.setTimeout(30_000);

const OTHERS = Object.entries(entry).filter(([name]) => name !== 'translator' && name !== 'en') as [string, Locale][];
const SAME_IN_EN = [...ORDINARY, ...OF_ADAPTERS];
const ALL = [...SAME_IN_EN, ...SHORTENED];

// Names and notations that are the same in every language.
const NOTATION =
  /\b(null|JSON|UUID|URL|UTF|ISO|IBAN|IPv?|JWT|Base|BigInt|MongoDB|Promise|YYYY|MM|DD|DDThh|hh|mm|ssZ|\w)(?![A-Za-z])/g;

// Words of the English texts that are also words of the language.
const ALSO_IN: Record<string, string> = {
  de: 'an byte form format in name route server symbol text version',
  es: 'byte bytes color decimal error no regular',
  fr: 'code conditions date expression format instance latitude longitude multiple point route type version',
  pt: 'as byte bytes data decimal item latitude longitude no regular',
};

const wordsIn = (text: string) =>
  text
    .replace(NOTATION, ' ')
    .toLowerCase()
    .match(/[\p{Script=Latin}]{2,}/gu) ?? [];

async function messagesOf(provocations: Provocation[], translate?: Translate) {
  const messages: string[] = [];
  for (const [index, provoke] of provocations.entries()) {
    const found = await provoke(translate);
    expect(found.length ? index : `provocation ${index} has no message`).toBe(index);
    messages.push(...found);
  }
  return messages;
}

const onlyCoarse =
  (translate: Translate): Translate =>
  (key, params) =>
    key.split('.').length === 2 ? translate(key, params) : undefined;

const everyMessageIn = async (locale: Locale) => [
  ...(await messagesOf(ALL, translator(locale))),
  ...(await messagesOf(COARSE, onlyCoarse(translator(locale)))),
];

const englishWords = async () => new Set([...(await messagesOf(ALL)), ...(await everyMessageIn(en))].flatMap(wordsIn));

describe.each(OTHERS)('%s', (language, locale) => {
  test('leaves no English and no placeholder', async () => {
    const messages = await everyMessageIn(locale);
    const english = await englishWords();
    const shared = ALSO_IN[language]?.split(' ');
    // A language in another script has no Latin word at all.
    const isEnglish = (word: string) => !shared || (english.has(word) && !shared.includes(word));
    expect([...new Set(messages.flatMap(wordsIn).filter(isEnglish))]).toEqual([]);
    expect(messages.filter((message) => /[{}]|undefined|NaN|\[object/.test(message))).toEqual([]);
  });

  test('names in each text what the English one does', () => {
    const placeholdersOf = (text: unknown) => [...new Set(JSON.stringify(text).match(/\{\w+/g))].sort();
    for (const [key, text] of Object.entries(en)) {
      expect([key, placeholdersOf(locale[key as keyof Locale])]).toEqual([key, placeholdersOf(text)]);
    }
    expect(locale.language).toBe(language);
  });
});

test('en reads as no translator does', async () => {
  expect(await messagesOf(SAME_IN_EN, translator(en))).toEqual(await messagesOf(SAME_IN_EN));
});

test('every text of a locale is provoked', async () => {
  const unread = new Set(Object.keys(en));
  const watched = new Proxy(en, {
    get(texts, key: keyof Locale) {
      unread.delete(key);
      return texts[key];
    },
  });
  await everyMessageIn(watched);
  expect([...unread]).toEqual([]);
});

test('every finer key in the source has a text', () => {
  const source = join(__dirname, '../../src');
  const files = readdirSync(source, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.ts'));
  const code = files.map((name) => readFileSync(join(source, name), 'utf8')).join('\n');
  const keys = [
    ...[...code.matchAll(/\bworded\(\s*'([\w.]+)'/g)].map(([, key]) => key),
    ...[...code.matchAll(/\bshouldBe\((?:\w+|'.*?'|".*?"|`.*?`), '(\w+)'/g)].map(([, key]) => `type.${key}`),
  ];
  expect(keys.length).toBeGreaterThan(50);
  expect(keys.filter((key) => !(key in en))).toEqual([]);
});
