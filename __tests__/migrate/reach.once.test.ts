// A converted class that still reaches class-validator is checked by nobody.
import { NEST, withImports } from './support/imports';
import { type Files, migrated } from './support/project';

const PET = withImports('export class Pet { @IsString() name!: string; @Exclude() secret!: string; }');
const using = (code: string) => ({ 'use.ts': withImports(`import { Pet } from './pet';\n${code}`, NEST) });

const cases: [reason: string, files: Files][] = [
  [
    'a validate call may get an instance of any class',
    using('export const check = (it: object) => validate(it);\ncheck({});'),
  ],
  [
    'a call gets its class at run time',
    using('const types = [Pet];\nexport const pets = types.map((type) => plainToInstance(type, {}));'),
  ],
  [
    'a call gets its class at run time',
    using(`export class Pipe { transform(value: object, { metatype }: any) { return plainToInstance(metatype, value); } }
      export class Pets { @Post() @UsePipes(ValidationPipe) put(@Body() pet: Pet) {} }`),
  ],
  [
    'a call gets its class at run time',
    using('export function take(type: any) { type ??= Object; return plainToInstance(type, {}); }\ntake(Pet);'),
  ],
  ['a call gets its class at run time', using('export const copy = (it: any) => plainToInstance(it.constructor, {});')],
  ['it is handed to instanceToInstance', using('export const copy = (it: any) => instanceToInstance(it);\ncopy({});')],
  [
    'with options of its own',
    using("export const send = (it: any) => instanceToPlain(it, { strategy: 'excludeAll' });\nsend({});"),
  ],
  ['the project uses Validator', using('new Validator().validate(new Pet());')],
  ['class-transformer may write it', using('export const send = (res: any) => res.json(instanceToPlain(res.body));')],
  ['it is handed to not-installed', using("import { form } from 'not-installed';\nform(Pet);")],
  [
    'it is handed to forms',
    {
      'app/use.ts': "import { resolver } from 'forms/resolver';\nimport { Pet } from '../pet';\nresolver(Pet);",
      'app/node_modules/forms/package.json': '{ "devDependencies": { "class-validator": "*" } }',
    },
  ],
  ['a path that does not lead to its source', { 'use.ts': "import { Pet } from '@shared/pet';\nexport { Pet };" }],
  [
    'form.vue may validate with it',
    { 'form.vue': "<script>import { validate } from 'class-validator'; import { Pet } from './pet';</script>" },
  ],
];

test.each(cases)(
  'a class stays where %s',
  (reason, files) => {
    const { after, reasonFor } = migrated({ 'pet.ts': PET, ...files });
    expect(after).toEqual({ 'pet.ts': PET, ...files });
    expect(reasonFor('Pet')).toContain(reason);
  },
  60_000,
);

test('a class moves that is only made, tested for or documented, beside a call that cannot be traced', () => {
  const { reasonFor, after } = migrated({
    'pet.ts': PET,
    ...using(`import { ApiExtraModels } from '@nestjs/swagger';
      export const make = (types: any[]) => types.map((type) => plainToInstance(type, {}));
      export const isPet = (it: Pet) => it instanceof Pet && it !== new Pet() && Pet.name;
      @ApiExtraModels(Pet) export class Pets {}`),
  });
  expect(reasonFor('Pet')).toBeUndefined();
  expect(after['pet.ts']).toContain('@asString()');
}, 60_000);

test('a class stays whose conversion would not compile, in its own file or in that of a user', () => {
  const before = {
    'pet.ts': withImports('export class Pet { @IsIn([new Date()]) born!: Date; }'),
    'toy.ts': withImports(
      'export class Toy { @IsInt() size = 1; play() {} }\nexport class Part extends PartialType(Toy) {}',
    ),
    'use.ts': "import { Part } from './toy';\nexport const part = new Part(1);",
  };
  const { after, reasonFor } = migrated(before);
  expect(after).toEqual(before);
  expect(reasonFor('Pet')).toContain('the result would not compile');
  expect(reasonFor('Part')).toMatch(/the result would not compile.*use\.ts/);
}, 60_000);

test('a class stays that another package of the workspace imports', () => {
  const files = {
    'package.json': '{ "workspaces": ["*"] }',
    'models/package.json': '{ "name": "models" }',
    'models/tsconfig.json': '{ "extends": "../tsconfig.json" }',
    'models/pet.ts': PET,
    'web/use.ts': "import { Pet } from 'models';",
  };
  const { after, reasonFor } = migrated(files, '--project', 'models');
  expect(after).toEqual(files);
  expect(reasonFor('Pet')).toContain('another package uses it, in web/use.ts');
}, 60_000);
