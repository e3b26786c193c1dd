// A bridged class against a direct load, on random classes and data.
import 'reflect-metadata';
import { instanceToPlain, plainToInstance } from 'class-transformer';
import { IsInt, MinLength, validateSync } from 'class-validator';
import fc from 'fast-check';
import {
  asAny,
  asArray,
  asBigInt,
  asDate,
  asLiteral,
  asMap,
  asNullable,
  asRecord,
  asSet,
  asTuple,
  asUnion,
  dump,
  invariant,
  modelOptions,
  property,
  type PropertyOptions,
  tryLoad,
  type Type,
  valid,
} from 'modelith';
import { asValidated, bridged, fromClassValidator } from 'modelith/class-validator';
import { Random, seeded } from '../support/random/choices';

/** Shrinks only a little: class-validator keeps every class that it meets, and slows down with each. */
function forEachCase(cases: number, check: (random: Random) => void): void {
  fc.assert(
    fc.property(fc.limitShrink(fc.gen(), 100), (draw) => check(new Random(draw))),
    seeded(cases),
  );
}

/** A type, and a way to draw data that mostly fits it. */
interface Kind extends PropertyOptions {
  type: Type;
  draw(): unknown;
}

const JUNK = [null, undefined, '', 'x', ' 7 ', -1, 0.5, true, [], [[]], [null], [1], {}, { a: 1 }, '2027-02-30'];
const KEYS = ['id', 'firstName', 'length', 'value'];

class Legacy {
  @IsInt() count!: number;
}

function parsed(text: unknown): string {
  if (text === 'x') {
    throw new Error('not that');
  }
  return `${text}!`;
}

function leafOf(random: Random): Kind {
  const among = (...values: unknown[]) => ({ draw: () => random.pick(values) });
  return random.pick<Kind>([
    { type: String, ...among('ab', '') },
    { type: String, valid: valid.length(1, 2), normalize: (text) => text.trim(), ...among(' a ', 'ab', 'ab', 'abc') },
    { type: String, make: parsed, ...among('a', 5, 'b', 'x') },
    { type: String, valid: fromClassValidator(MinLength(2)), ...among('ab', 'abc', 'a') },
    { type: Number, valid: [valid.integer(), valid.min(0)], ...among(0, 1, 2, -1.5) },
    { type: Boolean, ...among(true, false) },
    { type: asDate(), ...among('2027-01-02T03:04:05Z') },
    { type: asBigInt(), ...among('12', 3) },
    { type: asLiteral('a', 1), ...among('a', 1) },
    { type: asAny(), ...among(1, { deep: [1] }) },
    {
      type: asValidated(Legacy),
      draw: () => ({ count: random.pick([1, 2, 1.5]), ...(random.oneIn(3) && { more: 1 }) }),
    },
  ]);
}

const orJunk = (random: Random, draw: () => unknown): unknown =>
  random.oneIn(14) ? structuredClone(random.pick(JUNK)) : draw();

function kindOf(random: Random, depth: number): Kind {
  if (depth === 0 || random.oneIn(2)) {
    return leafOf(random);
  }
  const item = random.oneIn(2) ? leafOf(random) : classOf(random, depth - 1);
  const one = () => orJunk(random, item.draw);
  const some = () => random.some(2, one);
  return random.pick<Kind>([
    item,
    { type: asArray(item.type), draw: some },
    { type: asArray(item.type), valid: valid.length(1), draw: some },
    { type: asArray(asNullable(item.type)), draw: some },
    { type: asSet(item.type), draw: some },
    { type: asRecord(item.type), draw: () => ({ key: one() }) },
    { type: asMap(String, item.type), draw: () => ({ key: one() }) },
    { type: asTuple([item.type]), draw: () => [one()] },
    { type: asUnion([Boolean, item.type]), draw: one },
  ]);
}

function classOf(random: Random, depth: number, isBridged = random.oneIn(2)): Kind {
  const initials: Record<string, unknown> = {};
  class Drawn {
    constructor() {
      Object.assign(this, initials);
    }
  }
  const fields = KEYS.slice(random.below(KEYS.length)).map((key) => {
    const { draw, ...options } = kindOf(random, depth);
    const name = random.oneIn(3) ? `${key}_wire` : undefined;
    const aliases = random.oneIn(6) ? [`${key}_old`] : undefined;
    const access = random.pick([{}, {}, {}, { readOnly: true }, { writeOnly: true }, { groups: ['admin'] }]);
    property({ ...options, ...access, name, aliases, optional: random.oneIn(3), nullable: random.oneIn(4) })(
      Drawn.prototype,
      key,
    );
    if (options.type === Number && random.oneIn(2)) {
      initials[key] = 1;
    }
    return { names: [name ?? key, ...(aliases ?? [])], key, draw };
  });
  if (random.oneIn(4)) {
    invariant((self) => self.value !== 2 && self.value !== 'ab', { at: random.pick([undefined, 'value']) })(Drawn);
  }
  if (random.oneIn(8)) {
    modelOptions({ unknown: 'reject' })(Drawn);
  }
  if (isBridged) {
    bridged()(Drawn);
  }
  const draw = () => {
    const entries = fields.map((field) => [
      random.oneIn(20) ? field.key : random.pick(field.names),
      orJunk(random, field.draw),
    ]);
    const strays = random.oneIn(6) ? [[random.pick(['stray', 'value_old']), 1]] : [];
    return Object.fromEntries([...entries, ...strays].filter(([, value]) => value !== undefined));
  };
  return { type: Drawn, draw };
}

test('plainToInstance and validateSync give the verdict and the value of load, and instanceToPlain the JSON of dump', () => {
  const counts = { good: 0, bad: 0 };
  forEachCase(120, (random) => {
    const { type, draw } = classOf(random, 2, true) as Kind & { type: new () => object };
    for (let round = 0; round < 6; round++) {
      const data = draw() as object;
      const groups = random.pick([undefined, ['admin']]);
      const direct = tryLoad(type, data, { groups });
      const instance = plainToInstance(type, structuredClone(data), { groups });
      const errors = validateSync(instance, { whitelist: true });

      const about = { data, groups, errors: direct.ok ? errors.join() : direct.errors };
      expect({ ...about, ok: errors.length === 0 }).toEqual({ ...about, ok: direct.ok });
      counts[direct.ok ? 'good' : 'bad']++;
      if (direct.ok) {
        expect(instance).toStrictEqual(direct.value);
        const written = JSON.stringify(instanceToPlain(instance, { groups }));
        expect(JSON.parse(written)).toEqual(dump(direct.value, { groups }));
      }
    }
  });
  expect(Math.min(counts.good, counts.bad)).toBeGreaterThan(150);
});
