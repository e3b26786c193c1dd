// A random value here depends on the random type that came before it, which is what `fc.gen` is for. fast-check
// records each choice, and shrinks a failure by lowering them, so 0 always stands for the simplest case.
import fc from 'fast-check';

/** Set `PROPERTY_SCALE` to run so many times more cases. */
const SCALE = Number(process.env.PROPERTY_SCALE ?? 1);

// A case has thousands of choices, and each attempt to shrink it runs the whole case.
const MOST_SHRINKS = 3000;

// `fc.gen` finds a builder by its identity at once, but searches through the arguments that it was called with.
const builders = new Map<number, () => fc.Arbitrary<number>>();

function integerBelow(bound: number) {
  if (!builders.has(bound)) {
    builders.set(bound, () => fc.integer({ min: 0, max: Math.max(bound - 1, 0) }));
  }
  return builders.get(bound)!;
}

/** The choices of one case. */
export class Random {
  constructor(private readonly draw: fc.GeneratorValue) {}

  /** An integer from 0 up to and without the bound. */
  below(bound: number): number {
    return this.draw(integerBelow(bound));
  }

  oneIn(odds: number): boolean {
    return this.below(odds) === odds - 1;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  /** From none to `most` results of `make`. */
  some<T>(most: number, make: () => T): T[] {
    return Array.from({ length: this.below(most + 1) }, make);
  }
}

/** The settings of a seeded run. The suite runs once for each engine, and the second run may as well meet other cases. */
export const seeded = (cases: number) => ({
  seed: (globalThis as any).ENGINE === 'generated' ? 1 : 2,
  numRuns: cases * SCALE,
  // The generators set their own odds, on which the tests' counts of good and bad input rest.
  unbiased: true,
});

/** Runs a check on so many cases. It fails with the error of the simplest failing case that fast-check finds. */
export function forEachCase(cases: number, check: (random: Random) => void) {
  const property = fc.property(fc.limitShrink(fc.gen(), MOST_SHRINKS), (draw) => void check(new Random(draw)));
  // The list of choices would tell a reader nothing, so each check names its case in its own error.
  const { failed, errorInstance } = fc.check(property, seeded(cases));
  if (failed) {
    throw errorInstance;
  }
}
