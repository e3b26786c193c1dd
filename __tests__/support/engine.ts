export type Engine = 'generated' | 'closures' | 'forbidden';

/** The jest project that this file runs in. */
export const ENGINE = (globalThis as unknown as { ENGINE: Engine }).ENGINE;

/** The value of `compile` in this project. The forbidden one keeps the default. */
export const COMPILE = { generated: true, closures: false, forbidden: undefined }[ENGINE];

/** Does some work, and tells what code it asked `Function` for, how often it was refused, and how often that code ran. */
export function watchGeneration(work: () => void) {
  const seen = { sources: [] as string[], refused: 0, calls: 0 };
  const original = globalThis.Function;
  const counted = (step: (...values: unknown[]) => unknown) =>
    new Proxy(step, {
      apply: (target, self, values) => {
        seen.calls++;
        return Reflect.apply(target, self, values);
      },
    });
  globalThis.Function = new Proxy(original, {
    construct(target, texts: string[]) {
      // This one comes from the coverage counters of a module that is being loaded.
      if (texts[0] === 'return this') {
        return new target(...texts);
      }
      seen.sources.push(texts.at(-1)!);
      try {
        const factory = new target(...texts);
        return (...constants: unknown[]) => counted(factory(...constants));
      } catch (error) {
        seen.refused++;
        throw error;
      }
    },
  });
  try {
    work();
  } finally {
    globalThis.Function = original;
  }
  return seen;
}

/** Which engine did some work, on classes that it is the first to use. */
export function engineOf(work: () => void): Engine {
  const { calls, refused, sources } = watchGeneration(work);
  if (calls) {
    return 'generated';
  }
  if (refused) {
    return 'forbidden';
  }
  if (sources.length) {
    throw new Error('Code was generated and never run');
  }
  return 'closures';
}
