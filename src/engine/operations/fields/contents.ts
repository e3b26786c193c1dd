import { cached, descriptorOf, type Key } from '../../../support';
import { schemasIn } from '../../schema/nodes';
import type { Composite, Model, Schema, Shape } from '../../schema/schema';

/** The custom types that a value may hold. They are copied and compared through their dumped form. */
export type Customs = readonly Composite[];

/** For a value that holds no custom type. */
export const NO_CUSTOMS: Customs = [];

/** The custom types in a schema, up to the next class. */
export const customsIn = (schema: Schema): Customs =>
  schemasIn(schema).filter((each): each is Composite => each.kind === 'custom');

/** The custom type that a value is of, if any. */
export const customOfValue = (value: object, customs: Customs): Composite | undefined =>
  customs.length ? customs.find(({ is }) => is!(value)) : undefined;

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
  cached(contents, model.shape(), ({ fields, sample }) => {
    const keys = fields.map(({ key }) => key);
    return {
      customs: new Map(fields.map(({ key, type }) => [key, customsIn(type)])),
      unlisted: keys.filter((key) => typeof key === 'symbol' || descriptorOf(model.type.prototype, key)?.set),
      methods: Object.keys(sample).filter((key) => typeof sample[key] === 'function' && !keys.includes(key)),
    };
  });
