import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fromRoot } from './paths.js';

/** Every pairing of Nest version and HTTP platform. */
export const SETUPS = [11, 12].flatMap((version) => ['express', 'fastify'].map((platform) => ({ version, platform })));

/** A body that the example's `POST /api/users` accepts. */
export const newUser = (email, changes = {}) => ({
  full_name: 'Mara Lind',
  email,
  password: 'tall green ladder',
  born: '1985-06-07',
  hourly_rate: '60.25',
  ...changes,
});

/** The same for the app that has no module. */
export const newResident = (email, changes = {}) => ({
  full_name: 'Ines Varga',
  email,
  password: 'tall green ladder',
  address: { city: 'Graz', postcode: '80100' },
  ...changes,
});

/** The key that the example is started with. */
export const ADMIN_KEY = 'a key for the tests only';

/** Starts the test server of one host. */
export const startHost = ({ version, platform }, ...args) =>
  start(`e2e/hosts/nest${version}/build/out/e2e/server/nest${version}.js`, platform, ...args);

/** Starts the example API as its `npm start` does. */
export const startExample = () => start('examples/nest/dist/main.js');

/** Starts a script that prints the address it listens on. */
export async function start(script, ...args) {
  const child = spawn(process.execPath, [fromRoot(script), ...args], { env: { ...process.env, PORT: '0', ADMIN_KEY } });
  const exited = once(child, 'exit');
  const kill = () => child.kill();
  process.once('exit', kill);
  child.once('exit', () => process.off('exit', kill));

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

  /** Sends text and forms as they are, and anything else as JSON. */
  async function send(method, path, body, headers = {}) {
    const isForm = body instanceof FormData || body instanceof URLSearchParams;
    const response = await fetch(url + path, {
      method,
      headers: body === undefined || isForm ? headers : { 'content-type': 'application/json', ...headers },
      body: typeof body === 'string' || isForm ? body : JSON.stringify(body),
    });
    const isJson = response.headers.get('content-type')?.includes('json');
    return { status: response.status, body: await (isJson ? response.json() : response.text()) };
  }

  return {
    url,
    log: () => log,
    send,
    get: (path, headers) => send('GET', path, undefined, headers),
    post: (path, body, headers) => send('POST', path, body, headers),
    patch: (path, body, headers) => send('PATCH', path, body, headers),
    async stop() {
      child.kill();
      await exited;
    },
  };
}

/** A multipart body. */
export function formOf(parts) {
  const form = new FormData();
  Object.entries(parts).forEach(([name, value]) => form.append(name, value));
  return form;
}
