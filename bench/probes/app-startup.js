// Prints the processor time, in milliseconds, that a new process takes to start a Nest app of 600 classes and routes.
import assert from 'node:assert/strict';
import { CONTENDERS } from '../catalog/contenders.js';
import { builtUrl } from '../paths.js';

const { home, module } = CONTENDERS[process.argv[2]];
const { serveLarge } = await import(builtUrl(`${home}contenders/${module}.js`));
const port = await serveLarge();
const { user, system } = process.cpuUsage();

async function statusOf(item) {
  const request = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(item) };
  return (await fetch(`http://127.0.0.1:${port}/items599`, request)).status;
}

const item = { name: 'Lamp', email: 'ida@example.com', price: 2, isActive: true, createdAt: new Date(0), tags: [] };
assert.deepEqual([await statusOf(item), await statusOf({ ...item, price: -1 })], [201, 400]);
console.log((user + system) / 1000);
process.exit();
