import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/build';
import { NEST, withImports } from './support/imports';
import { codeIn, compilerOptions, type Files, folderWith, modelith, textIn } from './support/project';

jest.setTimeout(60_000);

const PET = withImports('@Exclude()\nexport class Pet {\n  @Expose() @IsString() name!: string;\n}');
const APP = withImports(
  `import { Pet } from './pet';
  @Controller() class Pets { @Post() add(@Body() pet: Pet) {} }
  @Module({ controllers: [Pets] }) class App {}
  const app = await NestFactory.create(App);
  app.useGlobalPipes(new ValidationPipe({ whitelist: true }));`,
  NEST,
);

/** A converted project, with only the packages that it needs. */
function converted(files: Files = {}): string {
  const settings = { 'package.json': '{}', 'tsconfig.json': JSON.stringify({ compilerOptions }) };
  const folder = folderWith({ ...settings, 'pet.ts': PET, 'app.ts': APP, ...files });
  mkdirSync(join(folder, 'node_modules/@nestjs'), { recursive: true });
  for (const name of [
    'class-validator',
    'class-transformer',
    '@nestjs/common',
    '@nestjs/core',
    '@nestjs/mapped-types',
  ]) {
    symlinkSync(join(ROOT, 'node_modules', name), join(folder, 'node_modules', name), 'junction');
  }
  modelith(folder, ['migrate', '--write']);
  expect(textIn(folder, 'pet.ts')).toContain('@bridged()');
  return folder;
}

test('takes out the bridge and the fallback, only with --write, and then has nothing to do', () => {
  const folder = converted();
  const finish = (...args: string[]) => modelith(folder, ['migrate', '--finish', ...args]).stdout;

  expect(finish()).toContain('Would remove @bridged() from 1 class in 2 files.');
  expect(textIn(folder, 'pet.ts')).toContain('@bridged()');

  expect(finish('--write')).toContain('npm uninstall class-validator class-transformer');
  expect(textIn(folder, 'pet.ts')).toBe(
    "import { asString } from 'modelith';\n\nexport class Pet {\n  @asString() name!: string;\n}\n",
  );
  expect(codeIn(textIn(folder, 'app.ts'))).toContain("ModelithModule.forRoot({ unchecked: 'warn' })");
  expect(textIn(folder, 'app.ts')).not.toContain('ValidationPipe');
  expect(finish('--write')).toContain('No class is marked');
});

const using = (code: string) => ({ 'use.ts': withImports(`import { Pet } from './pet';\n${code}`, NEST) });

test.each<[string, Files]>([
  ['use.ts:1  a file imports class-validator', using('export const check = (it: object) => validate(it);')],
  ['use.ts:1  a file imports', using('export class Stays { @Exclude() a = 1; toJSON() {} }')],
  ['use.ts:1  a file imports', { 'use.ts': "export const later = () => import('class-transformer/cjs/storage');" }],
  ['fromClassValidator runs a rule', using('export class Book { @IsISBN() code!: string; }')],
  ['ParseArrayPipe calls the two libraries', using('new ParseArrayPipe({ items: Pet });')],
  ["Nest's mapped types copy only what is bridged", using('export const Patch = PartialType(Pet);')],
  ["a class has undeclared: 'keep'", using('export class Failure extends Error { @IsInt() code = 1; }')],
  ['a class that only the fallback checks', using('class Bare {}\nclass More { @Post() add(@Body() bare: Bare) {} }')],
  ['form.vue  a file outside', { 'form.vue': "<script>import { validate } from 'class-validator';</script>" }],
  [
    'inner  an installed package depends',
    {
      'node_modules/forms/package.json': '{ "name": "forms", "dependencies": { "inner": "*" } }',
      'node_modules/forms/node_modules/inner/package.json':
        '{ "name": "inner", "peerDependencies": { "class-validator": "*" } }',
    },
  ],
  ['forms  a dependency is not installed', { 'package.json': '{ "dependencies": { "forms": "*" } }' }],
])('removes nothing, and lists: %s', (obstacle, files) => {
  const folder = converted(files);
  const before = ['pet.ts', 'app.ts'].map((path) => textIn(folder, path));
  const { code, stdout } = modelith(folder, ['migrate', '--finish', '--write']);
  expect(code).toBe(0);
  expect(stdout).toMatch(/^Nothing was removed/);
  expect(stdout).toContain(obstacle);
  expect(['pet.ts', 'app.ts'].map((path) => textIn(folder, path))).toEqual(before);
});
