import { Middleware, type MiddlewareHandler } from 'modelith/app';

const addOptions: MiddlewareHandler<object, object> = (context, next, options) => next({ ...context, ...options });
const echo = (context: unknown) => context;

it('runs the steps inwards, the action, and the steps outwards', async () => {
  const trail: string[] = [];
  const mark: MiddlewareHandler<unknown, { tag: string }> = async (context, next, { tag }) => {
    trail.push(`>${tag}`);
    const result = await next(context);
    trail.push(`<${tag}`);
    return result + tag;
  };
  const middleware = new Middleware().use('a', mark, { tag: 'a' }).use('b', mark, { tag: 'b' });
  const run = middleware.get(['b', ['a']])(async (text: string) => {
    trail.push('action');
    return text;
  });
  expect(await run('x')).toBe('xab');
  expect(trail).toEqual(['>b', '>a', 'action', '<a', '<b']);
});

it("lays a chain's options over the registered ones, and changes neither", async () => {
  const middleware = new Middleware().use('add', addOptions, { size: 1, sort: 'id' });
  middleware.use('count', (_context, _next, options: { calls: number }) => ++options.calls, { calls: 0 });
  expect(await middleware.get([['add', { size: 5 }]])(echo)({ q: 1 })).toEqual({ q: 1, size: 5, sort: 'id' });
  expect(await middleware.get(['add'])(echo)({})).toEqual({ size: 1, sort: 'id' });
  const count = middleware.get(['count'])(echo);
  expect([await count(0), await count(0)]).toEqual([1, 1]);
});

it('passes the context on when next has no argument, and `this` to the action', async () => {
  const middleware = new Middleware().use('pass', (_, next) => next()).use('drop', (_, next) => next(undefined));
  expect(await middleware.get(['pass'])(echo)(7)).toBe(7);
  expect(await middleware.get(['drop'])(echo)(7)).toBeUndefined();
  const owner = {
    run: middleware.get([])(function (this: unknown) {
      return this;
    }),
  };
  expect(await owner.run()).toBe(owner);
});

it('lets a step answer alone, or try again', async () => {
  const middleware = new Middleware()
    .use('cache', () => 'cached')
    .use('retry', (_, next) => next().catch(() => next()));
  const action = jest.fn().mockRejectedValueOnce(new Error('busy')).mockResolvedValue('done');
  expect(await middleware.get(['cache'])(action)(0)).toBe('cached');
  expect(action).not.toHaveBeenCalled();
  expect(await middleware.get(['retry'])(action)(0)).toBe('done');
});

it('turns a throw into a rejection, and keeps concurrent runs apart', async () => {
  const flow = new Middleware().use('wait', async (context, next) => next(await context)).get(['wait']);
  await expect(flow((text: string) => JSON.parse(text))('{')).rejects.toThrow('JSON');
  expect(await Promise.all([1, 2].map(flow(echo)))).toEqual([1, 2]);
});

it('replaces a name only in later chains', async () => {
  const middleware = new Middleware().use('step', () => 'old');
  const earlier = middleware.get(['step'])(echo);
  const later = middleware.use('step', () => 'new').get(['step'])(echo);
  expect([await earlier(0), await later(0)]).toEqual(['old', 'new']);
});

it('lists the known names for an unknown one', () => {
  const middleware = new Middleware();
  expect(() => middleware.get(['auth'])).toThrow('Unknown middleware "auth". None is registered');
  middleware.use('log', addOptions).use('retry', addOptions);
  expect(() => middleware.get([['toString', {}]])).toThrow('Unknown middleware "toString". Known: "log", "retry"');
});

it('refuses arguments of the wrong kind', () => {
  const middleware = new Middleware();
  expect(() => middleware.use('log', {} as any)).toThrow('"log" should be a function');
  expect(() => middleware.get('log' as any)).toThrow('takes a list');
  expect(() => middleware.get([])(undefined as any)).toThrow('only wrap a function');
});
