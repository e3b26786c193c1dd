import {
  DefinitionError,
  fieldsOf,
  type Issue,
  loadData,
  type LoadOptions,
  ModelError,
  property,
  type PropertyOptions,
  tryLoad,
  type Type,
  validationIssues,
} from 'modelith';

/** A class `Box` with the one field `value` and no `design:type`, as esbuild would build it. */
export function boxOf(options: PropertyOptions, ...initial: [unknown?]): new () => { value: any } {
  class Box {
    declare value: any;
    constructor() {
      if (initial.length) {
        this.value = initial[0];
      }
    }
  }
  property(options)(Box.prototype, 'value');
  return Box;
}

/** A class with these fields and initial values, and no `design:type`. */
export function classOf(
  fields: Record<string, PropertyOptions>,
  initial = () => ({}),
  name = 'Sample',
  Parent: new () => object = class {},
): any {
  class Sample extends Parent {
    constructor() {
      super();
      Object.assign(this, initial());
    }
  }
  for (const [key, field] of Object.entries(fields)) {
    property(field)(Sample.prototype, key);
  }
  return Object.defineProperty(Sample, 'name', { value: name });
}

/** A class that adds these fields to those of its parent. */
export const subclassOf = (Parent: new () => object, fields: Record<string, PropertyOptions>) =>
  classOf(fields, undefined, undefined, Parent);

/** The property names of a class's fields, in order. */
export const keysOf = (Class: new () => object) => fieldsOf(Class).map(({ key }) => key);

/** What `loadData` puts in a field with these options. It must succeed. */
export function filled(options: PropertyOptions, value: unknown) {
  const box = new (boxOf(options))();
  expect(loadData(box, { value })).toBe(true);
  return box.value;
}

/** An instance with some fields set, right or wrong. */
export const instanceOf = <T extends object>(Class: new () => T, fields: object): T =>
  Object.assign(new Class(), fields);

/** Issues as `path:code`, such as `lines.2.quantity:min`. The contract fixes these, and few of the messages. */
export const brief = (issues: readonly Issue[]) => issues.map(({ path, code }) => `${path.join('.')}:${code}`);

/** The issues of a load. Empty if it succeeds. */
export function issuesOf(type: Type, data: unknown, options?: LoadOptions) {
  const result = tryLoad(type, data, options);
  return result.ok ? [] : result.issues;
}

/** The issues of a load, as `path:code`. */
export const faultsOf = (type: Type, data: unknown, options?: LoadOptions) => brief(issuesOf(type, data, options));

/** The messages of a load. */
export const errorsOf = (type: Type, data: unknown, options?: LoadOptions) =>
  issuesOf(type, data, options).map(({ message }) => message);

/** The issues of an instance, as `path:code`. */
export const faultsIn = (model: object, options?: LoadOptions) => brief(validationIssues(model, options));

function thrownBy<T>(Class: new (...parameters: any[]) => T, work: () => unknown): T {
  try {
    work();
  } catch (error) {
    if (error instanceof Class) {
      return error;
    }
    throw error;
  }
  throw new Error(`Expected a ${Class.name}, and nothing was thrown`);
}

/** The `ModelError` that the work must throw. */
export const modelErrorOf = (work: () => unknown) => thrownBy(ModelError, work);

/** The `DefinitionError` that the work must throw. */
export const definitionErrorOf = (work: () => unknown) => thrownBy(DefinitionError, work);

/** A value wrapped `levels` times, in arrays unless another wrapper is given. */
export function nested(levels: number, wrap = (inner: any): unknown => [inner], innermost: unknown = null): any {
  let value = innermost;
  for (let level = 0; level < levels; level++) {
    value = wrap(value);
  }
  return value;
}

/** Freezes plain data at every level, so that a write to it throws. */
export function deepFreeze<T>(value: T): T {
  if (typeof value === 'object' && value) {
    Object.values(Object.freeze(value)).forEach(deepFreeze);
  }
  return value;
}
