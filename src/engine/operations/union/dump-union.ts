import { isDepthFault, takeFaults } from '../../run/faults';
import { remember } from '../../run/remember';
import type { Run, Step } from '../../run/run';
import { childrenOf, isChoice, isUntyped, schemasIn } from '../../schema/nodes';
import { isRow } from '../../schema/resolve';
import type { Composite, Field, Plan, Schema } from '../../schema/schema';
import { cached } from '../../support/cached';
import { isMap, isObject, isSet } from '../../support/values';
import { isHidden } from '../dump/field-dumpers';
import { memberChooser } from './choose-member';
import { failUnion } from './members';

const contentsOf = (value: object): unknown[] =>
  isSet(value) || isMap(value) ? [...value.values()] : Object.values(value);

/** Whether a row somewhere in a value has a key that its class in this type hides. */
function showsHiddenKey(schema: Schema, value: unknown, plan: Plan, seen = new Map<Schema, Set<object>>()): boolean {
  const visited = cached(seen, schema, () => new Set<object>());
  if (!isObject(value) || visited.has(value)) {
    return false;
  }
  visited.add(value);
  const inside = (type: Schema, inner: unknown): boolean => showsHiddenKey(type, inner, plan, seen);
  if (schema.kind === 'model') {
    const shows = (field: Field): boolean =>
      isHidden(field, plan) ? value[field.key] !== undefined : inside(field.type, value[field.key]);
    return isRow(value) && schema.shape().fields.some(shows);
  }
  const contents = isChoice(schema) ? [value] : contentsOf(value);
  return childrenOf(schema).some((child) => contents.some((inner) => inside(child, inner)));
}

/** What the first of these steps gives that has nothing to report. */
function firstThatDumps(steps: Step[], value: unknown, run: Run, depth: number): unknown {
  const mark = run.count;
  for (const step of steps) {
    const json = remember(step, value, run, depth);
    if (run.count === mark || run.faults.slice(mark).some(isDepthFault)) {
      return json;
    }
    takeFaults(run, mark);
  }
  return undefined;
}

const takesAnyKey = (schema: Schema): boolean =>
  schemasIn(schema).some((each) => each.kind === 'record' || isUntyped(each));

/** Builds the step that dumps a value as the member that it fits. */
export function dumpUnionStep(union: Composite, plan: Plan): Step {
  const members = union.children;
  const steps = members.map(plan.stepOf);
  const choose = memberChooser(union, plan);
  // A record fits a row as well as its class does, and would write what the class hides.
  const mayLeak = takesAnyKey(union);
  const triesConversions = plan.options.coerce && union.tag === undefined;

  return (value, run, depth) => {
    if (mayLeak && isObject(value)) {
      const hiding = steps.filter((_step, index) => showsHiddenKey(members[index], value, plan));
      const json = firstThatDumps(hiding, value, run, depth);
      if (json !== undefined) {
        return json;
      }
    }
    const step = steps[choose(value, run, depth)];
    if (step) {
      return step(value, run, depth);
    }
    const converted = triesConversions ? firstThatDumps(steps, value, run, depth) : undefined;
    return converted === undefined ? failUnion(union, run) : converted;
  };
}
