import { type Invariant, type Issue, modelOf } from '../engine/layers';
import type { Callable, Dictionary } from '../support';
import { fieldIssuesOf, invariantIssuesOf } from './one-field';

/** Thrown at an invariant that reads a field which is missing or not valid. */
const UNREADABLE = Symbol('unreadable');

/** An instance of the class with an object's values, on which reading one of these fields throws. */
function standInFor(type: Callable, self: Dictionary, unreadable: PropertyKey[]): Dictionary {
  const get = (): never => {
    throw UNREADABLE;
  };
  const traps = Object.fromEntries(unreadable.map((key) => [key, { get }]));
  return Object.create(type.prototype, { ...Object.getOwnPropertyDescriptors(self), ...traps });
}

function issuesOnStandIn(invariant: Invariant, type: Callable, standIn: Dictionary): Issue[] {
  try {
    return invariantIssuesOf(standIn, modelOf(type), [invariant]);
  } catch (error) {
    // Any other error may be the stand-in's fault, since that has no private fields. The object does not pass for it.
    const message = `${type.name} cannot be checked as a whole while it is incomplete`;
    return error === UNREADABLE ? [] : [{ path: [], code: 'custom', message, params: {} }];
  }
}

/**
 * What the invariants that are reported at a field, or at none, say about an object. A load runs them once all fields
 * are valid. Here a bad field may go unreported, as under `PartialType`, so each runs unless it reads such a field.
 */
export function invariantIssuesAt(at: string | undefined, type: Callable, self: Dictionary): Issue[] {
  const model = modelOf(type);
  const invariants = model.shape().invariants?.filter((invariant) => invariant.at === at) ?? [];
  if (!invariants.length) {
    return [];
  }
  // An object of one of Nest's mapped types has the fields, and not the methods.
  const instance = self instanceof type ? self : standInFor(type, self, []);
  const unreadable = fieldIssuesOf(instance, model).map(({ path }) => path[0]);
  if (instance === self && !unreadable.length) {
    return invariantIssuesOf(self, model, invariants);
  }
  const standIn = standInFor(type, self, unreadable);
  return invariants.flatMap((invariant) => issuesOnStandIn(invariant, type, standIn));
}
