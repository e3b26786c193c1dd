import { clone } from '../api/compare';
import { type Dictionary, isKeyed, misdeclared, NAMING_STYLES, type NamingStyle, type Type } from '../engine/index';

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

/** The options of each built-in aspect, with nothing left out. */
export interface Aspects {
  assign: Required<AssignOptions>;
  toJSON: Required<JsonOptions>;
}

type OptionsOf<Aspect> = Aspect extends keyof Aspects ? Aspects[Aspect] : Record<string, any>;
type Changes<Aspect> = (Partial<OptionsOf<Aspect>> & Record<string, any>) | null;

/**
 * The defaults by aspect, shared by the ESM build, the CJS build and any second copy. An aspect's object is replaced
 * and never changed, so its identity tells a cache whether it is still current.
 */
export const defaults: Aspects & Dictionary = ((globalThis as Dictionary)[Symbol.for('modelith.defaults.v1')] ??= {
  __proto__: null,
  assign: {
    normalize: true,
    convertNaming: false,
    sourceNamingStyle: 'LOWER_UNDERSCORE',
    targetNamingStyle: 'LOWER_CAMEL',
    types: {},
    elementTypes: {},
  },
  toJSON: {
    normalize: true,
    removeEmptyFields: false,
    convertNaming: false,
    sourceNamingStyle: 'LOWER_CAMEL',
    targetNamingStyle: 'LOWER_UNDERSCORE',
    space: null,
  },
});

function checkOption(name: string, value: any): void {
  if (/^(source|target)NamingStyle$/.test(name) && !NAMING_STYLES.includes(value)) {
    misdeclared(`The option ${name} should be one of ${NAMING_STYLES.join(', ')}`);
  }
  if (/^(types|elementTypes)$/.test(name) && !isKeyed(value)) {
    misdeclared(`The option ${name} should be an object of paths and types, such as { 'owner.born': Date }`);
  }
}

/** An aspect's defaults under the options that are stated. The result is not to be changed. */
export function settingsOf<Aspect extends string>(aspect: Aspect, options?: object | null): OptionsOf<Aspect> {
  if (options == null) {
    return defaults[aspect];
  }
  if (!isKeyed(options)) {
    misdeclared(`The options for ${aspect} should be an object`);
  }
  const stated = Object.entries(options).filter(([, value]) => value !== undefined);
  for (const [name, value] of stated) {
    checkOption(name, value);
  }
  return { ...defaults[aspect], ...Object.fromEntries(stated) };
}

/** The process's defaults for the methods of `@Model` classes: the aspects `assign` and `toJSON`. */
export class DefaultOptions {
  private constructor() {}

  /** A deep copy of an aspect's defaults, or undefined if there is no such aspect. */
  static get<Aspect extends keyof Aspects>(aspect: Aspect): Aspects[Aspect];
  static get(aspect: string): Record<string, any> | undefined;
  static get(aspect: string): unknown {
    return clone(defaults[aspect]);
  }

  /** Merges options into an aspect's defaults. */
  static set<Aspect extends string>(aspect: Aspect, options: Changes<Aspect>): void {
    (defaults as Dictionary)[aspect] = DefaultOptions.merge(aspect, options);
  }

  /** A deep copy of an aspect's defaults with options merged in. The defaults stay as they are. */
  static merge<Aspect extends string>(aspect: Aspect, options?: Changes<Aspect>): OptionsOf<Aspect> {
    return clone(settingsOf(aspect, options ?? {}));
  }
}
