import { declarationOf, misdeclared, recordClass } from '../../engine/layers';
import { fill } from '../../lenient/fill';
import { type Class, type Dictionary, isInstance } from '../../support';
import { type ClassContext, classUnder } from '../classes/decorator-calls';
import { discover, DTO } from '../classes/discover';
import { addMissingMembers, markSupplied } from '../classes/members';
import { isSample, modelOfInstance } from '../classes/model-of';
import type { Anything } from '../classes/typing';
import { FILLING_DTO } from '../load/policies';
import { toJson } from '../methods/json';
import type { JsonSettings } from '../options/options';

/** Any value, since data is checked at run time. Naming `T` lets an editor suggest its keys. */
type Data<T> = Partial<T> | Anything;

// `DefaultOptions` is for `@Model`. A Dto's `from` converts no names, so its JSON must not either.
const JSON_SETTINGS: JsonSettings = {
  normalize: true,
  removeEmptyFields: false,
  convertNaming: false,
  sourceNamingStyle: 'LOWER_CAMEL',
  targetNamingStyle: 'LOWER_CAMEL',
  space: null,
};

function assertLoadsItself(type: Class): void {
  if (!Object.hasOwn(type, DTO)) {
    misdeclared(`${type.name} needs its own @Dto for new ${type.name}(data) to load`);
  }
}

/** The constructor and methods that `@Dto` adds. Extend it to give them their types. */
export abstract class DtoBase<T = unknown> {
  static {
    markSupplied(this);
  }

  /** Loads the data as `from` does, once the initializers have run. */
  constructor(...[data]: [data?: Data<T>]) {
    if (data != null) {
      assertLoadsItself(new.target);
    }
  }

  /** Fills the fields that the data has. If a value cannot be built, it throws a `ModelError` and changes nothing. */
  from(data: Data<T>): this {
    if (isSample(this)) {
      return this;
    }
    modelOfInstance(this);
    const makeError = fill(FILLING_DTO, this, data);
    if (makeError) {
      throw makeError();
    }
    return this;
  }

  /** The fields and public getters as plain data. */
  toJSON(): any {
    return toJson(this, JSON_SETTINGS);
  }

  /** The JSON text. */
  toString(): string {
    return JSON.stringify(this);
  }
}

/** Makes a new instance's own keys and the public getters fields, adds `from`, and lets `new Class(data)` load. */
export function Dto<T extends Class>(type: T, context?: ClassContext): T;
export function Dto(type: Class, context?: ClassContext): Class {
  const { prototype } = classUnder('Dto', type, context);
  // A base class of the user's own has a `from` only to give it a type.
  if (!(DTO in type) && !isInstance(prototype, DtoBase) && !Object.hasOwn(prototype, 'from')) {
    Object.defineProperty(prototype, 'from', Object.getOwnPropertyDescriptor(DtoBase.prototype, 'from')!);
  }
  addMissingMembers(type, DtoBase);
  recordClass(type, { discover });

  // Only a subclass's constructor runs after the class's initializers, which would overwrite what was loaded.
  class Loading extends (type as new (...parameters: unknown[]) => Dictionary) {
    constructor(...parameters: unknown[]) {
      super(...parameters);
      if (parameters[0] == null) {
        return;
      }
      // Through the prototype, since a field may be named `from`.
      if (new.target === Loading) {
        prototype.from.call(this, parameters[0]);
      } else {
        assertLoadsItself(new.target);
      }
    }
  }
  Object.defineProperties(Loading, { name: { value: type.name }, [DTO]: { value: true } });
  // A schema name is not inherited.
  recordClass(Loading, { name: declarationOf(prototype)!.name });
  return Loading;
}
