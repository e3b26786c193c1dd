// Every rule that class-validator exports is converted, and then judges the same samples as the real one.
import 'reflect-metadata';
import * as classValidator from 'class-validator';
import { tryLoad } from 'modelith';
import { withImports } from './support/imports';
import { exportsOf, type Migrated, migrated } from './support/project';
import { ARGUMENTS, SAMPLES } from './support/samples';

// JSON holds no instance, and the other tests convert dates.
const OTHERS = ['IsOptional', 'IsInstance', 'IsDate', 'MinDate', 'MaxDate'];

const decorators = Object.keys(classValidator)
  .filter((name) => /^(Is|Array|Min|Max|Not|Contains|Equals|Length|Matches)/.test(name) && !OTHERS.includes(name))
  .flatMap((name) => (ARGUMENTS[name] ?? ['']).map((args) => `@${name}(${args})`));

const classes = decorators.map((decorator, index) => `export class C${index} { ${decorator} value: any; }`);
const before = { 'all.ts': withImports(classes.join('\n')) };

let result: Migrated;
let theirs: Record<string, new () => object>;
let ours: typeof theirs;
beforeAll(() => {
  result = migrated(before);
  theirs = exportsOf(before, 'all.ts');
  ours = exportsOf(result.after, 'all.ts');
}, 120_000);

test.each(decorators.map((decorator, index) => [decorator, `C${index}`]))('%s', (_decorator, name) => {
  const passTheirs = (value: unknown) =>
    !classValidator.validateSync(Object.assign(new theirs[name](), { value })).length;
  const passed = SAMPLES.filter((value) => {
    try {
      return passTheirs(value);
    } catch {
      // Some of its tests throw on a value of another type.
      return false;
    }
  });
  expect(result.reasonFor(name)).toBeUndefined();
  expect(SAMPLES.filter((value) => tryLoad(ours[name], { value }).ok)).toEqual(passed);
  expect(passed.length).toBeGreaterThan(0);
  expect(passed.length).toBeLessThan(SAMPLES.length);
});
