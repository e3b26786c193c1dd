import { clone } from '../api/compare';
import { fail, FAILED, failType, type Run, type Step } from '../errors/run';
import { attempt } from '../errors/thrown';
import { makePropertyOf } from '../make/maker-builder';
import { fieldDecorator } from '../metadata/records';
import { CHECKING } from '../operations/check/check';
import { mapItems } from '../operations/shared/items';
import { isLeaf, UNKNOWN } from '../schema/nodes';
import { modelOf, schemaOfInstance } from '../schema/resolve';
import type { Plan, Schema } from '../schema/schema';
import { isObject, isPlain, isSet } from '../support/values';
import { assertCalled, functionFor } from './field-decorators';

type Make = (item: any, index: number) => unknown;

/** The step that checks what a factory made. Where no type is known, a model that it made is kept and not copied. */
function resultStep(type: Schema, plan: Plan): Step {
  const step = plan.with(plan.operation, { source: 'maker' }).stepOf(type);
  if (type.kind !== 'unknown' && type.kind !== 'any') {
    return step;
  }
  const keep: Step = plan.operation.rules ? plan.with(CHECKING).stepOf(UNKNOWN) : (made) => made;
  return (made, run, depth) => (isObject(made) && schemaOfInstance(made) ? keep : step)(made, run, depth);
}

/** Whether a form's value has the field's own form, which a factory would convert twice. A new plain row has not. */
const isMade = (item: unknown, type: Schema): boolean =>
  isObject(item) ? !isPlain(item) && !Array.isArray(item) : isLeaf(type) && !type.built;

function factoryStep(make: Make, type: Schema, plan: Plan): Step {
  const { lenient } = plan.operation;
  const isList = type.kind === 'array' || type.kind === 'set';
  const itemType = isList ? type.children[0] : type;
  const check = resultStep(itemType, plan);
  const isForm = plan.options.keys === 'property';
  const makeItem = (item: unknown, index: number, run: Run, depth: number): unknown => {
    if (item == null) {
      return lenient ? item : fail(run, 'type', 'should not be null');
    }
    const convert = isForm && isMade(item, itemType) ? clone : (each: unknown): unknown => make(each, index);
    const made = attempt(convert, item, run, depth);
    return made === FAILED ? FAILED : check(made, run, depth);
  };
  return (input, run, depth) => {
    if (input === null) {
      return null;
    }
    const items = type.kind === 'set' && isSet(input) ? [...input] : plan.coerce && isList ? [input].flat() : input;
    if (!Array.isArray(items)) {
      return isList ? failType(run, 'an array') : makeItem(input, 0, run, depth);
    }
    if (!isList && !lenient) {
      return makeItem(input, 0, run, depth);
    }
    let index = 0;
    const made = mapItems((item, _run, inner) => makeItem(item, index++, run, inner), items, run, depth);
    return made !== FAILED && type.kind === 'set' ? new Set(made) : made;
  };
}

/** Builds a field's value with a function, or each item if the field is a list. What it throws becomes an issue. */
export function Factory(make: (item: any, index: number) => unknown): PropertyDecorator;
export function Factory(make: Make, bareKey?: unknown): PropertyDecorator {
  assertCalled('@Factory((item) => new Class(item))', bareKey);
  functionFor('Factory', make);
  return (...parameters) => {
    const [prototype, key] = parameters;
    const step = (plan: Plan): Step => {
      const { fields } = modelOf(prototype.constructor).shape();
      return factoryStep(make, fields.find((field) => field.key === key)!.type, plan);
    };
    fieldDecorator({ make: makePropertyOf({ step, complete: true }) })(...parameters);
  };
}
