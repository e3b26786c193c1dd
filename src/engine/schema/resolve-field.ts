import { type Callable, descriptorOf, type Dictionary, type Key, tryGet } from '../../support';
import { misdeclared, withSubject } from '../errors/definition-error';
import type { FieldRecord } from '../metadata/records';
import { type Clues, type InferredType, inferType, type Resolver } from './infer-type';
import { NUMBER, WHOLE_NUMBER } from './leaves/numbers';
import { makerOf } from './maker';
import { holdsNull } from './nodes';
import { ruleOf } from './rule';
import type { Field, Rule } from './schema';

/** The class whose fields are resolved. */
export interface Owner {
  type: Callable;
  sample: Dictionary;
  resolve: Resolver;
}

type NullFacts = Pick<Field, 'nullable' | 'marksNull' | 'makerGetsNull'>;

function rulesOf({ rules = [], partial, extras = {} }: FieldRecord): Rule[] {
  const borrowed = partial?.rules ?? 0;
  const withReach = (rule: Rule, index: number): Rule =>
    index < borrowed && rule.reach === 'missing' ? { ...rule, reach: 'null' } : rule;
  return rules
    .map(ruleOf)
    .map(withReach)
    .filter((rule) => !rule.standsBack?.(extras));
}

/** All that decides what null means in a field is weighed here, once. */
function nullFactsOf(record: FieldRecord, inferred: InferredType, { rules, maker, example }: Clues): NullFacts {
  const marksNull = !!record.nullable || inferred.statesNull;
  const isImplied = inferred.impliesNull || holdsNull(inferred.type) || rules.some((rule) => rule.nullable);
  const isSuggested = example === null || (!!record.discovered && inferred.type.kind === 'unknown');
  const insistsOnValue = record.validation === 'always';
  const nullable = marksNull || isImplied || (isSuggested && !insistsOnValue);
  const keepsNull = marksNull || (nullable && !maker?.readsNull);
  return { marksNull, nullable, makerGetsNull: !keepsNull && !insistsOnValue };
}

function isOptional(record: FieldRecord, initial: unknown, rules: Rule[], { marksNull }: NullFacts): boolean {
  if (record.optional || initial !== undefined) {
    return true;
  }
  return rules.some((rule) => rule.optional) || (record.validation === 'always' && marksNull);
}

function factsOf(owner: Owner, key: Key, title: string, record: FieldRecord): Field {
  for (const option of ['make', 'normalize'] as const) {
    if (record[option] && typeof record[option] !== 'function') {
      misdeclared(`${option} should be a function`);
    }
  }
  const descriptor = descriptorOf(owner.type.prototype, key);
  const getter = !!descriptor?.get && !descriptor.set;
  const initial = getter ? undefined : tryGet(owner.sample, key);
  const rules = rulesOf(record);
  const maker = record.make && makerOf(record.make);
  const clues: Clues = { rules, maker, example: initial === undefined ? record.origin?.initial : initial };
  const inferred = inferType(record, clues, owner.resolve);
  const nullFacts = nullFactsOf(record, inferred, clues);
  const takesAnything = rules.some(({ claim }) => claim?.is === 'anything');
  const { name, aliases, label, i18n, description, example, normalize, designTypes, extras } = record;
  return {
    key,
    title,
    name,
    aliases: aliases?.length ? aliases : undefined,
    label,
    i18n,
    description,
    example,
    normalize,
    designTypes,
    extras,
    type: inferred.type === NUMBER && rules.some(({ claim }) => claim?.is === 'integer') ? WHOLE_NUMBER : inferred.type,
    statesType: record.type !== undefined,
    needsType: !record.discovered && !maker && !takesAnything,
    oneOrMany: inferred.oneOrMany,
    rules,
    maker,
    initial,
    naming: record.origin?.naming,
    optional: isOptional(record, initial, rules, nullFacts),
    validation: record.validation ?? 'asLoaded',
    readOnly: !!record.readOnly,
    writeOnly: !!record.writeOnly,
    groups: record.groups,
    getter,
    setter: !!descriptor?.set,
    isStorable: record.discovered !== 'withoutDecorator',
    marksMissing: !!record.optional,
    ...nullFacts,
  };
}

/** Turns what was said about a field into facts. A mistake is reported with the field's name. */
export function resolveField(owner: Owner, key: Key, record: FieldRecord): Field {
  const title = `${owner.type.name}.${String(key)}`;
  return withSubject(title, () => Object.freeze(factsOf(owner, key, title, record)));
}
