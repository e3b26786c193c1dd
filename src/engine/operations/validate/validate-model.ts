import { type Dictionary, get, isInstance } from '../../../support';
import { failInstance, isSpent, locate } from '../../run/faults';
import { isBlocked } from '../../run/limits';
import { failShape, isKeyedData } from '../../run/not-data';
import { checkingOnce } from '../../run/remember';
import { FAILED, type Run, type Step } from '../../run/run';
import { schemaOfInstance } from '../../schema/resolve';
import type { Field, Model, Plan } from '../../schema/schema';
import { bindFields, type BoundField, isInGroups, isSkipped, typeStepOf } from '../fields/bind';
import { finisherOf } from '../fields/finish';
import { failNull, fieldRulesOf } from '../fields/rules';
import { areAlike } from './alike';

type ValidateField = (self: Dictionary, run: Run, depth: number) => void;

function mayBeUnset(field: Field, plan: Plan): boolean {
  if (field.validation === 'always') {
    return field.marksMissing || field.marksNull;
  }
  const { runsRules, instances } = plan.operation;
  // A row that is about to be dumped need not have what is never written.
  const asksOnlyForRow = !runsRules && !instances;
  return field.optional || isSkipped(field, plan) || (asksOnlyForRow && field.writeOnly);
}

function fieldValidator(bound: BoundField, plan: Plan): ValidateField {
  const { field } = bound;
  const typeStep = typeStepOf(field, plan);
  const rules = fieldRulesOf(bound, plan);
  const isOptional = mayBeUnset(field, plan);
  // Whatever `load` returns is valid, and it leaves such a field as the constructor did.
  const trustsInitial = isSkipped(field, plan) && field.validation !== 'always';

  const checkType = (value: unknown, self: Dictionary, run: Run, depth: number): unknown => {
    if (value === undefined) {
      return isOptional ? value : rules.failMissing(self, run, depth);
    }
    if (value === null) {
      return field.nullable ? value : failNull(field, typeStep, run, depth + 1);
    }
    return typeStep(value, run, depth + 1);
  };

  return (self, run, depth) => {
    const mark = run.count;
    const value = get(self, field.key);
    if (trustsInitial && areAlike(value, field.initial)) {
      return;
    }
    if (checkType(value, self, run, depth) !== FAILED) {
      rules.apply(value, self, run, depth);
    } else if (run.count !== mark) {
      rules.applyCounts(value, run, depth, mark);
    }
    locate(run, mark, bound);
  };
}

function fieldsStep(model: Model, plan: Plan): Step {
  const shape = model.shape();
  const isValidated = (field: Field): boolean =>
    !field.getter && !(plan.operation.runsRules && (field.validation === 'never' || !isInGroups(field, plan)));
  const validators = bindFields(shape, plan, 'instance', isValidated).map((bound) => fieldValidator(bound, plan));
  const finish = finisherOf(shape, plan, 'instance');
  return (self, run, depth) => {
    if (isBlocked(run, depth)) {
      return FAILED;
    }
    const start = run.count;
    for (const validate of validators) {
      if (!isSpent(run)) {
        validate(self, run, depth);
      }
    }
    return finish(self, run, depth, start);
  };
}

/** Builds the step that validates an instance of a class, or a plain row that stands for one. */
export function validateModelStep(model: Model, plan: Plan): Step {
  const { type, transient } = model;
  const { runsRules, instances } = plan.operation;
  const validateFields = checkingOnce(fieldsStep(model, plan));

  const validateRow: Step = (value, run, depth) => {
    if (!isKeyedData(value)) {
      return failShape(run, 'an object', value);
    }
    return instances || schemaOfInstance(value) ? failInstance(run, type) : validateFields(value, run, depth);
  };

  const validateSubclass: Step = (value, run, depth) => {
    if (instances === 'exact') {
      return failInstance(run, type);
    }
    // A subclass has rules of its own.
    const own = runsRules && !transient && schemaOfInstance(value);
    const step = own && (own as Model).type !== type ? plan.stepOf(own) : validateFields;
    return step(value, run, depth);
  };

  return (value, run, depth) => {
    if (!isInstance(value, type)) {
      return validateRow(value, run, depth);
    }
    const isOwn = Object.getPrototypeOf(value) === type.prototype;
    return (isOwn ? validateFields : validateSubclass)(value, run, depth);
  };
}
