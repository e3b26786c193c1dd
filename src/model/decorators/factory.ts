import { clone } from '../../api/compare';
import {
  attempt,
  fail,
  FAILED,
  failType,
  type Field,
  type FieldDecorator,
  isList,
  isUntyped,
  mapItems,
  type Plan,
  type Run,
  type Schema,
  schemaOfInstance,
  type Step,
  UNKNOWN,
  VALIDATE,
  withRoundedNumbers,
  worded,
} from '../../engine/layers';
import { copiesWrongValues } from '../../lenient/leaves';
import { isLenient } from '../../lenient/policy';
import { makePropertyOf } from '../../make/maker-builder';
import { isObject, isPlain, isSet } from '../../support';
import { assertCalled, assertNoOptions, declaring, functionFor } from '../classes/decorator-calls';

type Make = (item: any, index: number) => unknown;

/** The step that checks what a factory made. Where no type is known, a model that it made is kept and not copied. */
function resultStep(type: Schema, plan: Plan): Step {
  const step = plan.with(plan.operation, { isMade: true }).stepOf(type);
  if (!isUntyped(type)) {
    return step;
  }
  const keep: Step = plan.operation.runsRules ? plan.with(VALIDATE).stepOf(UNKNOWN) : (made) => made;
  return (made, run, depth) => (isObject(made) && schemaOfInstance(made) ? keep : step)(made, run, depth);
}

/** Whether a form's value has the field's own form, which a factory would convert twice. A new plain row has not. */
const isMade = (item: unknown, type: Schema): boolean =>
  isObject(item) ? !isPlain(item) && !Array.isArray(item) : copiesWrongValues(type);

function itemsOf(input: unknown, type: Schema, plan: Plan): unknown {
  if (type.kind === 'set' && isSet(input)) {
    return [...input];
  }
  return plan.coerce && isList(type) ? [input].flat() : input;
}

function factoryStep(make: Make, type: Schema, plan: Plan): Step {
  const lenient = isLenient(plan);
  const wantsList = isList(type);
  const itemType = isList(type) ? type.children[0] : type;
  const check = resultStep(itemType, plan);
  const isForm = plan.options.keys === 'property';
  const makeItem = (item: unknown, index: number, run: Run, depth: number): unknown => {
    if (item == null) {
      return lenient ? item : fail(run, 'type', worded('type.notNull', 'should not be null'));
    }
    const convert = isForm && isMade(item, itemType) ? clone : (each: unknown): unknown => make(each, index);
    const made = withRoundedNumbers(item, run, (given) => attempt(convert, given, run, depth));
    return made === FAILED ? FAILED : check(made, run, depth);
  };
  return (input, run, depth) => {
    if (input === null) {
      return null;
    }
    const items = itemsOf(input, type, plan);
    if (!Array.isArray(items)) {
      return wantsList ? failType(run, 'an array') : makeItem(input, 0, run, depth);
    }
    if (!wantsList && !lenient) {
      return makeItem(input, 0, run, depth);
    }
    let index = 0;
    const made = mapItems((item, _run, inner) => makeItem(item, index++, run, inner), items, run, depth);
    return made !== FAILED && type.kind === 'set' ? new Set(made) : made;
  };
}

/** Builds a field's value with a function, or each item if the field is a list. What it throws becomes an issue. */
export function Factory(...given: [make: (item: any, index: number) => unknown]): FieldDecorator {
  assertCalled('@Factory((item) => new Class(item))', given);
  assertNoOptions('Factory', given);
  const make = functionFor('Factory', given[0]);
  const step = (plan: Plan, field?: Field): Step => factoryStep(make, field?.type ?? UNKNOWN, plan);
  return declaring({ make: makePropertyOf({ step, complete: true }) });
}
