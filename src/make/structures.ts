import {
  collectionOf,
  copier,
  failType,
  impliedNullable,
  type MakeProperty,
  type Maker,
  makerOf,
  mapItems,
  misdeclared,
  type Model,
  modelOf,
  remember,
  type Step,
  UNKNOWN,
} from '../engine/layers';
import { isObject, lazy } from '../support';
import { makePropertyOf } from './maker-builder';

const AS_IT_IS: Maker = { step: () => copier('kept') };

/** Loads an object into the instance that `getModel` returns, which should be a new one each time. */
export function model(getModel: () => object): MakeProperty {
  const modelFor = (instance: unknown): Model =>
    isObject(instance)
      ? modelOf(Object.getPrototypeOf(instance).constructor)
      : misdeclared('make.model takes a function that returns an instance: () => new Class()');
  const type = lazy(() => modelFor(getModel()));
  return makePropertyOf({
    type,
    complete: true,
    step(plan): Step {
      const step: Step = (input, run, depth) => {
        if (!isObject(input)) {
          return failType(run, 'an object');
        }
        const instance = getModel();
        return plan.stepOf(modelFor(instance))(input, run, depth, instance);
      };
      // This step is found at run time, so a cycle through it has no stand-in to save a union's repeats.
      return (input, run, depth) => (run.isTrying ? remember(step, input, run, depth) : step(input, run, depth));
    },
  });
}

/** Makes each item of an array. A single value becomes a list of one, and null an empty list. */
export function arrayOf(make?: MakeProperty | null): MakeProperty {
  const item = make ? makerOf(make) : AS_IT_IS;
  return makePropertyOf({
    type: () => collectionOf('array', item.type?.() ?? UNKNOWN),
    readsNull: true,
    complete: item.complete,
    rounding: item.rounding,
    step(plan, field): Step {
      const step = item.step(plan, field && { ...field, type: UNKNOWN });
      return (input, run, depth) =>
        input == null ? [] : mapItems(step, Array.isArray(input) ? input : [input], run, depth);
    },
  });
}

/** Loads each item of an array as `make.model` does. */
export const modelsArray = (getModel: () => object): MakeProperty => arrayOf(model(getModel));

/** Keeps null, and gives any other value to the maker. It makes the field nullable. */
export function nullable(make?: MakeProperty | null): MakeProperty {
  const inner = make ? makerOf(make) : AS_IT_IS;
  return makePropertyOf({
    type: () => impliedNullable(inner.type?.() ?? UNKNOWN),
    complete: inner.complete,
    rounding: inner.rounding,
    step(plan, field): Step {
      const step = inner.step(plan, field && { ...field, type: UNKNOWN });
      return (input, run, depth) => (input == null ? null : step(input, run, depth));
    },
  });
}
