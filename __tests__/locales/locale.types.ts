import type { Translate } from 'modelith';
import { de, en, type Locale, translator } from 'modelith/locales';

export const english: Locale = en;
export const changed: Translate = translator({ ...de, required: '{label} fehlt' }, { 'user.name': 'Name' });
export const polish: Locale = { ...en, language: 'pl', 'unit.items': { one: 'a', few: 'b', many: 'c', other: 'd' } };

declare const withoutText: Omit<Locale, 'required'>;
// @ts-expect-error A text is missing.
export const lacksText: Locale = withoutText;
// @ts-expect-error A text is missing.
translator(withoutText);

declare const withoutUnit: Omit<Locale, 'unit.items'>;
// @ts-expect-error A unit is missing.
export const lacksUnit: Locale = withoutUnit;

// @ts-expect-error A unit needs its general form.
export const lacksForm: Locale = { ...de, 'unit.items': { one: '{count} Eintrag' } };

// @ts-expect-error The key is misspelt.
translator({ ...de, requierd: '{label} fehlt' });

// @ts-expect-error It takes a locale, and not its name.
translator('de');
