import 'reflect-metadata';
import {
  BadRequestException,
  Body,
  ClassSerializerInterceptor,
  Controller,
  Get,
  ParseArrayPipe,
  Post,
  Query,
  SerializeOptions,
  ValidationPipe,
} from '@nestjs/common';
import { APP_INTERCEPTOR, APP_PIPE } from '@nestjs/core';
import type { ValidationError } from 'class-validator';
import { asArray, asDate, asString, optional, property, valid } from 'modelith';
import { bridged } from 'modelith/class-validator';
import { type Api, serve } from '../support/nest-app';
import { piped } from './support';

@bridged()
class Pet {
  @valid.length(2, 9) name!: string;
}

@bridged()
class User {
  @property({ name: 'e_mail' }) @valid.email() email!: string;
  @asDate() born!: Date;
  @asArray(Pet) pets: Pet[] = [];
  @optional() @property({ type: String, writeOnly: true }) password?: string;
  @optional() @property({ groups: ['admin'] }) @valid.min(1) salary?: number;
}

const USER = { e_mail: 'ida@example.com', born: '2000-01-01T00:00:00.000Z' };
const BORN = new Date(USER.born);
const BAD = { e_mail: 'ida', pets: [{ name: 'x' }] };
const MESSAGES = ['e_mail should be an email address', 'born is required', 'pets.0.name should have 2 to 9 characters'];

describe('ValidationPipe', () => {
  test.each([
    {},
    { whitelist: true },
    { transform: true },
    { groups: ['other'] },
    { always: true, strictGroups: true },
  ])('refuses bad data under %j', async (options) => {
    expect(await piped(User, BAD, options)).toEqual(MESSAGES);
  });

  test.each([undefined, null, 'text', 5, [], [USER]])('refuses %j for a body', async (body) => {
    expect(await piped(User, body, { transform: true, whitelist: true })).toEqual(
      expect.arrayContaining(['e_mail is required']),
    );
  });

  test('hands on the data, its whitelisted part, or the instance', async () => {
    const data = { ...USER, isAdmin: true };
    expect(await piped(User, data)).toBe(data);
    expect(await piped(User, data, { whitelist: true })).toStrictEqual({ ...USER, born: BORN, pets: [] });
    expect(await piped(User, data, { whitelist: true, transform: true })).toStrictEqual(
      Object.assign(new User(), { email: USER.e_mail, born: BORN }),
    );
  });

  test('forbids unknown keys at any depth, and no declared one', async () => {
    const options = { whitelist: true, forbidNonWhitelisted: true, transform: true };
    expect(await piped(User, USER, options)).toBeInstanceOf(User);
    expect(await piped(User, { ...USER, pets: [{ name: 'Rex', age: 1 }] }, options)).toEqual([
      'pets.0.property age should not exist',
    ]);
  });

  test('skips missing properties, and checks those that were sent', async () => {
    expect(await piped(User, { pets: [{}] }, { skipMissingProperties: true, transform: true })).toBeInstanceOf(User);
    expect(await piped(User, { born: 'x' }, { skipMissingProperties: true })).toHaveLength(1);
  });

  test('takes a grouped field in under the groups of transformOptions', async () => {
    const options = { transform: true, transformOptions: { groups: ['admin'] } };
    expect(await piped(User, { ...USER, salary: 0 }, options)).toEqual(['salary should be at least 1']);
    expect((await piped(User, { ...USER, salary: 5 }, options)).salary).toBe(5);
    expect((await piped(User, { ...USER, salary: 5 }, { transform: true })).salary).toBeUndefined();
  });

  test('a subclass of the pipe gets the errors that it knows', async () => {
    class FieldPipe extends ValidationPipe {
      override createExceptionFactory() {
        return (errors: ValidationError[] = []) =>
          new BadRequestException(
            errors.map(({ property, constraints }) => [property, Object.keys(constraints ?? {})]),
          );
      }
    }
    expect(await piped(User, BAD, new FieldPipe({ whitelist: true }))).toEqual([
      ['email', ['email']],
      ['born', ['required']],
      ['pets', []],
    ]);
  });
});

describe("an app on Nest's own pipe and serializer", () => {
  @bridged()
  class Search {
    @valid.min(1) page: number = 1;
    @optional() @asString() term?: string;
  }
  const ROW = { ...USER, password: 'hunter2', salary: 9, hash: 'secret' };
  const stored = () => Object.assign(new User(), { email: USER.e_mail, born: BORN, password: 'hunter2', salary: 9 });

  @Controller()
  class Users {
    @Post('one') one(@Body() user: User) {
      return user;
    }
    @Post('many') many(@Body(new ParseArrayPipe({ items: User })) users: User[]) {
      return { users };
    }
    @Get('search') search(@Query() search: Search) {
      return search;
    }
    @Get('admin') @SerializeOptions({ groups: ['admin'] }) admin() {
      return [stored()];
    }
    @Get('row') @SerializeOptions({ type: User }) row() {
      return ROW;
    }
  }

  let api: Api;
  beforeAll(async () => {
    const pipe = new ValidationPipe({
      whitelist: true,
      transform: true,
      transformOptions: { enableImplicitConversion: true },
    });
    const providers = [
      { provide: APP_PIPE, useValue: pipe },
      { provide: APP_INTERCEPTOR, useClass: ClassSerializerInterceptor },
    ];
    api = await serve([Users], { options: false, providers });
  });

  test('checks bodies, lists and queries', async () => {
    expect(await api.post('/one', BAD)).toMatchObject({ statusCode: 400, message: MESSAGES });
    expect(await api.post('/many', [USER, BAD])).toMatchObject({ statusCode: 400, message: MESSAGES });
    expect(await api.get('/search?page=2')).toEqual({ page: 2 });
    expect(await api.get('/search?page=x')).toMatchObject({ statusCode: 400 });
  });

  test('sends no hidden field', async () => {
    const sent = { ...USER, pets: [] };
    expect(await api.post('/one', ROW)).toEqual(sent);
    expect(await api.post('/many', [ROW])).toEqual({ users: [sent] });
    expect(await api.get('/row')).toEqual(sent);
    expect(await api.get('/admin')).toEqual([{ ...sent, salary: 9 }]);
  });
});
