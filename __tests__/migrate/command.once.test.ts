import { chmodSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { withImports } from './support/imports';
import { folderWith, migrated, modelith, projectWith, textIn } from './support/project';

const PET = withImports('export class Pet {\n  @IsString() name!: string;\n}');
const BRIDGE = "import { bridged } from 'modelith/class-validator';";
const NEW_PET = `import { asString } from 'modelith';\n${BRIDGE}\n\n@bridged()\nexport class Pet {\n  @asString() name!: string;\n}\n`;

const refusal = (text: string) => ({ code: 1, stdout: '', stderr: expect.stringContaining(text) });

describe('arguments', () => {
  test.each([[[]], [['--help']], [['migrate', '-h']]])('%j prints the help', (args) => {
    const { code, stdout } = modelith(folderWith({}), args);
    expect(code).toBe(0);
    expect(stdout).toMatch(/^Usage: modelith migrate/);
  });

  test.each([
    [['migrat'], 'There is no command "migrat"'],
    [['migrate', '--force'], "Unknown option '--force'"],
    [['migrate', '--project', 'nope.json'], 'There is no nope.json'],
    [['migrate', '--finish', '.'], '--finish takes no paths'],
    [['migrate', 'nope'], 'There is no file or folder nope'],
  ])('%j is refused', (args, message) => {
    expect(modelith(projectWith({}), args)).toEqual(refusal(message));
  });

  test('only the classes under the given paths move', () => {
    const dog = withImports("import { Animal } from '../animal';\nexport class Dog extends Animal {}");
    const before = { 'pets/pet.ts': PET, 'pets/dog.ts': dog, 'animal.ts': PET.replace('Pet', 'Animal') };
    const { after, reasonFor } = migrated(before, 'pets');
    expect(after).toEqual({ ...before, 'pets/pet.ts': NEW_PET });
    expect(reasonFor('Dog')).toContain('all its rules come from a class that stays');
  });

  test('--project takes a folder, and follows a tsconfig.json that only lists references', () => {
    const options = { experimentalDecorators: true, types: [], lib: ['ES2022'], module: 'Preserve' };
    const { after } = migrated(
      {
        'api/tsconfig.json': JSON.stringify({ files: [], references: [{ path: './tsconfig.app.json' }] }),
        'api/tsconfig.app.json': JSON.stringify({ compilerOptions: options, include: ['src'] }),
        'api/src/pet.ts': PET,
        'other.ts': PET,
      },
      '--project',
      'api',
    );
    expect([after['api/src/pet.ts'], after['other.ts']]).toEqual([NEW_PET, PET]);
  });
});

describe('bad input', () => {
  test('a missing tsconfig.json names another that is there', () => {
    expect(modelith(folderWith({}), ['migrate'])).toEqual(refusal('There is no tsconfig.json in'));
    const folder = folderWith({ 'tsconfig.base.json': '{}' });
    expect(modelith(folder, ['migrate'])).toEqual(refusal('--project tsconfig.base.json'));
  });

  test.each(['{ "compilerOptions": ', '{ "extends": "./gone.json" }'])('the tsconfig.json %s', (text) => {
    expect(modelith(projectWith({ 'tsconfig.json': text }), ['migrate'])).toEqual(refusal('cannot be read'));
  });

  test('a syntax error is named by file and line, and nothing changes', () => {
    const folder = projectWith({ 'pet.ts': PET, 'src/broken.ts': '\nclass {' });
    expect(modelith(folder, ['migrate', '--write'])).toEqual(refusal('src/broken.ts:2 has a syntax error'));
    expect(textIn(folder, 'pet.ts')).toBe(PET);
  });

  test('a TypeScript without the compiler API', () => {
    const folder = folderWith({
      'tsconfig.json': '{}',
      'node_modules/typescript/package.json': '{ "version": "7.0.0" }',
      'node_modules/typescript/index.js': "exports.version = '7.0.0';",
    });
    expect(modelith(folder, ['migrate'])).toEqual(refusal('TypeScript 7.0.0 lacks the compiler API'));
  });

  test('one read-only file keeps all from being written', () => {
    const folder = projectWith({ 'a.ts': PET, 'b.ts': PET });
    const names = readdirSync(folder);
    chmodSync(join(folder, 'b.ts'), 0o444);
    expect(modelith(folder, ['migrate', '--write'])).toEqual(refusal('b.ts cannot be written: it is read-only'));
    expect(textIn(folder, 'a.ts')).toBe(PET);
    expect(readdirSync(folder)).toEqual(names);
  });

  test('a file that is not UTF-8 is not damaged', () => {
    const folder = projectWith({ 'pet.ts': Buffer.from(`// Zoë\n${PET}`, 'latin1') });
    expect(modelith(folder, ['migrate', '--write'])).toEqual(refusal('it is not UTF-8'));
  });
});

describe('a run', () => {
  test('changes nothing without --write, nor the second time, and shows progress only on a terminal', () => {
    const folder = projectWith({ 'pet.ts': PET });
    chmodSync(join(folder, 'pet.ts'), 0o750);

    const dry = modelith(folder, ['migrate'], true);
    expect(dry.stdout).toMatch(/^Would convert 1 of 1 class in 1 file; 0 left.\n[^]*Add --write to do it.\n$/);
    expect(dry.stderr).toMatch(/Finding classes: \d+%.*Checking types/s);
    expect(textIn(folder, 'pet.ts')).toBe(PET);

    const real = modelith(folder, ['migrate', '--write']);
    expect(real.stderr).toBe('');
    expect(real.stdout).toContain('needs modelith among');
    expect(real.stdout.match(/#what-your-clients-will-notice/g)).toHaveLength(1);
    expect(statSync(join(folder, 'pet.ts')).mode & 0o777).toBe(0o750);

    expect(modelith(folder, ['migrate', '--write']).stdout).toContain('Nothing to do');
    expect(textIn(folder, 'pet.ts')).toBe(NEW_PET);
  });
});

describe('the report', () => {
  const causes = ['toJSON() {}', '[key: string]: unknown', 'constructor(public b: 1) {}', '@Expose() b() {}'];
  const others = ['@IsInt() @IsString() b = 1', '@Expose({ since: 2 }) b = 1', '@ValidatePromise() b = 1'];
  const left = [...Array<string>(40).fill(causes[0]), ...Array<string>(9).fill(causes[1]), ...causes, ...others];
  const code = [
    ...left.map((member, index) => `class Left${index} { @IsString() a!: string; ${member} }`),
    ...Array.from({ length: 50 }, (_, index) => `class Moved${index} { @IsOptional() @IsString() a?: string; }`),
  ];
  const printed = (...args: string[]) =>
    modelith(projectWith({ 'all.ts': withImports(code.join('\n')) }), ['migrate', ...args]).stdout;

  test('fits on a screen: the count, the causes by their counts, then a place for each', () => {
    const report = printed();
    expect(report.split('\n').length).toBeLessThanOrEqual(25);
    expect(report).toMatch(/^Would convert 50 of 106 classes in 1 file; 56 left.\n/);
    expect(report).toMatch(
      / 41 {2}it has a toJSON.*\n +10 {2}it has an index[^]* 2 {2}other causes[^]*all.ts:4 {2}Left0: /,
    );
    expect(report).toContain('50  now refuse null');
  }, 60_000);

  test('lists every class, field and file with --verbose', () => {
    const report = printed('--verbose');
    expect(report.match(/ Left\d+: /g)).toHaveLength(56);
    expect(report.match(/ Moved\d+\.a: now refuse null/g)).toHaveLength(50);
    expect(report).toContain('Would change:\n  all.ts\n');
  }, 60_000);

  test('says where --keep-null makes a declaration wider than its annotation', () => {
    const report = printed('--keep-null');
    expect(report).toContain('50  may be missing or null, as before');
    expect(report).not.toContain('now refuse null');
  }, 60_000);
});

describe('the text of a file', () => {
  const windows = (text: string) => `\uFEFF${text.replaceAll('\n', '\r\n')}`;
  const commented = (imports: string, first: string, second: string, mark = '') => `// Licence
${imports}
import { ApiProperty } from "@nestjs/swagger"

${mark}export class Pet {
\t/** Its name. */
\t${first} // as called
\t@ApiProperty()${second}
\tname!: string
}
`;
  const cases: Record<string, [string, string]> = {
    'a byte-order mark and line ends stay': [windows(PET), windows(NEW_PET)],
    'comments, tabs, quotes and other decorators stay': [
      commented('import { IsString, IsNotEmpty } from "class-validator"', '@IsString()', '\n\t@IsNotEmpty()'),
      commented(
        'import { asString, valid } from "modelith"\nimport { bridged } from "modelith/class-validator"',
        '@asString()\n\t@valid.length(1)',
        '',
        '@bridged()\n',
      ),
    ],
    'an argument of several lines keeps its indentation': [
      withImports("class A {\n  @IsIn([\n    ...['a'],\n  ])\n  a!: string;\n}"),
      `import { asString, valid } from 'modelith';\n${BRIDGE}\n\n@bridged()\nclass A {\n  @asString()\n  @valid.oneOf([\n    ...['a'],\n  ])\n  a!: string;\n}\n`,
    ],
    'a name that is taken is imported under another': [
      withImports('const valid = 1;\nclass A { @Min(0) a = valid; }'),
      `import { asNumber, valid as valid2 } from 'modelith';\n${BRIDGE}\n\nconst valid = 1;\n@bridged()\nclass A { @asNumber() @valid2.min(0) a = valid; }\n`,
    ],
    'a namespace import is followed': [
      "import * as cv from 'class-validator';\nclass A { @cv.IsString() a!: string; }",
      `import { asString } from 'modelith';\n${BRIDGE}\n@bridged()\nclass A { @asString() a!: string; }`,
    ],
    'an import is followed under another name, and through a re-export': [
      "import { IsString as IsInt } from './barrel';\nclass A { @IsInt() a!: string; }",
      `import { asString } from 'modelith';\n${BRIDGE}\n@bridged()\nclass A { @asString() a!: string; }`,
    ],
    'an import of modelith is added to, and one that is still used stays': [
      "import {\n  IsString,\n  isEmail,\n} from 'class-validator';\nimport {\n  load,\n} from 'modelith';\nclass A { @IsString() a = isEmail(load) + ''; }",
      `import {\n  isEmail,\n} from 'class-validator';\nimport {\n  asString,\n  load,\n} from 'modelith';\n${BRIDGE}\n@bridged()\nclass A { @asString() a = isEmail(load) + ''; }`,
    ],
    "a project's own IsString is none of ours": [
      'const IsString = () => (..._: unknown[]) => {};\nexport class A { @IsString() a!: string; }',
      'const IsString = () => (..._: unknown[]) => {};\nexport class A { @IsString() a!: string; }',
    ],
  };
  let after: Record<string, string>;
  beforeAll(() => {
    const files = Object.values(cases).map(([before], index) => [`${index}.ts`, before]);
    ({ after } = migrated({ ...Object.fromEntries(files), 'barrel.ts': "export * from 'class-validator';" }));
  }, 60_000);

  test.each(Object.keys(cases).map((title, index) => [title, index] as const))('%s', (title, index) => {
    expect(after[`${index}.ts`]).toBe(cases[title][1]);
  });
});
