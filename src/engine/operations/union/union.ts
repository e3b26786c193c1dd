import { checkingOnce } from '../../run/remember';
import type { Composite, CompositeSteps, Schema } from '../../schema/schema';
import { chosenMemberStep } from './choose-member';
import { loadTaggedStep } from './load-tagged';
import { loadUntaggedStep } from './load-untagged';
import { resembles } from './members';

const STEPS: CompositeSteps = {
  load: (union, plan) => (union.tag === undefined ? loadUntaggedStep(union, plan) : loadTaggedStep(union, plan)),
  // Choosing a member has often checked it already.
  validate: (union, plan) => chosenMemberStep(union, plan, checkingOnce),
  dump: chosenMemberStep,
};

/** One of several types. */
export function unionOf(children: Schema[], { tag }: Pick<Composite, 'tag'>): Composite {
  const union: Composite = { kind: 'union', children, tag, steps: STEPS, is: (value) => resembles(union, value) };
  return union;
}
