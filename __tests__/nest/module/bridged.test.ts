import { Body, ClassSerializerInterceptor, Controller, Get, Post, ValidationPipe } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { Exclude } from 'class-transformer';
import { IsInt } from 'class-validator';
import { optional, property, valid } from 'modelith';
import { bridged } from 'modelith/class-validator';
import { Returns } from 'modelith/nest';
import { instanceOf } from '../../support/models';
import { serve, type Setup, taking, warningsOf } from '../../support/nest-app';

const isFree = jest.fn(async (_name: string, label: string, value: string) =>
  value === 'Max' ? [`${label} is taken`] : [],
);

@bridged()
class Signup {
  @property({ name: 'full_name', valid: valid.async(isFree) }) name!: string;
  @optional() @property({ writeOnly: true }) password?: string;
}

class Friend {
  @property({ writeOnly: true }) password: string = 'secret';
}

/** Only class-validator and class-transformer know what this subclass adds. */
class Half extends Signup {
  @IsInt() age!: number;
  @Exclude() hash = 'secret';
  friend?: Friend;
}

const half = () => instanceOf(Half, { name: 'Ida', password: 'secret', age: 3, friend: new Friend() });

@Controller()
class Signups {
  @Post() add(@Body() signup: Signup) {
    return [signup instanceof Signup, signup.name, signup.password];
  }
  @Post('half') addHalf(@Body() given: Half) {
    return [given.age];
  }
  @Get('declared') @Returns(Half) declared() {
    return half();
  }
  @Get('inside') inside() {
    return { items: [half()] };
  }
}

const pipe = new ValidationPipe({ whitelist: true, transform: true });
const asFallback: Setup = { options: { fallback: { pipe, interceptor: ClassSerializerInterceptor } } };
const asGlobals = (global: ValidationPipe): Setup => ({
  prepare: (app) =>
    app.useGlobalPipes(global).useGlobalInterceptors(new ClassSerializerInterceptor(app.get(Reflector))),
});
const sent = { full_name: 'Ida', password: 'secret' };

beforeEach(() => isFree.mockClear());

describe.each([
  ['as the fallback', asFallback],
  ['as globals', asGlobals(pipe)],
])("with Nest's pipe and serializer %s", (_how, setup) => {
  it('a bridged class has its rules run once', async () => {
    const { post, log } = await serve([Signups], setup);
    expect([await post('/', sent), log]).toEqual([[true, 'Ida', 'secret'], []]);
    expect(isFree).toHaveBeenCalledTimes(1);
  });

  it('a class that is half theirs is checked and written by them', async () => {
    const { get, post } = await serve([Signups], setup);
    expect([await post('/half', { ...sent, age: 3 }), (await post('/half', sent)).statusCode]).toEqual([[3], 400]);
    const written = { full_name: 'Ida', age: 3, friend: {} };
    expect([await get('/declared'), await get('/inside')]).toEqual([written, { items: [written] }]);
  });
});

it('a bridged class is loaded by the module, and never reaches the fallback pipe', async () => {
  const transform = jest.spyOn(pipe, 'transform');
  const { post } = await serve([Signups], asFallback);
  expect((await post('/', { full_name: 'Max' })).issues).toMatchObject([{ path: ['full_name'] }]);
  expect(transform).not.toHaveBeenCalled();
});

it('a bridged class keeps its hidden field after a ValidationPipe that does not transform', async () => {
  const { post } = await serve([Signups], asGlobals(new ValidationPipe({ whitelist: true })));
  expect(await post('/', sent)).toEqual([true, 'Ida', 'secret']);
});

it('a class that is half theirs stops an app that has no ValidationPipe', async () => {
  await expect(warningsOf(taking(Half))).rejects.toThrow('Half, a part of which only class-validator can check');
});
