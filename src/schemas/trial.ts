import { FAILED, startRun } from '../errors/run';
import { CHECKING, FITTING } from '../operations/check/check';
import { DUMPING } from '../operations/dump/dump';
import { execute } from '../operations/shared/execute';
import { planFor } from '../operations/shared/plan';
import { typeStepOf } from '../operations/shared/slots';
import { ANY, hasUnknown } from '../schema/nodes';
import type { Field, Plan, Rule, Shape } from '../schema/schema';
import { cached } from '../support/state';
import { type Dictionary, get } from '../support/values';
import { isSame } from './algebra';
import { shapesIn } from './reach';

const STRUCTURAL =
  /^(and|or|not|maybe|message|array(Of|Tuple|DeepStrictUnique)|obj(Instance|HasKeys|Props)|strictDeepEqual)$/;

/** Whether a rule runs none of the user's checks, which may need a context and are never called for a schema. */
const isBuiltIn = (rule: Rule): boolean =>
  !!rule.test || (STRUCTURAL.test(rule.name) && (rule.members ?? []).every(isBuiltIn));

/** Whether a value passes a rule, or undefined if only the user's code can tell. */
export function tryRule(rule: Rule, value: unknown): boolean | undefined {
  if (rule.test) {
    return rule.test(value);
  }
  if (!isBuiltIn(rule)) {
    return undefined;
  }
  const run = startRun();
  rule.apply(value, { run, depth: 0, name: '', label: '', model: undefined, gate: 0 });
  return !run.count;
}

/** Whether a field's initial value has its type, and is valid inside as far as built-in rules can tell. */
export function fitsInitial(field: Field): boolean {
  if (field.initial === null || field.record.unvalidated) {
    return true;
  }
  const isSafe = (each: Field): boolean => !hasUnknown(each.type) && each.rules.every(isBuiltIn);
  const checksRules =
    !hasUnknown(field.type) &&
    shapesIn(field.type).every(({ fields, invariants }) => !invariants?.length && fields.every(isSafe));
  const plan = planFor(checksRules ? CHECKING : FITTING, { io: 'input', async: 'skip', source: 'maker' });
  return execute(typeStepOf(field, plan), field.initial, startRun()) !== FAILED;
}

/** A value as `dump` writes it in a field, or with no field as any data. Undefined if it cannot. */
export function dumped(value: unknown, field: Field | undefined, { options }: Pick<Plan, 'options'>): unknown {
  if (value == null) {
    return value;
  }
  const plan = planFor(DUMPING, { naming: options.naming, keys: options.keys });
  const json = execute(field ? typeStepOf(field, plan) : plan.stepOf(ANY), value, startRun());
  return json === FAILED ? undefined : json;
}

const laterSamples = new WeakMap<Shape, Dictionary>();

function laterSample(shape: Shape): Dictionary {
  // Two instances of one millisecond would make `new Date()` look constant. The count ends the wait on a fake clock.
  const start = Date.now();
  for (let tries = 0; tries < 1e5 && Date.now() === start;) {
    tries++;
  }
  return shape.create();
}

/** Whether every new instance starts with the same value in a field, as it does not with a time or a random id. */
export function isStable(field: Field, shape: Shape): boolean {
  const json = (value: unknown): unknown => dumped(value, undefined, { options: {} });
  const first = json(field.initial);
  return first !== undefined && isSame(first, json(get(cached(laterSamples, shape, laterSample), field.key)));
}
