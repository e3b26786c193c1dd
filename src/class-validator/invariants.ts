import { type Invariant, type Issue, modelOf, type Shape } from '../engine/layers';
import type { Callable, Dictionary } from '../support';
import { fieldIssuesOf, invariantIssuesOf } from './one-field';

/** Thrown at an invariant that reads a required field which the object lacks. */
const LACKING = Symbol('lacking');

const isMissingField = ({ code, path }: Issue): boolean => code === 'required' && path.length === 1;

/** An instance of the class with an object's values. One of Nest's mapped types has the fields and not the methods. */
function instanceWith(type: Callable, self: Dictionary): Dictionary {
  return Object.create(type.prototype, Object.getOwnPropertyDescriptors(self));
}

/** An instance on which reading one of these fields throws. */
function lacking(type: Callable, self: Dictionary, missing: Issue[]): Dictionary {
  const instance = instanceWith(type, self);
  const get = (): never => {
    throw LACKING;
  };
  for (const { path } of missing) {
    Object.defineProperty(instance, path[0], { get });
  }
  return instance;
}

function issuesOf(invariant: Invariant, type: Callable, instance: Dictionary): Issue[] {
  try {
    return invariantIssuesOf(instance, modelOf(type), [invariant]);
  } catch (error) {
    if (error === LACKING) {
      return [];
    }
    throw error;
  }
}

/**
 * What the invariants that are reported at a field, or at none, say about an object. As in a load, each runs only if the
 * fields that it needs are valid. The caller may have excused missing ones, so it then runs unless it reads one of those.
 */
export function invariantIssuesAt(at: string | undefined, type: Callable, self: Dictionary): Issue[] {
  const shape: Shape = modelOf(type).shape();
  const invariants = shape.invariants?.filter((invariant) => invariant.at === at) ?? [];
  if (!invariants.length) {
    return [];
  }
  const whole = self instanceof type ? self : instanceWith(type, self);
  const issues = fieldIssuesOf(whole, modelOf(type));
  const isReady = ({ needs }: Invariant): boolean =>
    issues.every((issue) => isMissingField(issue) || (needs && !needs.includes(String(issue.path[0]))));
  const missing = issues.filter(isMissingField);
  const instance = missing.length ? lacking(type, self, missing) : whole;
  return invariants.filter(isReady).flatMap((invariant) => issuesOf(invariant, type, instance));
}
