import { closureOf, type Model, writtenWith } from './classes/model';
import type { Doubt } from './problems';
import { type Scene, shapingIn } from './uses/site';

/** Why a class stays: its own doubt, or that of the class which it must move with. */
export interface Stay {
  doubt: Doubt;
  cause: Model;
}

/** The sets of classes that move together or not at all. */
export interface Groups {
  of(model: Model): Model[];
  /** Leaves a class, and with it its group. */
  leave(model: Model, doubt: Doubt): void;
  stayOf(model: Model): Stay | undefined;
}

/** Ties each class to its parents, to the classes inside it and to those that share a call or a pipe with it. */
export function groupsOf({ candidates, sites }: Scene): Groups {
  const links = new Map([...candidates].map((model) => [model, [] as Model[]]));
  function tie(first: Model, others: Model[]): void {
    for (const other of others.filter((each) => candidates.has(each))) {
      links.get(first)!.push(other);
      links.get(other)!.push(first);
    }
  }
  for (const model of candidates) {
    // A class that is only mentioned is not validated there, but it is written with its holder.
    tie(model, [...model.parents, ...model.nested, ...shapingIn(writtenWith(model.mentioned))]);
  }
  for (const { classes } of sites.filter((site) => !site.doubt && !site.isShared && site.classes.length)) {
    tie(classes[0], classes);
  }

  const groups = new Map<Model, Model[]>();
  for (const model of candidates) {
    const group = groups.get(model) ?? closureOf([model], (each) => links.get(each)!);
    if (!groups.has(model)) {
      group.forEach((member) => groups.set(member, group));
    }
  }
  const own = new Map<Model, Stay>();
  const shared = new Map<Model[], Stay>();
  return {
    of: (model) => groups.get(model)!,
    leave(model, doubt) {
      const stay = own.get(model) ?? { doubt, cause: model };
      own.set(model, stay);
      shared.set(groups.get(model)!, shared.get(groups.get(model)!) ?? stay);
    },
    stayOf: (model) => own.get(model) ?? shared.get(groups.get(model)!),
  };
}
