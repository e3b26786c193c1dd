import { type Dictionary, get, isInstance, lineageOf } from '../../../support';
import { childrenOf, isChoice } from '../../schema/nodes';
import type { Composite, Model, Schema } from '../../schema/schema';

/** Builds the function that counts how many of an object's keys a class declares. */
export type KeyCounter = (model: Model) => (value: Dictionary) => number;

/** The classes that a member stands for, through any unions and `asNullable`. */
function classesOf(member: Schema): Model[] {
  if (member.kind === 'model') {
    return [member];
  }
  return isChoice(member) ? childrenOf(member).flatMap(classesOf) : [];
}

/** Whether one of a member's classes extends one of another's. */
export const extendsOneOf = (member: Schema, other: Schema): boolean =>
  classesOf(member).some(({ type }) => classesOf(other).some((parent) => isInstance(type.prototype, parent.type)));

/**
 * Builds the function that gives the members to try for an object, as indexes in order, or nothing if that is always
 * all of them as they are listed. A subclass comes before its parent where it declares more of the keys, which the
 * parent would drop.
 */
export function memberRanker(
  { children, match }: Composite,
  counterOf: KeyCounter,
): ((value: Dictionary) => number[]) | undefined {
  const indexes = [...children.keys()];
  const heirs = children.map((parent, at) =>
    indexes.filter((index) => index > at && extendsOneOf(children[index], parent)),
  );
  if (match !== 'best' && !heirs.flat().length) {
    return undefined;
  }
  const counters = children.map((member) => classesOf(member).map(counterOf));

  return (value) => {
    const counts = counters.map((each) => each.reduce((most, count) => Math.max(most, count(value)), 0));
    const most = Math.max(...counts);
    if (match === 'best') {
      return indexes.filter((index) => counts[index] === most);
    }
    const richerHeirs = (parent: number): number[] =>
      heirs[parent]
        .filter((heir) => counts[heir] > counts[parent])
        .sort((first, second) => counts[second] - counts[first]);
    return [...new Set(indexes.flatMap((index) => [...richerHeirs(index), index]))];
  };
}

/** Counts the properties of a row. */
export const propertyCounter: KeyCounter =
  ({ shape }) =>
  (row) =>
    shape().fields.filter(({ key }) => get(row, key) !== undefined).length;

/** The index of the member that is an object's own class, or else its nearest ancestor. Negative if there is none. */
export function ownMemberOf(members: Schema[], value: object): number {
  for (const prototype of lineageOf(Object.getPrototypeOf(value) ?? Object.prototype).reverse()) {
    const index = members.findIndex((member) => classesOf(member).some(({ type }) => type.prototype === prototype));
    if (index >= 0) {
      return index;
    }
  }
  return -1;
}
