const COLLECT_ALL_ERRORS = ['zod-compiled', 'zod', 'typia', 'valibot', 'class-validator'];
const PEERS = ['sury', ...COLLECT_ALL_ERRORS];
const STRINGIFIERS = ['JSON.stringify', 'fast-json-stringify', 'fast-json-stringify-native'];
const PREPARED = { ours: 'modelith-prepared' };
const NEST = { ours: 'modelith-nest' };

// The id starts with the workload. The ratio is that of `ours` to the best of `against` on `againstWorkload`.
function target(id, label, against, limit, more) {
  const [workload] = id.split('/');
  return { id, label, workload, ours: 'modelith', against, againstWorkload: workload, limit, ...more };
}

/** What modelith aims for. A target with nothing to compare against limits the figure itself. */
export const TARGETS = [
  target('flat/prepared', 'Load flat fields with `loaderOf`', PEERS, 1.5, PREPARED),
  target('order/prepared', 'Load the order with `loaderOf`', PEERS, 0.8, PREPARED),
  target('webhook/prepared', 'Load a webhook with `loaderOf`', PEERS, 0.7, PREPARED),
  target('order/fastest', 'Load the order', PEERS, 0.9),
  target('webhook/fastest', 'Load a webhook', PEERS, 0.8),
  target('flat/fastest', 'Load flat fields', PEERS, 2.5),
  target('flat/class-validator', 'Load flat fields', ['class-validator'], 0.01),
  target('order/class-validator', 'Load the order', ['class-validator'], 0.01),
  target('webhook/class-validator', 'Load a webhook', ['class-validator'], 0.01),
  target('errors/fastest', 'Load the order with 3 errors', COLLECT_ALL_ERRORS, 0.7),
  target('order/closures', 'Load the order without code generation', ['valibot'], 0.65, { ours: 'modelith-closures' }),
  target('parse-order/native', '`parse` an order', ['JSON.parse'], 0.9),
  target('parse-webhook/native', '`parse` a webhook', ['JSON.parse'], 0.9),
  target('parse-bigint/native', '`parse` an order with a 64-bit id', ['JSON.parse'], 1),
  target('server-post/unchecked', 'Server CPU to post an order', ['nest-unchecked'], 1.4, NEST),
  target('server-list/unchecked', 'Server CPU to get 100 orders', ['nest-unchecked'], 1.4, NEST),
  target('server-post/stock', 'Server CPU to post an order', ['nest-stock'], 0.6, NEST),
  target('server-list/stock', 'Server CPU to get 100 orders', ['nest-stock'], 0.6, NEST),
  target('server-start/stock', 'CPU to start 600 classes and routes', ['nest-stock'], 1.5, NEST),
  target('stringify/fastest', '`stringify` the order', STRINGIFIERS, 1),
  target('binary/msgpackr', '`encode` plus `decode`', ['msgpackr', 'msgpackr-bundled'], 0.7),
  target('order/create', '`Model.create` the order', ['modelith'], 1.5, { ours: 'modelith-create' }),
  target('order/loadData', '`loadData` the order', ['modelith'], 1.5, { ours: 'modelith-loadData' }),
  target('startup/class-validator', 'Import, declare 50 models, load one', ['class-validator'], 0.55),
  target('rows/scaling', 'Time a row at 100,000 rows', ['modelith'], 1.5, { againstWorkload: 'rows-10k' }),
  target('memory/hand-written', 'Peak memory at 100,000 rows', ['hand-written'], 1.25),
  target('bundle/mini', "Bundle of the README's class, from `modelith/mini`", [], 29_000, { ours: 'modelith-mini' }),
  target('bundle/form', 'Bundle of a form with a list and a day', [], 35_000, { ours: 'modelith-form' }),
];
