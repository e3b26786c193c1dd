// The two libraries work property by property, and convert in one call and check in another. This file has the engine
// do the same, by making a model of each field. It is the bridge's only use of the engine's own calls.
import { fieldTypeOf } from '../as/field-type';
import {
  ANY,
  asPlainLeaf,
  DUMP,
  dumpWith,
  execute,
  type Field,
  hasAsyncRules,
  inspect,
  isAsync,
  type Issue,
  LOAD,
  type Model,
  modelOf,
  type Operation,
  type Options,
  planFor,
  type Result,
  resultOf,
  type Rule,
  type Shape,
  startRun,
  type Type,
  VALIDATE,
  variantOf,
  withShape,
} from '../engine/layers';
import type { Dictionary } from '../support';

type Groups = readonly string[] | undefined;

const CONVERT = /* @__PURE__ */ variantOf(LOAD, { runsRules: false });

function perform(operation: Operation, model: Model, value: unknown, options: Options): Result<Dictionary> {
  const run = startRun(options);
  return resultOf(execute(planFor(operation, options).stepOf(model), value, run), run);
}

/** What is wrong with an object as this model, async rules aside. */
function issuesAs(model: Model, self: Dictionary, groups?: Groups): Issue[] {
  const result = perform(VALIDATE, model, self, { groups, io: 'input', async: 'skip' });
  return result.ok ? [] : result.issues;
}

/** The instance that a holder's field belongs to. */
const OWNER = Symbol('owner');

/** Stands in for an instance, which may be of any class once Nest's mapped types have copied the field. */
class Holder {
  [key: PropertyKey]: any;
}

const holderModel = (changes: Partial<Shape>): Model => withShape(modelOf(Holder), changes);

const seeingOwner = (rule: Rule): Rule => ({
  ...rule,
  apply: (value, context) => rule.apply(value, { ...context, model: (context.model as Holder)?.[OWNER] }),
});

/** One field of a model, which can be converted, checked and written by itself. */
export class OneField {
  /** Whether the field has an async rule of its own. */
  readonly isAsync: boolean;
  /** Whether a model inside it has one. */
  readonly holdsAsync: boolean;
  private readonly type: Type;
  private readonly outerType: Type;
  private readonly whole: Model;
  private readonly outer: Model;

  constructor(
    readonly field: Field,
    readonly name: string,
  ) {
    // The caller knows the groups of the two libraries' calls, and has decided that the field takes part.
    const alone = { ...field, name, groups: undefined, rules: field.rules.map(seeingOwner) };
    this.whole = holderModel({ fields: [alone] });
    this.outer = holderModel({ fields: [{ ...alone, type: withAnyItems(alone) }] });
    this.type = fieldTypeOf(() => this.whole);
    this.outerType = fieldTypeOf(() => this.outer);
    this.isAsync = field.rules.some(isAsync);
    this.holdsAsync = hasAsyncRules(this.type, { io: 'input' });
  }

  /** Makes the field's value of raw data, and runs no rule. */
  convert(raw: unknown, coerce: boolean, groups: Groups): Result<unknown> {
    if (!this.field.maker && !this.field.normalize && this.isPlainValue(raw)) {
      return { ok: true, value: raw };
    }
    const options = { coerce, groups, io: 'input' } as const;
    const result = perform(CONVERT, this.whole, { [this.name]: raw }, options);
    return result.ok ? { ok: true, value: result.value[this.field.key] } : result;
  }

  /** What is wrong with data that has the field under more than one of its names. */
  conflictsIn(data: Dictionary): Issue[] {
    const result = perform(CONVERT, this.whole, data, { io: 'input', unknown: 'strip' });
    return result.ok ? [] : result.issues;
  }

  /** What is wrong with the field of an instance, async rules aside. Unless `descends`, nested objects are passed over. */
  check(self: Dictionary, descends: boolean, groups: Groups): Issue[] {
    const value = self[this.field.key];
    if (this.isPlainValue(value) && this.field.rules.every((rule) => rule.test?.(value))) {
      return [];
    }
    return issuesAs(descends ? this.whole : this.outer, this.holderOf(self), groups);
  }

  /** Like `check`, with the async rules. */
  checkAsync(self: Dictionary, descends: boolean, groups: Groups): Promise<Issue[]> {
    const type = descends ? this.type : this.outerType;
    return inspect(type, this.holderOf(self), { groups, io: 'input' }, { loader: VALIDATE, awaits: true }).issues();
  }

  /** A value's JSON. `foreign` writes the instances of classes that modelith does not know. */
  dump(value: unknown, groups: Groups, foreign: (instance: object) => unknown): unknown {
    return dumpWith(DUMP, this.holderOf({ [this.field.key]: value }), { as: this.type, groups }, { foreign })[
      this.name
    ];
  }

  /** Whether a value is its own JSON and has the field's type. Most do, and a call for each would cost more than the rest. */
  private isPlainValue(value: unknown): boolean {
    return value != null && !!asPlainLeaf(this.field.type)?.is(value);
  }

  private holderOf(self: Dictionary): Holder {
    const holder = new Holder();
    holder[this.field.key] = self[this.field.key];
    holder[OWNER] = self;
    return holder;
  }
}

/** A field's type without the class inside it. */
function withAnyItems({ type }: Field): Field['type'] {
  return type.kind === 'array' ? { ...type, children: [ANY] } : ANY;
}

/** What is wrong with an object's fields, were it an instance of this shape. Async rules and invariants do not run. */
export function fieldIssuesOf(self: Dictionary, model: Model): Issue[] {
  return issuesAs(withShape(model, { invariants: [] }), self);
}

/** What these invariants of a model say about one of its instances. */
export function invariantIssuesOf(self: Dictionary, model: Model, invariants: Shape['invariants']): Issue[] {
  const fields = model.shape().fields.map((field): Field => ({ ...field, validation: 'never' }));
  return issuesAs(withShape(model, { fields, invariants }), self);
}
