import { DefinitionError, misdeclared } from '../errors/definition-error';
import type { FieldRecord, Key } from '../metadata/records';
import { type Callable, descriptorOf, type Dictionary, get } from '../support/values';
import { makerOf } from './maker';
import { ANY, childrenOf, collectionOf, holdsNull, mapOf, refine, UNKNOWN } from './nodes';
import { ruleOf } from './rule';
import type { Field, Maker, Rule, Schema } from './schema';

/** The three ways to a schema. They are passed in, since they in turn resolve classes and their fields. */
export interface Resolver {
  stated(type: unknown): Schema;
  hinted(designType: unknown): Schema;
  ofValue(value: unknown): Schema;
}

/** What an instance holds under a key, or undefined if an accessor throws. */
export function initialOf(sample: Dictionary, key: Key): unknown {
  try {
    return get(sample, key);
  } catch {
    // An accessor may need other fields, which a new instance lacks.
    return undefined;
  }
}

function infer(record: FieldRecord, maker: Maker | undefined, rules: Rule[], initial: unknown, to: Resolver): Schema[] {
  return [
    record.type === undefined ? UNKNOWN : to.stated(record.type),
    maker?.type?.() ?? UNKNOWN,
    ...(record.designTypes ?? []).map(to.hinted),
    ...rules.map((rule) => rule.implies?.() ?? UNKNOWN),
    to.ofValue(initial),
  ];
}

function withItem(container: Schema, item: Schema): Schema | undefined {
  if (container.kind === 'array' || container.kind === 'set') {
    return collectionOf(container.kind, item);
  }
  return container.kind === 'map' ? mapOf(container.children[0], item) : undefined;
}

function resolve(owner: Callable, key: Key, record: FieldRecord, sample: Dictionary, to: Resolver): Field {
  for (const option of ['make', 'normalize'] as const) {
    if (record[option] && typeof record[option] !== 'function') {
      misdeclared(`${option} should be a function`);
    }
  }
  const descriptor = descriptorOf(owner.prototype, key);
  const getter = !!descriptor?.get && !descriptor.set;
  const initial = getter ? undefined : initialOf(sample, key);
  const hint = initial === undefined ? record.origin?.initial : initial;
  const rules = (record.rules ?? [])
    .map(ruleOf)
    .map((rule, index) => (rule.absence && index < (record.partial?.rules ?? 0) ? { ...rule, absence: 1 } : rule));
  const maker = record.make && makerOf(record.make);
  const sources = infer(record, maker, rules, hint, to);
  let type = sources.reduce(refine);
  const wasNullable = type.kind === 'nullable';
  if (wasNullable) {
    [type] = childrenOf(type);
  }

  let oneOrMany = false;
  const itemType = record.elementType ?? record.typeOrElementType;
  if (itemType !== undefined) {
    const item = to.stated(itemType);
    const isList = item.kind === 'array' && record.elementType === undefined;
    const container = isList ? item : withItem(type, item);
    oneOrMany = !container && record.elementType === undefined;
    type = container ?? (oneOrMany ? item : collectionOf('array', item));
  }
  if (record.tolerant && type.kind === 'unknown' && record.unvalidated) {
    type = ANY;
  }

  const marksNull = !!record.nullable || (sources[0].kind === 'nullable' && !record.revokesNull);
  const allowsNull =
    (wasNullable && !record.revokesNull) ||
    sources[1].kind === 'nullable' ||
    holdsNull(type) ||
    rules.some((rule) => rule.nullable);
  const isOpen = record.tolerant && type.kind === 'unknown';
  return Object.freeze({
    key,
    title: `${owner.name}.${String(key)}`,
    record,
    type,
    rules,
    maker,
    initial,
    optional:
      !!record.optional ||
      initial !== undefined ||
      rules.some((rule) => rule.optional) ||
      (!!record.validatable && marksNull),
    nullable: marksNull || allowsNull || (!record.validatable && (hint === null || !!isOpen)),
    readOnly: !!record.readOnly,
    writeOnly: !!record.writeOnly,
    groups: undefined,
    label: record.label,
    i18n: record.i18n,
    marksNull,
    getter,
    oneOrMany,
  });
}

/** Settles a field's type, presence and rules. A mistake in any of them is reported with the field's name. */
export function resolveField(owner: Callable, key: Key, record: FieldRecord, sample: Dictionary, to: Resolver): Field {
  try {
    return resolve(owner, key, record, sample, to);
  } catch (error) {
    if (!(error instanceof DefinitionError)) {
      throw error;
    }
    return misdeclared(`${owner.name}.${String(key)}: ${error.message}`, { cause: error.cause });
  }
}
