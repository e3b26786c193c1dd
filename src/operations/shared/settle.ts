import { misdeclared } from '../../errors/definition-error';
import { labelOf } from '../../errors/render';
import {
  addFault,
  contextOf,
  fail,
  FAILED,
  failedSince,
  failRequired,
  type Fault,
  locate,
  type Run,
  type Step,
  takeFaults,
} from '../../errors/run';
import { applyRule, reportAnswer } from '../../schema/rule';
import type { Field, Plan, Rule, Shape } from '../../schema/schema';
import type { Dictionary } from '../../support/values';
import { isSkipped, type Slot, slotsOf } from './slots';

/** Runs rules on a field's value of the right type. The caller locates the faults. */
export function applyRules(
  rules: Rule[],
  slot: Slot,
  plan: Plan,
  value: unknown,
  model: unknown,
  run: Run,
  depth: number,
): void {
  const mark = run.count;
  const { field } = slot;
  for (const rule of rules) {
    if (value != null && rule.test?.(value)) {
      continue;
    }
    if (value != null && rule.report) {
      rule.report(value, run);
    } else {
      applyRule(rule, value, { run, depth, name: field.key, label: labelOf(slot, run), model, gate: 2, plan, field });
    }
  }
  // An async rule runs only on a value that passed every other check.
  if (run.count - mark > 1 && failedSince(run, mark)) {
    for (const fault of takeFaults(run, mark)) {
      if (!fault.pending) {
        addFault(run, fault);
      }
    }
  }
}

/** Reports a required field as missing, in the words of a `valid.message` on its presence if it has one. */
export function failMissing(slot: Slot, plan: Plan, model: unknown, run: Run, depth: number): typeof FAILED {
  const { field } = slot;
  const mark = run.count;
  const worded = plan.operation.rules && field.rules.find((rule) => rule.name === 'message' && rule.absence);
  if (worded) {
    const label = labelOf(slot, run);
    applyRule(worded, undefined, { run, depth, name: field.key, label, model, gate: 1, plan, field });
  }
  return run.count === mark ? failRequired(run) : FAILED;
}

/** Reports null in a field that does not allow it, in its type's words where it has a type. */
export function failNull(field: Field, step: Step, run: Run, depth: number): unknown {
  if (field.record.validatable) {
    return fail(run, 'required', 'is required');
  }
  return field.type.kind === 'unknown' ? fail(run, 'type', 'should not be null') : step(null, run, depth);
}

/** Runs the rules that look only at an array's length, if its items broke nothing but their own rules. */
export function applyCountRules(slot: Slot, plan: Plan, items: unknown, run: Run, depth: number, mark: number): void {
  if (!plan.operation.rules || slot.field.type.kind !== 'array' || !Array.isArray(items)) {
    return;
  }
  for (let index = mark; index < run.count; index++) {
    const { code } = run.faults[index];
    if (code === 'type' || code === 'limit') {
      return;
    }
  }
  applyRules(
    slot.field.rules.filter((rule) => rule.counts),
    slot,
    plan,
    items,
    undefined,
    run,
    depth,
  );
}

const orderOf = ({ path }: Fault): number => (typeof path?.at === 'object' ? path.at.index : Number.MAX_VALUE);

// Every field's type is checked before any field's rules, so the faults may be out of order.
function sortByField(faults: Fault[], start: number): void {
  let at = start + 1;
  while (at < faults.length && orderOf(faults[at - 1]) <= orderOf(faults[at])) {
    at++;
  }
  if (at >= faults.length) {
    return;
  }
  for (const fault of faults.splice(start).sort((first, second) => orderOf(first) - orderOf(second))) {
    faults.push(fault);
  }
}

/** Finishes an object whose faults begin at `start`. Returns it, or `FAILED`. */
export type Conclude = (self: Dictionary, run: Run, depth: number, start: number) => unknown;

/** Builds the last stage for a class: put its faults in field order, then run its invariants if the fields are valid. */
export function concluderOf(shape: Shape, plan: Plan, onWire: boolean): Conclude {
  const invariants = ((plan.operation.rules && shape.invariants) || []).map(({ check, at, message }) => {
    const [slot] = slotsOf(shape, plan, onWire, (field) => field.key === at);
    if (at !== undefined && !slot) {
      misdeclared(`An invariant of ${shape.sample.constructor.name} is at "${at}": name one of its fields`);
    }
    return { check, slot, message };
  });
  return (self, run, depth, start) => {
    sortByField(run.faults, start);
    for (let index = start; index < run.count; index++) {
      if (!run.faults[index].pending && run.faults[index].code !== 'unknown_key') {
        return FAILED;
      }
    }
    for (const { check, slot, message } of invariants) {
      // It is about a field that this direction does not load.
      if (slot && isSkipped(slot.field, plan) && self[slot.field.key] === slot.field.initial) {
        continue;
      }
      const mark = run.count;
      const label = slot ? labelOf(slot, run) : '';
      const answer = check(self, contextOf(run));
      reportAnswer(
        !answer && message ? [message] : answer,
        { run, depth, name: '', label, model: self, gate: 0 },
        'custom',
      );
      if (slot) {
        locate(run, mark, slot);
      }
    }
    return failedSince(run, start) ? FAILED : self;
  };
}
