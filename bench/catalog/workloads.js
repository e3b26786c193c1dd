import {
  batchesOfRows,
  bigOrderTexts,
  damagedOrders,
  flatRows,
  indentedOrderTexts,
  orders,
  orderTexts,
  readBigOrder,
  sortedOrderTexts,
  webhookTexts,
} from '../data/inputs.js';
import { BIG_ORDER, FLAT, ORDER, ROWS, WEBHOOK } from '../data/shapes.js';
import { lowerQuartile, mean } from '../runner/statistics.js';

const webhooks = () => webhookTexts().map((text) => JSON.parse(text));

// Slices this short mostly end before the scheduler gives the core to another program.
const SMALL = { probe: 'time', unit: 'ns', warmUpMs: 150, sliceMs: 5, slices: 25 };
// The collector runs once in a few calls here, so every slice counts.
const LARGE = {
  probe: 'time',
  unit: 'ns',
  warmUpMs: 150,
  sliceMs: 100,
  slices: 5,
  call: 'rows',
  maxRounds: 3,
  sumUp: mean,
};
const PARSE = { ...SMALL, kind: 'parse', call: 'parseOrder', shape: ORDER, read: JSON.parse };
// Nest and Express need some thousands of requests before V8 has optimised them.
const SERVER = { probe: 'requests', unit: 'µs', warmUpMs: 2000, sliceMs: 60, slices: 12, maxRounds: 5 };

/**
 * What is measured. `kind` says what goes in and what must come out: `load` (data to value), `errors` (data to
 * messages), `parse` (text to value), `text` (value to JSON) or `copy` (value to an equal value). What `isRare` is no
 * part of the traffic that warms a process up.
 */
const DEFINITIONS = {
  flat: { ...SMALL, label: '10 flat fields', kind: 'load', shape: FLAT, inputs: flatRows },
  order: { ...SMALL, label: 'Order', kind: 'load', shape: ORDER, inputs: orders },
  webhook: { ...SMALL, label: 'Webhook', kind: 'load', shape: WEBHOOK, inputs: webhooks },
  errors: { ...SMALL, label: 'Order with 3 errors', kind: 'errors', shape: ORDER, inputs: damagedOrders },
  'parse-order': { ...PARSE, label: 'Order', inputs: orderTexts },
  'parse-webhook': { ...PARSE, label: 'Webhook', call: 'parseWebhook', shape: WEBHOOK, inputs: webhookTexts },
  'parse-bigint': {
    ...PARSE,
    label: 'Order with a 64-bit id',
    call: 'parseBigOrder',
    shape: BIG_ORDER,
    inputs: bigOrderTexts,
    read: readBigOrder,
  },
  'parse-indented': { ...PARSE, label: 'Order, indented', inputs: indentedOrderTexts, isRare: true },
  'parse-sorted': { ...PARSE, label: 'Order, keys sorted', inputs: sortedOrderTexts, isRare: true },
  stringify: { ...SMALL, label: 'Stringify', kind: 'text', shape: ORDER, inputs: orders },
  binary: { ...SMALL, label: 'Encode and decode', kind: 'copy', shape: ORDER, inputs: orders },
  clone: { ...SMALL, label: 'Clone', kind: 'copy', shape: ORDER, inputs: orders },
  // Results that are soon replaced die in V8's young generation, which 100,000 rows do not fit in. Ten lists keep as
  // many results alive as the large list does, so that the collector has the same work.
  'rows-10k-once': { ...LARGE, label: '1 × 10,000 rows', kind: 'load', shape: ROWS, rows: 10_000 },
  'rows-10k': { ...LARGE, label: '10 × 10,000 rows', kind: 'load', shape: ROWS, rows: 10_000, batches: 10 },
  rows: { ...LARGE, label: '100,000 rows', kind: 'load', shape: ROWS, rows: 100_000 },
  memory: {
    probe: 'memory',
    unit: 'MiB',
    label: 'Peak memory',
    call: 'rows',
    kind: 'load',
    shape: ROWS,
    rows: 100_000,
    maxRounds: 2,
  },
  'server-post': { ...SERVER, label: 'Post an order', method: 'POST' },
  'server-list': { ...SERVER, label: 'Get 100 orders', method: 'GET' },
  'server-start': { probe: 'app-startup', unit: 'ms', label: 'Start 600 classes and routes', maxRounds: 5 },
  startup: { probe: 'startup', unit: 'ms', label: 'Start-up', slices: 2 },
  bundle: { probe: 'bundle', unit: 'bytes', label: 'Bundle', maxRounds: 1 },
};

/** Every workload by id, with the defaults filled in. */
export const WORKLOADS = Object.fromEntries(
  Object.entries(DEFINITIONS).map(([id, definition]) => [
    id,
    {
      id,
      call: id,
      slices: 1,
      sumUp: lowerQuartile,
      maxRounds: Infinity,
      inputs: () => batchesOfRows(definition.batches ?? 1, definition.rows),
      ...definition,
    },
  ]),
);
