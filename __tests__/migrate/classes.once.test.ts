// Each class is judged by its own declaration, and its relatives may stay as they are.
import { testConverted, testLeft, testMixed } from './support/cases';
import { withImports } from './support/imports';
import { codeIn, migrated } from './support/project';

jest.setTimeout(60_000);

const A = 'export class A { @IsString() a!: string; @IsInt() b!: number; }\n';
const STAYS = 'export class Stays { @IsString() a!: string; [key: symbol]: unknown; }\n';
const KEEPS = "@bridged({ undeclared: 'keep' })";

const common = {
  files: {
    'pipe.ts': withImports('new ValidationPipe({ whitelist: true });', { '@nestjs/common': ['ValidationPipe'] }),
  },
};

describe('converted', () =>
  testConverted(
    [
      [`${A}class B extends PartialType(OmitType(A, ['a'] as const)) {}`, "partialOf(omitOf(A, ['a'] as const))"],
      [
        `${A}class B { @Allow() c: unknown }\nclass C extends IntersectionType(PickType(A, ['a']), B) {}`,
        "@bridged() class C extends mergeOf(pickOf(A, ['a']), B)",
      ],
      [`${A}class B extends A {}\nclass C extends IntersectionType(A, B) {}`, 'extends mergeOf(A, B)'],
      [`${A}class B extends OmitType(A, ['a']) { @IsInt() a!: number; }`, "omitOf(A, ['a']) { @asInteger() a!"],
      [`${A}class B extends A { @IsOptional() a = 'a'; }`, "extends A { @optional() a = 'a'; }"],
      ['class Base { id!: number; }\nclass B extends Base { @IsInt() a!: number; }', 'readOnly: true }) id!'],
      [
        'abstract class Base {}\nclass B extends Base { @IsInt() a!: number; }\nclass Other extends Base { c = 1; }',
        'abstract class Base {} @bridged() class B extends Base { @asInteger() a!: number; } class Other extends Base { c',
      ],
      ["enum Kind { Set = 'set' }\nclass A { @IsEnum(Kind) a!: Kind.Set; }", '@asEnum(Kind) a!'],
      ['class A extends Reflector { @IsInt() a!: number; }', '@bridged() class A extends Reflector { @asInteger() a!'],
      ['class A extends Error { @IsInt() a!: number; }', `${KEEPS} class A extends Error`],
      ['@Exclude() export class A { @Expose() a!: string; b!: string; }', '@Exclude() @bridged() export class A'],
      [
        `${A}const crud = (_: object) => class {};\n@Controller() class All extends crud(A) { b = 1; }`,
        '@Controller() class All extends crud(A) { b = 1; }',
      ],
      ['@Expose() export class A { @IsInt() a!: number; }', '@bridged() export class A'],
      ['class A { @Exclude() a = 1; constructor(row: object) { Object.assign(this, row); } }', `${KEEPS} class A`],
      [`${A}const mixin = (base: typeof A) => base;\nclass B extends mixin(A) { @IsInt() c = 1; }`, `${KEEPS} class B`],
      // Ours would lose the initial value, and keep only one of the two rules.
      ['class A { @IsInt() a = 1; }\nclass B extends PartialType(A) { @IsInt() b = 1; }', 'extends PartialType(A)'],
      [`${A}class B { @IsEmail() a!: string; }\nclass C extends IntersectionType(A, B) {}`, 'IntersectionType(A, B)'],
      ['class A { @Expose() get a() { return 1; } }\nclass B extends OmitType(A, []) {}', 'extends OmitType(A, [])'],
      [`${A}declare const keys: 'a'[];\nclass B extends PickType(A, keys) {}`, 'extends PickType(A, keys)'],
      [
        'export function pageOf(type: new () => object) { class Page { @ValidateNested() @Type(() => type) a!: object; } return Page; }',
        '@bridged() class Page { @asValidated(type) a!',
      ],
    ],
    common,
  ));

describe('converted beside a class that stays', () =>
  testMixed(
    [
      [
        'class A { @IsInt() @Max(5) b!: number; }\nclass B extends A { @IsPositive() b = 1; }',
        "B: a field replaces its parent's rules",
        '@valid.max(5) b!',
      ],
      [`${A}class B extends A { @IsInt() c = 1; toJSON() {} }`, 'B: it has a toJSON', '@bridged() export class A'],
      [`${A}class B { @ValidateNested() @Type(() => A) a!: A; toJSON() {} }`, 'B: it has', '@bridged() export class A'],
      [
        'class A { @ValidateIf((it) => it.b) @IsEmail() a!: string; }\nclass B extends A { @IsOptional() @IsString() a = ""; toJSON() {} }',
        'B: it has a toJSON',
        '@bridged() class A',
      ],
      [`${A}export const B = class extends A {};`, 'a class expression', '@bridged() export class A'],
      [`${STAYS}class B extends Stays { @IsInt() b!: number; }`, 'Stays: it has an index', `${KEEPS} class B`],
      [`${STAYS}class B extends Stays { a = ''; @IsInt() b = 1; }`, 'Stays: it has', "{ a = ''; @asInteger() b"],
      [
        `${STAYS}class B { @ValidateNested() @Type(() => Stays) a!: Stays; }`,
        'Stays: it has',
        '@asValidated(Stays) a!',
      ],
      [
        `${STAYS}class B { @ValidateNested({ each: true }) @Type(() => Stays) a!: Stays[]; }`,
        'Stays: it has',
        '@asArray(asValidated(Stays)) a!',
      ],
      [
        'class A { @IsInt() a!: number; b!: number; }\nclass B extends PickType(A, ["a"]) {}\nclass C extends B { @IsInt() a = 1; @Min(1) c = 1; toJSON() {} }',
        'C: it has',
        'extends pickOf(A',
      ],
      [
        'class A { @IsOptional() a: any; }\nclass B extends A { @IsString() a = ""; }\nclass C extends B {}',
        'C: it inherits two types for one field',
        '@asString() a = ""',
      ],
      [
        `${A}class B extends A { @Exclude({ toPlainOnly: true }) a = ''; }`,
        'B: it hides a field of its parent',
        '@asString() a!',
      ],
      [
        'class A { @IsOptional() @IsInt() a = 1; }\nclass B extends A { @ValidateIf((_, it) => it !== null) a = 1; }\nclass C extends B {}',
        'different conditions for one field',
        '@bridged() class A',
      ],
    ],
    common,
  ));

const HELD = 'A: a subclass that stays declares one of its fields again';
const overriding = (parent: string, child: string) =>
  `class A { ${parent}; }\nclass B extends A { ${child}; [key: symbol]: unknown; }`;

describe('left', () =>
  testLeft(
    [
      [`${STAYS}class B extends Stays { b = 1; }`, 'B: all its rules come from a class that stays'],
      [`${STAYS}class B extends Stays { @IsEmail() a = ''; }`, 'B: a field is declared again over one that stays'],
      ['class A extends Error { @IsString() name = ""; }', 'declared again over one that stays'],
      ['class Bare { a = 1; }\nclass B { @ValidateNested() @Type(() => Bare) a!: Bare; }', 'a class that has no rules'],
      ['@Exclude({ toPlainOnly: true }) class A { a = 1; }', '@Exclude on a class has no counterpart in this form'],
      [`const Schema = (_: object) => (_: object) => {};\n@Schema({ toJSON: {} }) ${A}`, 'it has a toJSON'],
      [
        "class A { @Expose({ name: 'b' }) a = 1; }\nclass B extends A { @Expose() a = 1; }",
        'declares one of its fields',
      ],
      [`${A}@Exclude() class B extends A {}`, 'A: @Exclude on a class treats the fields'],
      // The bridge would excuse the missing value, load nothing, transform a missing key, and convert twice.
      [overriding('@Allow() a!: string', '@IsString() declare a: string'), HELD],
      [overriding('@IsInt() b = 1; a!: string', '@IsString() declare a: string'), HELD],
      [overriding('@IsOptional() a?: string', '@Transform(({ value }) => value.trim()) declare a?: string'), HELD],
      [overriding('@IsInt() @Type(() => Number) a = 1', '@Type(() => String) a = 1'), HELD],
    ],
    common,
  ));

test('a later run builds on the classes of an earlier one, and a third changes nothing', () => {
  const heirs = `import { A } from './a';
    export class Patch extends PartialType(A) {}
    export class More extends A { @IsInt() c!: number; @ValidateNested() @Type(() => A) d!: A; }
    export class Again extends A { @IsEmail() a = ''; }`;
  const first = migrated({ 'a.ts': withImports(A), 'heirs.ts': withImports(heirs) }, 'a.ts');
  expect(first.after['heirs.ts']).toBe(withImports(heirs));

  const { after, reasonFor } = migrated(first.after);
  expect(codeIn(after['heirs.ts'])).toContain('@bridged() export class Patch extends partialOf(A) {}');
  expect(codeIn(after['heirs.ts'])).toContain(
    '@bridged() export class More extends A { @asInteger() c!: number; @asClass(() => A)',
  );
  expect(reasonFor('Again')).toContain('declared again');
  expect(migrated(after).after).toEqual(after);
});

test("Swagger's mapped types stay where no module would document ours, and are counted apart", () => {
  const code = `import { PartialType } from '@nestjs/swagger';\nimport { IsInt } from 'class-validator';
    export class A { @IsInt() a!: number; }\nexport class B extends PartialType(A) {}`;
  const { after, report } = migrated({ 'a.ts': code });
  expect(after['a.ts']).toContain('\nexport class B extends PartialType(A) {}');
  expect(report).toMatch(/^Converted 1 of 1 class in 1 file; 0 left.\n1 more /);
});

test('--keep-null keeps null for @IsOptional, and keeps PartialType, which lets it in too', () => {
  const code = 'export class A { @IsOptional() @IsInt() a?: number; }\nexport class B extends PartialType(A) {}';
  expect(codeIn(migrated({ 'a.ts': withImports(code) }, '--keep-null').after['a.ts'])).toBe(
    '@bridged() export class A { @optional() @nullable() @asInteger() a?: number; } export class B extends PartialType(A) {}',
  );
});

test('a class stays whose conversion would not compile in the file of a user', () => {
  const before = {
    'toy.ts': withImports(
      'export class Toy { @IsInt() size!: number; }\nexport class Part extends PartialType(Toy) {}',
    ),
    'use.ts': "import { Part } from './toy';\nexport const part = new Part(1);",
  };
  const { after, report } = migrated(before);
  expect(after['toy.ts']).toContain('extends PartialType(Toy)');
  expect(report).toMatch(/use\.ts:1 {2}Part: the result would not compile: Expected 0 arguments/);
});
