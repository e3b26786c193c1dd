import type { Key } from '../../metadata/records';
import { schemasIn } from '../../schema/nodes';
import type { Composite, Model, Schema, Shape } from '../../schema/schema';
import { cached } from '../../support/state';
import { descriptorOf, isKeyed, lineageOf } from '../../support/values';

/** The custom types that a value may hold. They are copied and compared through their dumped form. */
export type Customs = readonly Composite[];

/** For a value that holds no custom type. */
export const NO_CUSTOMS: Customs = [];

/** The custom types in a schema, up to the next class. */
export const customsIn = (schema: Schema): Customs =>
  schemasIn(schema).filter((each): each is Composite => each.kind === 'custom');

/** What copying and comparing need to know of a class, beyond an instance's own keys. */
export interface Contents {
  customs: Map<Key, Customs>;
  /** Declared fields that `Object.keys` does not list: accessors, whose state may be private, and symbols. */
  unlisted: Key[];
  /** The keys of arrow functions, which each instance has its own of. */
  methods: Key[];
}

const contents = new WeakMap<Shape, Contents>();

/** The contents of a declared class. */
export const contentsOf = (model: Model): Contents =>
  cached(contents, model.shape(), ({ fields, sample }) => ({
    methods: Object.keys(sample).filter(
      (key) => typeof sample[key] === 'function' && !fields.some((field) => field.key === key),
    ),
    customs: new Map(fields.map(({ key, type }) => [key, customsIn(type)])),
    unlisted: fields
      .map(({ key }) => key)
      .filter((key) => typeof key === 'symbol' || descriptorOf(model.type.prototype, key)?.set),
  }));

const hidesState = new WeakMap<object, boolean>();

/** Whether an object's class has `#private` members, which no copy can be given. */
export const hasPrivateState = (value: object): boolean =>
  cached(hidesState, Object.getPrototypeOf(value) ?? Object.prototype, (prototype) =>
    lineageOf(prototype).some((link) => /\.#\w/.test(`${link.constructor}`)),
  );

/** Whether a value is of a subclass of Array, Set, Map or Date, and so may have keys beside its content. */
export const isSubclassed = (value: object): boolean =>
  value.constructor !== Array && !ArrayBuffer.isView(value) && lineageOf(Object.getPrototypeOf(value) ?? {}).length > 1;

/** Whether an object of an undeclared class holds state that its keys do not show, so that only identity is safe. */
export const isOpaque = (value: object): boolean => !isKeyed(value) || hasPrivateState(value);
