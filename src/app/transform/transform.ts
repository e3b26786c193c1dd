import {
  declaredSchema,
  fieldDecorator,
  type LoadOptions,
  loadOrThrow,
  type MakeProperty,
  MAKER,
  makerOf,
  misdeclared,
  type Plan,
  type Schema,
  type Step,
} from '../../engine/layers';
import { buildLenient, lenientLoader } from '../../lenient/loader';
import { type Class, isInstance, isKeyed } from '../../support';
import { assertLegacyCall } from '../legacy-call';
import { recordsNamed } from '../records';
import { Type } from '../type';

type TransformOptions = Omit<LoadOptions, 'coerce' | 'context'>;

const TRANSFORMING = /* @__PURE__ */ lenientLoader({ nulls: 'copied', coerce: true, normalizes: 'loaded' }, build);
const MODIFIERS = /* @__PURE__ */ recordsNamed<MakeProperty>('modifiers');

function build(schema: Schema, plan: Plan): Step {
  const step = buildLenient(schema, plan);
  if (schema.kind !== 'model' || declaredSchema(schema.type.prototype)) {
    return step;
  }
  // An instance of an undeclared class is passed on. Plain data would be lost whole.
  return (input, run, depth) =>
    isKeyed(input) && !(depth && isInstance(input, schema.type))
      ? misdeclared(`${schema.type.name} declares no fields: give each one @Property(), or build it with asCustom`)
      : step(input, run, depth);
}

/** Declares a field. `name` is its key in the data, where that differs. */
function Property(name?: string): PropertyDecorator {
  if (name !== undefined && typeof name !== 'string') {
    misdeclared("Write @Property() or @Property('key_in_data')");
  }
  return fieldDecorator({ name, extras: { transformed: true } });
}

/** Changes a field's raw value before it is loaded. Several run from the top down. */
function Modify(modify: (value: any) => unknown): PropertyDecorator {
  if (typeof modify !== 'function') {
    misdeclared('@Modify takes a function: @Modify((value) => value)');
  }
  return (target, key, ...rest: []) => {
    assertLegacyCall(key);
    const below = MODIFIERS.get(target, key);
    const make: MakeProperty = below ? (value) => below(modify(value)) : modify;
    const modifier = makerOf(make);
    fieldDecorator({
      make: Object.assign((value: unknown) => make(value), { [MAKER]: modifier }),
      extras: { modifier },
    })(target, key, ...rest);
    MODIFIERS.set(make, target, key);
  };
}

/** An instance, or a list of them for a list. Data of type `any`, as `JSON.parse` gives, counts as one object. */
type Transformed<Data, T> = 0 extends 1 & Data ? T : Data extends readonly unknown[] ? T[] : T;

/** Makes an instance from data, or one from each item of a list. No rule runs; what cannot be built is a `ModelError`. */
function plainToClass<T, Data = unknown>(data: Data, type: Class<T>, options?: TransformOptions): Transformed<Data, T> {
  if (typeof type !== 'function') {
    misdeclared('Write plainToClass(data, Class): the data comes first');
  }
  // A lenient load would let null through, so it is given what it refuses as no object.
  return loadOrThrow(TRANSFORMING, Array.isArray(data) ? [type] : type, data ?? false, options);
}

/** Turns a server's data into instances, leniently. */
export const Transform = { Decorators: { Property, Modify, Type }, plainToClass } as const;
