import { type Dictionary, isPlain, type Key } from '../../../support';
import { misdeclared } from '../../errors/definition-error';
import type { Invariant } from '../../metadata/records';
import { failedSince, isSpent, locate } from '../../run/faults';
import { labelOf } from '../../run/render';
import { contextOf, FAILED, type Fault, type Run } from '../../run/run';
import { attempt } from '../../run/thrown';
import { createdFrom } from '../../schema/instances';
import { reportAnswer } from '../../schema/rule';
import type { Field, Plan, Shape } from '../../schema/schema';
import { bindFields, type BoundField, isSkipped, type Source } from './bind';

/** Finishes an object whose faults begin at `start`. Returns it, or `FAILED`. */
export type FinishObject = (self: Dictionary, run: Run, depth: number, start: number) => unknown;

/** An invariant under one plan. */
interface Checker {
  check(self: Dictionary, run: Run, depth: number): void;
  /** The fields that it needs, if it names them. */
  needs: readonly Key[] | undefined;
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
  const sorted = faults.splice(start).sort((first, second) => orderOf(first) - orderOf(second));
  for (const fault of sorted) {
    faults.push(fault);
  }
}

function invariantChecker({ check, at, message, needs }: Invariant, shape: Shape, plan: Plan, source: Source): Checker {
  const fieldNamed = (name: string, how: string): Field =>
    shape.fields.find(({ key }) => key === name) ??
    misdeclared(`An invariant of ${shape.sample.constructor.name} ${how} "${name}": name one of its fields`);
  const about = (needs ?? []).map((name) => fieldNamed(name, 'needs'));
  if (at !== undefined) {
    about.push(fieldNamed(at, 'is at'));
  }
  const skipped = about.filter((field) => isSkipped(field, plan));
  const [bound] = bindFields(shape, plan, source, (field) => field.key === at);

  const checkObject: Checker['check'] = (self, run, depth) => {
    if (skipped.some(({ key, initial }) => self[key] === initial)) {
      return;
    }
    const mark = run.count;
    const label = bound ? labelOf(bound, run) : '';
    const answer = check(self, contextOf(run)) || (message && [message]) || false;
    reportAnswer(answer, { run, depth, name: '', label, model: self, standing: 'value' }, 'custom');
    if (bound) {
      locate(run, mark, bound);
    }
  };
  return { check: checkObject, needs };
}

function hasInvalidField({ faults }: Run, start: number): boolean {
  for (let index = start; index < faults.length; index++) {
    if (!faults[index].pending && faults[index].code !== 'unknown_key') {
      return true;
    }
  }
  return false;
}

/** Of an object with invalid fields, runs the invariants that need only others. */
function checkInPart(checkers: Checker[], self: Dictionary, run: Run, depth: number, start: number): void {
  // Once the budget is spent, a field may have been passed over with no fault.
  if (isSpent(run) || !checkers.some(({ needs }) => needs)) {
    return;
  }
  const failures = run.faults.slice(start).filter((fault) => !fault.pending);
  const invalid = failures.map(({ path }) => (path?.at as Partial<BoundField> | undefined)?.field?.key);
  for (const { check, needs } of checkers) {
    if (needs && !needs.some((key) => invalid.includes(key))) {
      check(self, run, depth);
    }
  }
}

/** The invariants that a plan runs on a class. */
const invariantsOf = (shape: Shape, plan: Plan): Invariant[] => (plan.operation.runsRules && shape.invariants) || [];

/** Whether an object whose fields are all sound still has to be finished. */
export const needsFinish = (shape: Shape, plan: Plan): boolean =>
  !!shape.create || invariantsOf(shape, plan).length > 0;

/** Builds the last stage for a class: put its faults in field order, then run its invariants if the fields are valid. */
export function finisherOf(shape: Shape, plan: Plan, source: Source): FinishObject {
  const checkers = invariantsOf(shape, plan).map((invariant) => invariantChecker(invariant, shape, plan, source));
  const creates = shape.create && source === 'wire';
  return (filled, run, depth, start) => {
    sortByField(run.faults, start);
    if (hasInvalidField(run, start)) {
      // `create` cannot be called with bad values, but an invariant may use the class's methods.
      const partial =
        creates && isPlain(filled) ? Object.setPrototypeOf(filled, Object.getPrototypeOf(shape.sample)) : filled;
      checkInPart(checkers, partial, run, depth, start);
      return FAILED;
    }
    // An instance that the caller gave to be filled is not made anew.
    const isValues = creates && isPlain(filled);
    const self: any = isValues ? attempt((values) => createdFrom(shape, values), filled, run, depth) : filled;
    if (self === FAILED) {
      return FAILED;
    }
    for (const { check } of checkers) {
      check(self, run, depth);
    }
    return failedSince(run, start) ? FAILED : self;
  };
}
