import { checkingOnce } from '../../run/remember';
import type { Composite, CompositeSteps, Schema } from '../../schema/schema';
import { chosenMemberStep } from './choose-member';
import { dumpUnionStep } from './dump-union';
import { loadTaggedStep } from './load-tagged';
import { loadUntaggedStep } from './load-untagged';
import { resembles } from './members';

const STEPS: CompositeSteps = {
  load: (union, plan) => (union.tag === undefined ? loadUntaggedStep(union, plan) : loadTaggedStep(union, plan)),
  // Choosing a member has often checked it already.
  validate: (union, plan) => chosenMemberStep(union, plan, checkingOnce),
  dump: dumpUnionStep,
};

/** One of several types. */
export function unionOf(children: Schema[], { tag, match }: Pick<Composite, 'tag' | 'match'>): Composite {
  const union: Composite = {
    kind: 'union',
    children,
    tag,
    match,
    steps: STEPS,
    is: (value) => resembles(union, value),
  };
  return union;
}
