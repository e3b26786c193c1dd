// What `plainToInstance` and `instanceToInstance` do with a field.
import { type ClassConstructor, plainToInstance } from 'class-transformer';
import { clone } from '../api/compare';
import { type Issue, isUntyped, schemaOfInstance } from '../engine/layers';
import { type Callable, type Dictionary, get } from '../support';
import { BridgedField, isInGroups, notesFor, notesOn, type Unconverted } from './bridged-field';
import { convert, convertUntyped } from './converting';
import { leaveAlone, type Visit } from './hooks';

/** Whether class-transformer does all that the field needs: it builds a nested class, or copies untyped data. */
function isLeftToThem(bridged: BridgedField): boolean {
  const { field } = bridged.one();
  return !!bridged.nesting() || (isUntyped(field.type) && !field.maker && !field.normalize);
}

/** Whether to go on from the value that class-transformer makes, and not from the source's own. */
function usesTheirValue(bridged: BridgedField, source: Dictionary): boolean {
  // It visits a renamed field under its property name too, and does not say which visit is which.
  const isAmbiguous = bridged.one().name !== bridged.key && get(source, bridged.key) !== undefined;
  // A parent of theirs may have a `@Transform` on the field.
  return !isAmbiguous && (isLeftToThem(bridged) || !bridged.owner.isAllModels());
}

/** The type by which class-transformer should read a field's raw value. */
export function typeToRead(bridged: BridgedField, source: Dictionary): Callable | undefined {
  const nesting = bridged.nesting();
  if (usesTheirValue(bridged, source) || get(source, bridged.one().name) === undefined) {
    return nesting?.type;
  }
  // Its result will not be used. As a Boolean it is not copied, which is slow, and throws for a File or a Decimal.
  return Boolean;
}

/** class-transformer refuses nothing, so a value that cannot be converted is kept for `validate` to report. */
function keptRaw(bridged: BridgedField, unconverted: Unconverted, { target, isRetyped }: Visit): unknown {
  if (target && !isRetyped) {
    notesFor(target).unconverted.set(bridged.key, unconverted);
    return unconverted.raw;
  }
  // No note can be left. A value that a maker refused, or one of two aliases, may have the field's type. NaN has none.
  const { maker, aliases } = bridged.one().field;
  return maker || aliases ? NaN : unconverted.raw;
}

function converted(bridged: BridgedField, raw: unknown, visit: Visit): unknown {
  const result = convert(bridged, raw, visit.options);
  if (result.ok) {
    return result.value;
  }
  const issues = (): Issue[] => {
    const again = convert(bridged, raw, visit.options);
    return again.ok ? [] : again.issues;
  };
  return keptRaw(bridged, { raw, issues }, visit);
}

function fromRaw(bridged: BridgedField, raw: unknown, visit: Visit): unknown {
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
    // A relative's `@Expose` may have renamed it once more, or its `@Transform` given it a value.
    const hasRelative = visit.target?.constructor !== bridged.owner.type || !bridged.owner.isAllModels();
    return hasRelative && value !== undefined ? fromRaw(bridged, value, visit) : undefined;
  }
  // As in `load`, only a model is read by its property names, and its values are made already.
  if (!schemaOfInstance(source)) {
    return undefined;
  }
  return bridged.one().field.maker ? clone(byProperty) : fromRaw(bridged, byProperty, visit);
}

/** A field's value, where the source has it under an alias. */
function valueUnderAlias(bridged: BridgedField, visit: Visit): unknown {
  const { field, name } = bridged.one();
  const names = [name, ...(field.aliases ?? [])];
  const [raw, ...others] = names.map((each) => get(visit.obj, each)).filter((value) => value !== undefined);
  const issues = others.every((other) => other === raw) ? [] : bridged.one().conflictsIn(visit.obj);
  return issues.length ? keptRaw(bridged, { raw, issues: () => issues }, visit) : converted(bridged, raw, visit);
}

function valueOf(bridged: BridgedField, visit: Visit): unknown {
  const { field, name } = bridged.one();
  if (field.readOnly || field.getter || !isInGroups(bridged.record, visit.options.groups)) {
    return undefined;
  }
  if (field.aliases?.some((alias) => get(visit.obj, alias) !== undefined) && !schemaOfInstance(visit.obj)) {
    return valueUnderAlias(bridged, visit);
  }
  const raw = get(visit.obj, name);
  if (raw === undefined) {
    return valueUnderOtherKey(bridged, visit);
  }
  if (!visit.isRetyped && !usesTheirValue(bridged, visit.obj)) {
    return fromRaw(bridged, raw, visit);
  }
  if (visit.value === undefined || bridged.nesting()) {
    return visit.value;
  }
  if (!isLeftToThem(bridged)) {
    return converted(bridged, visit.value, visit);
  }
  return visit.isRetyped ? visit.value : convertUntyped(bridged, visit.value, visit.options);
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
  const { obj: source, target } = visit;
  const original = source[bridged.key];
  if (!target || original === undefined || field.getter) {
    return target ? leaveAlone(visit, name) : visit.value;
  }
  const value = bridged.nesting() ? visit.value : clone(original);
  target[bridged.key] = value;
  const unconverted = notesOn(source)?.unconverted.get(bridged.key);
  if (unconverted && Object.is(unconverted.raw, original)) {
    notesFor(target).unconverted.set(bridged.key, { ...unconverted, raw: value });
  }
  return leaveAlone(visit, name);
}
