import { testConverted, testLeft } from './support/cases';

const A = 'export class A { @IsString() a!: string; @IsInt() b!: number; }\n';
const TAKE = 'const made = plainToInstance(A, data);\n';
const inFunction = (body: string, type = 'object') => `${A}export async function take(data: ${type}) {\n${body}\n}`;
const VIEW = 'export class View { @Expose() a!: string; @Expose() b?: number[]; }\n';
const view = (type: string, options = ', { excludeExtraneousValues: true }', of = VIEW) =>
  `${of}export const view = (row: ${type}) => plainToInstance(View, row${options});`;
const implicit = (field: string) =>
  `export class A { ${field}; }\nconst made = plainToInstance(A, {}, { enableImplicitConversion: true });\nawait validateOrReject(made);`;
const SECRET = 'export class Secret { @Exclude() a!: string; }\n';

describe('derived classes', () => {
  describe('converted', () =>
    testConverted([
      [
        `${A}class B extends PartialType(OmitType(A, ['a'] as const)) {}`,
        "extends partialOf(omitOf(A, ['a'] as const))",
      ],
      [
        `${A}class B { @Allow() c: unknown }\nclass C extends IntersectionType(PickType(A, ['a']), B) {}`,
        "mergeOf(pickOf(A, ['a']), B)",
      ],
      [`${A}class B extends A { @IsOptional() a = 'a'; }`, "extends A { @optional() @nullable() a = 'a'; }"],
      [`class Base { id!: number; }\nclass B extends Base { @IsInt() a!: number; }`, 'readOnly: true }) id!'],
      [
        'class Own { validate() { return true; } }\nconst IsOwn = () => (object: object, propertyName: string) =>\nregisterDecorator({ target: object.constructor, propertyName, validator: Own });\nclass A { @IsOwn() a!: string; }',
        'new Own().validate()',
      ],
      ['class A extends Reflector { @IsInt() a!: number; }', 'extends Reflector { @valid.integer() a!'],
      ['@Exclude() export class A { @Expose() a!: string; b!: string; }', 'writeOnly: true }) b!'],
    ]));

  describe('left', () =>
    testLeft([
      [`${A}class B extends A { @IsPositive() b = 1; }`, "replaces its parent's rules"],
      [`${A}class B extends A { @IsInstance(Date) c!: Date; }`, 'A: it moves with B, which stays because @IsInstance'],
      [`${A}class B { @ValidateNested() @Type(() => A) a!: A; toJSON() {} }`, 'A: it moves with B'],
      [
        'class A { @IsInt() a!: number; b = 1; }\nclass B extends PartialType(A) { @IsInt() b = 1; }',
        'PartialType may or may not have made optional',
      ],
      ['class A { @Expose() get a() { return 1; } }\nclass B extends OmitType(A, []) {}', 'loses an exposed getter'],
      ['class A extends Error { @IsInt() a!: number; }', 'a class whose fields cannot be declared here'],
      ['@Exclude({ toPlainOnly: true }) class A { a = 1; }', '@Exclude on a class has no counterpart in this form'],
      [`const Schema = (_: object) => (_: object) => {};\n@Schema({ toJSON: {} }) ${A}`, 'it has a toJSON'],
      [
        "class A { @Expose({ name: 'b' }) a = 1; }\nclass B extends A { @Expose() a = 1; }",
        'drops the name that it inherits',
      ],
      [
        'class A { @IsOptional() a: any; }\nclass B extends A { @IsString() a = ""; }\nclass C extends B {}',
        'it inherits two types for one field',
      ],
      [
        `${A}class B extends A { @Exclude({ toPlainOnly: true }) a = ''; }\nclass C { @ValidateNested() @Type(() => A) a!: A; }`,
        'it hides a field of its parent',
      ],
      [
        'class A { @IsOptional() @IsInt() a = 1; }\nclass B extends A { @ValidateIf((_, it) => it !== null) a = 1; }\nclass C extends B {}',
        'different conditions for one field',
      ],
      [`${A}class B extends IntersectionType(A, A) {}`, 'share a field'],
      [`${A}declare const keys: 'a'[];\nclass B extends PickType(A, keys) {}`, 'keys are only known at run time'],
      [`${A}const Patch = PartialType(A);`, 'outside an extends clause'],
      [`${A}const mixin = (base: typeof A) => base;\nclass B extends mixin(A) {}`, 'it extends a mixin'],
      [`${A}export const B = class extends A {};`, 'a class expression'],
      [`${A}@Exclude() class B extends A {}`, '@Exclude on a class treats the fields'],
      [`${A}IsEmail()(A.prototype, 'a');`, 'a decorator is applied to it by hand'],
    ]));
});

describe('calls', () => {
  describe('converted', () =>
    testConverted([
      [
        inFunction(`${TAKE}await validateOrReject(made, { whitelist: true });\nreturn made;`),
        'const made = load(A, data); return made;',
      ],
      [inFunction(`${TAKE}await validateOrReject(made);`), '{ load(A, data); }'],
      [
        inFunction(
          `${TAKE}const errors = validateSync(made);\nif (errors.length) throw new Error(\`\${errors}\`);\nreturn made;`,
        ),
        "tryLoad(A, data, { unknown: 'keep' }); if (!result.ok) { const errors = result.errors; throw",
      ],
      [
        inFunction(`${TAKE}const errors = await validate(made);\nreturn errors;`),
        '!result.ok ? toValidationErrors(result.issues) : []',
      ],
      [
        `${A}function check(type: new () => object, data: object) {
          const made = plainToInstance(type, data);
          const errors = validateSync(made, { whitelist: true, forbidNonWhitelisted: true });
          return errors.length;
        }
        check(A, {});`,
        "tryLoad(type, data, { unknown: 'reject' })",
      ],
      [
        `${A}const errors = validateSync(new A());\nexport const count = errors.length;`,
        'errors = validationErrors(new A());',
      ],
      [`${A}export const errors = await validate(new A()), b = 1;`, 'toValidationErrors(validationIssues(new A()))'],
      ['export class A { @IsInt() a = 1; async check() { await validateOrReject(this); } }', '{ assert(this); }'],
      [
        inFunction(
          `${TAKE}const errors = validateSync(made);\nif (errors.length !== 0) {\nreturn errors.join();\n}\nreturn made;`,
        ),
        'if (!result.ok) { const errors = result.errors; return errors.join(); } const made = result.value;',
      ],
      [
        inFunction(
          'const made: A = plainToInstance(A, data)\nconst errors = validateSync(made)\nif (errors.length) return\nreturn made',
        ),
        'if (!result.ok) return const made: A = result.value return made',
      ],
      [
        `${A}class B extends A {}\nconst made = plainToInstance(Math.random() ? A : B, {});\nawait validateOrReject(made);`,
        'load(Math.random() ? A : B, {});',
      ],
      [
        `${A}async function check({ type: of }: { type: new () => object }) {\nconst made = plainToInstance(of, {});\nawait validateOrReject(made);\n}\ncheck({ type: A });`,
        'load(of, {});',
      ],
      [
        'export class A { @IsInt() a = 1; static async take() { const made = plainToInstance(this, {}); await validateOrReject(made); } }',
        'load(this, {});',
      ],
      [
        `${SECRET}export class Routes { @Get() find() { return instanceToPlain(new Secret()); } }`,
        'return dump(new Secret());',
      ],
      [view('{ a: string; c: string }'), '=> load(View, row);'],
      [view('{ a: string }[]', ''), "=> load([View], row, { io: 'output' });"],
      [
        `${SECRET}export const text = JSON.stringify(instanceToPlain(new Secret()));`,
        'JSON.stringify(dump(new Secret()))',
      ],
    ]));

  describe('left', () =>
    testLeft([
      [inFunction(`${TAKE}return made;`), 'without validating'],
      [
        inFunction(`${TAKE}const errors = validateSync(made);\nreturn { made, errors };`),
        'is used before it is known to be valid',
      ],
      [inFunction(`${TAKE}const errors = validate(made);`), 'is not awaited at once'],
      [
        inFunction(`${TAKE}const errors = validateSync(made, { skipMissingProperties: true });`),
        'the option skipMissingProperties',
      ],
      [inFunction(`${TAKE}const errors = validateSync(made);`, 'object[]'), 'a list is validated as a whole'],
      [inFunction(`try {\n${TAKE}await validateOrReject(made);\n} catch {}`), 'are caught'],
      [inFunction('return validateSync(data);', 'A'), 'may get a plain object of its type'],
      [inFunction('return instanceToInstance(data);', 'A'), 'it is handed to instanceToInstance'],
      [inFunction("return deserialize(A, '{}');"), 'it is handed to deserialize'],
      [
        inFunction(`${TAKE}await validateOrReject(made, { whitelist: true, forbidNonWhitelisted: true });`).replace(
          '@IsInt()',
          '@Exclude()',
        ),
        'a field that the program or the compiler sets',
      ],
      [inFunction(`${TAKE}const count = 1;\nreturn validateSync(made);`), 'without validating'],
      [inFunction(`${TAKE}validateSync(made);`), 'are not put in a constant'],
      [
        `${A}class B {}\nconst made = plainToInstance(Math.random() ? A : B, {});\nawait validateOrReject(made);`,
        'also validates a class that has no decorators',
      ],
      [
        inFunction(
          `${TAKE}await validateOrReject(made);\nconst other = plainToInstance(A, data, { enableImplicitConversion: true });\nawait validateOrReject(other);`,
        ),
        'both with and without enableImplicitConversion',
      ],
      [implicit('@IsObject() a!: A'), 'builds a nested class that has no @Type'],
      [implicit('@IsObject({ each: true }) a!: object[]'), 'turns the objects of a list with no @Type into arrays'],
      [
        'export class A { @IsInt() a!: string; }\nexport const text = JSON.stringify(instanceToPlain(new A()));',
        'annotated as a string and checked as a number',
      ],
      [
        view(
          '{ inner: { a: number } }',
          undefined,
          'class Inner { @Expose() a!: string; }\nexport class View { @Expose() @Type(() => Inner) inner!: Inner; }\n',
        ),
        'gets another type for a',
      ],
      [view('any'), 'a list, one object or nothing'],
      [view('{ a: boolean }'), 'gets another type for a'],
      [view('{ b: string[] }'), 'gets another type for b'],
      [
        view(
          '{ a: string }',
          undefined,
          'export class View { @Exclude({ toClassOnly: true }) @Expose({ groups: [] }) a!: string; }\n',
        ),
        'sets other fields',
      ],
      [`${SECRET}export const plain = instanceToPlain(new Secret());`, 'may write it'],
      [`${A}instanceToPlain(new A(), { excludePrefixes: ['a'] });`, 'with options of its own'],
    ]));
});
