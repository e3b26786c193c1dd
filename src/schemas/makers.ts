import { ANY } from '../schema/nodes';
import { BIGINT, NUMBER } from '../schema/primitives';
import { ruleOf } from '../schema/rule';
import type { Field, Leaf, Rule, Schema } from '../schema/schema';
import { UUID_TEXT } from '../schema/formats';
import { integer, max, min } from '../valid/numbers';
import { stringRegMatch } from '../valid/strings';
import { oneOf } from '../valid/values';
import { anyOf, constants } from './algebra';
import { type Form, isNullForm, knownForm, plainForm, type Scope } from './form';
import { formsOf, listForm } from './forms';
import { dateForms, leafForms, spaced, textOf } from './leaves';
import { anyCase } from './patterns';

/** `make.int` and `make.float` give the same type, and differ only in what they do to a fraction. */
function roundingOf({ record }: Field): Form['rounding'] {
  const [low, high] = [0.25, 0.75].map((number) => [record.make!(number)].flat(Infinity)[0]);
  return low === 0.25 ? undefined : low ? 'ceil' : high ? 'round' : 'floor';
}

const takesNull = ({ schema }: Form): boolean => (schema as { type?: string }).type === 'null';

const readAs = (value: boolean, words: string[]): Form =>
  knownForm(value, anyOf([constants([value, +value]), spaced(anyCase(words))]));

/** What the built-in maker that gives a type takes. A type that is unknown comes from a user's function. */
function takenFor(made: Schema, field: Field, scope: Scope): Form[] {
  const nullAs = (value: unknown): Form => knownForm(value, { type: 'null' });
  switch (made.kind) {
    case 'number': {
      const rounding = roundingOf(field);
      return [
        { ...plainForm('number'), rounding, verbatim: !rounding },
        { schema: textOf(NUMBER), sort: 'number' },
      ];
    }
    case 'bigint':
      return [{ schema: textOf(BIGINT), sort: 'bigint' }, leafForms(BIGINT, scope)[1]];
    case 'boolean':
      return [readAs(true, ['true', '1', 'yes', 'on']), readAs(false, ['false', '0', 'no', 'off']), nullAs(false)];
    case 'string': {
      const booleans = [true, false].map((value) => knownForm(String(value), constants([value])));
      return [plainForm('string'), { schema: { type: 'number' }, sort: 'string' }, ...booleans, nullAs('')];
    }
    case 'date':
      return dateForms({ epoch: 'ms' }, scope);
    case 'model':
      return formsOf(made, scope);
    case 'nullable':
      return [...takenFor(made.children[0], field, scope).filter((form) => !takesNull(form)), knownForm(null)];
    case 'array': {
      const items = takenFor(made.children[0], field, scope);
      const singles = items.filter((form) => !takesNull(form) && (form.schema as { type?: string }).type !== 'array');
      const wrap = (wrapped: Form): Form => ({ schema: wrapped.schema, sort: 'array', wrapped });
      return [listForm(items), ...singles.map(wrap), nullAs([])];
    }
    default:
      return formsOf(ANY, scope).map(({ schema }) => ({ schema, sort: 'opaque' }));
  }
}

/** The forms that a field with a maker takes. */
export function madeFormsOf(field: Field, scope: Scope): Form[] {
  const { maker, nullable, marksNull, record } = field;
  const forms = takenFor(maker!.type?.() ?? ANY, field, scope);
  const skipsMaker = marksNull || (nullable && !maker!.readsNull) || record.validatable;
  const made = forms.filter((form) => (skipsMaker ? !takesNull(form) : nullable || !isNullForm(form)));
  return skipsMaker && nullable ? [...made, knownForm(null)] : made;
}

/** A maker's result is checked against the field's type. These rules say what a narrower type asks of it. */
export function rulesOfType(type: Schema): Rule[] {
  const { kind, range, values } = type as Leaf;
  if (range) {
    return [integer(), min(range.min), max(range.max)].map(ruleOf);
  }
  if (kind === 'uuid') {
    return [ruleOf(stringRegMatch(UUID_TEXT))];
  }
  return kind === 'enum' || kind === 'literal' ? [ruleOf(oneOf(values as string[]))] : [];
}
