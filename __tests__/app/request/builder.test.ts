import {
  type ApiRequest,
  Data,
  Delete,
  Get,
  Head,
  Options,
  Params,
  Patch,
  Post,
  Put,
  RequestBuilder,
  UrlParam,
} from 'modelith/app';

@RequestBuilder({ endpoint: '/api/{version}/books', version: 'v1' })
class Books {
  @Get() list(@Params _filter?: unknown, @Params('page') _page?: unknown): any {}
  @Get(undefined, { version: 'v2' }) listNew(): any {}
  @Head('{id}') exists(@UrlParam('id') _id: unknown): any {}
  @Post() add(@Data _book?: unknown): any {}
  @Put('/{id}/notes/{noteId}/') note(@UrlParam('noteId') _noteId: number, @UrlParam('id') _id: number): any {}
  @Patch('{id}') change(@UrlParam('id') @Data('id') _id: number, @Data() _a?: unknown, @Data _b?: unknown): any {}
  @Delete('{id}') remove(@UrlParam('id') @Params('confirm') _id: number, @Params() _more?: object): any {}
  @Options('?probe=1') probe(): any {}
  @Get('{isbn}') unbound(): any {}
  @Get('count') static count(): any {}
}
const books = new Books();
const url = '/api/v1/books';

describe('the request', () => {
  it('has the verb and the URL, and no undefined keys', () => {
    expect(books.list()).toStrictEqual({ method: 'get', url });
    expect(books.listNew()).toStrictEqual({ method: 'get', url: '/api/v2/books' });
    expect(books.exists(0)).toStrictEqual({ method: 'head', url: `${url}/0` });
    expect(books.add()).toStrictEqual({ method: 'post', url });
    expect(books.note(5, 2)).toStrictEqual({ method: 'put', url: `${url}/2/notes/5/` });
    expect(books.change(2)).toStrictEqual({ method: 'patch', url: `${url}/2`, data: { id: 2 } });
    expect(books.remove(2)).toStrictEqual({ method: 'delete', url: `${url}/2`, params: { confirm: 2 } });
    expect(books.probe()).toStrictEqual({ method: 'options', url: `${url}?probe=1` });
    expect(Books.count()).toStrictEqual({ method: 'get', url: `${url}/count` });
  });

  it('merges params, and a named one wins', () => {
    expect(books.list({ q: 'x', page: 1, none: undefined }, 2).params).toStrictEqual({ q: 'x', page: 2 });
    expect(books.remove(2, { confirm: 9, hard: true }).params).toEqual({ confirm: 2, hard: true });
    expect(books.list(new URLSearchParams('a=1&b=2&a=3')).params).toEqual({ a: ['1', '3'], b: '2' });
    expect(books.list(null)).toStrictEqual({ method: 'get', url });
    expect(books.list({ none: undefined })).toStrictEqual({ method: 'get', url });
  });

  it('merges data without changing the arguments, and a named one wins', () => {
    const first = Object.freeze({ id: 9, title: 'A', year: 1 });
    expect(books.change(2, first, { year: 2 }).data).toEqual({ id: 2, title: 'A', year: 2 });
    const { data } = books.change(2, JSON.parse('{"__proto__":{"admin":true}}'));
    expect([data.admin, Object.keys(data)]).toEqual([undefined, ['__proto__', 'id']]);
  });

  it('takes any single value as the body', () => {
    for (const body of [[1, 2], 'text', 0, false, null]) {
      expect(books.add(body).data).toEqual(body);
    }
    for (const body of [new FormData(), new Blob(['a']), new Uint8Array(1)]) {
      expect(books.add(body).data).toBe(body);
    }
  });

  it('refuses what cannot be merged', () => {
    expect(() => books.change(2, [1])).toThrow('Books.change: argument 2 (@Data) should be an object');
    expect(() => books.change(2, new FormData())).toThrow('is a FormData, which can only be sent alone');
    expect(() => books.list('q')).toThrow("name it: @Params('key')");
  });
});

describe('a placeholder', () => {
  it.each([
    ['a/b?c#d', 'a%2Fb%3Fc%23d'],
    ['../x', '..%2Fx'],
    ['%2e%2e', '%252e%252e'],
    ['{version} $& \\', '%7Bversion%7D%20%24%26%20%5C'],
    ['é😀', '%C3%A9%F0%9F%98%80'],
    [2n ** 63n, '9223372036854775808'],
    [new Date(0), '1970-01-01T00%3A00%3A00.000Z'],
  ])('keeps %s in one segment', (value, segment) => {
    expect(books.exists(value).url).toBe(`${url}/${segment}`);
  });

  it.each([
    [undefined, 'is missing'],
    [null, 'is missing'],
    ['', 'cannot be ""'],
    ['.', 'cannot be "."'],
    ['..', 'cannot be ".."'],
    [NaN, 'cannot be NaN'],
    [{ id: 1 }, 'should be text or a number'],
    ['\ud800', 'holds half of a surrogate pair'],
  ])('refuses %p', (value, reason) => {
    expect(() => books.exists(value)).toThrow(`Books.exists: {id} in /api/{version}/books/{id} ${reason}`);
  });

  it('names the fix when nothing fills it', () => {
    @RequestBuilder()
    class Unversioned {
      @Get('{version}/x') get(): any {}
    }
    expect(() => books.unbound()).toThrow("mark a parameter with @UrlParam('isbn')");
    expect(() => new Unversioned().get()).toThrow('set the version option');
  });
});

describe('sending', () => {
  it('calls the method that apiServiceName names, on the instance, before any transport', () => {
    @RequestBuilder({ apiServiceName: { default: 'send', post: 'upload' }, transport: () => 'transport' })
    class Named extends Books {
      token = 't';
      send(request: ApiRequest) {
        return `send ${this.token} ${request.url}`;
      }
      upload = (request: ApiRequest) => `upload ${request.data}`;
    }
    @RequestBuilder({ endpoint: 'maps', apiServiceName: 'send' })
    class Maps extends Named {}
    @RequestBuilder({ apiServiceName: { post: 'upload' } })
    class Mixed extends Named {}

    expect([new Named().list(), new Named().add(1)]).toEqual([`send t ${url}`, 'upload 1']);
    expect(new Maps().add(1)).toBe('send t maps');
    expect([new Mixed().list(), new Mixed().add(1)]).toEqual(['transport', 'upload 1']);
    expect(books.list()).toEqual({ method: 'get', url });
  });

  it('names the fix for a wrong declaration or call', () => {
    @RequestBuilder({ apiServiceName: 'sned' })
    class Typo extends Books {}
    class Unmarked {
      @Get() get(): any {}
    }
    const { list } = books;
    expect(() => new Typo().list()).toThrow('Typo.list: apiServiceName names "sned", which is not a method');
    expect(() => new Unmarked().get()).toThrow('Unmarked.get has a verb, so its class needs @RequestBuilder');
    expect(() => list()).toThrow('Books.list was called without its instance');
    expect(() => RequestBuilder('/books' as any)).toThrow('takes options');
    expect(() => RequestBuilder({ transport: {} as any })(Typo)).toThrow('Typo: transport should be a function');
    expect(() => Get({ version: 2 } as any)).toThrow('@Get takes a path first');
    expect(() => (Post() as any)(Books.prototype, 'field')).toThrow('Books.field: @Post belongs on a method');
    expect(() => UrlParam(undefined as any)).toThrow("needs its placeholder's name");
    expect(() => Data(Books, undefined, 0)).toThrow('@Data belongs on a parameter of a method');
    expect(() => (Get() as any)(() => {}, { kind: 'method', name: 'list' })).toThrow('experimentalDecorators');
  });
});

it("an error about a placeholder leaves out the endpoint's password", () => {
  @RequestBuilder({ endpoint: 'http://ada:hunter2@localhost/{shelf}' })
  class Shelves {
    @Get() list(): any {}
  }
  expect(() => new Shelves().list()).toThrow('{shelf} in http://localhost/{shelf} has no value');
});
