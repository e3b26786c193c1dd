import 'reflect-metadata';
import {
  Body,
  ClassSerializerInterceptor,
  Controller,
  Get,
  Post,
  SerializeOptions,
  ValidationPipe,
} from '@nestjs/common';
import { PartialType } from '@nestjs/mapped-types';
import { Exclude, Expose, Type } from 'class-transformer';
import { IsInt, IsString, ValidateNested } from 'class-validator';
import { asClass, asDate, asString, load, optional, property, valid } from 'modelith';
import { asValidated, bridged } from 'modelith/class-validator';
import { type Api, createApp, serve, taking } from '../support/nest-app';

const rule = jest.fn((): string[] => []);

class Address {
  @Expose() @IsString() city!: string;
  @Exclude({ toPlainOnly: true }) @IsString() doorCode!: string;
  unexposed? = 'internal';
}

@bridged()
class User {
  @property({ name: 'e_mail', valid: [valid.email(), rule] }) email!: string;
  @optional() @asDate() born?: Date;
  @optional() @property({ type: String, writeOnly: true }) password?: string;
  @optional() @asValidated(Address) address?: Address;
}

class Admin extends User {
  @IsInt() level!: number;
  @Exclude({ toPlainOnly: true }) declare born?: Date;
}

class Patch extends PartialType(User) {}

class Team {
  @ValidateNested() @Type(() => User) lead!: User;
}

@bridged()
class Board {
  @asClass(Admin) chair!: Admin;
}

@bridged({ undeclared: 'keep' })
class Loose {
  @asString() name!: string;
  note?: string;
}

const USER = { e_mail: 'ida@example.com' };
const ADDRESS = { city: 'Oslo', doorCode: '1234' };

@Controller()
class Users {
  @Post('user') user(@Body() user: User) {
    return user;
  }
  @Post('admin') admin(@Body() admin: Admin) {
    return admin;
  }
  @Post('patch') patch(@Body() patch: Patch) {
    return patch;
  }
  @Post('team') team(@Body() team: Team) {
    return team;
  }
  @Post('board') board(@Body() board: Board) {
    return board;
  }
  @Post('loose') loose(@Body() loose: Loose) {
    return loose;
  }
  @Get('exposed') @SerializeOptions({ strategy: 'excludeAll' }) exposed() {
    return load(User, { ...USER, address: ADDRESS }, { unknown: 'keep' });
  }
}

describe('under ModelithModule, with their pipe and serializer as its fallback', () => {
  const pipe = new ValidationPipe({ transform: true });
  const transform = jest.spyOn(pipe, 'transform');
  let api: Api;
  beforeAll(async () => {
    api = await serve([Users], { options: { fallback: { pipe, interceptor: ClassSerializerInterceptor } } });
  });
  beforeEach(() => jest.clearAllMocks());

  test('a bridged class takes the fast path, and its rules run once', async () => {
    expect(await api.post('/user', { ...USER, password: 'x', address: ADDRESS })).toEqual({
      ...USER,
      address: { city: 'Oslo' },
    });
    expect(rule).toHaveBeenCalledTimes(1);
    expect(transform).not.toHaveBeenCalled();
    expect((await api.post('/user', { ...USER, address: { city: 1, doorCode: '' } })).message).toEqual([
      'address.city must be a string',
    ]);
  });

  test('a subclass of theirs is checked and written whole', async () => {
    const admin = { ...USER, level: 1, password: 'x', born: '2000-01-01T00:00:00Z' };
    expect((await api.post('/admin', USER)).message).toEqual(['level must be an integer number']);
    expect(await api.post('/admin', admin)).toEqual({ ...USER, level: 1 });
    expect((await api.post('/board', { chair: USER })).message).toEqual(['chair.level must be an integer number']);
    expect(await api.post('/board', { chair: admin })).toEqual({ chair: { ...USER, level: 1 } });
  });

  test('so are a mapped type and a holder', async () => {
    expect(await api.post('/patch', { password: 'x' })).toEqual({});
    expect((await api.post('/patch', { e_mail: 'ida' })).message).toEqual(['e_mail should be an email address']);
    expect((await api.post('/team', { lead: {} })).message).toEqual(['lead.e_mail is required']);
    expect(await api.post('/team', { lead: { ...USER, password: 'x' } })).toEqual({ lead: USER });
  });

  test('a class that keeps undeclared keys loses none', async () => {
    expect(await api.post('/loose', { name: 'a', note: 'b' })).toEqual({ name: 'a', note: 'b' });
  });

  test("the serializer's options reach a class of theirs inside a model", async () => {
    expect(await api.get('/exposed')).toEqual({ ...USER, address: { city: 'Oslo' } });
  });
});

describe('under ModelithModule alone', () => {
  test('a bridged class is checked, and hides what their class hides', async () => {
    @Controller()
    class Only {
      @Post() create(@Body() user: User) {
        return user;
      }
    }
    const api = await serve([Only]);
    expect((await api.post('/', {})).message).toEqual(['e_mail is required']);
    expect(await api.post('/', { ...USER, address: ADDRESS })).toEqual({ ...USER, address: { city: 'Oslo' } });
  });

  test.each([Admin, Patch, Board, Loose])('the app does not start with %p, which needs their pipe', async (type) => {
    const { app } = await createApp([taking(type)]);
    await expect(app.init()).rejects.toThrow(`@Body() is ${type.name}`);
  });
});

test("beside the app's own global pipe, a bridged class is converted and checked once", async () => {
  const doubled = jest.fn((count: number) => count * 2);
  @bridged()
  class Count {
    @property({ type: Number, make: doubled, valid: rule }) count!: number;
  }
  @Controller()
  class Counts {
    @Post() create(@Body() body: Count) {
      return body;
    }
  }
  const pipe = new ValidationPipe({ whitelist: true, transform: true });
  const api = await serve([Counts], { prepare: (app) => app.useGlobalPipes(pipe) });
  rule.mockClear();
  expect(await api.post('/', { count: 2 })).toEqual({ count: 4 });
  expect(rule).toHaveBeenCalledTimes(1);
});
