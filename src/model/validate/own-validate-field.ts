import {
  extendLabel,
  fail,
  FAILED,
  type Field,
  isSpent,
  keyText,
  locate,
  type Model,
  type Operation,
  type Plan,
  type Run,
  shared,
  type Step,
  VALIDATE,
  variantOf,
  wireNameOf,
  withinDepth,
  withShape,
} from '../../engine/layers';
import { type Dictionary, isObject } from '../../support';
import { hasOwnMethod, whileIn } from '../classes/members';
import { passedTo } from './context';
import { failuresOf } from './validation-result';

/** The objects whose own `validateField` is running. It may call `validate`, or meet the object inside itself. */
const running = shared('modelith.validating.v1', new WeakSet<object>());

/** Reports a finished message, so that the path of a nested object still comes in front of it. */
function report(message: string, label: string, field: Field, run: Run): void {
  const mark = run.count;
  if (!message) {
    fail(run, 'custom', 'is not valid');
  } else if (message.startsWith(`${label} `)) {
    fail(run, 'custom', message, undefined, label);
  } else {
    fail(run, 'custom', message, undefined, '');
    return;
  }
  locate(run, mark, { key: keyText(field), label, index: 0 });
}

/** Asks the object's own `validateField` about each of these fields. */
function ownFieldsStep(model: Model, fields: readonly Field[], plan: Plan): Step {
  const labelOf = (field: Field, run: Run): string => {
    const label = field.label ?? wireNameOf(field, model.shape(), plan.options);
    return extendLabel('', { key: keyText(field), label, i18n: field.i18n, index: 0 }, run);
  };
  const askEach = (self: Dictionary, run: Run): void => {
    for (const field of fields) {
      if (field.getter || isSpent(run)) {
        continue;
      }
      for (const { description } of failuresOf(self.validateField(field.key, passedTo(run)))) {
        report(description, labelOf(field, run), field, run);
      }
    }
  };
  return (self, run, depth) => withinDepth(run, depth, () => whileIn(running, self, () => askEach(self, run)));
}

/** Validates a class that has its own `validateField`: each field through that, and then the invariants. */
function ownMethodStep(model: Model, plan: Plan): Step {
  const { fields } = model.shape();
  const usual = VALIDATE.build(model, plan);
  const askFields = ownFieldsStep(model, fields, plan);
  const unchecked = fields.map((field): Field => ({ ...field, validation: 'never' }));
  const checkInvariants = VALIDATE.build(withShape(model, { fields: unchecked }), plan);

  return (value, run, depth) => {
    if (!isObject(value) || Object.getPrototypeOf(value) !== model.type.prototype) {
      return usual(value, run, depth);
    }
    if (running.has(value)) {
      return depth === 0 ? usual(value, run, depth) : value;
    }
    const mark = run.count;
    askFields(value, run, depth);
    return run.count === mark ? checkInvariants(value, run, depth) : FAILED;
  };
}

/** Validation that calls a class's own `validateField`, at any depth. */
export const CALLING_OWN_METHODS: Operation = /* @__PURE__ */ (() =>
  variantOf(VALIDATE, {
    build(schema, plan) {
      const hasOwn = schema.kind === 'model' && hasOwnMethod(schema, 'validateField');
      return hasOwn ? ownMethodStep(schema, plan) : VALIDATE.build(schema, plan);
    },
  }))();
