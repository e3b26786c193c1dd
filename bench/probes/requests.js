// Sends requests to a server that it starts itself, and reports that server's processor time for each.
// It takes the same commands as time.js. The server is another process, so that the client's work is not counted.
import assert from 'node:assert/strict';
import { Agent, request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { CONTENDERS } from '../catalog/contenders.js';
import { WORKLOADS } from '../catalog/workloads.js';
import { damagedOrders, orderTexts, storedOrders } from '../data/inputs.js';
import { startProbe } from '../runner/processes.js';

const CONNECTIONS = 8;

const [contenderId, workloadId] = process.argv.slice(2);
const workload = WORKLOADS[workloadId];
const server = await startProbe('serve', contenderId, workloadId, process.execArgv);
const agent = new Agent({ keepAlive: true, maxSockets: CONNECTIONS });
const bodies = orderTexts();
let sent = 0;

function send(method, body) {
  const headers = body === undefined ? {} : { 'content-type': 'application/json' };
  const options = { host: '127.0.0.1', port: server.greeting, path: '/orders', method, headers, agent };
  return new Promise((resolve, reject) => {
    const read = (response) =>
      buffer(response).then((bytes) => resolve({ status: response.statusCode, bytes }), reject);
    request(options, read).on('error', reject).end(body);
  });
}

async function sendNext(method) {
  const isPost = method === 'POST';
  const { status } = await send(method, isPost ? bodies[sent++ % bodies.length] : undefined);
  assert.equal(status, isPost ? 201 : 200);
}

// Returns the server's microseconds a request. Each connection waits for its answer, which bounds the load.
async function runFor(milliseconds, method) {
  const before = await server.ask('cpu');
  const end = performance.now() + milliseconds;
  let requests = 0;
  async function keepSending() {
    do {
      await sendNext(method);
      requests++;
    } while (performance.now() < end);
  }
  await Promise.all(Array.from({ length: CONNECTIONS }, keepSending));
  return ((await server.ask('cpu')) - before) / requests;
}

// Both routes get traffic, and the amount is counted in the server's processor time, as in time.js.
async function warmUp() {
  const start = await server.ask('cpu');
  await runFor(workload.sliceMs, workload.method === 'POST' ? 'GET' : 'POST');
  while ((await server.ask('cpu')) - start < workload.warmUpMs * 1000) {
    await runFor(workload.sliceMs, workload.method);
  }
}

async function check() {
  const json = ({ bytes }) => JSON.parse(bytes.toString());
  assert.deepEqual(json(await send('GET')), JSON.parse(JSON.stringify(storedOrders())));
  assert.deepEqual(json(await send('POST', bodies[0])), { id: JSON.parse(bodies[0]).id });
  const { status } = await send('POST', JSON.stringify(damagedOrders()[0]));
  assert.equal(status, CONTENDERS[contenderId].skips === 'checks' ? 201 : 400);
}

const COMMANDS = { warmUp, slice: () => runFor(workload.sliceMs, workload.method), check };

process.on('message', async (command) => process.send({ value: await COMMANDS[command]() }));
process.on('disconnect', () => {
  agent.destroy();
  server.stop();
});
process.send({ value: 'ready' });
