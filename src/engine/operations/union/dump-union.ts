import { cached, isMap, isObject, isSet } from '../../../support';
import { isDepthFault, takeFaults } from '../../run/faults';
import { remember } from '../../run/remember';
import type { Run, Step } from '../../run/run';
import { childrenOf, isChoice, isLeaf, isUntyped, schemasIn } from '../../schema/nodes';
import { shapesIn } from '../../schema/reach';
import { isRow } from '../../schema/resolve';
import type { Composite, Field, Plan, Schema } from '../../schema/schema';
import { isHidden } from '../dump/field-dumpers';
import { memberChooser } from './choose-member';
import { failUnion } from './members';
import { extendsOneOf, memberRanker, propertyCounter } from './rank-members';

const contentsOf = (value: object): unknown[] =>
  isSet(value) || isMap(value) ? [...value.values()] : Object.values(value);

/** What is known so far of which values show a hidden key. Each is looked at once in a call, however deep the unions nest. */
type Answers = Map<Schema, Map<object, boolean>>;

const answersByRun = new WeakMap<Run, Answers>();

/** Whether a row somewhere in a value has a key that its class in this type hides. */
function showsHiddenKey(schema: Schema, value: unknown, plan: Plan, answers: Answers): boolean {
  if (!isObject(value) || isLeaf(schema)) {
    return false;
  }
  const known = cached(answers, schema, () => new Map<object, boolean>());
  if (known.has(value)) {
    return known.get(value)!;
  }
  // For a cycle to find.
  known.set(value, false);
  const inside = (type: Schema, inner: unknown): boolean => showsHiddenKey(type, inner, plan, answers);
  const inField = (field: Field): boolean =>
    isHidden(field, plan) ? value[field.key] !== undefined : inside(field.type, value[field.key]);
  const inContents = (child: Schema): boolean =>
    (isChoice(schema) ? [value] : contentsOf(value)).some((inner) => inside(child, inner));
  const shows =
    schema.kind === 'model' ? isRow(value) && schema.shape().fields.some(inField) : childrenOf(schema).some(inContents);
  known.set(value, shows);
  return shows;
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

const hidesFields = (schema: Schema, plan: Plan): boolean =>
  shapesIn(schema).some(({ fields }) => fields.some((field) => isHidden(field, plan)));

/** Builds the step that dumps a value as the member that it fits. */
export function dumpUnionStep(union: Composite, plan: Plan): Step {
  const members = union.children;
  const steps = members.map(plan.stepOf);
  const choose = memberChooser(union, plan);
  const isOpen = members.map(takesAnyKey);
  const mayLeak = isOpen.includes(true) && hidesFields(union, plan);
  const converts = plan.options.coerce && union.tag === undefined;
  const rank = converts ? memberRanker(union, propertyCounter) : undefined;

  /** Members are chosen by the values as they are, so these may still fit once a driver's values are converted. */
  function passedOver(chosen: number, value: unknown): Step[] {
    if (!steps[chosen]) {
      return steps;
    }
    const order = rank && isRow(value) ? rank(value) : [chosen];
    return order
      .slice(0, order.indexOf(chosen))
      .filter((index) => extendsOneOf(members[index], members[chosen]))
      .map((index) => steps[index]);
  }

  return (value, run, depth) => {
    const chosen = choose(value, run, depth);
    // A record fits a row as well as its class does, and would write what the class hides.
    if (mayLeak && isOpen[chosen] !== false) {
      const answers = cached(answersByRun, run, (): Answers => new Map());
      const hiding = steps.filter((_step, index) => showsHiddenKey(members[index], value, plan, answers));
      if (hiding.length) {
        return firstThatDumps(hiding, value, run, depth) ?? remember(hiding[0], value, run, depth);
      }
    }
    const converted = converts ? firstThatDumps(passedOver(chosen, value), value, run, depth) : undefined;
    if (converted !== undefined) {
      return converted;
    }
    return steps[chosen] ? steps[chosen](value, run, depth) : failUnion(union, run);
  };
}
