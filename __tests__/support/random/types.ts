import * as m from 'modelith';
import { forEachCase, type Random } from './choices';
import { count, LEAVES, makeText, type Spec, STRING, utf8 } from './leaves';

interface Field {
  key: string;
  name: string;
  spec: Spec;
  optional: boolean;
  nullable: boolean;
  writeOnly: boolean;
}

const WIRE_NAMES = ['snake_name', 'a"b\\', 'two words', '7', 'constructor', '__proto__', 'é'];
// Generated code has fast paths for these, so half of all fields are among them.
const COMMON = LEAVES.filter(({ name }) => /^(string|number|boolean|date)$/.test(name));
const TEXT_KEYS = ['string', 'stringEnum', 'uuid'];

const listBytes = (item: Spec, items: unknown[]) => [
  ...count(items.length),
  ...items.flatMap((one) => item.bytes(one)),
];

// Equal items would merge on loading, or leave it open which of them an error is about.
const distinct = <T>(items: T[], bytesOf: (item: T) => number[]) => [
  ...new Map(items.map((item) => [bytesOf(item).join(), item])).values(),
];

const arrayOf = (item: Spec): Spec => ({
  name: `[${item.name}]`,
  type: [item.type],
  json: 'array',
  make: (random, lossy) => random.some(3, () => item.make(random, lossy)),
  dump: (items) => items.map((one: unknown) => item.dump(one)),
  bytes: (items) => listBytes(item, items),
  rules: [m.valid.length(0, 3)],
});

const setOf = (item: Spec): Spec => ({
  name: `set(${item.name})`,
  type: m.asSet(item.type),
  json: 'array',
  make: (random, lossy) => new Set(distinct(arrayOf(item).make(random, lossy), item.bytes)),
  dump: (set) => arrayOf(item).dump([...set]),
  bytes: (set) => listBytes(item, [...set]),
});

const tupleOf = (items: Spec[]): Spec => ({
  name: `tuple(${items.map(({ name }) => name)})`,
  type: m.asTuple(items.map(({ type }) => type)),
  json: 'array',
  make: (random, lossy) => items.map((item) => item.make(random, lossy)),
  dump: (values) => items.map((item, at) => item.dump(values[at])),
  bytes: (values) => items.flatMap((item, at) => item.bytes(values[at])),
});

function mapOf(key: Spec, value: Spec): Spec {
  const pairs = arrayOf(tupleOf([key, value]));
  const isObject = TEXT_KEYS.includes(key.name);
  return {
    name: `map(${key.name},${value.name})`,
    type: m.asMap(key.type, value.type),
    json: isObject ? 'object' : 'array',
    make: (random, lossy) => new Map(distinct<any>(pairs.make(random, lossy), ([one]) => key.bytes(one))),
    dump: (map) => (isObject ? Object.fromEntries(pairs.dump([...map]) as []) : pairs.dump([...map])),
    bytes: (map) => pairs.bytes([...map]),
  };
}

const recordOf = (value: Spec): Spec => ({
  name: `record(${value.name})`,
  type: m.asRecord(value.type),
  json: 'object',
  make: (random, lossy) => Object.fromEntries(random.some(3, () => [makeText(random), value.make(random, lossy)])),
  dump: (record) => Object.fromEntries(Object.entries(record).map(([key, one]) => [key, value.dump(one)])),
  bytes: (record) => [
    ...count(Object.keys(record).length),
    ...Object.entries(record).flatMap(([key, one]) => [...utf8(key), ...value.bytes(one)]),
  ],
});

const nullableOf = (inner: Spec): Spec => ({
  name: `nullable(${inner.name})`,
  type: m.asNullable(inner.type),
  json: 'several',
  make: (random, lossy) => (random.oneIn(3) ? null : inner.make(random, lossy)),
  dump: (value) => (value === null ? null : inner.dump(value)),
  bytes: (value) => (value === null ? [0] : [1, ...inner.bytes(value)]),
});

function unionOf(members: Spec[], tag?: string): Spec {
  // The member that made a value is noted, so that the expected forms do not rest on the library's choice.
  const makers = new Map<unknown, number>();
  const types = members.map(({ type }) => type);
  return {
    name: `${tag ? 'tagged' : 'union'}(${members.map(({ name }) => name).join('|')})`,
    type: m.asUnion(types, { tag }),
    json: tag ? 'object' : 'several',
    make(random, lossy) {
      const index = random.below(members.length);
      const value = members[index].make(random, lossy);
      makers.set(value, index);
      return value;
    },
    dump: (value) => members[makers.get(value)!].dump(value),
    bytes: (value) => [makers.get(value)!, ...members[makers.get(value)!].bytes(value)],
  };
}

function fieldBytes({ spec, optional, nullable }: Field, value: unknown) {
  if (value === undefined) {
    return [0];
  }
  return [...(optional ? [1] : []), ...(nullable ? nullableOf(spec) : spec).bytes(value)];
}

/** Builds random types. Without `hides`, no field is `writeOnly`, so that JSON holds all of a value. */
export class Schemas {
  constructor(
    private readonly random: Random,
    private readonly hides: boolean,
  ) {}

  any(depth: number): Spec {
    const { random } = this;
    if (!depth || !random.below(4)) {
      return random.pick(LEAVES);
    }
    const inner = () => this.any(depth - 1);
    return random.pick([
      () => arrayOf(inner()),
      () => arrayOf(this.model(depth - 1)),
      () => setOf(inner()),
      () => mapOf(random.oneIn(2) ? STRING : this.key(), inner()),
      () => recordOf(inner()),
      () => tupleOf([inner(), ...random.some(2, inner)]),
      () => nullableOf(inner()),
      () => this.union(depth - 1),
      () => unionOf([this.model(depth - 1, 'first'), this.model(depth - 1, 'second')], 'kind'),
      () => this.model(depth - 1),
    ])();
  }

  /** A class whose fields are split between itself and a parent. */
  model(depth: number, tag?: string): Spec {
    const { random } = this;
    class Parent {
      [key: string]: unknown;
    }
    class Model extends Parent {}
    const names = [...WIRE_NAMES];
    const fields = Array.from({ length: 1 + random.below(6) }, (_, index): Field => {
      const key = `field${index}`;
      const name = random.oneIn(8) ? names.splice(random.below(names.length), 1)[0] : key;
      const spec = random.oneIn(2) ? this.any(depth) : random.pick(COMMON);
      const nullable = spec.json !== 'several' && random.oneIn(4);
      return { key, name, spec, nullable, optional: random.oneIn(4), writeOnly: this.hides && random.oneIn(6) };
    });
    if (tag) {
      const spec: Spec = { ...STRING, name: tag, type: m.asLiteral(tag), make: () => tag, bytes: () => [0], rules: [] };
      fields.push({ key: 'kind', name: 'kind', spec, optional: false, nullable: false, writeOnly: false });
    }
    const inherited = random.below(fields.length);
    fields.forEach(({ key, spec, ...options }, index) => {
      const valid = random.oneIn(2) ? spec.rules : undefined;
      const readOnly = key !== 'kind' && !options.writeOnly && random.oneIn(10);
      m.property({ ...options, type: spec.type, valid, readOnly })((index < inherited ? Parent : Model).prototype, key);
    });
    return {
      name: `{${fields.map(({ name, optional, nullable, spec }) => `${name}${optional ? '?' : ''}:${spec.name}${nullable ? '|null' : ''}`)}}`,
      type: Model,
      json: 'object',
      make(source, lossy) {
        const model = new Model();
        for (const { key, spec, optional, nullable } of fields) {
          if (!optional || source.oneIn(2)) {
            model[key] = (nullable ? nullableOf(spec) : spec).make(source, lossy);
          }
        }
        return model;
      },
      dump: (model) =>
        Object.fromEntries(
          fields
            .filter(({ key, writeOnly }) => !writeOnly && model[key] !== undefined)
            .map(({ key, name, spec }) => [name, nullableOf(spec).dump(model[key])]),
        ),
      bytes: (model) => fields.flatMap((field) => fieldBytes(field, model[field.key])),
    };
  }

  private key(): Spec {
    return this.random.pick([...LEAVES.filter(({ json }) => json !== 'several'), this.model(0)]);
  }

  private union(depth: number): Spec {
    const byForm = new Map<string, Spec>();
    while (byForm.size < 2) {
      for (const spec of [this.any(depth), this.any(depth)]) {
        if (spec.json !== 'several') {
          byForm.set(spec.json, spec);
        }
      }
    }
    // A bigint also loads from a number, and a map from either an array or an object.
    const members = [...byForm.values()];
    const isGreedy = ({ name }: Spec) => Number(/^(bigint|map\()/.test(name));
    members.sort((first, second) => isGreedy(first) - isGreedy(second));
    return unionOf(members.filter((spec, at) => !spec.name.startsWith('map(') || at === members.length - 1));
  }
}

/** Checks random types, of which about half are classes, and names the simplest one that fails. */
export function forEachType(cases: number, hides: boolean, check: (spec: Spec, random: Random) => void) {
  forEachCase(cases, (random) => {
    const schemas = new Schemas(random, hides);
    const spec = random.oneIn(2) ? schemas.model(2) : schemas.any(3);
    try {
      check(spec, random);
    } catch (error) {
      (error as Error).message = `With the type ${spec.name}\n${(error as Error).message}`;
      throw error;
    }
  });
}

/** The transformer of a spec's type, which writes just what the type does. */
export const transformerOf = ({ type }: Spec) => m.asClass(() => type) as m.ValueTransformer<any>;
