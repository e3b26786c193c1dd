// Seeded inputs. All pass through JSON.parse, so that objects and strings are laid out as a server receives them.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { builtPath } from '../paths.js';
import { expectedValue, ORDER, plainOrder } from './shapes.js';

const VARIETY = 128;
const NAMES = ['Ada Brook', 'Chen Wei', 'Zoë Lindqvist', 'Omar Haddad', 'Priya Raman', 'Tom Hale', 'Mina Park'];
const CITIES = ['Leeds', 'Lyon', 'Porto', 'Austin', 'Osaka', 'Rotterdam'];
const NOTES = ['Leave it at the back door', 'A gift: no invoice in the box', 'Ring "Flat 2"\nafter six'];
const STATUSES = ['new', 'paid', 'shipped', 'cancelled'];

const received = (value) => JSON.parse(JSON.stringify(value));
// Decoded from its own bytes, as a request's body is, so that V8 does not hold it as pieces or as a part of another.
const arrived = (text) => Buffer.from(text).toString();
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

function seeded(seed) {
  const below = (limit) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * limit);
  };
  return { below, pick: (items) => items[below(items.length)] };
}

function flatRow({ below, pick }, index) {
  return {
    id: index + 1,
    name: pick(NAMES),
    email: `user${below(1e6)}@example.com`,
    city: pick(CITIES),
    bio: `Member of ${below(40)} groups`,
    age: 18 + below(70),
    score: below(1000) / 10,
    balance: (below(2e6) - 1e6) / 100,
    active: below(2) === 0,
    verified: below(4) > 0,
    ...(index % 8 === 7 && { referrer: 'newsletter' }),
  };
}

function order({ below, pick }, index) {
  return {
    id: 1 + below(1e7),
    status: pick(STATUSES),
    placedAt: new Date(Date.UTC(2020, 0, 1) + below(2e11)).toISOString(),
    customer: { name: pick(NAMES), street: `${1 + below(200)} ${pick(CITIES)} Road`, postcode: `${1e4 + below(9e4)}` },
    lines: times(10, () => ({
      sku: `${pick(['BK', 'TOY', 'HOME'])}-${below(1e6)}`,
      quantity: 1 + below(9),
      price: below(20_000) / 100,
    })),
    ...(index % 3 === 0 && { note: pick(NOTES) }),
    ...(index % 8 === 7 && { referrer: 'newsletter' }),
  };
}

/** Rows of ten fields, of which every eighth has an unknown key. */
export function flatRows(count = VARIETY) {
  const random = seeded(1);
  const rows = [];
  // Parsed in pieces, so that making the input does not set the process's peak memory.
  for (let start = 0; start < count; start += 500) {
    rows.push(...received(times(Math.min(500, count - start), (index) => flatRow(random, start + index))));
  }
  return rows;
}

/** Orders of ten lines, of which some have the optional note or an unknown key. */
export function orders() {
  const random = seeded(2);
  return received(times(VARIETY, (index) => order(random, index)));
}

/** The orders as JSON text, which `write` can lay out in another way. */
export const orderTexts = (write = JSON.stringify) => orders().map((each) => arrived(write(each)));

/** The orders as text with a line for each key. */
export const indentedOrderTexts = () => orderTexts((each) => JSON.stringify(each, null, 2));

/** The orders as text with the keys of each object in alphabetical order, which is not that of the models. */
export function sortedOrderTexts() {
  const isRecord = (value) => typeof value === 'object' && !Array.isArray(value);
  const byKey = ([a], [b]) => a.localeCompare(b, 'en');
  const sorted = (_key, value) => (isRecord(value) ? Object.fromEntries(Object.entries(value).sort(byKey)) : value);
  return orderTexts((each) => JSON.stringify(each, sorted));
}

const LEADING_ID = /^\{"id":(\d+)/;

/** The orders as text in which the id is a JSON number of 19 digits. */
export function bigOrderTexts() {
  const widened = (_match, id) => `{"id":${2n ** 60n + BigInt(id) * 1_000_003n}`;
  return orderTexts((each) => JSON.stringify(each).replace(LEADING_ID, widened));
}

/** The data in such a text, with the id as its digits, which `JSON.parse` would round. */
export const readBigOrder = (text) => JSON.parse(text.replace(LEADING_ID, '{"id":"$1"'));

/** The 100 orders that a server lists, as plain objects with a Date. */
export function storedOrders() {
  const rows = orders().slice(0, 100);
  return rows.map((data) => plainOrder(expectedValue(ORDER, data)));
}

/** Orders with three faults each: a broken pattern, a number out of range and a wrong type, on varying lines. */
export function damagedOrders() {
  const { below } = seeded(3);
  const damaged = orders();
  for (const { customer, lines } of damaged) {
    customer.postcode = `X${below(1000)}`;
    lines[below(10)].quantity = -1 - below(5);
    lines[below(10)].price = 'free';
  }
  return received(damaged);
}

/** Lists of `size` rows each, all different. */
export function batchesOfRows(count, size) {
  const rows = flatRows(count * size);
  return count === 1 ? [rows] : times(count, (batch) => rows.slice(batch * size, (batch + 1) * size));
}

const WEBHOOKS = builtPath('webhooks.ndjson');

/** Saves every `issues` payload of @octokit/webhooks-examples, so that no probe has to parse the whole package. */
export function extractWebhooks() {
  const events = createRequire(import.meta.url)('@octokit/webhooks-examples');
  const { examples } = events.find(({ name }) => name === 'issues');
  mkdirSync(builtPath('.'), { recursive: true });
  writeFileSync(WEBHOOKS, examples.map((example) => JSON.stringify(example)).join('\n'));
}

/** The text of those payloads. */
export const webhookTexts = () => readFileSync(WEBHOOKS, 'utf8').split('\n').map(arrived);
