// The calls and pipes of a project stay as they are, and go on checking the converted classes. Their options decide
// what a decorator meant.
import 'reflect-metadata';
import { NEST, withImports } from './support/imports';
import { codeIn, exportsOf, type Files, migrated } from './support/project';

jest.setTimeout(60_000);

/** The exports of a file, before and after the command. */
function bothWays(code: string, others: Files = {}) {
  const before = { 'app.ts': withImports(code, NEST), ...others };
  const result = migrated(before);
  expect(result.after['app.ts']).toContain('@bridged(');
  return [before, result.after].map((files) => exportsOf(files, 'app.ts'));
}

const refusalOf = (promise: Promise<unknown>) =>
  promise.then(
    () => undefined,
    (error) => error.getStatus(),
  );

test("a class that a factory hides behind `any` is still checked by the app's own pipe", async () => {
  const code = `class Page { @IsInt() @Max(50) size!: number; }
    const pageType = (): any => Page;
    class Own extends ValidationPipe {}
    export const take = (body: object) => new Own().transform(body, { type: 'body', metatype: pageType() });`;
  for (const { take } of bothWays(code)) {
    expect([await refusalOf(take({ size: 50 })), await refusalOf(take({ size: 51 }))]).toEqual([undefined, 400]);
  }
});

test('commands that a built base class validates are judged as before, and @Exclude still hides', () => {
  const built = {
    'base.d.ts': 'export declare class Base { static create(data: object): any; toPlain(): object; }',
  };
  const base = withImports(`export class Base {
    static create(data: object) { const made = plainToInstance(this, data); return validateSync(made)?.length ? undefined : made; }
    toPlain() { return instanceToPlain(this); }
  }`);
  const code = withImports(`import { Base } from './base';
    export class Invite extends Base { @IsEmail() email!: string; @Exclude({ toPlainOnly: true }) @IsString() token!: string; note?: string; }`);
  const { after } = migrated({ ...built, 'app.ts': code });
  expect(after['app.ts']).toContain('@formats.email()');
  for (const text of [code, after['app.ts']]) {
    const { Invite } = exportsOf({ 'app.ts': text, 'base.ts': base }, 'app.ts');
    expect(Invite.create({ email: 'ida', token: 't' })).toBeUndefined();
    const sent = { email: 'ida@example.com', token: 't', note: 'Hi' };
    expect(Invite.create(sent).toPlain()).toEqual({ email: 'ida@example.com', note: 'Hi' });
  }
});

test('a field with no rule is stripped by one pipe, and arrives through another', async () => {
  const code = `class Pet { @IsString() name!: string; owner?: string; }
    const pipes = [new ValidationPipe({ whitelist: true }), new ValidationPipe({ transform: true })];
    export const take = (body: object) => pipes.map((pipe) => pipe.transform({ ...body }, { type: 'body', metatype: Pet }));`;
  for (const { take } of bothWays(code)) {
    const pets = await Promise.all(take({ name: 'Rex', owner: 'ida' }));
    expect(pets.map((pet: any) => pet.owner)).toEqual([undefined, 'ida']);
  }
});

test('@IsDefined still asks for a value under skipMissingProperties, in a group that every call names', () => {
  const code = `class Pet {
      @IsDefined({ groups: ['all'] }) @IsString({ groups: ['all'] }) name!: string;
      @IsOptional() @IsInt({ groups: ['all', 'more'] }) age?: number;
      @IsString({ always: true }) kind!: string;
    }
    export const wrongIn = (data: object) =>
      validateSync(plainToInstance(Pet, data), { groups: ['all'], skipMissingProperties: true }).map((each) => each.property);`;
  for (const { wrongIn } of bothWays(code)) {
    expect([{}, { name: 'Rex' }, { name: 'Rex', age: 0.5 }].map(wrongIn)).toEqual([['name'], [], ['age']]);
  }
});

test('a mapper with excludeExtraneousValues copies no field that was not exposed', () => {
  const code = `class View { @Expose() name!: string; hash!: string; @Expose() @Type(() => Date) at!: Date; }
    const mapTo = (type: any, row: object) => plainToInstance(type, row, { excludeExtraneousValues: true });
    export const view = (row: object) => mapTo(View, row);`;
  for (const { view } of bothWays(code)) {
    expect(view({ name: 'Ida', hash: 'x', at: '2027-03-01' })).toEqual({ name: 'Ida', at: new Date('2027-03-01') });
  }
});

const PET = 'class Pet { @IsString() name!: string; owner!: string; }';
const ROUTE = 'class Pets { add(@Body() pet: Pet) {} }';
const withOptions = (options: string) => `new ValidationPipe(${options});`;
const ASSIGNED = JSON.stringify({
  compilerOptions: { experimentalDecorators: true, useDefineForClassFields: false, module: 'Preserve', types: [] },
});

test.each([
  ['no pipe has whitelist', withOptions(''), '@optional() @asAny() owner'],
  ['every pipe has', withOptions('{ whitelist: true }'), '@property({ readOnly: true }) owner'],
  ['every pipe refuses it', withOptions('{ whitelist: true, forbidNonWhitelisted: true }'), '@valid.never() owner'],
  [
    "a pipe of the app's own has",
    'class Own extends ValidationPipe { constructor() { super({ whitelist: true }); } }',
    'readOnly: true }) owner',
  ],
  [
    'a call loads another class',
    `${withOptions('{ whitelist: true }')}\nplainToInstance(Pets, {});\nvalidate({});\nnew ParseArrayPipe({ items: Number });`,
    'readOnly: true }) owner',
  ],
  ['a call loads it', `${withOptions('{ whitelist: true }')}\nplainToInstance(Pet, {});`, 'string; owner'],
  [
    'a list pipe loads it',
    `${withOptions('{ whitelist: true }')}\nnew ParseArrayPipe({ items: Pet });`,
    'string; owner',
  ],
  ['the options are unknown', 'export const make = (options: object) => new ValidationPipe(options);', 'string; owner'],
  ['the option is', withOptions('{ whitelist: Math.random() > 0 }'), 'string; owner'],
  [
    "the pipe is another package's",
    "import { I18nValidationPipe } from 'not-installed';\nnew I18nValidationPipe();",
    'string; owner',
  ],
  ['no pipe is in sight', '', 'string; owner'],
  [
    'the module is there',
    "import { ModelithModule } from 'modelith/nest';\nModelithModule.forRoot();",
    'readOnly: true }) owner',
  ],
])('a field with no rule, where %s', (_, setUp, expected) => {
  const { after } = migrated({ 'tsconfig.json': ASSIGNED, 'app.ts': withImports(`${PET}\n${ROUTE}\n${setUp}`, NEST) });
  expect(codeIn(after['app.ts'])).toContain(expected);
});

const IMPLICIT = '{ transformOptions: { enableImplicitConversion: true } }';
const DOUBLED = '@Transform(({ value }) => value * 2) @IsInt() a!: number';

test.each([
  [
    'validation groups',
    "@IsString({ groups: ['a'] }) a!: string",
    `${withOptions("{ groups: ['a'] }")}${withOptions("{ groups: ['b'] }")}`,
  ],
  ['validation groups', "@IsString({ groups: ['a'] }) a!: string", withOptions('{ strictGroups: true }')],
  ['validation groups', '@IsString() a!: string', withOptions("{ groups: ['a'] }")],
  ['validation groups', '@IsString({ groups: [String(1)] }) a!: string', withOptions('')],
  ['has no @Expose', '@IsString() a!: string', withOptions('{ transformOptions: { excludeExtraneousValues: true } }')],
  ['has no @Expose', '@IsString() a!: string; @Expose() b = 1', "instanceToPlain({}, { strategy: 'excludeAll' });"],

  ['with and without enableImplicitConversion', DOUBLED, withOptions(IMPLICIT) + withOptions('')],
  ['builds a nested class that has no @Type', '@IsObject() a!: Pet', withOptions(IMPLICIT)],
  ['into arrays', '@IsArray() @IsObject({ each: true }) a!: object[]', withOptions(IMPLICIT)],
  ['also runs on the way out', DOUBLED, 'instanceToPlain(new Pet());'],
  ['changes null in a field that has no rules', '@Transform(({ value }) => +value) a!: number', withOptions('')],
  ['makes an object', '@Transform(({ value }) => value && new URL(value)) a!: URL', withOptions('')],
  [
    'outlasts skipMissingProperties',
    '@ValidateIf((it) => it.b) @IsDefined() a!: string',
    withOptions('{ skipMissingProperties: true }'),
  ],
  ['none of its fields has a rule', '@Expose() a!: string', withOptions('{ whitelist: true }') + withOptions('')],
])('a class stays for "%s": %s', (reason, field, setUp) => {
  const { reasonFor } = migrated({ 'app.ts': withImports(`class Pet { ${field}; }\n${ROUTE}\n${setUp}`, NEST) });
  expect(reasonFor('Pet')).toContain(reason);
});
