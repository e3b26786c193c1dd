import type { Node } from 'typescript';

/** Stops the command with a plain message, before anything is written. */
export class Refusal extends Error {}

/** Why something cannot be converted with certainty. It leaves a class as it is, and the command goes on. */
export class Doubt extends Error {
  constructor(
    readonly node: Node,
    reason: string,
    /** What is true of this case alone. The report counts cases by their reasons. */
    readonly detail?: string,
  ) {
    super(reason);
  }
}

/** Something that the user should know about a converted class. */
export interface Note {
  node: Node;
  text: string;
}

/** Gives up on the class or call at hand. */
export function doubt(node: Node, reason: string, detail?: string): never {
  throw new Doubt(node, reason, detail);
}

/** What the work returns, or the doubt that ended it. */
export function attempt<T>(work: () => T): T | Doubt {
  try {
    return work();
  } catch (error) {
    if (error instanceof Doubt) {
      return error;
    }
    throw error;
  }
}
