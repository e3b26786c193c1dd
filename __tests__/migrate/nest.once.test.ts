// What is written for a Nest app. e2e/migrate.test.js runs such an app before and after.
import { testConverted, testLeft } from './support/cases';
import { NEST, withImports } from './support/imports';
import { codeIn, type Files, migrated } from './support/project';

jest.setTimeout(60_000);

const PET = 'export class Pet { @IsString() name!: string; @Exclude() secret!: string; }\n';
const routes = (members: string, classes = PET) => `${classes}@Controller() export class Pets { ${members} }\n`;
const PETS = routes('@Post() add(@Body() pet: Pet) {}');
const STAYS = 'export class Stays { @IsInstance(Date) at!: Date; }\n';

const root = (metadata: string) => `@Module({ ${metadata} }) export class App {}\n`;
const start = (setUp: string) =>
  `export async function start() {\nconst app = await NestFactory.create(App);\n${setUp}\n}`;
const withPipe = (options: string) => start(`app.useGlobalPipes(new ValidationPipe(${options}));`);

function migratedApp(code: string, others: Files = {}) {
  const before = withImports(code, NEST);
  const result = migrated({ 'app.ts': before, ...others });
  return { ...result, code: codeIn(result.after['app.ts']), isSame: result.after['app.ts'] === before };
}

describe('pipes on routes', () => {
  const VALID = 'export class Pet { @IsString() name!: string; }\n';
  describe('converted', () =>
    testConverted(
      [
        ['@Post() @UsePipes(ValidationPipe) add(@Body() pet: Pet) {}', '@UsePipes(new ModelPipe())'],
        [
          '@Post() add(@Body(new ValidationPipe({ whitelist: true, forbidNonWhitelisted: true })) pet: Pet) {}',
          "@Body(new ModelPipe({ unknown: 'reject' }))",
        ],
        [
          '@Post() add(@Body(new ValidationPipe({ errorHttpStatusCode: 422 })) pet: Pet) {}',
          '(error) => new UnprocessableEntityException(error.errors)',
        ],
        [
          '@Post() add(@Body(new ValidationPipe({ disableErrorMessages: true })) pet: Pet) {}',
          '() => new BadRequestException()',
        ],
        [
          '@Post() add(@Body(new ValidationPipe({ exceptionFactory: (all) => all })) pet: Pet) {}',
          'toValidationErrors(error.issues)',
        ],
        [
          '@Post() add(@Body(new ParseArrayPipe({ items: Pet, optional: true })) pets: Pet[]) {}',
          'new ModelPipe({ type: [Pet], optional: true })',
        ],
        ['@Post() @UsePipes(ValidationPipe) add(@Body() pets: Array<Pet>) {}', '@Body(new ModelPipe({ type: [Pet] }))'],
        [
          "@Post() @UsePipes(new ValidationPipe({ whitelist: true, forbidNonWhitelisted: true })) add(@Body('pets') pets: (Pet)[]) {}",
          "@Body('pets', new ModelPipe({ type: [Pet], unknown: 'reject' }))",
        ],
        [
          '@Post() add(@Body(new ValidationPipe({ exceptionFactory: () => new Error() })) pet: Pet) {}',
          'new ModelPipe({ exceptionFactory: () => new Error() })',
        ],
        ['@Get() @ApiOkResponse({ type: Pet }) find(@Res() reply: object) {}', '@asString() name'],
        ['@Get() @ApiOkResponse({ type: Pet }) find(): any {}', '@asString() name'],
        ['@Get() @ApiResponse({ status: 404, type: Pet }) find() { return 1; }', '@asString() name'],
        ['@Get() @ApiOkResponse({ type: Pet }) find() { return of(new Pet()); }', '@asString() name'],
      ].map(([member, expected]) => [routes(member, VALID), expected]),
      { imports: { '@nestjs/swagger': ['ApiOkResponse', 'ApiResponse'], rxjs: ['of'] } },
    ));

  describe('left', () =>
    testLeft(
      [
        ['@Post() add(@Body() pet: Pet) {}', 'no ValidationPipe was found'],
        ["@Post() add(@Body(new ValidationPipe({ groups: ['a'] })) pet: Pet) {}", 'the option groups'],
        [
          '@Post() @UsePipes(ValidationPipe) add(@Body() pet: Pet, @Query() all: Pets) {}',
          'also checks a class that cannot',
        ],
        ['@Post() add(@Body(new ValidationPipe({ errorHttpStatusCode: 409 })) pet: Pet) {}', 'errorHttpStatusCode'],
        ['@Get() find(@Query(new ParseArrayPipe({ items: Pet })) pets: Pet[]) {}', 'splits text'],
        ['@Get() @ApiOkResponse({ type: Pet }) find(): Pet[] { return []; }', 'returns something else'],
        [
          '@Get() @ApiOkResponse({ type: [Pet] }) async find() { return [{ id: 1 }]; }',
          'the name that it returns does not fit',
        ],
        [
          '@Get() @ApiOkResponse({ type: () => Pet }) find() { return { name: 1 }; }',
          'the name that it returns does not fit',
        ],
      ].map(([member, reason]) => [routes(member, VALID), reason]),
      { imports: { '@nestjs/swagger': ['ApiOkResponse'] } },
    ));
});

describe('global pipes and serializers', () => {
  test('become the module, and need no fallback once every class has moved', () => {
    const { code, report } = migratedApp(
      PETS +
        root('controllers: [Pets]') +
        start(`const reflector = app.get(Reflector);
          app.useGlobalPipes(new ValidationPipe({ whitelist: true }));
          app.useGlobalInterceptors(new ClassSerializerInterceptor(reflector));`),
    );
    expect(code).toContain(
      "@Module({ imports: [ModelithModule.forRoot({ unchecked: 'warn' })], controllers: [Pets] })",
    );
    expect(code).toContain('await NestFactory.create(App); }');
    expect(report).toContain('handlers now get instances');
  });

  test('stay as the fallback while a class is left, and a second run changes nothing', () => {
    const providers = `imports: [], providers: [
      { provide: APP_PIPE, useFactory: () => new ValidationPipe({ whitelist: true }) },
      { provide: APP_INTERCEPTOR, useClass: ClassSerializerInterceptor },
    ]`;
    const { code, after } = migratedApp(PETS + STAYS + root(providers));
    expect(code).toContain('pipe: new ValidationPipe({ whitelist: true }), interceptor: ClassSerializerInterceptor');
    expect(code).toContain('providers: [ ]');
    expect(migrated(after).after).toEqual(after);
  });

  test("take their options' imports along to the module's file", () => {
    const main = `import { App } from '../app';\nimport options from './options';\n${withPipe('options')}`;
    const { code, after, reasonFor } = migratedApp(PETS + STAYS + root('imports: [Pets]'), {
      'boot/main.ts': withImports(main, NEST),
      'boot/options.ts': 'export default { exceptionFactory: (errors: object[]) => errors };',
    });
    expect(reasonFor('Pet')).toBeUndefined();
    expect(after['app.ts']).toContain("import options from './boot/options';");
    expect(code).toContain('options.exceptionFactory!(toValidationErrors(error.issues))');
    expect(after['boot/main.ts']).not.toMatch(/ValidationPipe|options/);
  });

  test('hand on the parameters that the module alone would not check', () => {
    const members = `@Post() a(@Body() pets?: Pet[]) {} @Post() b(@Body() pet: Pet | Toy) {}
      @Post() c(@Body(Trim) pet: Pet) {}
      @Get() @UseInterceptors(ClassSerializerInterceptor) @ApiOkResponse({ type: Toy, isArray: true }) d(): Toy[] { return []; }`;
    const classes = `import { ApiOkResponse } from '@nestjs/swagger';
      ${PET}class Toy { @IsInt() size!: number; }\nclass Trim { transform(value: unknown) { return value; } }\n`;
    const { code } = migratedApp(routes(members, classes) + root('') + withPipe(''));
    expect(code).toContain('@Body(new ModelPipe({ type: [Pet], optional: true })) pets?');
    expect(code).toContain("@Body(new ModelPipe({ type: asUnion([Pet, Toy], { match: 'best' }) })) pet");
    expect(code).toContain('@Body(new ModelPipe(), Trim)');
    expect(code).toContain('@Get() @ApiOkResponse');
  });

  test.each([
    ['the option skipMissingProperties', withPipe('{ skipMissingProperties: true }')],
    ['it is extended', `class Strict extends ValidationPipe {}\n${start('app.useGlobalPipes(new Strict());')}`],
    ['is part of a longer statement', start('await app.useGlobalPipes(new ValidationPipe()).init();')],
    ['is not listed in a @Module', 'export const provider = { provide: APP_PIPE, useClass: ValidationPipe };'],
    ['has two global pipes', `${withPipe('')}\n${withPipe('{ whitelist: true }').replace('start', 'other')}`],
    ['must stay in front', start('app.useGlobalPipes({ transform: String }, new ValidationPipe());')],
    [
      'root module cannot be told',
      'export const setUp = (all: any) => { all.app.useGlobalPipes(new ValidationPipe()); };',
    ],
    [
      'which the module cannot reach',
      start('const debug = !app;\napp.useGlobalPipes(new ValidationPipe({ enableDebugMessages: debug }));'),
    ],
  ])('stay, and the lines to write are printed, where %s', (reason, setUp) => {
    const { isSame, reasonFor, report } = migratedApp(PETS + root('') + setUp);
    expect(isSame).toBe(true);
    expect(reasonFor('Pet')).toContain(reason);
    expect(report).toContain('ModelithModule.forRoot({');
  });

  test('take local options along, join computed imports, and leave the pipes that follow them', () => {
    const { code } = migratedApp(
      `${PETS}${STAYS}const shared = [Pets];\n${root('imports: shared')}` +
        start(`const options = { whitelist: true };
          app.useGlobalPipes(new ValidationPipe(options), { transform: String });`),
    );
    expect(code).toContain('imports: [...shared, ModelithModule.forRoot(');
    expect(code).toContain('pipe: new ValidationPipe({ whitelist: true })');
    expect(code).toContain('create(App); app.useGlobalPipes({ transform: String }); }');
  });

  test("leave a test's app to the root module that it imports", () => {
    const { code } = migratedApp(
      `${PETS}${root('')}${withPipe('')}
      declare const Test: any;
      export async function setUp() {
        const app = (await Test.createTestingModule({ imports: [App] }).compile()).createNestApplication();
        app.useGlobalPipes(new ValidationPipe());
      }`,
    );
    expect(code.match(/ModelithModule/g)).toHaveLength(1);
    expect(code).not.toContain('useGlobalPipes');
  });

  const installed = (options: string) =>
    `import { ModelithModule } from 'modelith/nest';\n${root(`imports: [ModelithModule.forRoot(${options})]`)}`;

  test('are not needed where the module is there already', () => {
    const member = '@Post() @UseInterceptors(ClassSerializerInterceptor, Object) add(@Body() pet: Pet) {}';
    expect(migratedApp(routes(member) + installed('')).code).toContain('@UseInterceptors(Object) add');
  });

  test.each([
    ['should be the fallback of ModelithModule', PETS + installed('') + withPipe('')],
    [
      "lacks unknown: 'reject'",
      PETS.replace('@Exclude() secret!: string;', '') +
        installed('{ fallback: { pipe: new ValidationPipe({ whitelist: true, forbidNonWhitelisted: true }) } }'),
    ],
    ["the root module's imports are computed", PETS + root('...{}') + withPipe('')],
    ['no ModelithModule would replace it', routes('@Get() @UseInterceptors(ClassSerializerInterceptor) find() {}')],
    ['the option version', routes('@Get() @SerializeOptions({ version: 2 }) find() {}')],
  ])('keep a class where %s', (reason, code) => {
    const { isSame, reasonFor } = migratedApp(code);
    expect(isSame).toBe(true);
    expect(reasonFor('Pet')).toContain(reason);
  });

  test('keep what a serializer with options of its own may write', () => {
    const serializer = "new ClassSerializerInterceptor(app.get(Reflector), { strategy: 'excludeAll' })";
    const { isSame, reasonFor } = migratedApp(PET + root('') + start(`app.useGlobalInterceptors(${serializer});`));
    expect(isSame).toBe(true);
    expect(reasonFor('Pet')).toContain('the option strategy');
  });
});
