import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fromRoot } from './paths.js';

/** Every pairing of Nest version and HTTP platform. */
export const SETUPS = [11, 12].flatMap((version) => ['express', 'fastify'].map((platform) => ({ version, platform })));

/** A body that `POST /api/users` accepts. */
export const newUser = (email, changes = {}) => ({
  full_name: 'Ines Varga',
  email,
  password: 'tall green ladder',
  address: { city: 'Graz', postcode: '80100' },
  ...changes,
});

/** Starts the test server of one host. */
export const startHost = ({ version, platform }, ...args) =>
  start(`e2e/hosts/nest${version}/build/out/e2e/server/nest${version}.js`, platform, ...args);

/** Starts the example API as its `npm start` does. */
export const startExample = () => start('examples/nest/dist/main.js');

async function start(script, ...args) {
  const child = spawn(process.execPath, [fromRoot(script), ...args], { env: { ...process.env, PORT: '0' } });
  const exited = once(child, 'exit');
  process.once('exit', () => child.kill());

  let log = '';
  const url = await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => {
        log += chunk;
        const address = /Listening on (http:\/\/[\d.]+:\d+)\D/.exec(log);
        if (address) {
          resolve(address[1]);
        }
      });
    }
    exited.then(() => reject(new Error(`${script} ended before it listened:\n${log}`)), reject);
  });

  /** Sends text as it is, and anything else as JSON. */
  async function send(method, path, body) {
    const response = await fetch(url + path, {
      method,
      headers: body === undefined ? {} : { 'content-type': 'application/json' },
      body: typeof body === 'string' ? body : JSON.stringify(body),
    });
    const isJson = response.headers.get('content-type')?.includes('json');
    return { status: response.status, body: await (isJson ? response.json() : response.text()) };
  }

  return {
    url,
    log: () => log,
    get: (path) => send('GET', path),
    post: (path, body) => send('POST', path, body),
    patch: (path, body) => send('PATCH', path, body),
    async stop() {
      child.kill();
      await exited;
    },
  };
}
