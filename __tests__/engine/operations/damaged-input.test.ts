import * as m from 'modelith';
import { forEachType, transformerOf } from '../../support/random/types';
import { attempt, damage, damageBytes, portrait } from '../../support/random/values';

const CASES = 120;
const ROUNDS = 15;

/** Counts outcomes, so that a test can show that its input was neither all refused nor all harmless. */
function tally() {
  const seen = { values: 0, issues: 0 };
  return {
    attempt<T>(call: () => T) {
      const result = attempt(call);
      seen[result.issues ? 'issues' : 'values']++;
      if (result.issues?.length === 0) {
        throw new Error('A ModelError has no issues');
      }
      return result;
    },
    expectBoth: () => expect(Math.min(seen.values, seen.issues)).toBeGreaterThan(CASES / 2),
  };
}

test('decode of damaged bytes gives a ModelError, or a valid value that can be stored again', () => {
  const outcomes = tally();
  forEachType(CASES, true, (spec, random) => {
    const type = transformerOf(spec);
    for (let round = 0; round < ROUNDS; round++) {
      const bytes = damageBytes(type.encode(spec.make(random, true)), random);
      const { value, issues } = outcomes.attempt(() => type.decode(bytes));
      if (issues) {
        continue;
      }
      expect(type.compatibleWith(value)).toBe(true);
      expect(portrait(type.decode(type.encode(value)))).toBe(portrait(value));
    }
  });
  outcomes.expectBoth();
});

test('decode refuses each beginning of sound bytes, with a position inside them', () => {
  forEachType(CASES, true, (spec, random) => {
    const bytes = m.encode(spec.type, spec.make(random, true));
    for (let round = 0; round < 5; round++) {
      const end = random.below(bytes.length);
      const { issues } = attempt(() => m.decode(spec.type, bytes.subarray(0, end)));
      expect(issues).toHaveLength(1);
      expect(issues![0].params.position).toBeLessThanOrEqual(end);
    }
  });
});

test.each([false, true])(
  'fromLiteral of a damaged literal (compact: %s) gives a ModelError or a valid value',
  (compact) => {
    const outcomes = tally();
    forEachType(CASES, true, (spec, random) => {
      const type = transformerOf(spec);
      for (let round = 0; round < ROUNDS; round++) {
        const literal = damage(type.toLiteral(spec.make(random, true), compact), random);
        const before = portrait(literal);
        const { value, issues } = outcomes.attempt(() => type.fromLiteral(literal));
        if (portrait(literal) !== before) {
          throw new Error('The literal was changed');
        }
        if (issues) {
          continue;
        }
        expect(type.compatibleWith(value)).toBe(true);
        expect(portrait(type.fromLiteral(type.toLiteral(value)))).toBe(portrait(value));
      }
    });
    outcomes.expectBoth();
  },
);

test('a damaged value is refused by each writer, or written so that it reads back', () => {
  const outcomes = tally();
  forEachType(CASES, true, (spec, random) => {
    const type = transformerOf(spec);
    for (let round = 0; round < ROUNDS / 3; round++) {
      const value = damage(spec.make(random, true), random);
      const { value: bytes } = outcomes.attempt(() => type.encode(value));
      const { value: literal, issues } = attempt(() => type.toLiteral(value, true));
      if (!bytes) {
        continue;
      }
      expect(issues).toBeUndefined();
      const [fromBytes, fromLiteral] = [attempt(() => type.decode(bytes)), attempt(() => type.fromLiteral(literal))];
      // Writing runs no rules, so only they may object.
      expect(fromBytes.issues?.filter(({ code }) => /^(type|syntax|required|limit)$/.test(code)) ?? []).toEqual([]);
      expect(portrait(fromBytes.value)).toBe(portrait(fromLiteral.value));
    }
  });
  outcomes.expectBoth();
});

test('parse refuses just the damaged texts that JSON.parse refuses, and reads the others alike', () => {
  const PIECES = ['', ...'{}[],:"\\ \n\t0-+.eu\u00a0\0', 'null', '00'];
  const outcomes = tally();
  forEachType(CASES, true, (spec, random) => {
    const sound = m.stringify(spec.make(random, false), { as: spec.type });
    for (let round = 0; round < ROUNDS; round++) {
      const at = random.below(sound.length);
      const damaged = sound.slice(0, at) + random.pick(PIECES) + sound.slice(at + random.below(2));
      // A long integer sends the text through the exact parser.
      const text = `[${round % 2 ? '9007199254740992' : '1'},${damaged}]`;
      let expected: string | undefined;
      try {
        expected = portrait(JSON.parse(text));
      } catch {
        expected = undefined;
      }
      const { value, issues } = outcomes.attempt(() => m.parse(m.asAny(), text));
      if (expected === undefined) {
        expect([text, issues?.[0].code]).toEqual([text, 'syntax']);
      } else if (issues) {
        expect(expected).toContain('Infinity');
      } else {
        expect(portrait(value).replace(/bigint (-?\d+)/g, (_, digits) => `number ${+digits}`)).toBe(expected);
      }
    }
  });
  outcomes.expectBoth();
});
