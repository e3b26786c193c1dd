const COLLECT_ALL_ERRORS = ['zod-compiled', 'zod', 'typia', 'valibot', 'class-validator'];
const PEERS = ['sury', ...COLLECT_ALL_ERRORS];
const STRINGIFIERS = ['JSON.stringify', 'fast-json-stringify', 'fast-json-stringify-native'];
const NEST = { ours: 'modelith-nest' };
const CROWDED = { ours: 'modelith-crowded' };

// The id starts with the workload. The ratio is that of `ours` to the best of `against` on `againstWorkload`.
function target(id, label, against, limit, more) {
  const [workload] = id.split('/');
  return { id, label, workload, ours: 'modelith', against, againstWorkload: workload, limit, ...more };
}

/** What modelith aims for. A target with nothing to compare against limits the figure itself. */
export const TARGETS = [
  target('order/fastest', 'Load the order', PEERS, 0.7),
  target('webhook/fastest', 'Load a webhook', PEERS, 0.7),
  target('flat/fastest', 'Load flat fields', PEERS, 1.2),
  target('flat/class-validator', 'Load flat fields', ['class-validator'], 0.01),
  target('order/class-validator', 'Load the order', ['class-validator'], 0.01),
  target('webhook/class-validator', 'Load a webhook', ['class-validator'], 0.01),
  target('errors/fastest', 'Load the order with 3 errors', COLLECT_ALL_ERRORS, 0.55),
  target('order/closures', 'Load the order without code generation', ['valibot'], 0.4, { ours: 'modelith-closures' }),
  target('parse-order/native', '`parse` an order', ['JSON.parse'], 0.9),
  target('parse-webhook/native', '`parse` a webhook', ['JSON.parse'], 0.9),
  target('parse-bigint/native', '`parse` an order with a 64-bit id', ['JSON.parse'], 1),
  target('server-post/unchecked', 'Server CPU to post an order', ['nest-unchecked'], 1.1, NEST),
  target('server-list/unchecked', 'Server CPU to get 100 orders', ['nest-unchecked'], 1.1, NEST),
  target('stringify/fastest', '`stringify` the order', STRINGIFIERS, 1),
  target('binary/msgpackr', '`encode` plus `decode`', ['msgpackr', 'msgpackr-bundled'], 0.7),
  target('order/create', '`Model.create` the order', ['modelith'], 1.5, { ours: 'modelith-create' }),
  target('order/loadData', '`loadData` the order', ['modelith'], 1.5, { ours: 'modelith-loadData' }),
  target('startup/class-validator', 'Import, declare 50 models, load one', ['class-validator'], 0.33),
  target('rows/scaling', 'Time a row at 100,000 rows', ['modelith'], 1.5, { againstWorkload: 'rows-10k' }),
  target('rows/scaling-crowded', 'Time a row at 100,000 rows, 2,000 other classes', ['modelith-crowded'], 1.5, {
    ...CROWDED,
    againstWorkload: 'rows-10k',
  }),
  // "No slower", with a tenth allowed for the noise between two processes.
  target('rows/crowded', 'Load 100,000 rows, 2,000 other classes', ['modelith'], 1.1, CROWDED),
  target('memory/hand-written', 'Peak memory at 100,000 rows', ['hand-written'], 1.25),
  target('memory/crowded', 'Peak memory, 2,000 other classes', ['hand-written-crowded'], 1.25, CROWDED),
  target('bundle/size', 'Browser bundle, minified and gzipped', [], 18_000, { ours: 'modelith-valid' }),
];
