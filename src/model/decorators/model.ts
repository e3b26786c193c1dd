import { clone } from '../../api/compare';
import { areEqual, type Field, recordClass, withShape } from '../../engine/layers';
import { type Callable, isInstance } from '../../support';
import { type ClassContext, classUnder } from '../classes/decorator-calls';
import { discover } from '../classes/discover';
import { addMissingMembers, isUsers, markSupplied } from '../classes/members';
import { modelOfClass, modelOfInstance } from '../classes/model-of';
import { completeInherited, type Completion, noteSuperCall } from '../classes/own-fields';
import { type FieldNames, selectFields } from '../classes/selection';
import type { Anything, ClassOf } from '../classes/typing';
import { assign } from '../load/assign';
import { create, createArray, createPage, parseJsonString } from '../load/create';
import { Page } from '../load/page';
import { clear, isEmpty } from '../methods/defaults';
import { GENERATE_ID } from '../methods/generate-id';
import { toJson, toJsonString } from '../methods/json';
import { normalizeEach, normalizeFields } from '../methods/normalize';
import { isNormalizable } from '../methods/normalize-in-place';
import { settingsOf } from '../options/default-options';
import type { AssignOptions, JsonOptions } from '../options/options';
import type { ValidationOptions } from '../validate/context';
import { validate, validateField } from '../validate/validate';
import { ValidationResult } from '../validate/validation-result';

function normalizeField(self: object, name: string): boolean {
  const fields = selectFields(self, [name]).filter(isNormalizable);
  normalizeFields(self, fields);
  return fields.length > 0;
}

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging -- the static block defines this member */
export interface ModelBase {
  /** Sets `id` to the digits of an integer that is unique in the process, and returns them. It needs an `id` field. */
  generateId(this: { id?: unknown }): string;
}

/** The methods that `@Model` adds. Extend it to give them their types. */
export abstract class ModelBase {
  static {
    Object.defineProperty(this.prototype, 'generateId', GENERATE_ID);
    markSupplied(this);
  }

  /** A new instance from data, or null for no data. Throws a `ModelError` if a value cannot be built. */
  static create<T>(this: ClassOf<T>, data: object, options?: AssignOptions | null): T;
  static create<T>(this: ClassOf<T>, data: Anything, options?: AssignOptions | null): T | null;
  static create(data: unknown, options?: AssignOptions | null): unknown {
    return create(this, data, options);
  }

  /** An instance for each item, as `create` makes it, or null for no data. */
  static createArray<T>(this: ClassOf<T>, data: readonly unknown[], options?: AssignOptions | null): T[];
  static createArray<T>(this: ClassOf<T>, data: Anything, options?: AssignOptions | null): T[] | null;
  static createArray(data: unknown, options?: AssignOptions | null): unknown {
    return createArray(this, data, options);
  }

  /** A `Page` of instances, or null if the data is no page. */
  static createPage<T>(this: ClassOf<T>, data: unknown, options?: AssignOptions | null): Page<T> | null {
    return createPage(this, data, options);
  }

  /** An instance from JSON text, or null for `null`. An integer that a number would round becomes a bigint. */
  static parseJsonString<T>(this: ClassOf<T>, json: string, options?: AssignOptions | null): T | null {
    return parseJsonString(this, json, options);
  }

  /** Whether a value is null, undefined, or an instance that `isEmpty`. */
  static isNullishOrEmpty(value: unknown): boolean {
    if (value == null) {
      return true;
    }
    if (!isInstance(value, modelOfClass(this).type)) {
      return false;
    }
    return isUsers(value.isEmpty) ? value.isEmpty() : isEmpty(value);
  }

  /** Replaces the fields with the data's. A missing or null one gets its default. A failure changes nothing. */
  assign(data: unknown, options?: AssignOptions | null): this {
    noteSuperCall(this);
    assign(this, data, Object.getPrototypeOf(this).constructor, options);
    return this;
  }

  /** A deep copy of the same class. */
  clone(): this {
    return clone(this);
  }

  /** Sets every field to its default. */
  clear(): this {
    clear(this);
    return this;
  }

  /** Whether every field has its default. */
  isEmpty(): boolean {
    return isEmpty(this);
  }

  /** Whether the other value has the same class and deeply equal fields. Null and undefined count as equal. */
  equals(other: unknown): boolean {
    return areEqual(this, other, { nullIsMissing: true });
  }

  /** Normalizes the named fields in place, or all of them. */
  normalize(fields?: FieldNames): this {
    normalizeEach(this, selectFields(this, fields));
    return this;
  }

  /** Normalizes one field in place. Returns false if there is no such field, or if it has no normalizer. */
  normalizeField(field: string): boolean {
    noteSuperCall(this);
    return normalizeField(this, field);
  }

  /** Validates the named fields, or the whole object. */
  validate(fields?: FieldNames, options?: ValidationOptions): ValidationResult {
    return validate(this, fields, options);
  }

  /** Validates one field. Returns null if there is no such field, or if it is never validated. */
  validateField(field: string, options?: ValidationOptions): ValidationResult | null {
    noteSuperCall(this);
    return validateField(this, field, options);
  }

  /** The plain data that `JSON.stringify` writes. It is normalized, while the object stays as it is. */
  toJSON(_key?: string, options?: JsonOptions | null): any {
    return toJson(this, settingsOf('toJSON', options));
  }

  /** The JSON text, with bigints as bare digits. */
  toJsonString(options?: JsonOptions | null): string {
    return toJsonString(this, settingsOf('toJSON', options));
  }
}

const isAmongFields = (name: unknown, fields: readonly Field[]): boolean => fields.some(({ key }) => key === name);

/** What is left to do for a child's fields, after its parent's own method. */
const COMPLETIONS: Record<string, Completion> = {
  assign(self, fields, result, [data, options]) {
    if (fields.length) {
      assign(self, data, withShape(modelOfInstance(self), { fields, unknown: 'strip' }), options);
    }
    return result;
  },
  normalizeField: (self, fields, result, [name]) =>
    (isAmongFields(name, fields) && normalizeField(self, name)) || result,
  validateField(self, fields, result, [name, options]) {
    const own = isAmongFields(name, fields) ? validateField(self, name, options) : null;
    return own ? ValidationResult.merge([result, own]) : result;
  },
};

/** Makes a new instance's own keys fields, and adds each method of `ModelBase` that the class does not have. */
export function Model(type: Callable, context?: ClassContext): void {
  recordClass(classUnder('Model', type, context), { discover });
  if (!isInstance(type.prototype, ModelBase)) {
    addMissingMembers(type, ModelBase);
  }
  for (const [name, complete] of Object.entries(COMPLETIONS)) {
    completeInherited(type, name, complete);
  }
}
