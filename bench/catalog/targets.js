const COLLECT_ALL_ERRORS = ['zod-compiled', 'zod', 'typia', 'valibot', 'class-validator'];
const PEERS = ['sury', ...COLLECT_ALL_ERRORS];
const STRINGIFIERS = ['JSON.stringify', 'fast-json-stringify', 'fast-json-stringify-native'];
const CROWDED = { ours: 'modelith-crowded' };

// The id starts with the workload. The ratio is that of `ours` to the best of `against` on `againstWorkload`.
function target(id, label, against, limit, more) {
  const [workload] = id.split('/');
  return { id, label, workload, ours: 'modelith', against, againstWorkload: workload, limit, ...more };
}

/** What modelith aims for. A target with nothing to compare against limits the figure itself. */
export const TARGETS = [
  target('order/fastest', 'Load the order', PEERS, 0.95),
  target('webhook/fastest', 'Load a webhook', PEERS, 0.95),
  target('flat/fastest', 'Load flat fields', PEERS, 1.5),
  target('flat/class-validator', 'Load flat fields', ['class-validator'], 0.01),
  target('order/class-validator', 'Load the order', ['class-validator'], 0.01),
  target('webhook/class-validator', 'Load a webhook', ['class-validator'], 0.01),
  target('rows/class-validator', 'Load 100,000 rows', ['class-validator'], 0.01),
  target('errors/fastest', 'Load the order with 3 errors', COLLECT_ALL_ERRORS, 0.5),
  target('order/closures', 'Load the order without code generation', ['valibot'], 0.75, { ours: 'modelith-closures' }),
  target('parse/native', '`parse` webhook text', ['JSON.parse'], 1.2),
  target('stringify/fastest', '`stringify` the order', STRINGIFIERS, 1),
  target('binary/msgpackr', '`encode` plus `decode`', ['msgpackr', 'msgpackr-bundled'], 0.7),
  target('clone/native', '`clone` the order', ['structuredClone'], 0.1),
  target('order/create', '`Model.create` the order', ['modelith'], 1.5, { ours: 'modelith-create' }),
  target('order/loadData', '`loadData` the order', ['modelith'], 1.5, { ours: 'modelith-loadData' }),
  target('startup/class-validator', 'Import, declare 50 models, load one', ['class-validator'], 0.33),
  target('rows/scaling', 'Time a row at 100,000 rows', ['modelith'], 1.5, { againstWorkload: 'rows-10k' }),
  target('rows/scaling-once', 'Time a row at 100,000 rows', ['modelith'], 1.5, { againstWorkload: 'rows-10k-once' }),
  target('rows/scaling-crowded', 'Time a row at 100,000 rows, 2,000 other classes', ['modelith-crowded'], 1.5, {
    ...CROWDED,
    againstWorkload: 'rows-10k',
  }),
  // "No slower", with a tenth allowed for the noise between two processes.
  target('rows/crowded', 'Load 100,000 rows, 2,000 other classes', ['modelith'], 1.1, CROWDED),
  target('memory/hand-written', 'Peak memory at 100,000 rows', ['hand-written'], 1.25),
  target('memory/crowded', 'Peak memory, 2,000 other classes', ['hand-written-crowded'], 1.25, CROWDED),
  target('bundle/size', 'Bundle, minified and gzipped', [], 15_000),
];
