import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import {
  ClassSerializerInterceptor,
  Controller,
  Get,
  Head,
  Header,
  HttpCode,
  Res,
  SerializeOptions,
  StreamableFile,
  type Type,
} from '@nestjs/common';
import { EventPattern, MessagePattern } from '@nestjs/microservices';
import { ApiNoContentResponse, ApiOkResponse } from '@nestjs/swagger';
import { asAny, property } from 'modelith';
import { Returns } from 'modelith/nest';
import { serve, warningsOf } from '../../support/nest-app';

class User {
  @property() name!: string;
  @property({ writeOnly: true }) password!: string;
}

class Entity {
  name = 'Ida';
}

const row = (): any => ({ name: 'Ida', password: 'secret' });

@Controller()
class Users {
  @Get('one') async one(): Promise<User> {
    return row();
  }
  @Get('many') many(): User[] {
    return [row()];
  }
  @Get('entity') entity(): Entity {
    return new Entity();
  }
  @MessagePattern('one') async message() {
    return row();
  }
  @Get('excused') @Returns(asAny()) async excused() {
    return undefined;
  }
  @Get('declared') @Returns(User) async declared() {
    return row();
  }
}

const linesOf = (message: string) =>
  message
    .split('\n')
    .slice(1, -1)
    .map((line) => line.trim());

describe('a route with no declared response', () => {
  it('is named at start-up with the line to add, and only then', async () => {
    const { log, get, send } = await serve([Users]);
    expect(await get('/one')).toEqual(row());
    expect((await send('GET', '/excused')).status).toBe(200);
    expect(log.map(linesOf)).toEqual([
      [
        'Users.one: add @Returns(Model)',
        'Users.many: add @Returns([Model])',
        'Users.entity: add @Returns(Model)',
        'Users.message: add @Returns(Model)',
      ],
    ]);
  });

  it("stops the app under 'refuse', and is not named under 'allow'", async () => {
    await expect(warningsOf(Users, { options: { undeclared: 'refuse' } })).rejects.toThrow('Users.one: add @Returns');
    expect(await warningsOf(Users, { options: { undeclared: 'allow' } })).toEqual([]);
    await expect(warningsOf(Users, { options: { undeclared: 'error' as any } })).rejects.toThrow('refuse, warn, allow');
  });

  it('is excused by its controller, whose declared routes are still trimmed', async () => {
    @Controller()
    @Returns(asAny())
    class Excused extends Users {}
    const { get, log } = await serve([Excused], { options: { undeclared: 'refuse' } });
    expect([await get('/one'), await get('/declared'), log]).toEqual([row(), { name: 'Ida' }, []]);
  });

  it('is not named if it returns nothing, a primitive or a stream', async () => {
    @Controller()
    class Quiet {
      @Get() nothing(): void {}
      @Get() async done(): Promise<void> {}
      @Get() @HttpCode(204) async removed() {
        return row();
      }
      @Get() @ApiNoContentResponse() async gone() {
        return row();
      }
      @Head() async head() {
        return row();
      }
      @Get() text(): string {
        return 'a';
      }
      @Get() @ApiOkResponse({ type: Number }) async count() {
        return 1;
      }
      @Get() @Header('Content-Type', 'text/csv') async csv() {
        return 'a';
      }
      @Get() file(): StreamableFile {
        return new StreamableFile(Buffer.from('a'));
      }
      @Get() async byHand(@Res() response: any) {
        return response.end();
      }
      @EventPattern('made') async event() {
        return row();
      }
    }
    expect(await warningsOf(Quiet, { options: { undeclared: 'refuse' } })).toEqual([]);
  });

  it('is not named if class-transformer knows its class', async () => {
    @Controller()
    class Entities {
      @Get() one(): Entity {
        return new Entity();
      }
      @Get() @SerializeOptions({ type: Entity }) async many() {
        return [row()];
      }
    }
    expect(await warningsOf(Entities, { options: { fallback: { interceptor: ClassSerializerInterceptor } } })).toEqual(
      [],
    );
  });

  it('is not named if it is of an installed package', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'modelith-installed-'));
    function controllerIn(path: string): Type {
      const file = join(folder, path);
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(
        file,
        'exports.Health = class Health { async check() { return {}; } open() { return { up: true }; } };',
      );
      const type = jest.requireActual<any>(file).Health;
      for (const key of ['check', 'open']) {
        Get(key)(type.prototype, key, Object.getOwnPropertyDescriptor(type.prototype, key)!);
      }
      Reflect.defineMetadata('design:returntype', Promise, type.prototype, 'check');
      Controller()(type);
      return type;
    }
    const { get, log } = await serve([controllerIn('node_modules/health/index.js')], {
      options: { undeclared: 'refuse' },
    });
    expect([await get('/open'), log]).toEqual([{ up: true }, []]);
    expect(await warningsOf(controllerIn('health.js'))).toEqual([expect.stringContaining('Health.check')]);
    rmSync(folder, { recursive: true });
  });
});

describe('a route whose return type is not annotated', () => {
  @Controller()
  class Inferred {
    @Get('rows') rows() {
      return [row()];
    }
    @Get('entity') entity() {
      return new Entity();
    }
    @Get('status') status() {
      return { up: true };
    }
    @Get('model') model(): User {
      return row();
    }
  }

  it('is named once, when it returns an entity, or a key that a model hides', async () => {
    const { get, log } = await serve([Inferred]);
    for (const path of ['status', 'rows', 'rows', 'entity']) {
      await get(`/${path}`);
    }
    expect(log.map(linesOf)).toEqual([
      ['Inferred.rows: add @Returns(Model)'],
      ['Inferred.entity: add @Returns(Model)'],
    ]);
  });

  it("sends no undeclared object under 'refuse'", async () => {
    const { send } = await serve([Inferred], { options: { undeclared: 'refuse' } });
    const statuses = ['rows', 'status', 'model'].map(async (path) => (await send('GET', `/${path}`)).status);
    expect(await Promise.all(statuses)).toEqual([500, 500, 200]);
  });
});
