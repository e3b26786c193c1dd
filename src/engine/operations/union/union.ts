import { checkingOnce } from '../../run/remember';
import type { Composite, CompositeSteps, Schema } from '../../schema/schema';
import { chosenMemberStep } from './choose-member';
import { dumpUnionStep } from './dump-union';
import { loadTaggedStep } from './load-tagged';
import { loadUntaggedStep } from './load-untagged';
import { resembles } from './members';

const STEPS: CompositeSteps = {
  load: (union, plan) => (union.tag === undefined ? loadUntaggedStep(union, plan) : loadTaggedStep(union, plan)),
  adopt: (union, plan) => (union.tag === undefined ? loadUntaggedStep(union, plan) : loadTaggedStep(union, plan, true)),
  // Choosing a member has often checked it already.
  validate: (union, plan) => chosenMemberStep(union, plan, checkingOnce),
  dump: dumpUnionStep,
};

const lastUnions = new WeakMap<Schema, Composite>();

/** One of several types. Equal unions of classes are one object, so that each saves the others' work on recursive data. */
export function unionOf(children: Schema[], { tag, match }: Pick<Composite, 'tag' | 'match'>): Composite {
  const model = children.find(({ kind }) => kind === 'model');
  const last = model && lastUnions.get(model);
  const hasSameMembers =
    last?.children.length === children.length && last.children.every((child, index) => child === children[index]);
  if (hasSameMembers && last.tag === tag && last.match === match) {
    return last;
  }
  const union: Composite = {
    kind: 'union',
    children,
    tag,
    match,
    steps: STEPS,
    is: (value) => resembles(union, value),
  };
  if (model) {
    lastUnions.set(model, union);
  }
  return union;
}
