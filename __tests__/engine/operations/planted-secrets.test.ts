// Random models get a secret in each hidden field, and nothing that the library writes may hold it.
import * as m from 'modelith';
import { property, type PropertyOptions, type Type, valid } from 'modelith';
import { Dto, Model } from 'modelith/model';
import { classOf } from '../../support/models';
import { forEachCase, type Random } from '../../support/random/choices';

const CASES = 150;
const SECRET = 'hunter2';
const SHOWN = 'in plain sight';

interface Sample {
  type: Type;
  /** Input that loads. Its property names are its wire names, so it is a plain row too. */
  data: unknown;
  name: string;
}

function defineAccessor(Class: any, key: string, options: PropertyOptions) {
  const descriptor = {
    configurable: true,
    get(this: any) {
      return this[`_${key}`];
    },
    set(this: any, value: unknown) {
      this[`_${key}`] = value;
    },
  };
  Object.defineProperty(Class.prototype, key, descriptor);
  property(options)(Class.prototype, key);
}

const SECRETS: [PropertyOptions, unknown][] = [
  [{ type: String, valid: valid.length(1) }, SECRET],
  [{ type: [String] }, [SECRET]],
  [{ type: m.asAny() }, { inner: SECRET }],
  [{ type: m.asRecord(String) }, { inner: SECRET }],
];

const FAMILIES: Record<string, (Class: any) => any> = {
  plain: (Class) => Class,
  Model: (Class) => Model(Class) ?? Class,
  Dto: (Class) => Dto(Class) ?? Class,
};

const Other = () => classOf({ other: { type: Number, optional: true } });
const DERIVATIONS: Record<string, (Class: any) => any> = {
  itself: (Class) => Class,
  subclass: (Class) => class extends Class {},
  partialOf: (Class) => m.partialOf(Class),
  deepPartialOf: (Class) => m.partialOf(Class, { deep: true }),
  pickOf: (Class) => m.pickOf<any, string>(Class, ['shown', 'secret', 'child']),
  omitOf: (Class) => m.omitOf<any, string>(Class, ['spare']),
  mergedFirst: (Class) => m.mergeOf(Class, Other()),
  mergedSecond: (Class) => m.mergeOf(Other(), Class),
};

const CONTAINERS: Record<string, (type: Type, data: unknown) => [Type, unknown]> = {
  bare: (type, data) => [type, data],
  list: (type, data) => [[type], [data, data]],
  tuple: (type, data) => [m.asTuple([Number, type]), [1, data]],
  record: (type, data) => [m.asRecord(type), { key: data }],
  nullable: (type, data) => [m.asNullable(type), data],
  union: (type, data) => [m.asUnion([Number, type]), data],
  beforeRecord: (type, data) => [m.asUnion([type, m.asRecord(m.asAny())]), data],
  beforeAny: (type, data) => [m.asUnion([type, m.asAny()]), data],
  best: (type, data) => [m.asUnion([Other(), type], { match: 'best' }), data],
};

function modelOf(random: Random, depth: number, families: string[]): Sample {
  const child = depth ? contained(random, modelOf(random, depth - 1, families)) : { type: Number, data: 1, name: '' };
  const [secretField, secret] = random.pick(SECRETS);
  const hiding = random.oneIn(3) ? { groups: ['staff'] } : { writeOnly: true };
  const isAccessor = random.oneIn(2);
  const [family, derivation] = [random.pick(families), random.pick(Object.keys(DERIVATIONS))];

  const fields = { shown: { type: String }, spare: { type: Number, optional: true }, child: { type: child.type } };
  // Under @Model a backing key has the type of its default, and null leaves that open.
  const backing = { _secret: secret === SECRET ? '' : null };
  const Class = classOf(fields, () => (isAccessor ? backing : {}));
  if (isAccessor) {
    defineAccessor(Class, 'secret', { ...secretField, ...hiding });
  } else {
    property({ ...secretField, ...hiding })(Class.prototype, 'secret');
  }
  return {
    type: DERIVATIONS[derivation](FAMILIES[family](Class)),
    data: { shown: SHOWN, secret, child: child.data },
    name: `${derivation}(${family} ${Object.keys(hiding)} ${isAccessor ? 'accessor' : 'field'} {${child.name}})`,
  };
}

function contained(random: Random, inner: Sample): Sample {
  const container = random.pick(Object.keys(CONTAINERS));
  const [type, data] = CONTAINERS[container](inner.type, inner.data);
  return { type, data, name: `${container} of ${inner.name}` };
}

/** What a call gives or throws, as text. */
function textOf(call: () => unknown): string {
  try {
    return JSON.stringify(call()) ?? '';
  } catch (error) {
    if (!(error instanceof m.ModelError)) {
      throw error;
    }
    return JSON.stringify([error.message, error.issues]);
  }
}

function expectNoSecret(sample: Sample, calls: Record<string, () => unknown>, shown = '') {
  for (const [call, work] of Object.entries(calls)) {
    const text = textOf(work);
    if (text.includes(SECRET) || !text.includes(shown)) {
      throw new Error(`${call} of ${sample.name} gave ${text}`);
    }
  }
}

function forEachSample(families: string[], check: (sample: Sample, value: any) => void) {
  forEachCase(CASES, (random) => {
    const sample = contained(random, modelOf(random, random.below(3), families));
    const value = m.load(sample.type, sample.data, { groups: ['staff'] });
    // The secret did arrive, so its absence from the output means something.
    expect(JSON.stringify(m.dumpInput(value, { as: sample.type, groups: ['staff'] }))).toContain(SECRET);
    check(sample, value);
  });
}

test('no JSON holds it', () => {
  forEachSample(Object.keys(FAMILIES), (sample, value) => {
    const as = sample.type;
    const calls = {
      dump: () => m.dump(value),
      'dump as its type': () => m.dump(value, { as }),
      'dump inside plain data': () => m.dump({ found: [new Map([['key', value]])] }),
      'dump of a clone': () => m.dump(m.clone(value)),
      'dump of the plain row': () => m.dump(sample.data, { as }),
      'dump of the plain row with coerce': () => m.dump(sample.data, { as, coerce: true, complete: true }),
      stringify: () => m.stringify(value),
      'stringify of the plain row': () => m.stringify(sample.data, { as }),
      'indented stringify': () => m.stringify(value, { as, space: 1, bigint: 'number' }),
      'schemaOf with dump': () => m.schemaOf(as, { dump: true })['~standard'].validate(value),
    };
    expectNoSecret(sample, calls, SHOWN);
  });
});

test('JSON.stringify of @Model and @Dto classes does not hold it', () => {
  forEachSample(['Model', 'Dto'], (sample, value) => {
    expectNoSecret(sample, { 'JSON.stringify': () => value }, SHOWN);
  });
});

test('no message or issue holds it, whichever value is wrong', () => {
  const spoilers = [
    (key: string, value: unknown) => (key === 'shown' ? {} : value),
    (key: string, value: unknown) => (key === 'shown' ? undefined : value),
    (key: string, value: unknown) => (key === 'secret' ? [[value]] : value),
  ];
  forEachSample(Object.keys(FAMILIES), (sample) => {
    const { type } = sample;
    for (const spoil of spoilers) {
      const data = JSON.parse(JSON.stringify(sample.data), spoil);
      const issuesOf = (result: m.Result<unknown>) => (result.ok ? [] : result);
      expectNoSecret(sample, {
        load: () => issuesOf(m.tryLoad(type, data, { groups: ['staff'], unknown: 'reject' })),
        'load with coerce': () => issuesOf(m.tryLoad(type, data, { groups: ['staff'], coerce: true })),
        parse: () => issuesOf(m.tryParse(type, JSON.stringify(data).slice(0, -1))),
      });
    }
  });
});
