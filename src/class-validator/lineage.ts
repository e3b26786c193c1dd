// Which classes are bridged, and what their relatives are.
import { declarationOf, misdeclared, modelOf, shared } from '../engine/layers';
import { type Callable, lineageOf } from '../support';
import { schemasUnder } from './nesting';
import { type Metadata, metadataOf } from './storage';

/** Metadata that the bridge registered. Nest's mapped types copy it with another `target`. */
export interface OwnMetadata extends Partial<Metadata> {
  bridgedClass?: Callable;
}

/** The classes that class-validator and class-transformer have been told of, by any build of the library. */
export const bridgedClasses = shared('modelith.bridged.v1', new WeakSet<Callable>());

/** A class and its parents, the oldest first. */
export const classesOf = (type: Callable): Callable[] => lineageOf(type.prototype).map((link) => link.constructor);

/** All that decorators have said about the class with this prototype, as a list that can be compared. */
function statementsOf(prototype: object): unknown[] {
  const declaration = declarationOf(prototype);
  if (!declaration) {
    return [];
  }
  const { fields, naming, unknown, invariants = [] } = declaration;
  // Each look at a class makes `extras` anew, and `designTypes` also come from other libraries' decorators.
  const ofFields = [...fields].flatMap(([key, record]) => [
    key,
    ...Object.values({ ...record, extras: null, designTypes: null, origin: null, partial: null }).flat(),
  ]);
  return [naming, unknown, ...invariants, ...ofFields];
}

/** Whether a class has modelith's decorators of its own, and does not only inherit them. */
export function declaresMore({ prototype }: Callable): boolean {
  const own = statementsOf(prototype);
  const inherited = statementsOf(Object.getPrototypeOf(prototype));
  return own.length !== inherited.length || own.some((statement, index) => statement !== inherited[index]);
}

const marked = new WeakSet<Callable>();

/** Refuses a subclass whose own declarations the two libraries were never told of, and so would pass over. */
export function assertMarked(type: Callable, owner: Callable): void {
  if (bridgedClasses.has(type) || marked.has(type) || !(type?.prototype instanceof owner)) {
    return;
  }
  const lineage = classesOf(type);
  const lastBridged = lineage.map((each) => bridgedClasses.has(each)).lastIndexOf(true);
  const unmarked = lineage.slice(lastBridged + 1).find(declaresMore);
  if (unmarked) {
    misdeclared(`${unmarked.name} adds declarations to the bridged class ${owner.name}: give it @bridged() too`);
  }
  marked.add(type);
}

/** Whether modelith's declarations are all that there is to a class and its parents. */
export const isAllModels = (type: Callable): boolean =>
  classesOf(type).every((each) => bridgedClasses.has(each) || declaresMore(each));

/** The classes that were marked with `undeclared: 'keep'`. */
export const keepers = new WeakSet<Callable>();

/** Whether class-transformer is to write the keys that a class does not declare. */
export const keepsUndeclared = (type: Callable): boolean => classesOf(type).some((each) => keepers.has(each));

/** The class-validator rules of a class that modelith's own calls know nothing of. */
const foreignRulesOf = (type: Callable): Metadata[] =>
  metadataOf(type).filter((rule: OwnMetadata) => rule.bridgedClass !== rule.target);

/** Refuses a class that a load would check only in part. */
export function assertLoadable(type: Callable): void {
  const rule = foreignRulesOf(type).find(({ propertyName }) => propertyName);
  if (rule) {
    misdeclared(
      `${type.name}.${rule.propertyName} has a class-validator rule, which modelith would pass over: convert it, or state the type as asValidated(${type.name})`,
    );
  }
}

/** Whether a class is a bridged one, or a subclass of one, about which modelith knows only a part. */
function isHalfConverted(type: Callable): boolean {
  if (!classesOf(type).some((each) => bridgedClasses.has(each))) {
    return false;
  }
  const isLeftAsItWas = !bridgedClasses.has(type) && !declaresMore(type);
  return isLeftAsItWas || keepsUndeclared(type) || foreignRulesOf(type).length > 0;
}

/** Whether only the two libraries can do all that a class says, or one of the models inside it. */
export function needsFallback(type: Callable): boolean {
  return (
    isHalfConverted(type) ||
    schemasUnder(modelOf(type)).some((each) => each.kind === 'model' && isHalfConverted(each.type))
  );
}
