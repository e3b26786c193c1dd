// What `validate` and `validateSync` do with a bridged class. All is registered property by property, since that is how
// Nest's mapped types copy it, and how a subclass replaces it.
import { type Issue, perRevision } from '../engine/layers';
import { cached, type Callable, type Dictionary, isObject, isPlain } from '../support';
import { type BridgedClass, BridgedField, isInGroups, notesOn } from './bridged-field';
import { isDefinedIn } from './from-class-validator';
import { invariantIssuesAt } from './invariants';
import { assertMarked, type OwnMetadata } from './lineage';
import { addReporter, type Finder } from './reporter';
import { addMetadata, ALLOWED, CONDITION, CUSTOM, DEFINED, metadataOf, NESTED } from './storage';
import { skippedSoFar } from './their-rules';
import { rejectedKeysOf } from './undeclared-keys';

/** The `property` of an error that is about a whole object. */
export const WHOLE_OBJECT = '';

/** A validation group that no call names. */
const NO_GROUP = 'modelith: no group';

/** Metadata for a property, which applies whatever `groups` a call names, as modelith's rules do. */
function metadataAt({ type }: BridgedClass, propertyName: string, more: OwnMetadata): OwnMetadata {
  return { target: type, bridgedClass: type, name: 'modelith', propertyName, always: true, constraints: [], ...more };
}

/** Tells whether a class's checks of a property apply to an object, or those of a bridged subclass in their place. */
function inChargeTest({ type }: BridgedClass, key: string): (self: Dictionary) => boolean {
  const isHeir = ({ propertyName, bridgedClass }: OwnMetadata): boolean =>
    propertyName === key && bridgedClass?.prototype instanceof type;
  const answers = perRevision(() => new WeakMap<Callable, boolean>());
  return ({ constructor }) => {
    assertMarked(constructor, type);
    return constructor === type || cached(answers(), constructor, () => !metadataOf(constructor).some(isHeir));
  };
}

/**
 * Tells whether the running call names one of a field's groups. A constraint is not shown the call's options. But
 * metadata with groups applies if the call names one of them or names none, and two such tell the cases apart.
 */
function addGroupSensor({ owner, key, record }: BridgedField): () => boolean {
  let namesNone = false;
  let isNamed = false;
  const sense = (groups: readonly string[] | undefined, note: () => void): void => {
    const condition = (): boolean => {
      note();
      return true;
    };
    const always = groups ? undefined : true;
    addMetadata(
      metadataAt(owner, key, { type: CONDITION, always, groups: groups && [...groups], constraints: [condition] }),
    );
  };
  if (record.groups) {
    sense(undefined, () => (namesNone = isNamed = false));
    sense([NO_GROUP], () => (namesNone = true));
    sense(record.groups, () => (isNamed = !namesNone));
  }
  return () => isNamed;
}

/** Tells whether class-validator is to descend into a field. It would empty or refuse a class that has no rules. */
function descentTest({ nesting }: BridgedField): () => boolean {
  const descends = perRevision(() => {
    const nested = nesting();
    return !!nested && (!nested.isTheirs || metadataOf(nested.type).length > 0);
  });
  return () => {
    try {
      return descends();
    } catch {
      // One of Nest's mapped types asks while an import cycle keeps the field's class undefined.
      return true;
    }
  };
}

function finderOf(bridged: BridgedField, isInCharge: (self: Dictionary) => boolean, isNamed: () => boolean): Finder {
  const { owner, key } = bridged;

  /** A field outside the call's groups need not be there. Once it has a value, that is checked all the same. */
  function takesPart(self: Dictionary): boolean {
    const isAskedFor = isNamed() || isInGroups(bridged.record, notesOn(self)?.groups);
    const isUnset = self[key] === undefined || self[key] === bridged.one().field.initial;
    return isInCharge(self) && (isAskedFor || !isUnset);
  }

  /** Whether modelith has to look inside the value, since class-validator would not know what it is. */
  function needsDescent(self: Dictionary): boolean {
    const nesting = bridged.nesting();
    const value = self[key];
    if (!nesting || nesting.isList !== Array.isArray(value)) {
      return true;
    }
    const items: unknown[] = nesting.isList ? [...value] : [value];
    // A subclass's own `@Type` may have put another of their classes there.
    const mayBeRetyped = self.constructor !== owner.type;
    const isKnown = (item: unknown): item is object =>
      item instanceof nesting.type ||
      (mayBeRetyped && isObject(item) && !isPlain(item) && metadataOf(item.constructor).length > 0);
    if (!items.every(isKnown)) {
      return true;
    }
    if (!nesting.isTheirs) {
      items.forEach((item) => owner.adopt(item.constructor));
    }
    return false;
  }

  /** The objects in whose field a check left out an async constraint of theirs. */
  const waiting = new WeakSet<object>();

  function check(self: Dictionary): Issue[] {
    const skipped = skippedSoFar();
    const issues = bridged.one().check(self, needsDescent(self), notesOn(self)?.groups);
    if (skippedSoFar() > skipped) {
      waiting.add(self);
    }
    return issues;
  }

  return {
    issuesOf(self) {
      if (!takesPart(self)) {
        return [];
      }
      const unconverted = bridged.conversionIssuesOf(self);
      const issues = unconverted.length ? unconverted : check(self);
      return issues.length ? issues : invariantIssuesAt(key, owner.type, self);
    },
    isAsync(self) {
      const { isAsync, holdsAsync } = bridged.one();
      return (isAsync || waiting.has(self) || (holdsAsync && needsDescent(self))) && takesPart(self);
    },
    asyncIssuesOf: (self) => bridged.one().checkAsync(self, needsDescent(self), notesOn(self)?.groups),
  };
}

/** Registers a field's checks with class-validator. */
export function addFieldChecks(bridged: BridgedField): void {
  const { owner, key, record } = bridged;
  const isInCharge = inChargeTest(owner, key);
  const finder = finderOf(bridged, isInCharge, addGroupSensor(bridged));

  // As `@IsOptional()` does, this excuses a value that may be absent from a subclass's rules and from the descent.
  const isToBeChecked = (self: Dictionary, value: unknown): boolean =>
    value != null || !isInCharge(self) || finder.issuesOf(self).length > 0;
  addMetadata(metadataAt(owner, key, { type: CONDITION, constraints: [isToBeChecked] }));

  const isDefined = isDefinedIn(record.rules ?? [], key);
  if (isDefined) {
    addMetadata(metadataAt(owner, key, { ...isDefined, target: owner.type, always: true }));
  }
  addMetadata(metadataAt(owner, key, { type: CUSTOM, constraintCls: addReporter(finder) }));

  const descends = descentTest(bridged);
  const descent = metadataAt(owner, key, { message: 'nested property $property must be either object or array' });
  addMetadata(Object.defineProperty(descent, 'type', { enumerable: true, get: () => (descends() ? NESTED : ALLOWED) }));
}

/** Keeps `whitelist` from deleting the key that holds an accessor's value. */
export function addAllowance(owner: BridgedClass, key: string): void {
  addMetadata(metadataAt(owner, key, { type: ALLOWED }));
}

function unknownKeyIssue(key: string): Issue {
  return { path: [key], code: 'unknown_key', message: `property ${key} should not exist`, params: {} };
}

/** Registers the checks that belong to no field: unknown keys, and the invariants without `at`. */
export function addObjectChecks(owner: BridgedClass): void {
  const isInCharge = inChargeTest(owner, WHOLE_OBJECT);
  const issuesOf = (self: Dictionary): Issue[] => [
    ...rejectedKeysOf(owner, self).map(unknownKeyIssue),
    ...invariantIssuesAt(undefined, owner.type, self),
  ];
  const constraintCls = addReporter({
    issuesOf: (self) => (isInCharge(self) ? issuesOf(self) : []),
    isAsync: () => false,
    asyncIssuesOf: async () => [],
  });
  // Only this kind runs under `skipMissingProperties`, for a property that no object has.
  addMetadata(metadataAt(owner, WHOLE_OBJECT, { type: DEFINED, constraintCls }));
}
