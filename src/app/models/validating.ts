import { misdeclared } from '../../errors/definition-error';
import { FAILED, failType, type Run, type Step } from '../../errors/run';
import { copier } from '../../operations/load/copy';
import { buildLoad, LOADING } from '../../operations/load/load';
import { variantOf } from '../../operations/shared/plan';
import { declaredSchema, resolveHint } from '../../schema/resolve';
import { isAsync } from '../../schema/rule';
import type { Field, Model, Operation, Plan, Schema } from '../../schema/schema';
import { isObject } from '../../support/values';
import { plainMakerOf } from './plain-result';

/**
 * The policy of `validateByClass` and forms: a strict load that tolerates unknown types and keeps undeclared keys.
 * The run's channel is a list of functions, which give `validated` its final form once every rule has run.
 */
export const VALIDATING: Operation = /* @__PURE__ */ variantOf(LOADING, { strict: false, build });

function build(schema: Schema, plan: Plan): Step {
  if (schema.kind === 'model') {
    return declaredSchema(schema.type.prototype) ? modelStep(schema, plan) : uncheckedStep();
  }
  return schema.kind === 'unknown' ? copier(true) : buildLoad(schema, plan);
}

/** An undeclared class, such as a decimal library's, has no fields to check, so its value is kept whole. */
function uncheckedStep(): Step {
  const copy = copier(true);
  return (input, run, depth) =>
    isObject(input) && !Array.isArray(input) ? copy(input, run, depth) : failType(run, 'an object');
}

function modelStep(model: Model, plan: Plan): Step {
  const declared = model.shape();
  const fields = declared.fields.map((field) => formField(field, plan));
  const shape = { ...declared, fields, unknown: declared.unknown ?? 'keep' };
  const load = buildLoad({ ...model, shape: () => shape }, plan);
  const makePlain = plainMakerOf(shape);
  if (!makePlain) {
    return load;
  }

  return (input, run, depth, target) => {
    const self = target ?? shape.create();
    const mark = run.count;
    const result = load(input, run, depth, self);
    run.channel.push(() => makePlain(self));
    // A form shows all its errors at once, so an object that only broke rules still reaches its parent's rules.
    return result === FAILED && isObject(input) && brokeOnlyRules(run, mark) ? self : result;
  };
}

function formField(field: Field, plan: Plan): Field {
  const { record, rules, title } = field;
  if (!plan.options.async && rules.some(isAsync)) {
    misdeclared(`${title} has an async rule: use validateAsync() of a Store.Form, or loadAsync`);
  }
  return {
    ...field,
    // @Modify converts from the server's form, and a form's values have been through it already.
    maker: record.make === record.extras?.modifier ? undefined : field.maker,
    oneOrMany: field.oneOrMany && mayBeList(field),
  };
}

// Without metadata, `@Type(Line)` cannot tell one line from many. `@Type(String)` must never let a list through.
function mayBeList({ type, record }: Field): boolean {
  return type.kind === 'model' && !record.designTypes?.some((hint) => resolveHint(hint).kind !== 'unknown');
}

function brokeOnlyRules(run: Run, mark: number): boolean {
  return run.count <= run.budget && !run.faults.slice(mark).some(({ code }) => /^(type|required|limit)$/.test(code));
}
