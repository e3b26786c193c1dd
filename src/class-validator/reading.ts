// What `plainToInstance` and `instanceToInstance` do with a field.
import { type ClassConstructor, instanceToInstance, plainToInstance } from 'class-transformer';
import { clone } from '../api/compare';
import { type Issue, isUntyped, type Result, schemaOfInstance } from '../engine/layers';
import { type Callable, type Dictionary, get } from '../support';
import { BridgedField, notesFor, notesOn } from './bridged-field';
import { leaveAlone, type Visit } from './hooks';

/** Whether the value that class-transformer makes by itself is the right one. */
function isLeftToThem(bridged: BridgedField): boolean {
  const { field, name } = bridged.one();
  const isCopied = isUntyped(field.type) && !field.maker && !field.normalize;
  return name === bridged.key && (isCopied || !!bridged.nesting());
}

/** The type by which class-transformer should read a field's raw value. */
export function typeToRead(bridged: BridgedField, source: Dictionary): Callable | undefined {
  const nesting = bridged.nesting();
  if (nesting && !nesting.isTheirs) {
    bridged.owner.adopt(nesting.type);
  }
  if (isLeftToThem(bridged) || get(source, bridged.one().name) === undefined) {
    return nesting?.type;
  }
  // Its result will not be used. As a Boolean it is not copied, which is slow, and throws for a File or a Decimal.
  return Boolean;
}

function convert(bridged: BridgedField, raw: unknown, { options }: Visit): Result<unknown> {
  const strict = bridged.one().convert(raw, false, options.groups);
  // Strictly first, since coercion takes the blank text of an optional string for a missing value.
  return strict.ok || !options.enableImplicitConversion ? strict : bridged.one().convert(raw, true, options.groups);
}

/** class-transformer refuses nothing, so a value that cannot be converted is kept for `validate` to report. */
function converted(bridged: BridgedField, raw: unknown, visit: Visit): unknown {
  const result = convert(bridged, raw, visit);
  if (result.ok) {
    return result.value;
  }
  if (visit.isRetyped || !visit.target) {
    // No note can be left. What a maker refused may have the field's type, but NaN has none.
    return bridged.one().field.maker ? NaN : raw;
  }
  const issues = (): Issue[] => {
    const again = convert(bridged, raw, visit);
    return again.ok ? [] : again.issues;
  };
  notesFor(visit.target).unconverted.set(bridged.key, { raw, issues });
  return raw;
}

function valueFrom(bridged: BridgedField, raw: unknown, visit: Visit): unknown {
  const nesting = bridged.nesting();
  if (nesting) {
    return plainToInstance(nesting.type as ClassConstructor<unknown>, raw, visit.options);
  }
  return converted(bridged, raw, visit);
}

/** A renamed field's value, where the source has nothing under its wire name. */
function valueUnderOtherKey(bridged: BridgedField, visit: Visit): unknown {
  const { obj: source, value } = visit;
  const byProperty = get(source, bridged.key);
  if (byProperty === undefined) {
    // A subclass's `@Expose` may have renamed it once more.
    const mayBeRenamed = value !== undefined && visit.target?.constructor !== bridged.owner.type;
    return mayBeRenamed ? valueFrom(bridged, value, visit) : undefined;
  }
  // As in `load`, only a model is read by its property names, and its values are made already.
  if (!schemaOfInstance(source)) {
    return undefined;
  }
  return bridged.one().field.maker ? clone(byProperty) : valueFrom(bridged, byProperty, visit);
}

function valueOf(bridged: BridgedField, visit: Visit): unknown {
  const { field, name } = bridged.one();
  if (field.readOnly || field.getter || !bridged.isInGroups(visit.options.groups)) {
    return undefined;
  }
  if (isLeftToThem(bridged) || (visit.isRetyped && bridged.nesting())) {
    return visit.value;
  }
  const raw = visit.isRetyped ? visit.value : get(visit.obj, name);
  return raw === undefined ? valueUnderOtherKey(bridged, visit) : valueFrom(bridged, raw, visit);
}

/** Gives a field its value in `plainToInstance`. */
export function read(bridged: BridgedField, visit: Visit): unknown {
  if (visit.target && visit.options.groups) {
    notesFor(visit.target).groups = visit.options.groups;
  }
  const value = valueOf(bridged, visit);
  return value === undefined ? leaveAlone(visit, bridged.key) : value;
}

/** Gives a field its value in `instanceToInstance`, which by itself would store it under its wire name. */
export function copy(bridged: BridgedField, visit: Visit): unknown {
  const { field, name } = bridged.one();
  const { obj: source, target, options } = visit;
  const original = source[bridged.key];
  if (!target || original === undefined || field.getter) {
    return target ? leaveAlone(visit, name) : visit.value;
  }
  const value = bridged.nesting() ? instanceToInstance(original, options) : clone(original);
  target[bridged.key] = value;
  const unconverted = notesOn(source)?.unconverted.get(bridged.key);
  if (unconverted && Object.is(unconverted.raw, original)) {
    notesFor(target).unconverted.set(bridged.key, { ...unconverted, raw: value });
  }
  return leaveAlone(visit, name);
}
