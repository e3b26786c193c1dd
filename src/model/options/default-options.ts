import { clone } from '../../api/compare';
import { misdeclared, shared } from '../../engine/layers';
import { type Dictionary, isKeyed, NAMING_STYLES } from '../../support';
import type { Aspects } from './options';

type OptionsOf<Aspect> = Aspect extends keyof Aspects ? Aspects[Aspect] : Record<string, any>;
type Changes<Aspect> = (Partial<OptionsOf<Aspect>> & Record<string, any>) | null;

const originalDefaults = (): Aspects => ({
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

/**
 * The defaults by aspect, shared by the ESM build, the CJS build and any second copy. An aspect's object is replaced
 * and never changed, so its identity tells a cache whether it is still current.
 */
export const defaults: Aspects & Dictionary = shared(
  'modelith.defaults.v1',
  Object.assign(Object.create(null), originalDefaults()),
);

function checkOption(name: string, value: any): void {
  const isStyle = name === 'sourceNamingStyle' || name === 'targetNamingStyle';
  if (isStyle && !NAMING_STYLES.includes(value)) {
    misdeclared(`The option ${name} should be one of ${NAMING_STYLES.join(', ')}`);
  }
  const isTypes = name === 'types' || name === 'elementTypes';
  if (isTypes && !isKeyed(value)) {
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

  /** Restores an aspect's original defaults, or those of all aspects. An aspect of your own had none, and goes. */
  static reset(aspect?: string): void {
    const originals: Dictionary = originalDefaults();
    for (const name of aspect == null ? Object.keys(defaults) : [aspect]) {
      if (Object.hasOwn(originals, name)) {
        defaults[name] = originals[name];
      } else {
        delete defaults[name];
      }
    }
  }

  /** A deep copy of an aspect's defaults with options merged in. The defaults stay as they are. */
  static merge<Aspect extends string>(aspect: Aspect, options?: Changes<Aspect>): OptionsOf<Aspect> {
    return clone(settingsOf(aspect, options ?? {}));
  }
}
