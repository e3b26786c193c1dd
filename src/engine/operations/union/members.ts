import { cached, isDate, isInstance, isMap, isSet } from '../../../support';
import { shouldBe } from '../../run/faults';
import type { Failed, Run } from '../../run/run';
import type { Wording } from '../../run/wording';
import { failLeaf } from '../../schema/leaves/leaf';
import { isLeaf } from '../../schema/nodes';
import { isRow } from '../../schema/resolve';
import type { Composite, Schema } from '../../schema/schema';
import { isRecord } from '../composites/record';

/** Whether a loaded value can be of a type, judged without looking inside it. */
export function resembles(schema: Schema, value: unknown): boolean {
  // NaN and an invalid Date go to the member's own step, which says what is wrong with them.
  if (schema.kind === 'number') {
    return typeof value === 'number';
  }
  if (schema.kind === 'date') {
    return isDate(value);
  }
  if (isLeaf(schema)) {
    return schema.is(value);
  }
  switch (schema.kind) {
    case 'array':
    case 'tuple':
      return Array.isArray(value);
    case 'set':
      return isSet(value);
    case 'map':
      return isMap(value);
    case 'record':
      return isRecord(value);
    case 'model':
      return isInstance(value, schema.type) || isRow(value);
    case 'nullable':
      return value === null || resembles(schema.children[0], value);
    case 'union':
      return schema.children.some((member) => resembles(member, value));
    case 'custom':
      return value != null && schema.is!(value);
    case 'any':
    case 'unknown':
      return value !== undefined;
  }
}

function nounsOf(schema: Schema): string[] {
  if (isLeaf(schema)) {
    return schema.kind === 'never' ? [] : [schema.noun];
  }
  switch (schema.kind) {
    case 'union':
      return schema.children.flatMap(nounsOf);
    case 'nullable':
      return [...nounsOf(schema.children[0]), 'null'];
    case 'model':
      return [`a valid ${schema.shape().name ?? schema.type.name}`];
    case 'array':
    case 'tuple':
      return ['an array'];
    case 'set':
    case 'map':
      return [`a ${schema.kind}`];
    case 'record':
      return ['an object'];
    case 'custom':
    case 'any':
    case 'unknown':
      return ['a valid value'];
  }
}

/** The kinds of a union's members, for a translation to name. */
function kindsOf(schema: Schema): string[] {
  if (schema.kind === 'nullable') {
    return [...kindsOf(schema.children[0]), 'null'];
  }
  return schema.kind === 'union' ? schema.children.flatMap(kindsOf) : [schema.kind];
}

const messages = new WeakMap<Composite, { noun: string; wording: Wording }>();

/** Reports a value that fits no member of a union. */
export function failUnion(union: Composite, run: Run): Failed {
  const message = cached(messages, union, () => {
    const noun = [...new Set(nounsOf(union))].join(' or ') || 'left out';
    return { noun, wording: shouldBe(noun, 'union', { kinds: [...new Set(kindsOf(union))] }) };
  });
  return failLeaf(run, message);
}
