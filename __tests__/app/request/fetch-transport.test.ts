import { type ApiRequest, fetchTransport, HttpError } from 'modelith/app';
import { useServer } from './test-server';

const server = useServer();
type Options = Partial<Parameters<typeof fetchTransport>[0]>;

const send = (request: Partial<ApiRequest> = {}, options: Options = {}) =>
  fetchTransport({ baseUrl: server.baseUrl, ...options })({ method: 'get', url: '/books', ...request });

async function sent(request: Partial<ApiRequest>, options?: Options) {
  await send(request, options);
  return server.received.at(-1)!;
}

describe('what is sent', () => {
  it.each(['get', 'head', 'post', 'put', 'patch', 'delete', 'options'] as const)('%s, in capitals', async (method) => {
    expect(await sent({ method })).toMatchObject({ method: method.toUpperCase(), url: '/books', body: '' });
  });

  it("keeps the base URL's path, and an absolute URL as it is", async () => {
    const options = { baseUrl: `${server.baseUrl}/api/` };
    expect((await sent({ url: '/books' }, options)).url).toBe('/api/books');
    expect((await sent({ url: 'books' }, options)).url).toBe('/api/books');
    expect((await sent({ url: `${server.baseUrl}/maps` }, options)).url).toBe('/maps');
  });

  it.each([
    [{ tag: ['a', 'b'], none: [], n: 0, on: false }, '?tag=a&tag=b&n=0&on=false'],
    [{ a: null, b: undefined, c: '', d: [null, 1] }, '?c=&d=1'],
    [{ sort: { by: 'year' }, rows: [{ id: 1 }] }, '?sort[by]=year&rows[0][id]=1'],
    [{ since: new Date(0) }, '?since=1970-01-01T00:00:00.000Z'],
    [{}, ''],
  ])('the query for %j', async (params, query) => {
    expect(decodeURIComponent((await sent({ params })).url)).toBe(`/books${query}`);
  });

  it("keeps a user's text in one query value", async () => {
    const text = 'a&admin=1 #+%20?é';
    const { url } = await sent({ url: '/books?fixed=1', params: { [text]: text } });
    expect([...new URL(url, server.baseUrl).searchParams]).toEqual([
      ['fixed', '1'],
      [text, text],
    ]);
  });

  it.each([[{ a: 'é' }], [[1]], ['text'], [0], [null]])('%j as JSON', async (data) => {
    const { body, headers } = await sent({ method: 'post', data });
    expect([body, headers['content-type']]).toEqual([JSON.stringify(data), 'application/json']);
  });

  it('forms under their own type, and no type without a body', async () => {
    const options = { headers: { 'Content-Type': 'application/json' } };
    const data = new FormData();
    data.set('title', 'Emma');
    const multipart = await sent({ method: 'post', data }, options);
    expect(multipart.headers['content-type']).toMatch(/^multipart\/form-data; boundary=/);
    expect(multipart.body).toContain('Emma');
    const encoded = await sent({ method: 'post', data: new URLSearchParams({ a: '1' }) }, options);
    expect([encoded.body, encoded.headers['content-type']]).toEqual(['a=1', expect.stringContaining('urlencoded')]);
    expect((await sent({ method: 'delete' }, options)).headers['content-type']).toBeUndefined();
  });

  it('bytes, streams and text of a stated type as they are', async () => {
    const options = { headers: { 'content-type': 'text/csv' } };
    for (const data of ['a,b', Buffer.from('a,b'), new Blob(['a,b']), new Blob(['a,b']).stream()]) {
      expect((await sent({ method: 'put', data }, options)).body).toBe('a,b');
    }
    await expect(send({ method: 'put', data: {} }, options)).rejects.toThrow('text/csv should be text');
  });

  it('headers, fixed or asked for each time', async () => {
    expect((await sent({})).headers.accept).toMatch(/^application\/json/);
    expect((await sent({}, { headers: { Accept: 'text/csv' } })).headers.accept).toBe('text/csv');
    const headers = async ({ url }: ApiRequest) => ({ 'x-for': url });
    expect((await sent({}, { headers })).headers['x-for']).toBe('/books');
  });

  it.each(['get', 'head'] as const)('nothing for a %s with a body', async (method) => {
    await expect(send({ method, data: {} })).rejects.toThrow('cannot have a body; send the values with @Params');
    expect(server.received).toEqual([]);
  });
});

describe('what comes back', () => {
  it.each([
    [200, 'application/json; charset=utf-8', '{"a":1}', { a: 1 }],
    [200, 'application/vnd.api+JSON', '\ufeff[1]', [1]],
    [200, 'application/json', 'null', null],
    [200, 'application/json', '', undefined],
    [204, 'application/json', undefined, undefined],
    [200, 'text/plain', '12', '12'],
    [200, 'application/xml', '<a/>', '<a/>'],
    [200, undefined, 'é', 'é'],
    [200, 'text/plain; charset="ISO-8859-1"', Uint8Array.of(0xe9), 'é'],
    [200, 'text/plain; charset=unheard-of', 'é', 'é'],
    [200, 'application/x-ndjson; charset=utf-8', '1\n2', '1\n2'],
    [200, 'application/yaml;charset=UTF-8', 'a: é', 'a: é'],
    [200, 'image/svg+xml; charset=utf-8', '<svg/>', '<svg/>'],
    [200, 'application/pdf;charset=UTF-8', '%P', Uint8Array.of(0x25, 0x50)],
    [200, 'application/octet-stream; charset=binary', Uint8Array.of(0xff), Uint8Array.of(0xff)],
    [200, 'image/png; charset=utf-8', Uint8Array.of(0x89, 0), Uint8Array.of(0x89, 0)],
    [200, 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet;charset=UTF-8', 'P', Uint8Array.of(0x50)],
    [200, undefined, Uint8Array.of(0x89, 0), Uint8Array.of(0x89, 0)],
    [200, 'image/png', Uint8Array.of(0x89, 0), Uint8Array.of(0x89, 0)],
  ])('%d %s %p', async (status, contentType, body, expected) => {
    server.reply(status, contentType, body);
    expect(await send()).toEqual(expected);
  });

  it('nothing for HEAD, whatever the headers announce', async () => {
    server.reply(200, 'application/json', '{"a":1}');
    expect(await send({ method: 'head' })).toBeUndefined();
  });

  it('the end of a redirect', async () => {
    server.handle = (response) =>
      server.received.length === 1 ? response.writeHead(302, { location: '/moved' }).end() : response.end('here');
    expect(await send()).toBe('here');
  });
});

describe('failures', () => {
  it.each([
    [422, 'application/problem+json', '{"title":"Taken"}', { title: 'Taken' }],
    [502, 'text/html', '<h1>Down</h1>', '<h1>Down</h1>'],
    [500, 'application/json', 'Oops', 'Oops'],
    [304, undefined, undefined, undefined],
  ])('%d rejects with its status and body', async (status, contentType, text, body) => {
    server.reply(status, contentType, text);
    const error = await send({ url: '/books?key=secret' }).catch((caught) => caught);
    expect(error).toBeInstanceOf(HttpError);
    expect(error).toMatchObject({ name: 'HttpError', status, body });
    expect(error.message).toContain(`GET ${server.baseUrl}/books failed with ${status}`);
    expect(error.headers.get('content-type')).toBe(contentType ?? null);
  });

  it('HttpError is known across copies of the library, and a subclass only as itself', async () => {
    class Gone extends HttpError {}
    await jest.isolateModulesAsync(async () => {
      const copy = await import('modelith/app');
      expect(copy.HttpError).not.toBe(HttpError);
      expect(new copy.HttpError('x', 404, null) instanceof HttpError).toBe(true);
    });
    const values: unknown[] = [new Gone('x', 410, null), new HttpError('x', 404, null), new Error('x'), null];
    expect(values.map((value) => value instanceof HttpError)).toEqual([true, true, false, false]);
    expect(values.map((value) => value instanceof Gone)).toEqual([true, false, false, false]);
  });

  it('malformed JSON in a good reply', async () => {
    server.reply(200, 'application/json', '{"a":');
    await expect(send()).rejects.toThrow('/books answered with JSON that cannot be read');
  });

  it.each(['headers', 'body'])('a time-out while waiting for the %s', async (stage) => {
    server.handle = (response) => stage === 'body' && response.writeHead(200).write('start');
    const message = `GET ${server.baseUrl}/books timed out after 60 ms`;
    await expect(send({}, { timeout: 60 })).rejects.toMatchObject({ name: 'TimeoutError', message });
  });

  it('no time-out for a reply in time', async () => {
    server.reply(200, 'text/plain', 'ok');
    expect(await send({}, { timeout: 600_000 })).toBe('ok');
  });

  it('a dropped connection, and a relative URL outside a browser', async () => {
    server.handle = (response) => response.destroy();
    await expect(send()).rejects.toThrow(`GET ${server.baseUrl}/books failed: other side closed`);
    await expect(send({}, { baseUrl: '' })).rejects.toThrow('GET /books failed: Invalid URL');
  });

  it.each([
    'http://ada:hunter2@',
    'http://hunter2@',
    'http://:hunter2@',
    'http://ada:hunter2/x@',
    '//ada:hunter2@',
    'ada:hunter2@',
  ])('a baseUrl that starts with %s is refused at once, without the password', (start) => {
    expect(() => fetchTransport({ baseUrl: server.baseUrl.replace('http://', start) })).toThrow(
      /^fetchTransport's baseUrl cannot hold a user name or password: send them in an Authorization header$/,
    );
  });

  it("a password in a request's own URL is refused likewise", async () => {
    const error = await send({ url: server.baseUrl.replace('//', '//ada:hunter2@') }).catch((caught) => caught);
    expect(error.message).toMatch(/^A request's URL cannot hold a user name or password: [a-zA-Z ]+$/);
    expect([error.cause, server.received]).toEqual([undefined, []]);
  });

  it('an @ in a path or query is no password', async () => {
    const { url } = await sent({ url: '/a:b@c?to=d@e' }, { baseUrl: `${server.baseUrl}/@scope` });
    expect(url).toBe('/@scope/a:b@c?to=d@e');
  });

  it('options that cannot work', () => {
    const { baseUrl } = server;
    expect(() => fetchTransport(undefined as any)).toThrow('needs a baseUrl');
    expect(() => fetchTransport({ baseUrl: `${baseUrl}?key=1` })).toThrow('no query or fragment');
    for (const timeout of [0, NaN, 2 ** 31, '5' as any]) {
      expect(() => fetchTransport({ baseUrl, timeout })).toThrow('timeout');
    }
  });
});
