import * as m from 'modelith';
import { configure, type Translate, tryLoadAsync, valid } from 'modelith';
import * as formats from 'modelith/formats';
import { de, en, fr, ja, type Locale, ru, translator } from 'modelith/locales';
import { boxOf, definitionErrorOf, errorsOf, issuesOf } from '../support/models';

const refuse = () => false;
const messagesOf = (rule: m.PropertyValidator, value: unknown, translate?: Translate) =>
  errorsOf(boxOf({ label: 'Name', type: m.asAny(), valid: rule }), { value }, { translate });

test.each([
  [1, 'символ'],
  [2, 'символа'],
  [5, 'символов'],
  [11, 'символов'],
  [21, 'символ'],
  [22, 'символа'],
])('plurals follow the language: %d %s', (count, word) => {
  expect(messagesOf(valid.length(count), '', translator(ru))).toEqual([
    `«Name» должно содержать минимум ${count} ${word}`,
  ]);
});

test('zero is singular in French, and a category with no form of its own takes the general one', () => {
  expect(messagesOf(valid.length(0, 0), 'a', translator(fr))).toEqual(['Name doit contenir exactement 0 caractère']);
  expect(messagesOf(valid.length(1e6), 'a', translator(fr))).toEqual([
    'Name doit contenir au moins 1000000 caractères',
  ]);
});

test('lists are joined in the language', () => {
  expect(messagesOf(formats.strongPassword({ minSymbols: 0 }), 'a', translator(de))).toEqual([
    'Name muss mindestens 8 Zeichen, 1 Kleinbuchstaben, 1 Großbuchstaben und 1 Ziffer enthalten',
  ]);
  expect(errorsOf(m.asUnion([Number, [String], m.asSet(Number)]), true, { translate: translator(de) })).toEqual([
    'Der Wert muss eine Zahl oder eine Liste sein',
  ]);
  expect(errorsOf(m.asUnion([m.asNever()]), 1, { translate: translator(de) })).toEqual([
    'Der Wert muss ein zulässiger Wert sein',
  ]);
});

test('valid.or says what each member wanted, at its whole path', () => {
  const rule = valid.or([valid.min(5), valid.multipleOf(2)]);
  const Box = boxOf({ label: 'Zeilen', type: [boxOf({ label: 'Menge', type: Number, valid: rule })] });
  expect(errorsOf(Box, { value: [{ value: 1 }] }, { translate: translator(de) })).toEqual([
    'Zeilen[0].Menge muss mindestens 5 sein oder muss ein Vielfaches von 2 sein',
  ]);
  expect(messagesOf(rule, 1, translator(ja))).toEqual([
    '次のいずれかを満たしてください：Nameは5以上である必要があります／Nameは2の倍数である必要があります',
  ]);
});

test('only the message changes, and not the code, path or params', () => {
  const Box = boxOf({ type: String, valid: [valid.length(2), valid.pattern(/\d/), formats.ip(4)] });
  const rest = (translate?: Translate) => issuesOf(Box, { value: 'a' }, { translate }).map(({ message: _, ...o }) => o);
  expect(rest(translator(de))).toStrictEqual(rest());
});

test('a label or key with braces or a dollar sign in it is not filled in', () => {
  expect(errorsOf(m.asRecord(Number), { '{label}$&': 'a' }, { translate: translator(de) })).toEqual([
    '["{label}$&"] muss eine Zahl sein',
  ]);
});

test('a translation shows no secret that the English hides', () => {
  const Box = boxOf({ label: 'Pin', type: String, writeOnly: true, valid: valid.strictEqual('c412') });
  expect(errorsOf(Box, { value: 'a' }, { translate: translator(de) })).toEqual(['Pin ist ungültig']);
});

describe('a locale of your own', () => {
  test('changes a text of another', () => {
    const translate = translator({ ...de, required: '{label} fehlt noch' });
    expect(errorsOf(boxOf({ type: String }), {}, { translate })).toEqual(['value fehlt noch']);
  });

  test('has the plural rules of its language', () => {
    const pl: Locale = {
      ...en,
      language: 'pl',
      'length.characters.min': '{label}: co najmniej {min:characters}',
      'unit.characters': { one: '{count} znak', few: '{count} znaki', other: '{count} znaków' },
    };
    expect([1, 3, 21].flatMap((count) => messagesOf(valid.length(count), '', translator(pl)))).toEqual([
      'Name: co najmniej 1 znak',
      'Name: co najmniej 3 znaki',
      'Name: co najmniej 21 znaków',
    ]);
  });

  test('shows a misspelt placeholder', () => {
    const translate = translator({ ...en, 'length.characters.min': '{mni} {min:letters} {constructor}' });
    expect(messagesOf(valid.length(1), '', translate)).toEqual(['{mni} {min:letters} {constructor}']);
  });

  test.each([['de'], [undefined], [{}], [de, 'texts']])('is refused if it is none (%#)', (...given) => {
    expect(definitionErrorOf(() => Reflect.apply(translator, undefined, given)).message).toMatch(/takes a locale/);
  });
});

describe('your own texts', () => {
  const translate = translator(de, {
    'user.name': 'Benutzername',
    'user.short': '{label} ist zu kurz, nimm {min:characters}',
    taken: '{label} ist an {owner} vergeben',
    'modelith.even': '{label} muss gerade sein',
  });

  test('give a label, by its i18n key', () => {
    expect(errorsOf(boxOf({ type: String, i18n: 'user.name' }), {}, { translate })).toEqual([
      'Benutzername ist erforderlich',
    ]);
  });

  test.each(['required', 'constructor'])('are not confused with the locale or with Object: %s', (i18n) => {
    expect(errorsOf(boxOf({ type: String, i18n }), {}, { translate })).toEqual(['value ist erforderlich']);
  });

  test('give the message of valid.message, by its key', () => {
    const keyed = (key: string) => valid.message(valid.length(3), { key, text: 'Too short' });
    expect(messagesOf(keyed('user.short'), 'a', translate)).toEqual(['Name ist zu kurz, nimm 3 Zeichen']);
    expect(messagesOf(keyed('user.other'), 'a', translate)).toEqual(['Too short']);
    expect(messagesOf(valid.message(valid.length(3), 'Too short'), 'a', translate)).toEqual(['Too short']);
  });

  test('give the message of valid.check and valid.checkAsync, by its code', async () => {
    const options = { code: 'taken', message: 'is taken', params: { owner: 'Ada' } };
    expect(messagesOf(valid.check(refuse, options), 'a', translate)).toEqual(['Name ist an Ada vergeben']);
    const Box = boxOf({ type: String, valid: valid.checkAsync(refuse, options) });
    expect(await tryLoadAsync(Box, { value: 'a' }, { translate })).toMatchObject({
      errors: ['value ist an Ada vergeben'],
    });
  });

  test('give the message of valid.format, by its name', () => {
    expect(messagesOf(valid.format('even', refuse), 'a', translate)).toEqual(['Name muss gerade sein']);
  });

  test.each<[m.PropertyValidator, string]>([
    [valid.check(refuse, { code: 'unique', message: 'is in use' }), 'Name is in use'],
    [valid.check(refuse, { code: 'min' }), 'Name ist ungültig'],
    [valid.check(refuse, { message: 'is odd' }), 'Name is odd'],
    [valid.check(refuse, { code: 'custom', message: 'is odd' }), 'Name is odd'],
    [valid.format('slug', refuse, { message: 'is no slug of ours' }), 'Name is no slug of ours'],
    [valid.format('length', refuse), 'Name muss das Format length haben'],
  ])('a rule of yours never gets the text of a built-in one with its code (%#)', (rule, message) => {
    expect(messagesOf(rule, 'a', translate)).toEqual([message]);
  });
});

describe('the context of the call', () => {
  const byLanguage: Record<string, Translate | undefined> = { de: translator(de), fr: translator(fr) };
  const translate: Translate = (key, params, context) => byLanguage[context?.language]?.(key, params);
  afterEach(() => configure({ translate: undefined }));

  test('chooses the language, also of calls that overlap', async () => {
    configure({ translate });
    const Box = boxOf({ type: String, valid: valid.checkAsync(async () => false) });
    const calls = ['de', 'fr', 'sv'].map((language) => tryLoadAsync(Box, { value: 'a' }, { context: { language } }));
    expect(await Promise.all(calls)).toMatchObject([
      { errors: ['value ist ungültig'] },
      { errors: ['value n’est pas valide'] },
      { errors: ['value is not valid'] },
    ]);
  });
});

test.each<[string, m.PropertyValidator, unknown]>([
  ['length', valid.length(2), 'a'],
  ['min', valid.min(2), 1],
  ['max', valid.max(new Date(0)), new Date(1)],
  ['number', valid.number(), 'a'],
  ['number', valid.number(refuse), 1],
  ['lambda', valid.lambda(refuse), 1],
  ['uuid', valid.uuid(4), 'a'],
  ['or', valid.or([valid.min(2)]), 1],
  ['or', valid.or([]), 1],
  ['even', valid.format('even', refuse), 'a'],
  ['textLength', formats.textLength(2), 'a'],
  ['ip', formats.ip(4), 'a'],
  ['json', formats.json(), 'a'],
])('a table with one text for each code still gives it: %s', (code, rule, value) => {
  const table = { [`modelith.${code}`]: 'Falsch', 'modelith.custom': 'Ungültig', 'modelith.required': 'Fehlt' };
  expect(messagesOf(rule, value, (key) => table[key])).toEqual(['Falsch']);
});

test('such a table gets the params that it always got', () => {
  const translate: Translate = (key, { label, expected }) => (key === 'modelith.type' ? `${label}: ${expected}` : key);
  expect(errorsOf(Number, 'a', { translate, coerce: true })).toEqual(['Value: number']);
});
