import isEmail from 'validator/lib/isEmail.js';
import isFQDN from 'validator/lib/isFQDN.js';
import isIP from 'validator/lib/isIP.js';
import isURL from 'validator/lib/isURL.js';
import { factory, worded } from '../engine/layers';
import { isRegExp, isString } from '../support';
import type { FieldRule } from '../valid/field-rule';
import { checkArgument, COUNT, FLAG, isListOf, type Kind, optionsOf, textKnownTo } from './options';
import { packageRule, unwrap } from './package-rule';

/** The options of `email`, as the `validator` package names them. */
export interface EmailOptions {
  allow_display_name?: boolean;
  require_display_name?: boolean;
  allow_utf8_local_part?: boolean;
  allow_ip_domain?: boolean;
  allow_underscores?: boolean;
  require_tld?: boolean;
  ignore_max_length?: boolean;
  domain_specific_validation?: boolean;
  /** The inside of a character class, such as `'+%'`. */
  blacklisted_chars?: string;
  host_blacklist?: (string | RegExp)[];
  host_whitelist?: (string | RegExp)[];
}

/** The options of `hostname`, as the `validator` package names them. */
export interface HostnameOptions {
  require_tld?: boolean;
  allow_underscores?: boolean;
  allow_trailing_dot?: boolean;
  allow_numeric_tld?: boolean;
  allow_wildcard?: boolean;
  ignore_max_length?: boolean;
}

/** The options of `url`, as the `validator` package names them. */
export interface UrlOptions extends HostnameOptions {
  protocols?: string[];
  require_protocol?: boolean;
  require_valid_protocol?: boolean;
  require_host?: boolean;
  require_port?: boolean;
  allow_protocol_relative_urls?: boolean;
  allow_fragments?: boolean;
  allow_query_components?: boolean;
  disallow_auth?: boolean;
  validate_length?: boolean;
  max_allowed_length?: number;
  host_blacklist?: (string | RegExp)[];
  host_whitelist?: (string | RegExp)[];
}

const LONGEST_ADDRESS = 254;
const LONGEST_MAIL_HEADER_LINE = 998;
const LONGEST_HOST_WITH_TRAILING_DOT = 254;
const LONGEST_URL_BY_DEFAULT = 2084;
const LONGEST_IP_WITH_ZONE = 128;

const HOSTS: Kind = {
  noun: 'a list of host names and regular expressions',
  is: (value) => isListOf(value, (host) => isString(host) || isRegExp(host)),
};

const HOSTNAME_KINDS = {
  require_tld: FLAG,
  allow_underscores: FLAG,
  allow_trailing_dot: FLAG,
  allow_numeric_tld: FLAG,
  allow_wildcard: FLAG,
  ignore_max_length: FLAG,
};

/** An email address. Unlike `valid.email()`, it takes letters outside ASCII, and options. */
export const email = factory('formats.email', (options?: EmailOptions): FieldRule<string> => {
  const settings = optionsOf('email', options, {
    allow_display_name: FLAG,
    require_display_name: FLAG,
    allow_utf8_local_part: FLAG,
    allow_ip_domain: FLAG,
    allow_underscores: FLAG,
    require_tld: FLAG,
    ignore_max_length: FLAG,
    domain_specific_validation: FLAG,
    blacklisted_chars: textKnownTo('the inside of a character class', (text) => new RegExp(`[${text}]+`)),
    host_blacklist: HOSTS,
    host_whitelist: HOSTS,
  });
  const takesName = settings.allow_display_name || settings.require_display_name;
  const longest = takesName ? LONGEST_MAIL_HEADER_LINE : LONGEST_ADDRESS;
  return packageRule('email', {
    message: 'should be an email address',
    schema: takesName ? {} : { format: 'email' },
    longest: settings.ignore_max_length ? Infinity : longest,
    test: (text) => unwrap(isEmail)(text, settings),
  });
});

/** A URL. Its protocol may be left out unless `require_protocol` is set. */
export const url = factory('formats.url', (options?: UrlOptions): FieldRule<string> => {
  const settings = optionsOf('url', options, {
    ...HOSTNAME_KINDS,
    protocols: { noun: 'a list of protocols, such as ["https"]', is: (value) => isListOf(value, isString) },
    require_protocol: FLAG,
    require_valid_protocol: FLAG,
    require_host: FLAG,
    require_port: FLAG,
    allow_protocol_relative_urls: FLAG,
    allow_fragments: FLAG,
    allow_query_components: FLAG,
    disallow_auth: FLAG,
    validate_length: FLAG,
    max_allowed_length: COUNT,
    host_blacklist: HOSTS,
    host_whitelist: HOSTS,
  });
  const isMeantToBeRelative =
    settings.require_protocol === false || settings.require_host === false || settings.allow_protocol_relative_urls;
  const longest = settings.max_allowed_length ?? LONGEST_URL_BY_DEFAULT;
  return packageRule('url', {
    message: 'should be a URL',
    schema: { format: isMeantToBeRelative && !settings.require_protocol ? 'uri-reference' : 'uri' },
    longest: settings.validate_length === false ? Infinity : longest,
    test: (text) => unwrap(isURL)(text, settings),
  });
});

/** An IP address of that version, or of either. */
export const ip = factory('formats.ip', (version?: 4 | 6 | '4' | '6'): FieldRule<string> => {
  const versions: unknown[] = [4, 6, '4', '6'];
  checkArgument('ip', 'version', version, { noun: '4 or 6', is: (value) => versions.includes(value) });
  return packageRule('ip', {
    message: version
      ? worded('ip.version', `should be an IPv${version} address`, { version })
      : 'should be an IP address',
    schema: version ? { format: `ipv${version}` } : { anyOf: [{ format: 'ipv4' }, { format: 'ipv6' }] },
    longest: LONGEST_IP_WITH_ZONE,
    test: (text) => unwrap(isIP)(text, version ?? undefined),
  });
});

/** A fully qualified host name. `require_tld: false` also takes `localhost`. */
export const hostname = factory('formats.hostname', (options?: HostnameOptions): FieldRule<string> => {
  const settings = optionsOf('hostname', options, HOSTNAME_KINDS);
  const goesPastTheStandard = settings.allow_wildcard || settings.allow_underscores || settings.ignore_max_length;
  return packageRule('hostname', {
    message: 'should be a host name',
    schema: goesPastTheStandard ? {} : { format: 'hostname' },
    longest: settings.ignore_max_length ? Infinity : LONGEST_HOST_WITH_TRAILING_DOT,
    test: (text) => unwrap(isFQDN)(text, settings),
  });
});
