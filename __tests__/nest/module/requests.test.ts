import {
  Body,
  Controller,
  DefaultValuePipe,
  type ExecutionContext,
  Get,
  Headers,
  Injectable,
  Param,
  Post,
  Query,
  Scope,
  UnprocessableEntityException,
  ValidationPipe,
} from '@nestjs/common';
import { asAny, asArray, asNullable, optional, property, valid } from 'modelith';
import { ModelPipe, Returns } from 'modelith/nest';
import { type Api, serve } from '../../support/nest-app';

class Place {
  @property() country!: string;
}

class Order {
  @property({ name: 'order_qty' }) @valid.min(1) qty!: number;
  @asNullable(String) note: string | null = 'none';
}

class Search {
  @asArray(String) tags: string[] = [];
  @optional() @property() filter?: Place;
}

class Tracing {
  @property({ name: 'X-Attempt' }) attempt!: number;
}

enum Size {
  Small = 'small',
}

const typed = (type: any, options = {}) => new ModelPipe({ type, ...options });

@Injectable()
class PlaceByIdPipe {
  transform = (id: string) => ({ country: id.toUpperCase() });
}

@Controller()
class Requests {
  @Post('order') order(@Body() order: Order) {
    return { isInstance: order instanceof Order, ...order };
  }
  @Post('maybe') maybe(@Body(new ModelPipe({ optional: true })) order?: Order) {
    return { isAbsent: order === undefined };
  }
  @Post('list') list(@Body(typed([Order])) orders: Order[]) {
    return orders;
  }
  @Post('any') any(@Body(typed(asAny())) body: Order) {
    return body;
  }
  @Post('keys') keys(@Body('qty') qty: number, @Body('place') place: Place) {
    return { qty, place };
  }
  @Get('search') search(@Query() search: Search) {
    return search;
  }
  @Get('named') named(
    @Query('ids', typed([Number], { optional: true })) ids: number[] | undefined,
    @Query('place', new ModelPipe({ optional: true })) place: Place,
  ) {
    return { ids, place };
  }
  @Get('single/:id') single(@Param('id') id: bigint, @Query('page', new DefaultValuePipe(1)) page: number) {
    return { id: typeof id, page };
  }
  @Get('places/:id') place(@Param('id', PlaceByIdPipe) place: Place) {
    return place;
  }
  @Get('headers') headers(@Headers() tracing: Tracing, @Headers('x-attempt') attempt: number) {
    return [tracing.attempt, attempt];
  }
  @Get('size') size(@Query('size') size: Size) {
    return { size };
  }
  @Get('count') count(...given: unknown[]) {
    return { sent: given.filter((each) => each !== undefined).length };
  }
}

// As swc reflects an imported enum.
Reflect.defineMetadata('design:paramtypes', [Size], Requests.prototype, 'size');

describe('a request under ModelithModule', () => {
  let api: Api;
  beforeAll(async () => (api = await serve([Requests])));

  it('has its JSON body loaded strictly', async () => {
    expect(await api.post('/order', { order_qty: 2, isAdmin: true })).toEqual({
      isInstance: true,
      qty: 2,
      note: 'none',
    });
    const withCharset = { 'content-type': 'application/json; charset=utf-8' };
    expect((await api.post('/order', { order_qty: '2' }, withCharset)).message).toEqual([
      'order_qty should be a number',
    ]);
  });

  it('is refused with messages and issues', async () => {
    const { status, body } = await api.send('POST', '/order', {});
    expect([status, body]).toEqual([
      400,
      {
        statusCode: 400,
        error: 'Bad Request',
        message: ['order_qty is required'],
        issues: [{ path: ['order_qty'], code: 'required', message: 'order_qty is required', params: {} }],
      },
    ]);
  });

  it('needs its body, unless the pipe says optional', async () => {
    expect((await api.post('/order')).message).toEqual(['Body is required']);
    expect(await api.post('/maybe')).toEqual({ isAbsent: true });
    expect((await api.post('/maybe', {})).statusCode).toBe(400);
  });

  it("is loaded as a pipe's type, or excused by asAny", async () => {
    expect((await api.post('/list', [{ order_qty: 0 }])).issues[0].path).toEqual([0, 'order_qty']);
    expect(await api.post('/any', { other: 1 })).toEqual({ other: 1 });
  });

  it('has its URL-encoded body coerced, where a blank clears', async () => {
    const form = new URLSearchParams('order_qty=2&note=');
    expect(await api.post('/order', form)).toEqual({ isInstance: true, qty: 2, note: null });
    expect(await api.post('/keys', new URLSearchParams('qty=2&place[country]=GB'))).toEqual({
      qty: 2,
      place: { country: 'GB' },
    });
    expect(await api.post('/list', new URLSearchParams('0[order_qty]=2'))).toEqual([{ order_qty: 2, note: 'none' }]);
  });

  it.each(['simple', 'extended'])('has its nested query keys read, under the %s parser', async (parser) => {
    const { get } = await serve([Requests], { prepare: (app: any) => app.set('query parser', parser) });
    expect(await get('/search?tags[]=a&tags[]=b&filter[country]=GB')).toEqual({
      tags: ['a', 'b'],
      filter: { country: 'GB' },
    });
    expect(await get('/named?ids[]=1&ids[]=2&place[country]=GB')).toEqual({ ids: [1, 2], place: { country: 'GB' } });
    expect(await get('/named?ids[0]=1&ids[1]=2')).toEqual({ ids: [1, 2] });
    expect(await get('/named?ids=1')).toEqual({ ids: [1] });
    expect(await get('/named')).toEqual({});
    expect((await get('/single/7?page[min]=2')).issues[0].path).toEqual(['page']);
  });

  it('takes nested query keys in place of a default', async () => {
    @Controller()
    class Defaults {
      @Get() get(
        @Query('ids', new DefaultValuePipe([9]), new ModelPipe({ type: [Number] })) ids: number[],
        @Query('place', new DefaultValuePipe({ country: 'AT' })) place: Place,
      ) {
        return { ids, place };
      }
    }
    const { get } = await serve([Defaults]);
    expect(await get('/')).toEqual({ ids: [9], place: { country: 'AT' } });
    expect(await get('/?ids[]=1&place[country]=GB')).toEqual({ ids: [1], place: { country: 'GB' } });
  });

  it('has single values coerced, and keeps a default', async () => {
    expect(await api.get('/single/7?page=2')).toEqual({ id: 'bigint', page: 2 });
    expect(await api.get('/single/7')).toEqual({ id: 'bigint', page: 1 });
    expect((await api.get('/single/seven')).issues[0].path).toEqual(['id']);
    expect(await api.get('/size?size=small')).toEqual({ size: 'small' });
    expect((await api.get('/size?size=huge')).statusCode).toBe(400);
  });

  it('leaves a parameter to its own pipe', async () => {
    expect(await api.get('/places/gb')).toEqual({ country: 'GB' });
  });

  it('has its headers loaded, even where unknown keys are rejected', async () => {
    const { get } = await serve([Requests], { options: { unknown: 'reject' } });
    expect(await get('/headers', { 'x-attempt': '3' })).toEqual([3, 3]);
    expect((await get('/headers')).message).toEqual(['X-Attempt is required']);
  });

  it('gives a handler no argument that it did not ask for', async () => {
    expect(await api.get('/count')).toEqual({ sent: 0 });
  });

  it('is refused with what exceptionFactory makes', async () => {
    const { send } = await serve([Requests], {
      options: { exceptionFactory: (error) => new UnprocessableEntityException({ errors: error.errors }) },
    });
    expect(await send('POST', '/order', {})).toEqual({ status: 422, body: { errors: ['order_qty is required'] } });
    expect((await send('POST', '/list', [{}])).status).toBe(422);
  });

  it('is loaded after a ValidationPipe has transformed it', async () => {
    const { post } = await serve([Requests], {
      prepare: (app) => app.useGlobalPipes(new ValidationPipe({ transform: true })),
    });
    expect(await post('/order', { order_qty: 2 })).toEqual({ isInstance: true, qty: 2, note: 'none' });
  });

  it('changes nothing for a direct call, or for an app without the module', async () => {
    expect(new Requests().order({ qty: 'many' } as any)).toEqual({ isInstance: false, qty: 'many' });
    const bare = await serve([Requests], { options: false });
    expect(await bare.post('/order', { qty: 'many' })).toEqual({ isInstance: false, qty: 'many' });
    expect((await bare.post('/list', [{}])).message).toEqual(['[0].order_qty is required']);
  });
});

describe('context and groups', () => {
  const CALLERS = 12;
  const waiting: (() => void)[] = [];

  /** Holds every request until all have arrived, and lets the last one go first. */
  const meeting = () =>
    new Promise<void>((resolve) => {
      if (waiting.unshift(resolve) === CALLERS) {
        waiting.splice(0).forEach((release) => release());
      }
    });

  const isCallers = valid.async(async (_name, label, value: string, { context }) => {
    await meeting();
    return value === context.caller ? [] : [`${label} is not the caller`];
  });

  class Signed {
    @property({ valid: isCallers }) by!: string;
    @optional() @property({ groups: ['admin'] }) phone?: string;
  }

  class Base {
    @Post('one') @Returns(Signed) one(@Body() signed: Signed) {
      return { by: signed.by, phone: signed.phone ?? 'not loaded' };
    }
    @Post('many') @Returns(Signed) many(@Body(typed([Signed])) [signed]: Signed[]) {
      return this.one(signed);
    }
  }
  @Controller('plain')
  class Plain extends Base {}
  @Controller({ path: 'scoped', scope: Scope.REQUEST })
  class Scoped extends Base {}

  it('belong to one request, and their functions run once for it', async () => {
    const header = (context: ExecutionContext, name: string) => context.switchToHttp().getRequest().headers[name];
    const groups = jest.fn(async (context: ExecutionContext) => [header(context, 'x-role')]);
    const context = (given: ExecutionContext) => ({ caller: header(given, 'x-caller') });
    const { post } = await serve([Plain, Scoped], { options: { context, groups } });

    async function call(index: number) {
      const [by, isAdmin, isMany] = [`caller ${index}`, index % 2 === 0, index % 3 === 0];
      const path = `/${index < CALLERS / 2 ? 'plain' : 'scoped'}/${isMany ? 'many' : 'one'}`;
      const sent = { by, phone: by };
      const body = await post(path, isMany ? [sent] : sent, { 'x-caller': by, 'x-role': isAdmin ? 'admin' : 'guest' });
      expect(body).toEqual(isAdmin ? sent : { by });
    }
    await Promise.all(Array.from({ length: CALLERS }, (_, index) => call(index)));
    expect(groups).toHaveBeenCalledTimes(CALLERS);
  });
});
