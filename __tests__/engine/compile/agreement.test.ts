import * as m from 'modelith';
import type { Spec } from '../../support/random/leaves';
import type { Random } from '../../support/random/choices';
import { forEachType } from '../../support/random/types';
import { attempt, damage, damageBytes, portrait } from '../../support/random/values';

const CASES = 100;
const SOUND = 5;
const DAMAGED = 6;

afterAll(() => m.configure({ compile: (globalThis as any).ENGINE === 'generated' }));

/** Sound inputs, then damaged ones. */
const inputs = <T>(make: () => T, spoil: (input: T) => T) => [
  ...Array.from({ length: SOUND }, make),
  ...Array.from({ length: DAMAGED }, () => spoil(make())),
];

const limits = (random: Random) => ({
  maxErrors: random.pick([0, 1, 100, 100]),
  maxDepth: random.pick([2, 256, 256, 256]),
});

const values = (spec: Spec, random: Random) =>
  inputs(
    () => spec.make(random, false),
    (value) => damage(value, random),
  );

// A dump may share parts with its value, which is thrown away.
const data = (spec: Spec, random: Random) =>
  inputs(
    () => spec.dump(spec.make(random, false)),
    (json) => damage(json, random),
  );

type Calls = (spec: Spec, random: Random) => (() => unknown)[];

const writing =
  (write: (value: any, type: m.Type, options: object) => unknown): Calls =>
  (spec, random) =>
    values(spec, random).map((value) => {
      const options = limits(random);
      return () => write(value, spec.type, options);
    });

const CALLS: Record<string, Calls> = {
  load: (spec, random) =>
    data(spec, random).map((input) => {
      const unknown = random.pick(['strip', 'reject', 'keep'] as const);
      const io = random.pick(['input', 'output'] as const);
      const options = { ...limits(random), unknown, io, coerce: random.oneIn(4) };
      return () => m.load(spec.type, input, options);
    }),
  loadData(spec, random) {
    class Box {
      @m.property({ type: spec.type }) value: unknown;
    }
    const type = spec.name.startsWith('{') ? (spec.type as typeof Box) : Box;
    return data(spec, random).map((input) => () => {
      const model = new type();
      m.loadData(model, type === Box ? { value: input } : input, (error) => {
        expect(model).toEqual(new type());
        throw error;
      });
      return model;
    });
  },
  dump: writing((value, as, options) => JSON.stringify(m.dump(value, { as, ...options }))),
  stringify: writing((value, as, options) => m.stringify(value, { as, ...options })),
  encode: writing((value, type, options) => m.encode(type, value, options)),
  clone: writing((value, _type, options) => m.clone(value, options)),
  decode: (spec, random) =>
    inputs<Uint8Array>(
      () => Uint8Array.from(spec.bytes(spec.make(random, true))),
      (bytes) => damageBytes(bytes, random),
    ).map((bytes) => {
      const options = limits(random);
      return () => m.decode(spec.type, bytes, options);
    }),
};

test.each(Object.keys(CALLS))('both engines agree on the results and issues of %s', (name) => {
  const seen = { values: 0, issues: 0 };
  forEachType(CASES, true, (spec, random) => {
    const calls = CALLS[name](spec, random);
    const [generated, closures] = [true, false].map((compile) => {
      m.configure({ compile });
      return calls.map(attempt).map(({ value, issues }) => {
        seen[issues ? 'issues' : 'values']++;
        return issues ?? portrait(value);
      });
    });
    expect(generated).toEqual(closures);
  });
  expect(Math.min(seen.values, seen.issues)).toBeGreaterThan(CASES);
});

test('configure does switch the engine', () => {
  class Probe {
    @m.property({ type: String }) get stack() {
      return new Error().stack;
    }
  }
  const isGenerated = (compile: boolean) => {
    m.configure({ compile });
    return /\beval\b/.test(m.dump(new Probe()).stack);
  };
  expect([isGenerated(true), isGenerated(false)]).toEqual([true, false]);
});
