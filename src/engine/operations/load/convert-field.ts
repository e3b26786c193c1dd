import { FAILED, type Step } from '../../run/run';
import { schemasIn } from '../../schema/nodes';
import type { Field, Maker, Plan } from '../../schema/schema';
import { typeStepOf } from '../fields/bind';
import { failNull } from '../fields/rules';
import { normalizeValue } from '../normalize/normalize-value';
import { withoutRules } from '../plan';
import { TEST_TYPE, VALIDATE } from '../validate/validate';

/** Input that has been through the field's maker already, since it is an instance's value. */
export class Made {
  constructor(readonly value: unknown) {}
}

/** The step that gives a maker's result the field's type, unless the maker has done so. */
function madeValueStep(field: Field, maker: Maker, plan: Plan): Step | undefined {
  if (maker.complete && !field.statesType) {
    return undefined;
  }
  // A complete result has been through its rules, and may only need to become the stated type, such as a Set.
  const operation = maker.complete ? withoutRules(plan.operation) : plan.operation;
  return typeStepOf(field, plan.with(operation, { source: 'maker' }));
}

function makingStep(field: Field, maker: Maker, onNull: Step, plan: Plan): Step {
  const { lenient, nulls } = plan.operation;
  const make = maker.step(plan, field);
  const checkMade = madeValueStep(field, maker, plan);
  const makerGetsNull = lenient ? nulls !== 'copied' : field.makerGetsNull;
  return (input, run, depth) => {
    const made = input === null && !makerGetsNull ? null : make(input, run, depth);
    if (made === null) {
      return onNull(made, run, depth);
    }
    const needsCheck = checkMade && made !== FAILED && made !== undefined;
    return needsCheck ? checkMade(made, run, depth) : made;
  };
}

/** Builds the step from a field's input to a value of its type, through its maker if it has one. */
export function convertingStep(field: Field, typeStep: Step, plan: Plan): Step {
  const allowsNull = field.nullable || plan.operation.lenient;
  const onNull: Step = (_null, run, depth) => (allowsNull ? null : failNull(field, typeStep, run, depth));
  // An instance's values are made already.
  if (field.maker && plan.options.source !== 'instance') {
    const make = makingStep(field, field.maker, onNull, plan);
    return (input, run, depth) => (input instanceof Made ? typeStep(input.value, run, depth) : make(input, run, depth));
  }
  return (input, run, depth) => (input === null ? onNull : typeStep)(input, run, depth);
}

/** Builds the step that runs a field's normalizer. Where rules run, its result must still have the field's type. */
export function normalizingStep(field: Field, plan: Plan): Step | undefined {
  const { type, nullable, normalize } = field;
  if (!normalize || plan.operation.normalizes === 'none') {
    return undefined;
  }
  if (!plan.operation.runsRules) {
    return (value) => normalizeValue(value, type, normalize);
  }
  // The models inside have been validated, and a user's validator runs once.
  const holdsModels = schemasIn(type).some(({ kind }) => kind === 'model' || kind === 'unknown');
  const check = typeStepOf(field, plan.with(holdsModels ? TEST_TYPE : VALIDATE, { source: 'maker' }));
  return (value, run, depth) => {
    const result = normalizeValue(value, type, normalize);
    if (result === value || result === undefined) {
      return result;
    }
    if (result === null) {
      return nullable ? null : failNull(field, check, run, depth);
    }
    return check(result, run, depth);
  };
}
