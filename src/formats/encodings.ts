import isBase64 from 'validator/lib/isBase64.js';
import isHexColor from 'validator/lib/isHexColor.js';
import isJSON from 'validator/lib/isJSON.js';
import isMongoId from 'validator/lib/isMongoId.js';
import isSemVer from 'validator/lib/isSemVer.js';
import { factory, worded } from '../engine/layers';
import type { FieldRule } from '../valid/field-rule';
import { FLAG, optionsOf } from './options';
import { packageRule, plainFormat, unwrap } from './package-rule';

/** The options of `hexColor`. */
export interface HexColorOptions {
  require_hashtag?: boolean;
}

/** The options of `base64`. */
export interface Base64Options {
  /** Takes `-` and `_` in place of `+` and `/`. */
  urlSafe?: boolean;
  /** Whether `=` fills the text up to a multiple of four. Default: true unless `urlSafe`. */
  padding?: boolean;
}

/** The options of `json`. Without them, the text must hold an object or an array. */
export interface JsonOptions {
  /** Also takes `true`, `false` and `null`. */
  allow_primitives?: boolean;
  /** Also takes those, numbers and strings. */
  allow_any_value?: boolean;
}

// The package's declarations list fewer options than its code has.
type Test<Options> = (text: string, options: Options) => boolean;

const LONGEST_COLOR = 9;
const MONGO_ID_LENGTH = 24;
const LONGEST_VERSION_IN_NPM = 256;

/** A colour of 3, 4, 6 or 8 hex digits. The `#` may be left out unless `require_hashtag` is set. */
export const hexColor = factory('formats.hexColor', (options?: HexColorOptions): FieldRule<string> => {
  const settings = optionsOf('hexColor', options, { require_hashtag: FLAG });
  const start = settings.require_hashtag ? '^#' : '^#?';
  return packageRule('hexColor', {
    message: 'should be a hex color',
    schema: { pattern: `${start}(?:[0-9A-Fa-f]{3,4}|[0-9A-Fa-f]{6}|[0-9A-Fa-f]{8})$` },
    longest: LONGEST_COLOR,
    test: (text) => (unwrap(isHexColor) as Test<HexColorOptions>)(text, settings),
  });
});

/** The 24 hex digits of a MongoDB ObjectId. */
export const mongoId = plainFormat('mongoId', (): FieldRule<string> => {
  return packageRule('mongoId', {
    message: 'should be a MongoDB id',
    schema: { pattern: '^(?:0[XxHh]|[0-9A-Fa-f]{2})[0-9A-Fa-f]{22}$' },
    longest: MONGO_ID_LENGTH,
    test: unwrap(isMongoId),
  });
});

// `padding` is always stated, since the minifier of webpack 5.114 breaks the package's default for it.
function isInBase64(text: string, { urlSafe = false, padding = !urlSafe }: Base64Options): boolean {
  const settings = { urlSafe, padding };
  return unwrap(isBase64)(text, settings);
}

function isToken(text: string): boolean {
  const parts = text.split('.', 4);
  return parts.length === 3 && parts.every((part) => isInBase64(part, { urlSafe: true }));
}

/** Text in the shape of a JSON Web Token. Its signature and contents are not checked. */
export const jwt = plainFormat('jwt', (): FieldRule<string> => {
  return packageRule('jwt', {
    message: 'should be a JSON Web Token',
    schema: { pattern: '^[\\w-]*\\.[\\w-]*\\.[\\w-]*$' },
    test: isToken,
  });
});

/** Base64 text. The value stays text; `asBytes()` gives the bytes. */
export const base64 = factory('formats.base64', (options?: Base64Options): FieldRule<string> => {
  const settings = optionsOf('base64', options, { urlSafe: FLAG, padding: FLAG });
  const isStandard = !settings.urlSafe && settings.padding !== false;
  return packageRule('base64', {
    message: settings.urlSafe ? worded('base64.urlSafe', 'should be URL-safe base64 text') : 'should be base64 text',
    schema: isStandard ? { format: 'byte' } : {},
    test: (text) => isInBase64(text, settings),
  });
});

/** Text that holds JSON. The value stays text. */
export const json = factory('formats.json', (options?: JsonOptions): FieldRule<string> => {
  const settings = optionsOf('json', options, { allow_primitives: FLAG, allow_any_value: FLAG });
  return packageRule('json', {
    message: settings.allow_any_value
      ? 'should be JSON text'
      : worded('json.container', 'should be the JSON text of an object or an array'),
    test: (text) => (unwrap(isJSON) as Test<JsonOptions>)(text, settings),
  });
});

/** A semantic version, such as `1.4.0-beta.2`. */
export const semver = plainFormat('semver', (): FieldRule<string> => {
  return packageRule('semver', {
    message: 'should be a semantic version',
    longest: LONGEST_VERSION_IN_NPM,
    test: unwrap(isSemVer),
  });
});
