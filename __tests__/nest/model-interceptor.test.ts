import { Readable } from 'node:stream';
import { ConflictException, type ExecutionContext, Render, Sse, StreamableFile } from '@nestjs/common';
import { ModelError, property } from 'modelith';
import { ModelInterceptor } from 'modelith/nest';
import { firstValueFrom, of, throwError } from 'rxjs';

class Account {
  @property({ name: 'account_id' }) id: bigint = 5n;
  @property({ writeOnly: true }) hash: string = 'secret';
}

class Pages {
  @Render('home') home() {}
  @Sse() events() {}
  data() {}
}

function send(
  value: unknown,
  { interceptor = new ModelInterceptor(), type = 'http', handler = Pages.prototype.data } = {},
) {
  const context = { getType: () => type, getHandler: () => handler } as unknown as ExecutionContext;
  return firstValueFrom(interceptor.intercept(context, { handle: () => of(value) }));
}

describe('ModelInterceptor', () => {
  it('dumps models wherever they are', async () => {
    expect(await send(new Account())).toStrictEqual({ account_id: '5' });
    expect(await send({ page: 1, items: [new Account()] })).toStrictEqual({ page: 1, items: [{ account_id: '5' }] });
    expect(await send(5n)).toBe('5');
  });

  it("dumps the models in an exception's body", async () => {
    const context = { getType: () => 'http', getHandler: () => Pages.prototype.data } as unknown as ExecutionContext;
    const handle = () => throwError(() => new ConflictException({ existing: new Account() }));
    const replies = new ModelInterceptor({ as: [Account] }).intercept(context, { handle });
    const error: any = await firstValueFrom(replies).catch((thrown) => thrown);
    expect(error.getResponse()).toStrictEqual({ existing: { account_id: '5' } });
  });

  it("dumps an event's data as a stated type, and passes an event that has none", async () => {
    const route = { interceptor: new ModelInterceptor({ as: Account }), handler: Pages.prototype.events };
    expect(await send({ id: '7', data: { ...new Account() } }, route)).toEqual({ id: '7', data: { account_id: '5' } });
    expect(await send({ retry: 10 }, route)).toEqual({ retry: 10 });
  });

  it('dumps a plain row as a stated type', async () => {
    const interceptor = new ModelInterceptor({ as: [Account] });
    expect(await send([{ ...new Account(), role: 1 }], { interceptor })).toStrictEqual([{ account_id: '5' }]);
  });

  it.each([
    ['a file', new StreamableFile(Buffer.from('a'))],
    ['a buffer', Buffer.from('a')],
    ['an ArrayBuffer', new ArrayBuffer(1)],
    ['a stream', Readable.from([])],
    ['a web stream', new ReadableStream()],
    ['a blob', new Blob([])],
    ['a date', new Date(0)],
    ['text', 'a'],
    ['null', null],
    ['nothing', undefined],
  ])('leaves %s alone', async (_what, value) => {
    expect(await send(value)).toBe(value);
  });

  it('still dumps a model that has a method named like those of streams', async () => {
    class Plumber extends Account {
      pipe() {}
    }
    expect(await send(new Plumber())).toStrictEqual({ account_id: '5' });
  });

  it('leaves instances for templates and GraphQL resolvers', async () => {
    const account = new Account();
    expect(await send(account, { handler: Pages.prototype.home })).toBe(account);
    expect(await send(account, { type: 'graphql' })).toBe(account);
  });

  it('fails on a response that does not fit its model', async () => {
    await expect(send(Object.assign(new Account(), { id: 'five' }))).rejects.toThrow(ModelError);
  });
});
