import type { Key } from '../../metadata/records';
import { schemasIn } from '../../schema/nodes';
import type { Composite, Model, Schema, Shape } from '../../schema/schema';
import { cached } from '../../support/state';
import { descriptorOf, isKeyed, lineageOf } from '../../support/values';

/** The custom types that a value may hold. They are copied and compared through their dumped form. */
export type Customs = readonly Composite[];

/** The custom types in a schema, up to the next class. */
export const customsIn = (schema: Schema): Customs =>
  schemasIn(schema).filter((each): each is Composite => each.kind === 'custom');

/** What copying and comparing need to know of a class, beyond an instance's own keys. */
export interface Contents {
  customs: Map<Key, Customs>;
  /** Declared fields that `Object.keys` does not list: accessors, whose state may be private, and symbols. */
  unlisted: Key[];
}

const contents = new WeakMap<Shape, Contents>();

/** The contents of a declared class. */
export const contentsOf = (model: Model): Contents =>
  cached(contents, model.shape(), ({ fields }) => ({
    customs: new Map(fields.map(({ key, type }) => [key, customsIn(type)])),
    unlisted: fields
      .map(({ key }) => key)
      .filter((key) => typeof key === 'symbol' || descriptorOf(model.type.prototype, key)?.set),
  }));

const hidesState = new WeakMap<object, boolean>();

/** Whether an object of an undeclared class holds state that its keys do not show, so that only identity is safe. */
export const isOpaque = (value: object): boolean =>
  !isKeyed(value) ||
  cached(hidesState, Object.getPrototypeOf(value), (prototype) =>
    lineageOf(prototype).some((link) => /\.#\w/.test(`${link.constructor}`)),
  );
