import type { Type } from '../../engine/layers';
import type { NamingStyle } from '../../support';

/** The options that reading and writing share. */
export interface ConversionOptions {
  /** Whether normalizers run. Default true. */
  normalize?: boolean;
  /** Whether keys change from the source's naming style to the target's. Default false. */
  convertNaming?: boolean;
  /** Default `LOWER_UNDERSCORE` when reading, and `LOWER_CAMEL` when writing. */
  sourceNamingStyle?: NamingStyle;
  /** Default `LOWER_CAMEL` when reading, and `LOWER_UNDERSCORE` when writing. */
  targetNamingStyle?: NamingStyle;
}

/** The options of `assign`, `create`, `createArray`, `createPage` and `parseJsonString`. */
export interface AssignOptions extends ConversionOptions {
  /** The types of fields, by dotted path of property names. */
  types?: Record<string, Type>;
  /** The types of collections' items, by dotted path of property names. */
  elementTypes?: Record<string, Type>;
}

/** The options of `toJSON` and `toJsonString`. */
export interface JsonOptions extends ConversionOptions {
  /** Leaves out null, `""` and empty collections. Default false. */
  removeEmptyFields?: boolean;
  /** The indentation of `toJsonString`, as for `JSON.stringify`. Default null. */
  space?: string | number | null;
}

/** The options of a read, with nothing left out. */
export type AssignSettings = Required<AssignOptions>;

/** The options of a write, with nothing left out. */
export type JsonSettings = Required<JsonOptions>;

/** The options of each built-in aspect, with nothing left out. */
export interface Aspects {
  assign: AssignSettings;
  toJSON: JsonSettings;
}
