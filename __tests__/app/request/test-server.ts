import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';

interface Received {
  method: string;
  url: string;
  headers: IncomingHttpHeaders;
  body: string;
}

/** A real server on loopback for one test file. It records each request, and answers as the test last told it to. */
export function useServer() {
  const control = {
    baseUrl: '',
    received: [] as Received[],
    handle: (response: ServerResponse): unknown => response.end(),
    reply(status: number, contentType?: string, body?: string | Uint8Array) {
      control.handle = (response) =>
        response.writeHead(status, contentType ? { 'content-type': contentType } : {}).end(body);
    },
  };
  const server = createServer(async (request, response) => {
    const chunks: Buffer[] = [];
    for await (const chunk of request) {
      chunks.push(chunk);
    }
    const { method, url, headers } = request;
    control.received.push({ method: method!, url: url!, headers, body: Buffer.concat(chunks).toString() });
    control.handle(response);
  });

  beforeAll(async () => {
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
    control.baseUrl = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  });
  beforeEach(() => {
    control.received = [];
    control.reply(204);
  });
  afterAll(() => new Promise((resolve) => server.close(resolve).closeAllConnections()));
  return control;
}
