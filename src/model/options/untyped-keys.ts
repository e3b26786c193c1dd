import { type NamingStyle, rename } from '../../support';
import type { ConversionOptions } from './options';
import type { Respell } from './respell-keys';

const SPELLINGS: Record<NamingStyle, RegExp> = {
  LOWER_CAMEL: /^_*\p{Ll}[\p{L}\d]*$/u,
  UPPER_CAMEL: /^_*\p{Lu}[\p{L}\d]*$/u,
  LOWER_UNDERSCORE: /^_*\p{Ll}[\p{Ll}\d_]*$/u,
  UPPER_UNDERSCORE: /^_*\p{Lu}[\p{Lu}\d_]*$/u,
  LOWER_HYPHEN: /^_*\p{Ll}[\p{Ll}\d-]*$/u,
};

/** The conversion of untyped objects' keys, if any. A key in another style, such as `en-US`, is data and stays. */
export function respellerOf(options: Required<ConversionOptions>): Respell | undefined {
  if (!options.convertNaming) {
    return undefined;
  }
  const spelling = SPELLINGS[options.sourceNamingStyle];
  return (key) => (spelling.test(key) ? rename(key, options.targetNamingStyle) : key);
}

/** Tells apart the conversions that `respellerOf` makes. */
export const conversionKeyOf = (options: Required<ConversionOptions>): string =>
  options.convertNaming ? `${options.sourceNamingStyle} ${options.targetNamingStyle}` : '';
