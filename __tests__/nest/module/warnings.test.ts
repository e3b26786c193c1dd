import { Body, type CallHandler, Controller, Get, Post, UseInterceptors, ValidationPipe } from '@nestjs/common';
import { ApiOkResponse, OmitType } from '@nestjs/swagger';
import { IsEmail, ValidateNested } from 'class-validator';
import { asArray, optional, property, valid } from 'modelith';
import { ModelInterceptor, ModelPipe, Returns } from 'modelith/nest';
import { serve, taking, warningsOf } from '../../support/nest-app';

class User {
  @valid.email() email!: string;
}

class Legacy {
  @IsEmail() email!: string;
}

describe('the check at start-up', () => {
  it('warns of class-validator rules on a model', async () => {
    class Half extends Legacy {
      @property() name!: string;
    }
    expect(await warningsOf(taking(Half))).toEqual([expect.stringMatching(/Half.*rules nothing runs/)]);
  });

  it('warns of a model inside a class of class-validator', async () => {
    class Outer {
      @ValidateNested() legacy!: Legacy;
      @ValidateNested() user!: User;
    }
    const options = { fallback: { pipe: new ValidationPipe() } };
    expect(await warningsOf(taking(Outer), { options })).toEqual([expect.stringMatching(/Outer, whose field user/)]);
  });

  it('warns of a documented response that is no model', async () => {
    class PublicUser extends OmitType(User, ['email']) {}
    @Controller()
    class Users {
      @Get() @ApiOkResponse({ type: [PublicUser] }) list() {}
      @Get() @ApiOkResponse({ type: String }) text() {}
    }
    expect(await warningsOf(Users)).toEqual([expect.stringMatching(/^Users\.list: .*PublicUser.*omitOf/)]);
  });

  it('warns of a global ModelPipe or ModelInterceptor, and still gives one answer', async () => {
    class Named {
      @property({ name: 'full_name' }) name!: string;
    }
    @Controller()
    class Echo {
      @Post() echo(@Body() named: Named) {
        return named;
      }
    }
    const api = await serve([Echo], {
      prepare: (app) => app.useGlobalPipes(new ModelPipe()).useGlobalInterceptors(new ModelInterceptor()),
    });
    expect(api.log).toEqual([expect.stringContaining('ModelPipe'), expect.stringContaining('ModelInterceptor')]);
    expect(await api.post('/', { full_name: 'Ida' })).toEqual({ full_name: 'Ida' });
  });

  it('warns of a whole model that is left to another pipe, until a ModelPipe joins that', async () => {
    const trim = { transform: ({ email }: User) => ({ email: email.trim() }) };
    expect(await warningsOf(taking(User, trim))).toEqual([expect.stringMatching(/^Users\.create: .*new ModelPipe/)]);
    const api = await serve([taking(User, trim, new ModelPipe())]);
    const statusOf = async (email: string) => (await api.send('POST', '/', { email })).status;
    expect([await statusOf(' ida@example.com '), await statusOf('ida'), api.log]).toEqual([201, 400, []]);
  });
});

describe('a cache that keys by URL', () => {
  // Shaped like that of @nestjs/cache-manager, which the end-to-end tests run.
  class CacheInterceptor {
    intercept(_context: unknown, next: CallHandler) {
      return next.handle();
    }
    trackBy() {}
  }
  class InheritingCache extends CacheInterceptor {}
  class CacheByRole extends CacheInterceptor {
    override trackBy() {}
  }
  class Member {
    @optional() @property({ groups: ['admin'] }) phone?: string;
  }
  class Team {
    @asArray(Member) members!: Member[];
  }
  const options = { groups: () => ['admin'] };

  it("is warned of only where it would give one request another's groups", async () => {
    @Controller()
    class Teams {
      @Get() @UseInterceptors(InheritingCache) @Returns(Team) shared() {}
      @Get() @UseInterceptors(CacheByRole) @Returns(Team) byRole() {}
      @Get() @UseInterceptors(CacheInterceptor) @Returns(Team, { groups: [] }) fixed() {}
      @Get() @UseInterceptors(CacheInterceptor) @Returns(User) ungrouped() {}
      @Post() @UseInterceptors(CacheInterceptor) @Returns(Team) uncached() {}
    }
    expect(await warningsOf(Teams, { options })).toEqual([expect.stringMatching(/^Teams\.shared: .*trackBy/)]);
    expect(await warningsOf(Teams)).toEqual([]);
  });

  it('is seen when it is global', async () => {
    @Controller()
    class Teams {
      @Get() @Returns(Team) list() {}
    }
    const log = await warningsOf(Teams, {
      options,
      prepare: (app) => app.useGlobalInterceptors(new CacheInterceptor()),
    });
    expect(log).toEqual([expect.stringContaining('Teams.list')]);
  });
});
