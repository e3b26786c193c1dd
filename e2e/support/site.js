import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { extname, join } from 'node:path';
import { fromRoot } from './paths.js';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

/** Serves an Angular project's production build under a policy with no unsafe source, and forwards /api. */
export async function serveSite(project, apiUrlNow) {
  const folder = fromRoot(project, 'dist/angular/browser');
  const files = new Map(readdirSync(folder).map((name) => [`/${name}`, readFileSync(join(folder, name), 'utf8')]));

  const server = createServer((incoming, outgoing) => {
    const { url, method, headers } = incoming;
    if (url.startsWith('/api/')) {
      const forwarded = request(apiUrlNow() + url, { method, headers }, (reply) => {
        reply.pipe(outgoing.writeHead(reply.statusCode, reply.headers));
      });
      incoming.pipe(forwarded).on('error', (error) => outgoing.destroy(error));
      return;
    }
    const path = url === '/' ? '/index.html' : url;
    // Material and Angular 22's signal forms add style elements, which they mark with this.
    const nonce = randomUUID();
    outgoing.writeHead(files.has(path) ? 200 : 404, {
      'content-type': TYPES[extname(path)] ?? 'text/plain',
      'content-security-policy': `default-src 'self'; style-src 'self' 'nonce-${nonce}'`,
    });
    outgoing.end(files.get(path)?.replace('<app-root>', `<app-root ngCspNonce="${nonce}">`));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  return {
    url: `http://127.0.0.1:${server.address().port}`,
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
}
