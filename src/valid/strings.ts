import {
  factory,
  fail,
  isStoredForm,
  js,
  type Leaf,
  misdeclared,
  ruleOf,
  STRING,
  worded,
  type Wording,
} from '../engine/layers';
import { isRegExp, isString } from '../support';
import type { FieldRule } from './field-rule';
import { askedLeaf, type AskedType, type Check, testRule, typeRule, validatorOf } from './rule-builders';
import { withValues } from './wordings';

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
  text: string | Wording,
  { format, params }: { format?: string; params?: object } = {},
): FieldRule =>
  testRule(name, (value) => isString(value) && pattern.test(value), text, {
    params,
    takes: ['string'],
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
export const string = factory('valid.string', (check?: Check<string> | null): FieldRule<string> =>
  typeRule('string', askedString(), check),
);

/** The value is a string whose `length` passes the check. */
export const stringLength = factory('valid.stringLength', (check?: Check<number> | null): FieldRule<string> =>
  typeRule('stringLength', askedString(), check && ((value: string) => check(value.length)), 'has the wrong length'),
);

/** Says that text should match a pattern. */
export const matchWording = (regexp: RegExp): Wording => withValues(`should match ${regexp}`, { regexp: `${regexp}` });

function matchRule(name: string, pattern: RegExp | string): FieldRule {
  const stateless = statelessPattern(pattern);
  const params = { pattern: new RegExp(pattern).source };
  return patternRule(name, stateless, matchWording(stateless), { params });
}

/**
 * The string matches the regular expression.
 * @example
 * `@valid.pattern(/^\d{5}$/) zip!: string;`
 */
export const pattern = factory('valid.pattern', (regexp: RegExp | string): FieldRule<string> =>
  isRegExp(regexp) || isString(regexp)
    ? matchRule('pattern', regexp)
    : misdeclared('valid.pattern takes a regular expression'),
);

/** `pattern`, with its own name as the code of its issues. */
export const stringRegMatch = factory('valid.stringRegMatch', (regexp: RegExp | string): FieldRule<string> =>
  matchRule('stringRegMatch', regexp),
);

/**
 * The string has something other than white space.
 * @example
 * `@valid.notBlank() title!: string;`
 */
export const notBlank = factory('valid.notBlank', (): FieldRule<string> =>
  patternRule('notBlank', /\S/, 'should not be blank'),
);

/** The string is a UUID: of any version and variant, or of this version from 1 to 8. */
export const uuid = factory('valid.uuid', (version?: number): FieldRule<string> => {
  if (version !== undefined && !/^[1-8]$/.test(`${version}`)) {
    misdeclared('valid.uuid takes a version from 1 to 8');
  }
  const hex = '[\\dA-Fa-f]';
  const middle = version ? `${version}${hex}{3}-[89ABab]${hex}{3}` : `${hex}{4}-${hex}{4}`;
  const shape = new RegExp(`^${hex}{8}-${hex}{4}-${middle}-${hex}{12}$`);
  const text = version ? worded('uuid.version', `should be a UUID of version ${version}`) : 'should be a UUID';
  return patternRule('uuid', shape, text, { format: 'uuid', params: version ? { version } : undefined });
});

/** The string is a UUID of version 1 to 8, or the nil UUID. */
export const stringUuid = factory('valid.stringUuid', (): FieldRule<string> =>
  patternRule('stringUuid', UUID, 'should be a UUID', { format: 'uuid' }),
);

/**
 * The string is an ASCII email address of at most 254 characters, with a dotted domain.
 * @example
 * `@valid.email() email!: string;`
 */
export const email = factory('valid.email', (): FieldRule<string> =>
  patternRule('email', EMAIL, 'should be an email address', { format: 'email' }),
);

// Most URLs have such a host, which `URL` always takes. Parsing costs several times as much as this test.
const PLAIN_HOST = /^\w+:\/\/(?:(?!xn--)[a-z\d-]+\.)*[a-z]+(?:[/?#]|$)/;

function canParse(text: string): boolean {
  try {
    return PLAIN_HOST.test(text) || !!new URL(text);
  } catch {
    return false;
  }
}

/**
 * An http or https URL that `new URL` takes.
 * @example
 * `@valid.url() website!: string;`
 */
export const url = factory('valid.url', (): FieldRule<string> => {
  const { test: hasForm, takes, claim, implies } = ruleOf(patternRule('url', WEB_URL, 'should be a URL'));
  const test = (value: unknown): boolean => hasForm!(value) && canParse(value as string);
  return validatorOf({
    name: 'url',
    test,
    takes,
    claim,
    implies,
    apply(value, { run, plan }) {
      // Stored values were once held to the form alone, and must still open.
      const passes = plan && isStoredForm(plan) ? hasForm! : test;
      if (!passes(value)) {
        fail(run, 'url', 'should be a URL');
      }
    },
  });
});
