import { FAILED, failType, type Run, type Step, takeFaults } from '../../errors/run';
import { attempt } from '../../errors/thrown';
import type { Composite, Plan } from '../../schema/schema';
import { isObject } from '../../support/values';
import { variantOf } from '../shared/plan';

const NOUN = 'a valid value';

function fromWire({ is, convert }: Composite, wire: unknown, run: Run, depth: number): unknown {
  if (wire === FAILED) {
    return FAILED;
  }
  const value = attempt(convert!.load, wire, run, depth);
  return value === FAILED || is!(value) ? value : failType(run, NOUN);
}

/** The step that reads a custom type: its wire type, then the user's `load`. */
export function readCustom(custom: Composite, plan: Plan): Step {
  const wire = plan.stepOf(custom.children[0]);
  return (input, run, depth) => fromWire(custom, wire(input, run, depth), run, depth);
}

/** The step that writes a custom type: the user's `dump`, then its wire type. */
export function writeCustom({ is, convert, children }: Composite, plan: Plan): Step {
  const wire = plan.stepOf(children[0]);
  return (value, run, depth) =>
    value != null && is!(value) ? wire(convert!.dump(value), run, depth) : failType(run, NOUN);
}

/** The step of a custom type under load, check and dump. */
export function walkCustom(custom: Composite, plan: Plan): Step {
  const { mode, lenient } = plan.operation;
  const { source } = plan.options;
  const is = (value: unknown): boolean => value != null && custom.is!(value);
  if (mode === 'dump') {
    return writeCustom(custom, plan);
  }
  if (mode === 'check') {
    return (value, run) => (is(value) ? value : failType(run, NOUN));
  }
  // The user's `load` sees only the wire type, even where other wrong values are copied.
  const read = readCustom(custom, lenient ? plan.with(variantOf(plan.operation, { lenient: false })) : plan);
  return (input, run, depth) => {
    if (lenient && input == null) {
      return input;
    }
    if (isObject(input) && is(input)) {
      return fromWire(custom, custom.convert!.dump(input), run, depth);
    }
    if (source === 'instance' && is(input)) {
      return input;
    }
    const mark = run.count;
    const value = read(input, run, depth);
    // A maker's result is taken as the wire form where it can be, and otherwise as a loaded value.
    return value === FAILED && source && is(input) ? (takeFaults(run, mark), input) : value;
  };
}
