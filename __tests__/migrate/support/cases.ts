import { NEST, withImports } from './imports';
import { codeIn, type Files, type Migrated, migrated } from './project';

/** The code of a file, and what is expected of it. */
type Cases = [code: string, expected: string][];

/** What the cases of one project have in common. */
interface Common {
  files?: Files;
  /** The names that each module offers them. */
  imports?: Record<string, string[]>;
}

const SLOW = 120_000;

/** Migrates all the cases as one project, since most of a run's time goes into starting the compiler. */
function testEach(
  cases: Cases,
  common: Common,
  check: (result: Migrated, path: string, before: string, expected: string) => void,
) {
  const texts = cases.map(([code]) => withImports(code, { ...NEST, ...common.imports }));
  let result: Migrated;
  beforeAll(() => {
    result = migrated({ ...common.files, ...Object.fromEntries(texts.map((text, index) => [`${index}.ts`, text])) });
  }, SLOW);
  test.each(cases.map(([code, expected], index) => [codeIn(code), expected, index] as const))(
    '%s',
    (_, expected, index) => check(result, `${index}.ts`, texts[index], expected),
  );
}

const reasonsIn = ({ report }: Migrated, path: string) =>
  (report.split('Places:')[1] ?? '')
    .split('\n\n')[0]
    .split('\n')
    .filter((line) => line.startsWith(`  ${path}:`))
    .join('\n');

/** Tests that each file is converted, and then holds the expected code. */
export const testConverted = (cases: Cases, common: Common = {}) =>
  testEach(cases, common, (result, path, _before, expected) => {
    expect(reasonsIn(result, path)).toBe('');
    expect(codeIn(result.after[path])).toContain(expected);
  });

/** Tests that each file has a class that stays for the expected reason, and that holds the expected code. */
export const testMixed = (cases: [code: string, reason: string, expected: string][], common: Common = {}) =>
  testEach(
    cases.map(([code, reason]) => [code, reason]),
    common,
    (result, path, _before, reason) => {
      expect(reasonsIn(result, path)).toContain(reason);
      expect(codeIn(result.after[path])).toContain(cases[parseInt(path)][2]);
    },
  );

/** Tests that each file stays as it is, for the expected reason. */
export const testLeft = (cases: Cases, common: Common = {}) =>
  testEach(cases, common, (result, path, before, reason) => {
    expect(result.after[path]).toBe(before);
    expect(reasonsIn(result, path)).toContain(reason);
  });
