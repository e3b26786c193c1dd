// Two ways in which the first member that loads drops a subclass's fields. Released programs get those results.

import { isKeyed } from '../../../support';
import { warnOnce } from '../../errors/warn';
import type { Step } from '../../run/run';
import { isList } from '../../schema/nodes';
import type { Composite, Schema } from '../../schema/schema';
import { extendsOneOf, type KeyCounter } from './rank-members';

/** Warns of a list of a class that stands before a list of its subclass, and so takes all of that one's data. */
export function warnOfHiddenLists({ children }: Composite): void {
  const items = children.filter(isList).map((list) => list.children[0]);
  const hidesLater = (item: Schema, at: number): boolean =>
    items.slice(at + 1).some((later) => extendsOneOf(later, item));
  if (items.some(hidesLater)) {
    warnOnce(
      'asUnion([[Parent], [Child]]) loads every list as one of parents: write asArray(asUnion([Parent, Child]))',
    );
  }
}

/** A union's step that warns when data with a subclass's keys fails as that subclass, and then loads as its parent. */
export function warningOfParents(load: Step, { children, match }: Composite, counterOf: KeyCounter): Step {
  const models = children.filter((member) => member.kind === 'model');
  const pairs = models.flatMap((parent) =>
    models.filter((heir) => extendsOneOf(heir, parent)).map((heir) => [parent, heir]),
  );
  if (match || !pairs.length) {
    return load;
  }
  const counted = pairs.map(([parent, heir]) => ({
    parent,
    heir,
    ofParent: counterOf(parent),
    ofHeir: counterOf(heir),
  }));
  return (input, run, depth) => {
    const value = load(input, run, depth);
    for (const { parent, heir, ofParent, ofHeir } of counted) {
      if (value?.constructor === parent.type && isKeyed(input) && ofHeir(input) > ofParent(input)) {
        warnOnce(
          `data with the keys of ${heir.type.name} was loaded as ${parent.type.name}, without them: to refuse it, give asUnion { match: 'best' }`,
        );
      }
    }
    return value;
  };
}
