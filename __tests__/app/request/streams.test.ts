import { createReadStream, readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { property } from 'modelith';
import { Data, fetchTransport, Put, RequestBuilder, type Transport } from 'modelith/app';
import { useServer } from './test-server';

const server = useServer();

function apiOn(transport?: Transport) {
  @RequestBuilder({ endpoint: '/files', transport })
  class Files {
    @Put() upload(@Data _content: unknown): any {}
    @Put() describe(@Data('file') _content: unknown): any {}
  }
  return new Files();
}

const upload = (content: unknown) => apiOn(fetchTransport({ baseUrl: server.baseUrl })).upload(content);

async function* lines() {
  yield 'é,';
  yield Buffer.from('..b').subarray(2);
}

test.each([
  ['a Node stream of text', () => Readable.from(['é,', 'b']), 'é,b'],
  ['an empty one', () => Readable.from([]), ''],
  ['a file', () => createReadStream(__filename, { highWaterMark: 64 }), readFileSync(__filename, 'utf8')],
  ['an async generator', lines, 'é,b'],
  ['a web stream', () => new Blob(['é,b']).stream(), 'é,b'],
])('%s is sent as the body', async (_name, make, body) => {
  await upload(make());
  expect(server.received).toMatchObject([{ body }]);
});

test('any other transport gets the stream itself', () => {
  const stream = Readable.from(['a']);
  expect(apiOn().upload(stream).data).toBe(stream);
});

test('a stream cannot be one key of a body', () => {
  expect(() => apiOn().describe(Readable.from(['a']))).toThrow('argument 1 (@Data) is a stream, which can only be');
});

test('a model that can be iterated is still dumped', () => {
  class Feed {
    @property() title: string = 'news';
    async *[Symbol.asyncIterator]() {}
  }
  expect(apiOn().upload(new Feed()).data).toEqual({ title: 'news' });
});

test('a stream that fails rejects the request with its reason', async () => {
  await expect(upload(createReadStream(`${__filename}.absent`))).rejects.toThrow(/\/files failed: .*ENOENT/);
});

test('a stream of objects is refused, and closed', async () => {
  const rows = Readable.from([{ id: 1 }, { id: 2 }]);
  await expect(upload(rows)).rejects.toThrow('a stream should give text or bytes, not Object');
  expect(rows.destroyed).toBe(true);
});
