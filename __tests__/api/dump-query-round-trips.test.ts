// Random values are written as queries, and loaded back through each of Express's own parsers.
import express from 'express';
import * as m from 'modelith';
import { classOf, instanceOf } from '../support/models';
import { forEachCase, type Random } from '../support/random/choices';
import { Schemas } from '../support/random/types';
import { attempt, portrait } from '../support/random/values';

const parserOf = (name: string): ((query: string) => unknown) =>
  express().set('query parser', name).get('query parser fn');
const PARSERS = [(query: string) => new URLSearchParams(query), parserOf('simple'), parserOf('extended')];

/** What each parser's result loads as. */
const readingsOf = (type: m.Type, query: URLSearchParams) =>
  PARSERS.map((parse) => m.load(type, parse(query.toString()), { coerce: true, unknown: 'reject' }));

interface Shape {
  type: m.Type;
  make(): unknown;
}

const LEAVES: [m.Type, unknown[]][] = [
  [String, ['a', ' two words ', 'a&b=c', '[0]=', '50%', '%5B', 'Århus😀', '007', 'a,b', 'a+b', 'null']],
  [Number, [0, -1.5, 1e21, 5e-324]],
  [Boolean, [true, false]],
  [BigInt, [-9007199254740993n]],
  [Date, [new Date(0), new Date(1772353800123)]],
  [m.asDay(), ['2024-02-29']],
  [m.asDecimal(), ['19.90']],
  [m.asEnum({ A: 'a', One: 1 }), ['a', 1]],
  [m.asBytes(), [Uint8Array.of(251, 255)]],
];
const KEYS = ['a', 'two words', 'a.b', 'a=b', 'é', 'constructor', '%5D', '1a'];

function carriedModel(random: Random, depth: number): Shape {
  const members = [carried(random, depth), ...random.some(2, () => carried(random, depth))];
  const byKey = <T>(of: (member: Shape) => T) => Object.fromEntries(members.map((each, at) => [`f${at}`, of(each)]));
  const Model = classOf(byKey(({ type }) => ({ type })));
  return {
    type: Model,
    make: () =>
      instanceOf(
        Model,
        byKey(({ make }) => make()),
      ),
  };
}

/** A type with values that a query can always carry: none is empty, null or open to two readings. */
function carried(random: Random, depth: number): Shape {
  if (!depth || random.oneIn(3)) {
    const [type, values] = random.pick(LEAVES);
    return { type, make: () => random.pick(values) };
  }
  const inner = carried(random, depth - 1);
  // Past 20 items, the extended parser gives an object with numbered keys in place of an array.
  const length = () => (depth === 1 && random.oneIn(6) ? 20 + random.below(3) : 1 + random.below(2));
  const entries = () => [random.pick(KEYS), random.pick(KEYS)].map((key) => [key, inner.make()] as const);
  return random.pick<() => Shape>([
    () => ({ type: [inner.type], make: () => Array.from({ length: length() }, inner.make) }),
    () => ({ type: m.asSet(inner.type), make: () => new Set([inner.make()]) }),
    () => ({ type: m.asTuple([inner.type, Number]), make: () => [inner.make(), 1] }),
    () => ({ type: m.asTuple([inner.type]), make: () => [inner.make()] }),
    () => ({ type: m.asRecord(inner.type), make: () => Object.fromEntries(entries()) }),
    () => ({ type: m.asMap(String, inner.type), make: () => new Map(entries()) }),
    () => carriedModel(random, depth - 1),
  ])();
}

test('a value with nothing empty or ambiguous in it is written, and reads back', () => {
  forEachCase(200, (random) => {
    const { type, make } = carriedModel(random, 4);
    const value = make() as object;
    for (const read of readingsOf(type, m.dumpQuery(value))) {
      expect(portrait(read)).toBe(portrait(value));
    }
  });
});

test('any other value either reads back, or is refused with the name of a field', () => {
  const counts = { written: 0, refused: 0 };
  forEachCase(300, (random) => {
    const spec = new Schemas(random, true).model(2);
    for (let round = 0; round < 3; round++) {
      const value = spec.make(random, false);
      const { value: query, issues = [] } = attempt(() => m.dumpQuery(value));
      counts[query ? 'written' : 'refused']++;

      const names = m.fieldsOf(spec.type as m.Class).map(({ name }) => name);
      for (const { code, path } of issues) {
        expect([code, names.includes(path[0] as string)]).toEqual(['query', true]);
      }
      // A readOnly field is not sent, so the two are compared as a client would send them.
      const sent = (model: unknown) => portrait(m.dumpInput(model, { as: spec.type }));
      for (const read of query ? readingsOf(spec.type, query) : []) {
        expect(`${spec.name} ${sent(read)}`).toBe(`${spec.name} ${sent(value)}`);
      }
    }
  });
  expect(counts.written).toBeGreaterThan(200);
  expect(counts.refused).toBeGreaterThan(100);
});
