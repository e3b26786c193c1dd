import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';

const books = [
  { id: 1, title: 'Emma', copies: 2, shelf_mark: 'F-12' },
  { id: 2, title: 'Middlemarch', copies: 1, shelf_mark: 'F-30' },
  { id: 3, title: 'The Voyage of the Beagle', copies: 1, shelf_mark: 'N-4' },
];

async function answer(request: IncomingMessage): Promise<[status: number, body: unknown]> {
  const { pathname, searchParams } = new URL(request.url!, `http://${request.headers.host}`);
  if (request.method === 'GET' && pathname === '/api/v1/books') {
    return [200, books.filter((book) => book.shelf_mark.startsWith(searchParams.get('shelf') ?? ''))];
  }

  const book = books.find(({ id }) => pathname === `/api/v1/books/${id}`);
  if (request.method !== 'PUT' || !book) {
    return [404, { message: 'No such book' }];
  }
  const edit = (await json(request)) as Omit<typeof book, 'id'>;
  const occupant = books.find((other) => other !== book && other.shelf_mark === edit.shelf_mark);
  return occupant ? [409, { message: `${occupant.title} stands there` }] : [200, Object.assign(book, edit)];
}

/** Starts a small library catalogue on a free port of this machine. */
export async function startServer(): Promise<{ baseUrl: string; stop(): void }> {
  const server = createServer(async (request, response) => {
    const [status, body] = await answer(request);
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    baseUrl: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    stop: () => server.close().closeAllConnections(),
  };
}
