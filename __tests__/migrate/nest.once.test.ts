// Where ModelithModule is installed. e2e/migrate.test.js runs such an app before and after.
import { NEST, withImports } from './support/imports';
import { codeIn, type Files, migrated } from './support/project';

jest.setTimeout(60_000);

const PET = 'export class Pet { @IsString() name!: string; @Exclude() secret!: string; }\n';
const routes = (members: string, classes = PET) => `${classes}@Controller() export class Pets { ${members} }\n`;
const PETS = routes('@Post() add(@Body() pet: Pet) {}');

const root = (metadata: string) => `@Module({ ${metadata} }) export class App {}\n`;
const start = (setUp: string) =>
  `export async function start() {\nconst app = await NestFactory.create(App);\n${setUp}\n}`;
const withPipe = (options: string) => start(`app.useGlobalPipes(new ValidationPipe(${options}));`);
const APP = root('') + withPipe('{ whitelist: true }');

function migratedApp(code: string, others: Files = {}) {
  const before = withImports(code, { ...NEST, '@nestjs/swagger': ['ApiOkResponse', 'ApiResponse'], rxjs: ['of'] });
  const result = migrated({ 'app.ts': before, ...others });
  return { ...result, code: codeIn(result.after['app.ts']) };
}

describe('the module is installed', () => {
  test('with the global pipe and serializer as its fallback, and a second run changes nothing', () => {
    const { code, report, after } = migratedApp(
      PETS +
        root('controllers: [Pets]') +
        start(`const reflector = app.get(Reflector);
          app.useGlobalPipes(new ValidationPipe({ whitelist: true }));
          app.useGlobalInterceptors(new ClassSerializerInterceptor(reflector));`),
    );
    expect(code).toContain(
      "ModelithModule.forRoot({ unchecked: 'warn', fallback: { pipe: new ValidationPipe({ whitelist: true }), interceptor: ClassSerializerInterceptor }, })], controllers",
    );
    expect(code).toContain('await NestFactory.create(App); }');
    expect(report).toMatch(/ModelithModule is installed at app.ts:\d+/);
    expect(migrated(after).after).toEqual(after);
  });

  test('in place of providers, and keeps unknown keys as a pipe without whitelist did', () => {
    const providers = `imports: [], providers: [
      { provide: APP_PIPE, useClass: ValidationPipe },
      { provide: APP_INTERCEPTOR, useClass: ClassSerializerInterceptor },
    ]`;
    const { code } = migratedApp(PETS + root(providers));
    expect(code).toContain("unknown: 'keep', unchecked: 'warn', fallback: { pipe: new ValidationPipe(), interceptor");
    expect(code).toContain('providers: [ ]');
  });

  test.each([
    ['{ whitelist: true, forbidNonWhitelisted: true }', "unknown: 'reject'"],
    ['{ whitelist: true, errorHttpStatusCode: 422 }', '(error) => new UnprocessableEntityException(error.errors)'],
    ['{ whitelist: true, disableErrorMessages: true }', '() => new BadRequestException()'],
  ])('with the options for %s', (options, expected) => {
    expect(migratedApp(PETS + root('') + withPipe(options)).code).toContain(expected);
  });

  test("with the imports of the pipe's options", () => {
    const main = `import { App } from '../app';\nimport options from './options';\n${withPipe('options')}`;
    const { after } = migratedApp(PETS + root('imports: [Pets]'), {
      'boot/main.ts': withImports(main, NEST),
      'boot/options.ts': 'export default { whitelist: true };',
    });
    expect(after['app.ts']).toContain("import options from './boot/options';");
    expect(after['boot/main.ts']).not.toMatch(/ValidationPipe|options/);
  });

  test('with local options, among computed imports, and in front of the pipes that followed', () => {
    const { code } = migratedApp(
      `${PETS}const shared = [Pets];\n${root('imports: shared')}` +
        start(`const options = { whitelist: true };
          app.useGlobalPipes(new ValidationPipe(options), { transform: String });`),
    );
    expect(code).toContain('imports: [...shared, ModelithModule.forRoot(');
    expect(code).toContain('pipe: new ValidationPipe({ whitelist: true })');
    expect(code).toContain('create(App); app.useGlobalPipes({ transform: String }); }');
  });

  test("once, for an app that is made in an if and an else, and for a test's app that imports its root", () => {
    const { code } = migratedApp(
      `${PETS}${root('')}export async function start(isQuiet: boolean) {
        let app;
        if (isQuiet) { app = await NestFactory.create(App, { logger: false }); } else { app = await NestFactory.create(App); }
        app.useGlobalPipes(new ValidationPipe());
      }
      declare const Test: any;
      export async function setUp() {
        const app = (await Test.createTestingModule({ imports: [App] }).compile()).createNestApplication();
        app.useGlobalPipes(new ValidationPipe());
      }`,
    );
    expect(code.match(/ModelithModule/g)).toHaveLength(1);
    expect(code).not.toContain('useGlobalPipes');
  });

  test("beside routes that return what they document, and Swagger's mapped types then become ours", () => {
    const members = `@Get() @ApiOkResponse({ type: [Pet] }) async all(): Promise<Pet[]> { return []; }
      @Get() @ApiOkResponse({ type: () => Pet }) @SerializeOptions({ groups: ['a'] }) one() { return of(new Pet()); }
      @Get() @ApiResponse({ status: 404, type: Pet }) none(@Param('id', Trim) id: string) { return 1; }`;
    const classes = `import { PickType as Pick } from '@nestjs/swagger';
      ${PET}class Trim { transform(value: string) { return value; } }\nclass Name extends Pick(Pet, ['name']) {}\n`;
    const { code } = migratedApp(routes(members, classes) + APP);
    expect(code).toContain('ModelithModule.forRoot(');
    expect(code).toContain("class Name extends pickOf(Pet, ['name'])");
  });

  // Each way down would be a billion visits.
  test('where modules import each other in 30 layers of diamonds', () => {
    const layers = Array.from({ length: 30 }, (_, depth) =>
      ['L', 'R'].map(
        (side) => `@Module({ imports: [${depth ? `L${depth - 1}, R${depth - 1}` : ''}] }) class ${side}${depth} {}\n`,
      ),
    );
    const { code } = migratedApp(PETS + layers.flat().join('') + root('imports: [L29, R29]') + withPipe(''));
    expect(code).toContain('imports: [L29, R29, ModelithModule.forRoot(');
  });
});

describe('the class converts, the pipe stays and the line to write is printed', () => {
  function expectPrinted(code: string, reason: string, others?: Files) {
    const result = migratedApp(code, others);
    expect(result.code).toContain('@asString() name');
    expect(result.code).not.toMatch(/ModelithModule|toValidationErrors|pickOf/);
    expect(result.report).toMatch(new RegExp(`not installed, since .*${reason}[^]*ModelithModule.forRoot\\(`));
  }

  test.each([
    ['the option skipMissingProperties', withPipe('{ skipMissingProperties: true }')],
    ['the option exceptionFactory', withPipe('{ exceptionFactory: (errors) => errors }')],
    ['the option enableImplicitConversion', withPipe('{ transformOptions: { enableImplicitConversion: true } }')],
    ['errorHttpStatusCode is only known', withPipe('{ errorHttpStatusCode: 409 }')],
    ['is extended', `class Strict extends ValidationPipe {}\n${start('app.useGlobalPipes(new Strict());')}`],
    ['is part of a longer statement', start('await app.useGlobalPipes(new ValidationPipe()).init();')],
    ['is not listed in a @Module', 'export const provider = { provide: APP_PIPE, useClass: ValidationPipe };'],
    ['global pipes that differ', `${withPipe('')}\n${withPipe('{ whitelist: true }').replace('start', 'other')}`],
    ['must stay in front', start('app.useGlobalPipes({ transform: String }, new ValidationPipe());')],
    ['root module cannot be told', 'export const setUp = (app: any) => { app.useGlobalPipes(new ValidationPipe()); };'],
    [
      'which the module cannot reach',
      start('const debug = !app;\napp.useGlobalPipes(new ValidationPipe({ enableDebugMessages: debug }));'),
    ],
    ['a serializer is extended', `class Own extends ClassSerializerInterceptor {}\n${withPipe('')}`],
    [
      'in different modules',
      `@Module({ providers: [{ provide: APP_INTERCEPTOR, useClass: ClassSerializerInterceptor }] }) class Core {}\n${withPipe('')}`,
    ],
    ['a class with @Exclude does not', `@Exclude() class View { @Expose() a = 1; }\n${withPipe('')}`],
  ])('where %s', (reason, setUp) => expectPrinted(PETS + root('') + setUp, reason));

  test.each([
    ['is not global', '@Post() @UsePipes(ValidationPipe) add(@Body() pet: Pet) {}'],
    ['is not global', '@Get() @UseInterceptors(ClassSerializerInterceptor) find() {}'],
    ['the option version', '@Get() @SerializeOptions({ version: 2 }) find() {}'],
    ['has a pipe of its own', '@Post() add(@Body(new DefaultValuePipe({})) pet: Pet) {}'],
    ['has a pipe of its own', "@Get() find(@Query('page', new DefaultValuePipe(1)) page: number) {}"],
    ['is not seen to return', '@Get() @ApiOkResponse({ type: Pet }) find(): Pet[] { return []; }'],
    [
      'is not seen to return',
      '@Get() @ApiOkResponse({ type: Pet, isArray: true }) async find() { return [{ id: 1 }]; }',
    ],
  ])('where a route %s: %s', (reason, member) => {
    const mapped = "import { PickType as Pick } from '@nestjs/swagger';\nclass Name extends Pick(Pet, ['name']) {}\n";
    expectPrinted(routes(member) + mapped + APP, reason);
  });

  test("where the root module's imports are computed", () =>
    expectPrinted(PETS + root('...{}') + withPipe(''), 'imports are computed'));

  test("beside GraphQL, where the app's own serializer goes on hiding an @Exclude", () =>
    expectPrinted(`import { Resolver } from '@nestjs/graphql';\n@Resolver() class All {}\n${PETS}${APP}`, 'graphql'));

  test.each(['9.4.3', '10.4.1'])('on Nest %s', (version) => {
    const main = withImports(`import { App } from '../app';\n${withPipe('')}`, NEST);
    expectPrinted(PETS + root(''), 'needs Nest 11', {
      'boot/main.ts': main,
      'boot/node_modules/@nestjs/common/package.json': JSON.stringify({ version }),
    });
  });
});
