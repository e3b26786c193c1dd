import { type Dictionary, isDate, show } from '../support';
import type { Locale } from './locale';

type KindKey = Extract<keyof Locale, `kind.${string}`>;
type UnitKey = Extract<keyof Locale, `unit.${string}`>;

/** `{min}`, or `{min:characters}` for a count with its unit. */
const PLACEHOLDER = /\{(\w+)(?::(\w+))?\}/g;

/** The kinds of type that a sender need not tell from another. */
const SIMILAR_KINDS: Record<string, string | undefined> = {
  bigint: 'integer',
  decimal: 'number',
  day: 'date',
  tuple: 'array',
  set: 'array',
  map: 'object',
  record: 'object',
  model: 'object',
};

function kindsInWords(kinds: string[], locale: Locale): string {
  const nounOf = (kind: string): string =>
    locale[`kind.${SIMILAR_KINDS[kind] ?? kind}` as KindKey] ?? locale['kind.other'];
  const nouns = new Set(kinds.filter((kind) => kind !== 'never').map(nounOf));
  return [...nouns].join(locale['list.or']) || locale['kind.other'];
}

function allOf(members: string[], locale: Locale): string {
  const leading = members.slice(0, -1).join(locale['list.comma']);
  return (leading && leading + locale['list.and']) + (members.at(-1) ?? '');
}

/** Whole messages as one sentence. Where the label is a word of its own at their start, it is said once. */
function eitherOf(messages: string[], label: string, locale: Locale): string {
  const subject = `${label} `;
  const clauses = [...new Set(messages)].map((message, index) =>
    index && message.startsWith(subject) ? message.slice(subject.length) : message,
  );
  return clauses.join(locale['list.alternatives']);
}

/** Makes the function that fills in the placeholders of a text. One that it has no value for stays, to be noticed. */
export function fillerOf(locale: Locale): (text: string, params: Dictionary) => string {
  const plurals = new Intl.PluralRules(locale.language);

  function counted(count: unknown, unit: string): string | undefined {
    const forms = locale[`unit.${unit}` as UnitKey] as Locale[UnitKey] | undefined;
    const form = forms?.[plurals.select(Number(count))] ?? forms?.other;
    return form?.replace('{count}', () => String(count));
  }

  function listed(name: string, members: any[]): string {
    switch (name) {
      case 'kinds':
        return kindsInWords(members, locale);
      case 'types':
        return members.join(locale['list.or']);
      case 'demands':
        return allOf(
          members.map(({ count, unit }) => counted(count, unit) ?? ''),
          locale,
        );
      default:
        return members.map(show).join(locale['list.comma']);
    }
  }

  function inWords(name: string, unit: string | undefined, params: Dictionary): string | undefined {
    const value = Object.hasOwn(params, name) ? params[name] : undefined;
    if (value === undefined) {
      return undefined;
    }
    if (unit) {
      return counted(value, unit);
    }
    if (name === 'alternatives' && typeof value === 'function') {
      return eitherOf(value(params.label), params.label, locale);
    }
    if (Array.isArray(value)) {
      return listed(name, value);
    }
    return isDate(value) ? show(value) : String(value);
  }

  return (text, params) => text.replace(PLACEHOLDER, (whole, name, unit) => inWords(name, unit, params) ?? whole);
}
