import type { Step } from '../../run/run';
import type { Field, Plan, Schema } from '../../schema/schema';

/** What is inside an `asAny` value, which bytes hold as one JSON text. */
export const JSON_VALUE: Schema = { kind: 'any' };

/** A field's step behind its markers, in the format's order: first whether it is there, then whether it is not null. */
export function withMarkers(field: Field, plan: Plan, marked: (step: Step, absent: null | undefined) => Step): Step {
  const step = plan.stepOf(field.type);
  const orNull = field.marksNull ? marked(step, null) : step;
  return field.marksMissing ? marked(orNull, undefined) : orNull;
}
