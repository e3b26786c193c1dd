import {
  buildLoad,
  copier,
  declaredSchema,
  FAILED,
  failType,
  type Field,
  type InspectSetup,
  isAsync,
  isSpent,
  LOAD,
  misdeclared,
  type Model,
  type Operation,
  type Plan,
  resolveHint,
  type Run,
  type Schema,
  type Step,
  variantOf,
} from '../../engine/layers';
import { isObject } from '../../support';
import { plainMakerOf } from './plain-result';

/** The setup of a load under `VALIDATING`. */
export interface FormSetup extends InspectSetup {
  /** Collects the functions that give `validated` its final form, which must wait until every rule has run. */
  finishers: (() => void)[];
}

/** The loader of `validateByClass` and forms: a strict one that tolerates unknown types and keeps undeclared keys. */
export const VALIDATING: Operation = /* @__PURE__ */ variantOf(LOAD, { needsTypes: false, build });

function build(schema: Schema, plan: Plan): Step {
  // Nothing says what such a value is, so an object in it keeps its identity.
  if (schema.kind === 'unknown' && !plan.options.isMade) {
    return copier('kept');
  }
  if (schema.kind !== 'model') {
    return buildLoad(schema, plan);
  }
  return declaredSchema(schema.type.prototype) ? formStep(schema, plan) : keepingObjectStep();
}

function formStep(model: Model, plan: Plan): Step {
  const declared = model.shape();
  const fields = declared.fields.map((field) => formField(field, plan));
  const shape = { ...declared, fields, unknown: declared.unknown ?? 'keep' };
  const load = buildLoad({ ...model, shape: () => shape }, plan);
  const makePlain = plainMakerOf(shape);
  if (!makePlain) {
    return load;
  }

  return (input, run, depth, target) => {
    const self = target ?? shape.newInstance();
    const mark = run.count;
    const result = load(input, run, depth, self);
    (run.setup as FormSetup).finishers.push(() => makePlain(self));
    // A form shows all its errors at once, so an object that only broke rules still reaches its parent's rules.
    return result === FAILED && isObject(input) && brokeOnlyRules(run, mark) ? self : result;
  };
}

function formField(field: Field, plan: Plan): Field {
  const { maker, extras, rules, title } = field;
  if (!plan.options.async && !plan.options.awaits && rules.some(isAsync)) {
    misdeclared(`${title} has an async rule: use validateAsync() of a Store.Form, or loadAsync`);
  }
  return {
    ...field,
    // @Modify converts from the server's form, and a form's values have been through it already.
    maker: maker === extras?.modifier ? undefined : maker,
    oneOrMany: field.oneOrMany && mayBeList(field),
  };
}

// Without metadata, `@Type(Line)` cannot tell one line from many. `@Type(String)` must never let a list through.
function mayBeList({ type, designTypes }: Field): boolean {
  return type.kind === 'model' && !designTypes?.some((hint) => resolveHint(hint).kind !== 'unknown');
}

const CODES_OF_UNREAD_VALUES = ['type', 'required', 'limit'];

function brokeOnlyRules(run: Run, mark: number): boolean {
  return !isSpent(run) && !run.faults.slice(mark).some(({ code }) => CODES_OF_UNREAD_VALUES.includes(code));
}

/** The step for a class with no fields to check, such as a decimal library's: any object is kept whole. */
function keepingObjectStep(): Step {
  const copy = copier('kept');
  return (input, run, depth) =>
    isObject(input) && !Array.isArray(input) ? copy(input, run, depth) : failType(run, 'an object');
}
