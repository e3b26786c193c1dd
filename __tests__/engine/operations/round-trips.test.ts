import * as m from 'modelith';
import type { Spec } from '../../support/random/leaves';
import { forEachType, transformerOf } from '../../support/random/types';
import { attempt, damage, portrait, shared } from '../../support/random/values';

const CASES = 150;

function forEachValue(options: { lossy: boolean; hides: boolean }, check: (spec: Spec, value: any) => void) {
  forEachType(CASES, options.hides, (spec, random) => {
    for (let round = 0; round < 3; round++) {
      const value = spec.make(random, options.lossy);
      const before = portrait(value);
      check(spec, value);
      expect(portrait(value)).toBe(before);
    }
  });
}

const expectSame = (actual: unknown, expected: unknown) => expect(portrait(actual)).toBe(portrait(expected));

test('bytes follow the format table, and read back as the value', () => {
  forEachValue({ lossy: true, hides: true }, (spec, value) => {
    const bytes = m.encode(spec.type, value);
    expect(bytes.join()).toBe(spec.bytes(value).join());
    expectSame(m.decode(spec.type, bytes), value);
  });
});

test.each([false, true])(
  'a literal (compact: %s) reads back as the value, also after a trip through text',
  (compact) => {
    forEachValue({ lossy: true, hides: true }, (spec, value) => {
      const type = transformerOf(spec);
      const literal = type.toLiteral(value, compact);
      const copy = type.fromLiteral(literal);
      expect(type.compatibleWith(value)).toBe(true);
      expectSame(copy, value);
      expectSame(type.fromLiteral(JSON.parse(JSON.stringify(literal))), value);
      expect([...shared(literal, value), ...shared(literal, copy)]).toEqual([]);
    });
  },
);

test('dump gives the documented JSON, and stringify its text', () => {
  forEachValue({ lossy: false, hides: true }, (spec, value) => {
    const as = spec.type;
    const dumped = m.dump(value, { as });
    expectSame(dumped, spec.dump(value));
    expect(JSON.stringify(dumped)).toBe(JSON.stringify(spec.dump(value)));
    expect(m.stringify(value, { as })).toBe(JSON.stringify(dumped));
    expect(m.stringify(value, { as, space: 1 })).toBe(JSON.stringify(dumped, null, 1));
    expect(shared(dumped, value)).toEqual([]);
  });
});

test('JSON reads back as the value, through load and through parse', () => {
  forEachValue({ lossy: false, hides: false }, ({ type: as }, value) => {
    const naming = 'UPPER_UNDERSCORE';
    expectSame(m.load(as, m.dump(value, { as }), { io: 'output' }), value);
    expectSame(m.parse(as, m.stringify(value, { as }), { io: 'output' }), value);
    expectSame(m.parse(as, Buffer.from(m.stringify(value, { as, naming })), { io: 'output', naming }), value);
  });
});

test('stringify and dump agree on damaged values too', () => {
  forEachType(CASES, true, (spec, random) => {
    for (let round = 0; round < 6; round++) {
      const value = damage(spec.make(random, true), random);
      const options = { as: spec.type, maxErrors: random.pick([1, 100]), maxDepth: random.pick([2, 256, 256]) };
      expect(attempt(() => m.stringify(value, options))).toEqual(attempt(() => JSON.stringify(m.dump(value, options))));
    }
  });
});

describe('inside a class, which is what makes custom types known', () => {
  function boxed({ type }: Spec) {
    class Box {
      @m.property({ type }) value: unknown;
    }
    return (value: unknown) => Object.assign(new Box(), { value });
  }

  test('a clone is equal and shares nothing mutable', () => {
    forEachValue({ lossy: true, hides: true }, (spec, value) => {
      const box = boxed(spec)(value);
      const copy = m.clone(box);
      expectSame(copy, box);
      expect([m.equals(copy, box), m.equals(box, copy)]).toEqual([true, true]);
      expect(shared(copy, box)).toEqual([]);
    });
  });

  test('equals tells a changed clone from the original', () => {
    // What equals overlooks by design is an undefined key, and the sign of zero.
    const isComparable = (text: string) => !/undefined|number -0/.test(text);
    forEachType(CASES, true, (spec, random) => {
      const box = boxed(spec);
      for (let round = 0; round < 4; round++) {
        const original = box(spec.make(random, true));
        const changed = box(damage(m.clone(original).value, random));
        const [before, after] = [original, changed].map(portrait);
        if (!isComparable(before + after)) {
          continue;
        }
        expect([m.equals(original, changed), m.equals(changed, original)]).toEqual([
          before === after,
          before === after,
        ]);
      }
    });
  });
});
