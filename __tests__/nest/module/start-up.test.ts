import {
  Body,
  Controller,
  DefaultValuePipe,
  Get,
  Headers,
  Injectable,
  Module,
  Param,
  ParseArrayPipe,
  Post,
  Query,
  type Type,
  UsePipes,
  ValidationPipe,
} from '@nestjs/common';
import { APP_PIPE } from '@nestjs/core';
import { IntersectionType, OmitType, PartialType, PickType } from '@nestjs/swagger';
import { IsEmail, IsOptional } from 'class-validator';
import { asAny, DefinitionError, property, valid } from 'modelith';
import { ModelithModule, ModelPipe, Returns } from 'modelith/nest';
import { serve, type Setup, taking, warningsOf } from '../../support/nest-app';
import { mistakeOf } from '../../support/thrown';

class User {
  @valid.email() email!: string;
}

class Legacy {
  @IsEmail() email!: string;
}

class Lenient {
  @IsOptional() note?: string;
}

async function refusalOf(controller: Type, setup?: Setup): Promise<string> {
  const error = await warningsOf(controller, setup).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(DefinitionError);
  return error.message;
}

describe('an app with an unchecked parameter', () => {
  class Extended extends PartialType(User) {
    @property() extra!: string;
  }

  it.each<[string, unknown, RegExp]>([
    ['a list', Array, /as Array.*type: \[Item\]/],
    ['an interface', Object, /as Object.*ModelPipe/],
    ['a class from import type', Function, /import type/],
    ['no reflected type', undefined, /emitDecoratorMetadata/],
    ['a class that declares nothing', class Bare {}, /Bare, which declares nothing/],
    ['a class of class-validator', Legacy, /only class-validator.*fallback/],
    ['PartialType', class Update extends PartialType(User) {}, /Update, built on Nest's PartialType.*partialOf/],
    ['PartialType with a field of its own', Extended, /partialOf/],
    ['PickType', PickType(User, ['email']), /pickOf/],
    ['OmitType', OmitType(User, []), /omitOf/],
    ['IntersectionType', IntersectionType(User, Legacy), /Intersection|class-validator/],
  ])('does not start for %s', async (_what, type, fix) => {
    const message = await refusalOf(taking(type));
    expect(message).toContain('Users.create: @Body()');
    expect(message).toMatch(fix);
  });

  it('lists every one, and the ways out', async () => {
    @Controller()
    class Careless {
      @Get() list(@Query('ids') _ids: string[], @Query('page') _page = 1) {}
      @Get(':id') one(@Param() _path: object) {}
    }
    expect((await refusalOf(Careless)).split('\n- ')).toEqual([
      'ModelithModule cannot start:',
      expect.stringContaining("Careless.list: @Query('ids')"),
      expect.stringMatching(/Careless\.list: @Query\('page'\).*Annotate it/),
      expect.stringContaining('Careless.one: @Param()'),
      expect.stringMatching(/asAny\(\).*unchecked/),
    ]);
  });

  it('starts with a warning if its only pipe gives a default', async () => {
    const warnings = await warningsOf(taking(Array, new DefaultValuePipe([])));
    expect(warnings).toEqual([expect.stringMatching(/Users\.create: .*as Array/)]);
  });

  it('starts with a warning, or with none, if asked to', async () => {
    expect(await warningsOf(taking(Array), { options: { unchecked: 'warn' } })).toEqual([
      expect.stringContaining('Users.create'),
    ]);
    expect(await warningsOf(taking(Array), { options: { unchecked: 'allow' } })).toEqual([]);
  });
});

describe('an app starts in silence', () => {
  it.each<[string, Type, Setup]>([
    ['with a model', taking(User), {}],
    ['with a primitive', taking(String), {}],
    ['with a stated type', taking(Array, new ModelPipe({ type: [User] })), {}],
    ['with an excused parameter', taking(Object, new ModelPipe({ type: asAny() })), {}],
    ["with another library's pipe", taking(Array, new ParseArrayPipe()), {}],
    ['with a fallback for class-validator', taking(Legacy), { options: { fallback: { pipe: new ValidationPipe() } } }],
    [
      'with PartialType over class-validator',
      taking(PartialType(Legacy)),
      { options: { fallback: { pipe: new ValidationPipe() } } },
    ],
    ['with only @IsOptional', taking(Lenient), { options: { fallback: { pipe: new ValidationPipe() } } }],
    ['with a global ValidationPipe', taking(Legacy), { prepare: (app) => app.useGlobalPipes(new ValidationPipe()) }],
  ])('%s', async (_what, controller, setup) => {
    expect(await warningsOf(controller, setup)).toEqual([]);
  });

  it('with headers that have no model', async () => {
    @Controller()
    class Tracing {
      @Get() get(@Headers() _headers: Record<string, string>) {}
    }
    expect(await warningsOf(Tracing)).toEqual([]);
  });
});

describe('an app does not start, whatever unchecked says,', () => {
  const options = { unchecked: 'allow' } as const;
  const whitelist = new ValidationPipe({ whitelist: true });

  it('with a wrong model, which is named once with its route', async () => {
    class Wrong {
      @property({ type: String, valid: valid.min(3) }) code!: string;
    }
    class Vague {
      @property() anything!: object;
    }
    @Controller()
    class Codes {
      @Post() first(@Body() _wrong: Wrong) {}
      @Post() second(@Body() _wrong: Wrong) {}
      @Get() @Returns([Vague]) third() {}
    }
    expect((await refusalOf(Codes, { options })).split('\n- ').slice(1)).toEqual([
      expect.stringMatching(/^Codes\.first: .*Wrong\.code/),
      expect.stringMatching(/^Codes\.third: .*Vague\.anything/),
    ]);
  });

  it('with a whitelist that would empty a model, wherever it is bound', async () => {
    @Injectable()
    class Strict extends ValidationPipe {
      constructor() {
        super({ whitelist: true });
      }
    }
    const onClass = taking(User);
    UsePipes(Strict)(onClass);
    const refusals = [
      await refusalOf(taking(User), { options, prepare: (app) => app.useGlobalPipes(whitelist) }),
      await refusalOf(taking(User), { options, providers: [{ provide: APP_PIPE, useValue: whitelist }] }),
      await refusalOf(onClass, { options }),
    ];
    expect(refusals).toEqual(Array(3).fill(expect.stringMatching(/whitelist would empty.*fallback/)));
  });

  it('with a model for one segment of a path', async () => {
    @Controller()
    class Users {
      @Get(':id') get(@Param('id') _user: User) {}
    }
    expect(await refusalOf(Users, { options })).toContain('a pipe that looks it up');
  });
});

describe('the check', () => {
  it("does not count a model's own ValidationPipe", async () => {
    expect(await refusalOf(taking(User, new ValidationPipe()))).toContain('its ValidationPipe cannot check');
  });

  it('does not count a fallback for PartialType over a model', async () => {
    const options = { fallback: { pipe: new ValidationPipe() } };
    expect(await refusalOf(taking(PartialType(User)), { options })).toContain('partialOf');
  });
});

describe('the options', () => {
  it.each<[any, string]>([
    [{ whitelist: true }, 'no option "whitelist"'],
    [{ fallback: { pipes: [] } }, 'no option "pipes"'],
    [{ async: 'skip' }, 'no option "async"'],
    [{ unchecked: true }, 'error, warn, allow'],
    [{ maxMultipartBytes: 0 }, 'positive number'],
    [{ unknown: 'drop' }, 'strip'],
  ])('refuse %j', async (options, message) => {
    expect(await refusalOf(taking(User), { options })).toContain(message);
  });

  it('can be made from providers', async () => {
    @Module({ providers: [{ provide: 'mode', useValue: 'reject' }], exports: ['mode'] })
    class Modes {}
    const useFactory = async (unknown: 'reject') => ({ unknown });
    const imports = [ModelithModule.forRootAsync({ imports: [Modes], inject: ['mode'], useFactory })];
    const api = await serve([taking(User)], { options: false, imports });
    expect((await api.post('/', { email: 'ida@example.com', more: 1 })).issues).toMatchObject([{ path: ['more'] }]);
  });

  it('must be given: the bare class is refused', async () => {
    expect(await refusalOf(taking(User), { options: false, imports: [ModelithModule] })).toContain('forRoot()');
  });

  it('are given once', async () => {
    expect(await refusalOf(taking(User), { imports: [ModelithModule.forRoot()] })).toContain('once');
  });
});

describe('@Returns', () => {
  const descriptor = { value() {} };

  it('refuses a wrong use at once', () => {
    class Users {}
    expect(mistakeOf(() => (Returns as any)(Users.prototype, 'list', descriptor))).toContain('needs brackets');
    expect(mistakeOf(() => Returns(User, { code: 200 } as any))).toContain('no option "code"');
    expect(mistakeOf(() => (Returns(User) as any)(Users))).toContain('on a method');
    expect(mistakeOf(() => Returns(undefined as any)(Users.prototype, 'list', descriptor))).toMatch(
      /Users\.list.*cycle/,
    );
  });
});
