import { batchesOfRows, damagedOrders, flatRows, orders, webhookTexts } from '../data/inputs.js';
import { FLAT, ORDER, ROWS, WEBHOOK } from '../data/shapes.js';

const webhooks = () => webhookTexts().map((text) => JSON.parse(text));

// Slices this short mostly end before the scheduler gives the core to another program.
const SMALL = { probe: 'time', unit: 'ns', warmUpMs: 150, sliceMs: 5, slices: 25 };
// Longer slices, so that each one pays its share of full garbage collections.
const LARGE = { probe: 'time', unit: 'ns', warmUpMs: 150, sliceMs: 100, slices: 5, call: 'rows', maxRounds: 3 };

/**
 * What is measured. `kind` says what goes in and what must come out: `load` (data to value), `errors` (data to
 * messages), `parse` (text to value), `text` (value to JSON) or `copy` (value to an equal value).
 */
const DEFINITIONS = {
  flat: { ...SMALL, label: '10 flat fields', kind: 'load', shape: FLAT, inputs: flatRows },
  order: { ...SMALL, label: 'Order', kind: 'load', shape: ORDER, inputs: orders },
  webhook: { ...SMALL, label: 'Webhook', kind: 'load', shape: WEBHOOK, inputs: webhooks },
  errors: { ...SMALL, label: 'Order with 3 errors', kind: 'errors', shape: ORDER, inputs: damagedOrders },
  parse: { ...SMALL, label: 'Parse webhook text', kind: 'parse', shape: WEBHOOK, inputs: webhookTexts },
  stringify: { ...SMALL, label: 'Stringify the order', kind: 'text', shape: ORDER, inputs: orders },
  binary: { ...SMALL, label: 'Encode and decode the order', kind: 'copy', shape: ORDER, inputs: orders },
  clone: { ...SMALL, label: 'Clone the order', kind: 'copy', shape: ORDER, inputs: orders },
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
      maxRounds: Infinity,
      inputs: () => batchesOfRows(definition.batches ?? 1, definition.rows),
      ...definition,
    },
  ]),
);
