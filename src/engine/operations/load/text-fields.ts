import type { Step } from '../../run/run';
import { holdsItems, isList, isUntyped, schemasIn } from '../../schema/nodes';
import { isRequired } from '../../schema/rule';
import type { Field, Plan } from '../../schema/schema';
import { isString } from '../../support/values';
import { typeStepOf } from '../fields/bind';
import { convertingStep } from './convert-field';

// What a field makes of the input that forms and queries send.

/** What blank text stands for in a field, or undefined if it is text like any other. */
export function blankOf(field: Field, plan: Plan): { value: '' | null | undefined } | undefined {
  if (!plan.coerce || plan.operation.lenient) {
    return undefined;
  }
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

/** A form sends a checkbox after a hidden input of the same name, which stands for "not ticked". */
const takingLast =
  (step: Step): Step =>
  (input, run, depth) =>
    step(Array.isArray(input) && input.length > 1 && input.every(isString) ? input.at(-1) : input, run, depth);

function parsedPart(input: unknown): object | undefined {
  try {
    return isString(input) && /^\s*[[{]/.test(input) ? JSON.parse(input) : undefined;
  } catch {
    return undefined;
  }
}

function readingJsonParts(step: Step, field: Field, plan: Plan): Step {
  const strict = plan.with(plan.operation, { coerce: false, jsonParts: undefined });
  const fromJson = convertingStep(field, typeStepOf(field, strict), strict);
  return (input, run, depth) => {
    const parts = depth === 1 ? [input].flat().map(parsedPart) : [];
    if (!parts.length || parts.includes(undefined)) {
      return step(input, run, depth);
    }
    // A list comes as one part, or as a part for each item.
    const isWhole = parts.length === 1 && (!isList(field.type) || Array.isArray(parts[0]));
    return fromJson(isWhole ? parts[0] : parts, run, depth);
  };
}

/** A field's converting step, which under `coerce` also reads a repeated checkbox and parts that hold JSON. */
export function readingForms(step: Step, field: Field, plan: Plan): Step {
  if (!plan.coerce) {
    return step;
  }
  if (field.type.kind === 'boolean' && !field.oneOrMany && !field.maker) {
    return takingLast(step);
  }
  const holdsStructure = schemasIn(field.type).some(
    (each) => each.kind === 'model' || each.kind === 'tuple' || holdsItems(each),
  );
  return plan.options.jsonParts && holdsStructure ? readingJsonParts(step, field, plan) : step;
}
