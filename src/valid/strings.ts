import { isString, js, type Leaf, type PropertyValidator, STRING } from '../engine/index';
import { askedLeaf, type AskedType, type Check, testRule, typeRule } from './rule-builders';

// These have no flags, so that JSON Schema can carry them as they are. None can backtrack more than linearly.
const EMAIL =
  /^(?=.{1,254}$)[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*@(?:[A-Za-z\d]+(?:-+[A-Za-z\d]+)*\.)+[A-Za-z](?:-*[A-Za-z\d])+$/;
const WEB_URL =
  /^(?:[Hh][Tt]{2}[Pp][Ss]?|[Ff][Tt][Pp]):\/\/(?:[^\s/?#@\\]+@)?(?:(?:[^\s!-,./:-@[-^`{-~]{1,63}\.){0,126}[^\s!-,./:-@[-^`{-~]{1,63}\.?|\[[\dA-Fa-f:.]{2,45}\])(?::(?:[1-5]?\d{1,4}|6[0-4]\d{3}|65[0-4]\d\d|655[0-2]\d|6553[0-5]))?(?:[/?#]\S*)?$/;
const UUID =
  /^(?:[\dA-Fa-f]{8}-[\dA-Fa-f]{4}-[1-8][\dA-Fa-f]{3}-[89ABab][\dA-Fa-f]{3}-[\dA-Fa-f]{12}|0{8}(?:-0{4}){3}-0{12})$/;

/** `format` must take all that the pattern does, as JSON Schema's `uri` would not for a host name that is not ASCII. */
const patternRule = (
  name: string,
  pattern: RegExp,
  text: string,
  { format, params }: { format?: string; params?: object } = {},
): PropertyValidator =>
  testRule(name, (value) => isString(value) && pattern.test(value), text, {
    params,
    claim: { is: 'pattern', pattern, format },
    implies: () => STRING,
    inline: (value, type) => ((type as Leaf).primitive === 'string' ? js`${pattern}.test(${value})` : undefined),
  });

const askedString = (): AskedType => askedLeaf(STRING, ['string']);

/** A pattern that gives the same answer each time. With `g` or `y`, a test would begin where the one before it ended. */
export function statelessPattern(pattern: RegExp | string): RegExp {
  const { source, flags, sticky } = new RegExp(pattern);
  return new RegExp(sticky ? `^(?:${source})` : source, flags.replace(/[gy]/g, ''));
}

/** The value is a string, which passes the check if there is one. */
export const string = (check?: Check<string> | null): PropertyValidator => typeRule('string', askedString(), check);

/** The value is a string whose `length` passes the check. */
export const stringLength = (check?: Check<number> | null): PropertyValidator =>
  typeRule('stringLength', askedString(), check && ((value: string) => check(value.length)), 'has the wrong length');

/** The string matches the pattern. */
export function stringRegMatch(pattern: RegExp | string): PropertyValidator {
  const stateless = statelessPattern(pattern);
  const params = { pattern: new RegExp(pattern).source };
  return patternRule('stringRegMatch', stateless, `should match ${stateless}`, { params });
}

/** The string is a UUID of version 1 to 8, or the nil UUID. */
export const stringUuid = (): PropertyValidator =>
  patternRule('stringUuid', UUID, 'should be a UUID', { format: 'uuid' });

/** The string is an ASCII email address of at most 254 characters, with a dotted domain. */
export const email = (): PropertyValidator =>
  patternRule('email', EMAIL, 'should be an email address', { format: 'email' });

/** The string is an absolute http, https or ftp URL. */
export const url = (): PropertyValidator => patternRule('url', WEB_URL, 'should be a URL');
