// Random classes are converted, and then run beside the real class-validator and class-transformer.
// For a longer search: MIGRATE_SEED=150 MIGRATE_FILES=2000 npm run test:generated -- differential
import 'reflect-metadata';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/build';
import { Random } from '../support/random/random';
import { differenceFor, isSwitchedOff, ROWS, sentAt } from './support/differences';
import { compilerOptions, exportsOf, migrated } from './support/project';
import { filledInstance, type RandomFile, randomFile, randomInput } from './support/random-classes';
import { SHARED } from './support/random-fields';

const FILES = Number(process.env.MIGRATE_FILES ?? 150);
const FIRST_SEED = Number(process.env.MIGRATE_SEED ?? 0);
const INPUTS = 60;

interface Pair extends RandomFile {
  seed: number;
  converted: string;
  theirs: any;
  ours: any;
}

interface Trial {
  pair: Pair;
  input: object;
  theirs: Verdict;
  ours: Verdict;
}

interface Verdict {
  value?: object;
  /** The paths of the errors. */
  refused: string[][];
}

const pathsOf = (errors: any[]): string[][] =>
  errors.flatMap(({ property, constraints, children = [] }) => {
    const key = String(property).replace('wire_', '');
    return [...(constraints ? [[key]] : []), ...pathsOf(children).map((path) => [key, ...path])];
  });

function verdictOf(take: (data: object) => any, input: object): Verdict {
  const { value, errors = [] } = take(JSON.parse(JSON.stringify(input)));
  return { value, refused: pathsOf(errors) };
}

/** A transform that meets a value of the wrong type throws there, which refuses the whole input. */
function theirVerdictOf(take: (data: object) => any, input: object): Verdict {
  try {
    return verdictOf(take, input);
  } catch {
    return { refused: [[]] };
  }
}

const overlaps = (a: string[], b: string[]) => a.every((key, index) => index >= b.length || key === b[index]);

const onlyIn = (first: Verdict, second: Verdict) =>
  first.refused.filter((path) => !second.refused.some((other) => overlaps(path, other)));

/** The paths at which two values differ as JSON. */
function differingPaths(a: any, b: any): string[][] {
  if (!a || !b || typeof a !== 'object' || typeof b !== 'object' || a instanceof Date) {
    return JSON.stringify(a) === JSON.stringify(b) ? [] : [[]];
  }
  const keys = [...new Set([...Object.keys(a), ...Object.keys(b)])];
  return keys.flatMap((key) => differingPaths(a[key], b[key]).map((path) => [key, ...path]));
}

function rowFor({ pair, input }: Trial, path: string[]) {
  const holders = path.slice(1).map((_, index) => sentAt(pair.root, input, path.slice(0, index + 1)));
  if (holders.some((holder) => holder && isSwitchedOff(holder))) {
    return ROWS.switchedOff;
  }
  const sent = sentAt(pair.root, input, path);
  return sent && differenceFor(sent, pair.isImplicit);
}

/** Whether a field that they left empty has its initial value in ours. */
function keepsDefault({ theirs, ours }: Trial, path: string[]): boolean {
  const key = path.at(-1)!;
  const holderIn = ({ value }: Verdict) => path.slice(0, -1).reduce((inner: any, each) => inner?.[each], value);
  const [their, our] = [holderIn(theirs), holderIn(ours)];
  return !!their && !!our && their[key] === undefined && our[key] === new our.constructor()[key];
}

/** The first few findings, one for each seed, with all that it takes to understand them. */
function findings(pathsIn: (trial: Trial) => string[][]) {
  const found = new Map<number, string>();
  for (const trial of trials) {
    const { pair, input } = trial;
    const [path] = pathsIn(trial);
    if (path) {
      const sent = sentAt(pair.root, input, path);
      const lines = `${pair.text}${pair.converted}`.match(new RegExp(`.*\\b${sent?.field.key}\\b.*`, 'g'));
      found.set(
        pair.seed,
        `seed ${pair.seed}, ${path.join('.')} = ${JSON.stringify(sent?.value)}\n${lines?.join('\n')}`,
      );
    }
  }
  return [...found.values()].slice(0, 12);
}

let pairs: Pair[];
let trials: Trial[];
let report = '';

/** Converts the files of these seeds as one project. What is left keeps its text, and so its behaviour. */
function pairsOf(seeds: number[], settings: object): Pair[] {
  const generated = seeds.map((seed) => ({ ...randomFile(seed), seed, path: `${seed}.ts` }));
  const before = {
    'tsconfig.json': JSON.stringify({ compilerOptions: { ...compilerOptions, ...settings } }),
    'shared.ts': SHARED,
    ...Object.fromEntries(generated.map(({ path, text }) => [path, text])),
  };
  const result = migrated(before);
  report += result.report;
  return generated
    .filter(({ path, text }) => result.after[path] !== text)
    .map((file) => ({
      ...file,
      converted: result.after[file.path],
      theirs: exportsOf(before, file.path, settings),
      // What is converted must not need decorator metadata.
      ours: exportsOf(result.after, file.path, { ...settings, emitDecoratorMetadata: file.seed % 4 < 2 }),
    }));
}

beforeAll(() => {
  const seeds = Array.from({ length: FILES }, (_, index) => FIRST_SEED + index);
  pairs = [false, true].flatMap((useDefineForClassFields, parity) =>
    pairsOf(
      seeds.filter((seed) => seed % 2 === parity),
      { useDefineForClassFields },
    ),
  );
  trials = pairs
    .filter(({ theirs }) => theirs.take)
    .flatMap((pair) => {
      const random = new Random(pair.seed);
      return Array.from({ length: INPUTS }, (_, index) => {
        const input = randomInput(random, pair.root, index % 2 ? 2 : 8);
        return { pair, input, theirs: theirVerdictOf(pair.theirs.take, input), ours: verdictOf(pair.ours.take, input) };
      });
    });
}, 900_000);

test('most files convert, and their inputs are both accepted and refused', () => {
  const accepted = trials.filter(({ ours }) => ours.value).length;
  expect(pairs.length / FILES).toBeGreaterThan(0.6);
  expect(accepted / trials.length).toBeGreaterThan(0.2);
  expect(accepted / trials.length).toBeLessThan(0.8);
});

test('no class is left because the code written for it was wrong', () => {
  expect(report.match(/.*would not compile.*/g)).toBeNull();
});

test('nothing is accepted that class-validator refuses', () => {
  expect(findings(({ theirs, ours }) => (ours.value ? theirs.refused : []))).toEqual([]);
});

test('a field that class-validator refuses is refused, whatever else is wrong', () => {
  expect(findings(({ theirs, ours }) => onlyIn(theirs, ours))).toEqual([]);
});

test("more is refused only where the manual's table says so", () => {
  const isExplained = (trial: Trial, path: string[]) => {
    const row = rowFor(trial, path);
    return row && row !== ROWS.patchDefault;
  };
  expect(findings((trial) => onlyIn(trial.ours, trial.theirs).filter((path) => !isExplained(trial, path)))).toEqual([]);
});

test('what both accept is loaded as the same values, and no stripped field arrives', () => {
  const differing = ({ theirs, ours }: Trial) =>
    theirs.value && ours.value ? differingPaths(theirs.value, ours.value) : [];
  const isExplained = (trial: Trial, path: string[]) => {
    const row = rowFor(trial, path);
    return keepsDefault(trial, path) || (row && row !== ROWS.groupKey);
  };
  expect(findings((trial) => differing(trial).filter((path) => !isExplained(trial, path)))).toEqual([]);
});

test.each([[[]], [['admin']]])('the same JSON is written for the groups %j', (groups) => {
  const writers = pairs.filter(({ theirs }) => theirs.write);
  expect(writers.length).toBeGreaterThan(FILES / 8);
  for (const { text, converted, root, theirs, ours } of writers) {
    const written = (module: any) => ({
      text,
      converted,
      json: JSON.parse(module.write(filledInstance(module, root), groups)),
    });
    expect(written(ours)).toEqual(written(theirs));
  }
});

test.each(Object.values(ROWS))('the manual has the row: %s', (row) => {
  expect(readFileSync(join(ROOT, 'docs/class-validator.md'), 'utf8')).toContain(`| ${row} `);
});
