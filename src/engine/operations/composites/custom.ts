import { isObject } from '../../../support';
import { failType, shouldBe, takeFaults } from '../../run/faults';
import { type Failed, FAILED, type Run, type Step } from '../../run/run';
import { attempt } from '../../run/thrown';
import type { Composite, CompositeSteps, Plan, Schema } from '../../schema/schema';

const failCustom = (run: Run): Failed => failType(run, 'a valid value', shouldBe('a valid value', 'invalid'));

const isValueOf = (custom: Composite, value: unknown): boolean => value != null && custom.is!(value);

function fromWire({ is, convert }: Composite, wire: unknown, run: Run, depth: number): unknown {
  if (wire === FAILED) {
    return FAILED;
  }
  const value = attempt(convert!.load, wire, run, depth);
  return value === FAILED || is!(value) ? value : failCustom(run);
}

/** The step that reads a custom type: its wire type, then the user's `load`. */
export function readCustomStep(custom: Composite, plan: Plan): Step {
  const wireStep = plan.stepOf(custom.children[0]);
  return (input, run, depth) => fromWire(custom, wireStep(input, run, depth), run, depth);
}

/** The step that writes a custom type: the user's `dump`, then its wire type. */
export function writeCustomStep(custom: Composite, plan: Plan): Step {
  const wireStep = plan.stepOf(custom.children[0]);
  return (value, run, depth) =>
    isValueOf(custom, value) ? wireStep(custom.convert!.dump(value), run, depth) : failCustom(run);
}

function loadCustomStep(custom: Composite, plan: Plan): Step {
  const read = readCustomStep(custom, plan);
  return (input, run, depth) => {
    // A loaded object is copied through its wire form, so that the result shares nothing with the input.
    if (isObject(input) && isValueOf(custom, input)) {
      return fromWire(custom, custom.convert!.dump(input), run, depth);
    }
    return read(input, run, depth);
  };
}

/** A maker's result is taken as the wire form where it can be, and otherwise as a loaded value. */
function adoptCustomStep(custom: Composite, plan: Plan): Step {
  const load = loadCustomStep(custom, plan);
  return (input, run, depth) => {
    const mark = run.count;
    const value = load(input, run, depth);
    if (value !== FAILED || isObject(input) || !isValueOf(custom, input)) {
      return value;
    }
    takeFaults(run, mark);
    return input;
  };
}

const STEPS: CompositeSteps = {
  load: loadCustomStep,
  adopt: adoptCustomStep,
  validate: (custom) => (value, run) => (isValueOf(custom, value) ? value : failCustom(run)),
  dump: writeCustomStep,
};

/** A user's own value that travels as another type. */
export const customOf = (wire: Schema, is: Composite['is'], convert: Composite['convert']): Composite => ({
  kind: 'custom',
  children: [wire],
  steps: STEPS,
  is,
  convert,
});
