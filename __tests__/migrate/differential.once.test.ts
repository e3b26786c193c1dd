// Random classes are converted, and then go through the same ValidationPipe as they did before.
// For a longer search: PROPERTY_SCALE=10 MIGRATE_SEED=5 npm run test:generated -- differential
import 'reflect-metadata';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ValidationPipe, type ValidationPipeOptions } from '@nestjs/common';
import fc from 'fast-check';
import { tryLoad } from 'modelith';
import { ROOT } from '../support/build';
import { Random, seeded } from '../support/random/choices';
import { differenceFor, ROWS, sentAt } from './support/differences';
import { compilerOptions, exportsOf, type Files, migrated } from './support/project';
import { filledInstance, type RandomFile, randomFile, randomInput } from './support/random-classes';
import { SHARED } from './support/random-fields';

const FILES = 30;
const INPUTS = 40;

/** The pipes of each project. The first is the one that is tried. */
const PROJECTS: ValidationPipeOptions[][] = [
  [{ whitelist: true }],
  [{}],
  [{ whitelist: true, forbidNonWhitelisted: true }],
  [{ whitelist: true }, {}],
  [{ whitelist: true, transformOptions: { enableImplicitConversion: true } }],
  [{ skipMissingProperties: true }],
];

interface Pair extends RandomFile {
  options: ValidationPipeOptions;
  random: Random;
  converted: string;
  theirs: any;
  ours: any;
}

interface Verdict {
  value?: object;
  /** The paths of the errors. */
  refused: string[][];
}

interface Trial {
  pair: Pair;
  input: object;
  theirs: Verdict;
  ours: Verdict;
}

const pathsOf = (errors: any[]): string[][] =>
  errors.flatMap(({ property, constraints, children = [] }) => {
    const key = String(property).replace('wire_', '');
    return [...(constraints ? [[key]] : []), ...pathsOf(children).map((path) => [key, ...path])];
  });

/** A transform that meets a value of the wrong type throws, which refuses the whole input. */
async function verdictOf({ options, root }: Pair, classes: any, input: object): Promise<Verdict> {
  const pipe = new ValidationPipe({ ...options, transform: true, exceptionFactory: (errors) => errors });
  try {
    const value = await pipe.transform(JSON.parse(JSON.stringify(input)), {
      type: 'body',
      metatype: classes[root.name],
    });
    return { value, refused: [] };
  } catch (errors) {
    return { refused: Array.isArray(errors) ? pathsOf(errors) : [[]] };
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
  const isImplicit = !!pair.options.transformOptions;
  const sent = path.flatMap((_, index) => sentAt(pair.root, input, path.slice(0, index + 1)) ?? []);
  return sent.map((each) => differenceFor(each, isImplicit)).find(Boolean);
}

/** Whether a field that they left empty has its initial value in ours. */
function keepsDefault({ theirs, ours }: Trial, path: string[]): boolean {
  const key = path.at(-1)!;
  const holderIn = ({ value }: Verdict) => path.slice(0, -1).reduce((inner: any, each) => inner?.[each], value);
  const [their, our] = [holderIn(theirs), holderIn(ours)];
  return !!their && !!our && their[key] === undefined && our[key] === new our.constructor()[key];
}

/** The first few findings, one for each file, with all that it takes to understand them. */
function findings(pathsIn: (trial: Trial) => string[][], among = trials) {
  const found = new Map<Pair, string>();
  for (const trial of among) {
    const { pair, input } = trial;
    const [path] = pathsIn(trial);
    if (path) {
      const sent = sentAt(pair.root, input, path);
      const lines = `${pair.text}${pair.converted}`.match(new RegExp(`.*\\b${sent?.field.key}\\b.*`, 'g'));
      const title = `${pair.root.name} ${JSON.stringify(pair.options)}, ${path.join('.')} = ${JSON.stringify(sent?.value)}`;
      found.set(pair, `${title}\n${lines?.join('\n') ?? JSON.stringify(input) + pair.converted}`);
    }
  }
  return [...found.values()].slice(0, 12);
}

const pairs: Pair[] = [];
const trials: Trial[] = [];
const results: { report: string; after: Files }[] = [];

/** Converts one project. What is left keeps its text, and so its behaviour. */
function pairsOf(pipes: ValidationPipeOptions[], index: number): Pair[] {
  const seed = Number(process.env.MIGRATE_SEED ?? 0) * PROJECTS.length + index;
  const generated = fc.sample(fc.gen(), { ...seeded(FILES), seed }).map((draw, count) => {
    const random = new Random(draw);
    return { ...randomFile(random, `P${index}F${count}`), random, path: `${count}.ts`, options: pipes[0] };
  });
  const settings = { useDefineForClassFields: seed % 2 === 1 };
  const made = pipes.map((options) => `new ValidationPipe(${JSON.stringify(options)})`);
  const before = {
    'tsconfig.json': JSON.stringify({ compilerOptions: { ...compilerOptions, ...settings } }),
    'shared.ts': SHARED,
    'pipes.ts': `import { ValidationPipe } from '@nestjs/common';\nexport const pipes = [${made}];`,
    ...Object.fromEntries(generated.map(({ path, text }) => [path, text])),
  };
  const result = migrated(before);
  results.push(result);
  return generated
    .filter(({ path, text }) => result.after[path] !== text)
    .map((file) => ({
      ...file,
      converted: result.after[file.path],
      theirs: exportsOf(before, file.path, settings),
      ours: exportsOf(result.after, file.path, settings),
    }));
}

beforeAll(async () => {
  pairs.push(...PROJECTS.flatMap(pairsOf));
  for (const pair of pairs.filter(({ isValidated }) => isValidated)) {
    for (let count = 0; count < INPUTS; count++) {
      const input = randomInput(pair.random, pair.root, count % 2 ? 2 : 8);
      const theirs = await verdictOf(pair, pair.theirs, input);
      trials.push({ pair, input, theirs, ours: await verdictOf(pair, pair.ours, input) });
    }
  }
}, 1_800_000);

test('most files convert, and their inputs are both accepted and refused', () => {
  const accepted = trials.filter(({ ours }) => ours.value).length;
  expect(pairs.length / (seeded(FILES).numRuns * PROJECTS.length)).toBeGreaterThan(0.6);
  expect(accepted / trials.length).toBeGreaterThan(0.2);
  expect(accepted / trials.length).toBeLessThan(0.8);
});

test('no class is left because the code written for it was wrong', () => {
  expect(results.flatMap(({ report }) => report.match(/.*would not compile.*/g) ?? [])).toEqual([]);
});

test('a second run changes nothing', () => {
  for (const { after } of results) {
    expect(migrated(after).after).toEqual(after);
  }
}, 600_000);

test('a field that was refused is still refused, whatever else is wrong', () => {
  const loosened = ({ theirs, ours }: Trial) => (ours.value ? theirs.refused : onlyIn(theirs, ours));
  expect(findings(loosened)).toEqual([]);
});

test("more is refused only where the manual's table says so", () => {
  expect(findings((trial) => onlyIn(trial.ours, trial.theirs).filter((path) => !rowFor(trial, path)))).toEqual([]);
});

const unexplained = (trial: Trial) => {
  const { theirs, ours } = trial;
  const differing = theirs.value && ours.value ? differingPaths(theirs.value, ours.value) : [];
  return differing.filter((path) => !keepsDefault(trial, path) && !rowFor(trial, path));
};

test('what both accept is loaded as the same values: a stripped field stays out, and another still arrives', () => {
  expect(findings(unexplained)).toEqual([]);
});

test('a class that needs no fallback gives the same verdicts when modelith loads it alone, as the module does', () => {
  const direct = trials.flatMap((trial): Trial[] => {
    const { options, ours, root, converted } = trial.pair;
    const isMixed = /undeclared|\[key: symbol\]|(Partial|Pick|Omit)Type|@(Is|Validate|Type|Transform)/.test(converted);
    if (isMixed || options.transformOptions || options.skipMissingProperties) {
      return [];
    }
    const strictness = options.forbidNonWhitelisted ? 'reject' : 'strip';
    const result = tryLoad(ours[root.name], trial.input, { unknown: options.whitelist ? strictness : 'keep' });
    return [{ ...trial, ours: result.ok ? { value: result.value as object, refused: [] } : { refused: [[]] } }];
  });
  expect(direct.length).toBeGreaterThan(INPUTS * 10);
  expect(findings(({ theirs, ours }) => (ours.value ? theirs.refused : []), direct)).toEqual([]);
  expect(findings(unexplained, direct)).toEqual([]);
});

test.each([[[]], [['admin']]])('the same JSON is written for the groups %j', (groups) => {
  const writers = pairs.filter(({ theirs }) => theirs.write);
  expect(writers.length).toBeGreaterThan(FILES);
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
