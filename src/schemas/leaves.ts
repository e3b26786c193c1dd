import { UUID_TEXT } from '../schema/formats';
import type { DateOptions, Leaf } from '../schema/schema';
import type { Dictionary } from '../support/values';
import { constants, type Json, properties } from './algebra';
import { type Form, knownForm, plainForm, type Scope } from './form';
import { anyCase } from './patterns';

const BASE64 = '^(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$';
const DECIMAL = '[+-]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[Ee][+-]?\\d+)?';

/** The days that exist and the times that Date fields read. `format: 'date-time'` would refuse a day on its own. */
function dateText({ zone }: DateOptions): string {
  const day = '(?:0[1-9]|1[0-2])-(?:0[1-9]|1\\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31';
  const byFour = '0[48]|[2468][048]|[13579][26]';
  const leapYear = `\\d\\d(?:${byFour})|(?:00|${byFour})00`;
  const hour = '(?:[01]\\d|2[0-3])';
  const time = `[Tt ]${hour}:[0-5]\\d(?::[0-5]\\d(?:\\.\\d+)?)?(?:[Zz]|[+-]${hour}(?::?[0-5]\\d)?)${zone ? '?' : ''}`;
  return `(?:[+-]\\d\\d)?(?:\\d{4}-(?:${day})|(?:${leapYear})-02-29)(?:${time})?`;
}

/** The forms of a Date. OpenAPI names the usual spelling only, since its tools know a date by its `format`. */
export function dateForms(options: DateOptions, { output, openApi }: Scope): Form[] {
  const spelling = output || openApi ? { format: 'date-time' } : { pattern: `^${dateText(options)}$` };
  const text: Form = { schema: { type: 'string', ...spelling }, sort: 'date' };
  if (output || !options.epoch) {
    return [text];
  }
  const maximum = options.epoch === 's' ? 864e10 : 864e13;
  return [text, { schema: { type: 'number', minimum: -maximum, maximum }, sort: 'date' }];
}

/** A string that is this text, with any spaces around it. */
export const spaced = (text: string): Dictionary => ({ type: 'string', pattern: `^\\s*(?:${text})\\s*$` });

/** The strings that coercion reads as a leaf that is no string. The range of a number that comes as text is left open. */
export function textOf({ kind, values, dates }: Leaf): Json {
  if (kind === 'number' || kind === 'integer') {
    return spaced(DECIMAL);
  }
  if (kind === 'bigint') {
    return spaced('[+-]?\\d+');
  }
  if (kind === 'boolean') {
    return spaced(anyCase(['true', 'false', '1', '0', 'yes', 'no', 'on', 'off']));
  }
  if (kind === 'enum' || kind === 'literal') {
    return spaced(anyCase(values!.map(String)));
  }
  if (kind === 'date') {
    return spaced(dateText(dates!) + (dates!.epoch ? `|${DECIMAL}` : ''));
  }
  return kind !== 'never' && kind !== 'regexp';
}

function regExpSchema({ output }: Scope): Json {
  const part = (type: string): Json => (output ? { type } : { anyOf: [{ type }, { type: 'null' }] });
  const entries = [
    { name: 'source', schema: { type: 'string' }, required: true },
    { name: 'flags', schema: part('string'), required: output },
    { name: 'lastIndex', schema: part('number'), required: output },
  ];
  return { type: 'object', ...properties(entries) };
}

/** The forms of a type with nothing inside it. */
export function leafForms(leaf: Leaf, scope: Scope): Form[] {
  switch (leaf.kind) {
    case 'string':
    case 'number':
      return [plainForm(leaf.kind)];
    case 'integer':
      return [plainForm('number', { type: 'integer', minimum: leaf.range!.min, maximum: leaf.range!.max })];
    case 'uuid':
      return [plainForm('string', { format: 'uuid', pattern: UUID_TEXT.source })];
    case 'boolean':
      return [knownForm(true), knownForm(false)];
    case 'enum':
    case 'literal':
      return leaf.values!.map((value) => knownForm(value));
    case 'enumerator':
      return [{ schema: constants(leaf.values!), sort: 'object' }];
    case 'bigint': {
      const maximum = Number.MAX_SAFE_INTEGER;
      const digits: Form = { schema: { type: 'string', pattern: '^-?\\d+$' }, sort: 'bigint', direct: true };
      return scope.output ? [digits] : [digits, { ...digits, schema: { type: 'integer', minimum: -maximum, maximum } }];
    }
    case 'date':
      return dateForms(leaf.dates!, scope);
    case 'bytes':
      return [{ schema: { type: 'string', contentEncoding: 'base64', pattern: BASE64 }, sort: 'bytes' }];
    case 'regexp':
      return [{ schema: regExpSchema(scope), sort: 'object' }];
    case 'never':
      return [];
  }
}
