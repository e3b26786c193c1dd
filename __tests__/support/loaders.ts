import * as m from 'modelith';
import { Transform } from 'modelith/app';
import { Model, ModelBase } from 'modelith/model';

/** A way to load data as a class. It throws a `ModelError` for what it refuses. */
export type Loader = (Class: any, data: any, options?: m.LoadOptions) => any;

function valueOf(result: m.Result<unknown>) {
  if (!result.ok) {
    throw new m.ModelError(result.issues);
  }
  return result.value;
}

const throughStandardSchema: Loader = (Class, data, options) => {
  const answer: any = m.schemaOf(Class, options)['~standard'].validate(data);
  if (answer.issues) {
    throw new m.ModelError(answer.issues);
  }
  return answer.value;
};

const throughLoadData: Loader = (Class, data) => {
  const model = new Class();
  m.loadData(model, data, (error) => {
    throw error;
  });
  return model;
};

const throughCreate: Loader = (Class, data) => {
  @Model
  class Created extends Class {}
  return (Created as unknown as typeof ModelBase).create(data);
};

/** The loaders that run rules and take the options of `load`. */
export const STRICT_LOADERS: [string, Loader][] = [
  ['load', (Class, data, options) => m.load(Class, data, options)],
  ['tryLoad', (Class, data, options) => valueOf(m.tryLoad(Class, data, options))],
  ['schemaOf', throughStandardSchema],
];

/** Those, and the lenient ones, which ignore the options. */
export const LOADERS: [string, Loader][] = [
  ...STRICT_LOADERS,
  ['loadData', throughLoadData],
  ['create', throughCreate],
  ['plainToClass', (Class, data) => Transform.plainToClass(data, Class)],
];

/** Each way to write a value as JSON, giving the data that a client would read. */
export const JSON_WRITERS: [string, (value: unknown, options?: m.DumpOptions) => any][] = [
  ['dump', (value, options) => m.dump(value, options)],
  ['stringify', (value, options) => JSON.parse(m.stringify(value, options))],
  ['indented stringify', (value, options) => JSON.parse(m.stringify(value, { ...options, space: 2 }))],
];

const overTheWire = (literal: unknown) => JSON.parse(JSON.stringify(literal));

/** Each way to store a value and read it back. */
export const STORED_FORMS: [string, (type: m.ValueTransformer<any>, value: any, options?: object) => any][] = [
  ['bytes', (type, value, options) => type.decode(type.encode(value), options)],
  ['a literal', (type, value, options) => type.fromLiteral(overTheWire(type.toLiteral(value)), options)],
  ['a compact literal', (type, value, options) => type.fromLiteral(overTheWire(type.toLiteral(value, true)), options)],
];
