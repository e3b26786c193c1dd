// Takes one case through every operation at each size, checks the results, and reports the time of each call.
import assert from 'node:assert/strict';
import { CASES } from './cases.js';
import { OPERATIONS, SIZES } from './limits.js';
import { importEntry, report, timed } from './support.js';

const m = await importEntry('index');
const { type, options, body, isAsync } = CASES[process.argv[2]](m);

// `validationErrors` takes an instance, so the value goes into one.
class Holder {}
m.property({ type })(Holder.prototype, 'value');
const stored = m.asUnion([Holder]);

// Each call gets the results of those before it, by name.
const CALLS = {
  load: ({ data }) => (isAsync ? m.loadAsync : m.load)(type, data, options),
  validate: ({ holder }) => (isAsync ? m.validationErrorsAsync : m.validationErrors)(holder),
  dump: ({ holder }) => m.dump(holder),
  encode: ({ holder }) => stored.encode(holder),
  // Reading runs the rules, and has no way to await them.
  decode: ({ encode }) => stored.decode(encode, isAsync ? { rules: false } : undefined),
  toLiteral: ({ holder }) => stored.toLiteral(holder),
  fromLiteral: ({ toLiteral }) => stored.fromLiteral(toLiteral, isAsync ? { rules: false } : undefined),
  clone: ({ holder }) => m.clone(holder),
};

function textOfSize(size) {
  const lengthAt = (count) => JSON.stringify(body(count)).length;
  const perPart = (count) => (lengthAt(count) - lengthAt(0)) / count;
  // The parts' own numbers get longer as there are more of them, hence the second estimate.
  const roughly = Math.ceil(size / perPart(10));
  return JSON.stringify(body(Math.ceil((size - lengthAt(0)) / perPart(roughly))));
}

async function runAll(size, onTime) {
  const results = { data: JSON.parse(textOfSize(size)) };
  for (const operation of OPERATIONS) {
    const { result, ms } = await timed(() => CALLS[operation](results));
    results[operation] = result;
    results.holder ??= Object.assign(new Holder(), { value: results.load });
    onTime(operation, ms);
  }

  assert.deepEqual(results.validate, []);
  const written = JSON.stringify(results.dump);
  assert.ok(written.length > size / 2, 'most of the body was lost');
  for (const copy of [results.decode, results.fromLiteral, results.clone]) {
    assert.ok(m.stringify(copy) === written, 'a copy differs from what was loaded');
  }
}

// Unreported, so that the smaller size does not pay for V8's first look at the code and flatter the ratio.
await runAll(SIZES[0], () => {});
for (const size of SIZES) {
  await runAll(size, (operation, ms) => report({ size, operation, ms }));
}
