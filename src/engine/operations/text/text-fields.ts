import { isBlank, isString } from '../../../support';
import type { Step } from '../../run/run';
import { holdsItems, isList, isUntyped, schemasIn } from '../../schema/nodes';
import { isRequired } from '../../schema/rule';
import type { Field, Plan, Schema } from '../../schema/schema';
import type { FieldLoader } from '../fields/assembly';
import { fieldLoaderOf } from '../load/load-fields';

// Turns what forms and queries send for one field into what its loader reads.

/** What blank text stands for in a field, or undefined if it is text like any other. */
function blankOf(field: Field, plan: Plan): { value: '' | null | undefined } | undefined {
  const isText = field.type.kind === 'string';
  if (plan.options.blank === 'clear') {
    if (field.nullable) {
      return { value: null };
    }
    return { value: isText ? '' : undefined };
  }
  if (!isRequired(field)) {
    return { value: undefined };
  }
  if (isText) {
    return undefined;
  }
  return { value: field.nullable && !isUntyped(field.type) ? null : undefined };
}

function withBlanks(loader: FieldLoader, plan: Plan): FieldLoader {
  const blank = blankOf(loader.bound.field, plan);
  if (!blank) {
    return loader;
  }
  const read: Step = (input, run, depth) => {
    if (!isBlank(input)) {
      return loader.read(input, run, depth);
    }
    return blank.value === undefined ? undefined : loader.read(blank.value, run, depth);
  };
  // Blank text is no number, so only another leaf's test could take it for a value.
  const plainLeaf = loader.plainLeaf?.primitive === 'number' ? loader.plainLeaf : undefined;
  return { ...loader, read, plainLeaf, typeStep: undefined };
}

/** A form sends a checkbox after a hidden input of the same name, which stands for "not ticked". The last one counts. */
export function withCheckboxes(loader: FieldLoader): FieldLoader {
  const { type, oneOrMany, maker } = loader.bound.field;
  if (type.kind !== 'boolean' || oneOrMany || maker) {
    return loader;
  }
  const read: Step = (input, run, depth) => {
    const isRepeated = Array.isArray(input) && input.length > 1 && input.every(isString);
    return loader.read(isRepeated ? input.at(-1) : input, run, depth);
  };
  return { ...loader, read };
}

function parsedPart(input: unknown): object | undefined {
  try {
    return isString(input) && /^\s*[[{]/.test(input) ? JSON.parse(input) : undefined;
  } catch {
    return undefined;
  }
}

const hasStructure = (type: Schema): boolean => type.kind === 'model' || type.kind === 'tuple' || holdsItems(type);

/** A part of a multipart body may hold a root field's value as JSON, which is then read without coercion. */
function withJsonParts(loader: FieldLoader, plan: Plan): FieldLoader {
  const { type } = loader.bound.field;
  if (!plan.options.jsonParts || !schemasIn(type).some(hasStructure)) {
    return loader;
  }
  const fromJson = fieldLoaderOf(loader.bound, plan.with(plan.operation, { coerce: false, jsonParts: undefined }));
  const read: Step = (input, run, depth) => {
    const parts = depth === 0 ? [input].flat().map(parsedPart) : [];
    if (!parts.length || parts.includes(undefined)) {
      return loader.read(input, run, depth);
    }
    // A list comes as one part, or as a part for each item.
    const isWhole = parts.length === 1 && (!isList(type) || Array.isArray(parts[0]));
    return fromJson.read(isWhole ? parts[0] : parts, run, depth);
  };
  return { ...loader, read, typeStep: undefined };
}

/** A field's loader that under `coerce` also reads blank text, a repeated checkbox, and parts that hold JSON. */
export function withTextValues(loader: FieldLoader, plan: Plan): FieldLoader {
  if (!plan.coerce) {
    return loader;
  }
  return withBlanks(withCheckboxes(withJsonParts(loader, plan)), plan);
}
