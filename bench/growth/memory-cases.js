// Texts and calls on which a careless engine takes or keeps far more memory than its input.
// A case's `run` makes the calls and asserts their results. With `text`, it gets the JSON for that scale.
import assert from 'node:assert/strict';
import { classOf } from './cases.js';

const LONG_DECIMAL = '0.12345678901234567890123';
const BIG_ID = 9007199254740993n;

const manyDecimals = {
  text: (scale) => `[${'1,'.repeat(25_000 * scale)}1.${'0'.repeat(50_000 * scale)}]`,
  run(m, scale, text) {
    const decimals = m.parse([m.asDecimal()], text, { maxDigits: Infinity });
    assert.equal(decimals.length, 25_000 * scale + 1);
    assert.match(decimals.pop(), /^1(\.0+)?$/);
    assert.ok(decimals.every((decimal) => decimal === '1'));
  },
};

const longString = {
  text: (scale) => `{"id":${BIG_ID},"note":"${'x'.repeat(20e6 * scale)}"}`,
  run(m, scale, text) {
    const Note = classOf(m, { id: { type: BigInt }, note: { type: String } });
    const { id, note } = m.parse(Note, text, { maxBytes: Infinity });
    assert.deepEqual([id, note.length], [BIG_ID, 20e6 * scale]);
  },
};

const manyEscapes = {
  text: (scale) => `{"price":${LONG_DECIMAL},"note":"${'\\n'.repeat(5e6 * scale)}"}`,
  run(m, scale, text) {
    const Note = classOf(m, { price: { type: m.asDecimal() }, note: { type: String } });
    const { price, note } = m.parse(Note, text, { maxBytes: Infinity });
    assert.deepEqual([price, note.length], [LONG_DECIMAL, 5e6 * scale]);
  },
};

const largeExponents = {
  text: (scale) => `[${'1e400,'.repeat(150_000 * scale - 1)}1e400]`,
  run(m, _scale, text) {
    const { issues } = m.tryParse([m.asDecimal()], text, { maxDigits: 50, maxBytes: Infinity });
    assert.equal(issues?.[0].code, 'limit');
  },
};

// As when a call's groups are the user's roles. There is a field for each group, so each set of them loads differently.
const setsOfGroups = {
  run(m, scale) {
    const sets = 4096 * scale;
    const names = Array.from({ length: Math.ceil(Math.log2(sets)) }, (_, index) => `role${index}`);
    const Account = classOf(m, Object.fromEntries(names.map((name) => [name, { type: Number, groups: [name] }])));
    const data = Object.fromEntries(names.map((name) => [name, 1]));
    for (let set = 0; set < sets; set++) {
      const groups = names.filter((_, index) => (set >> index) & 1);
      assert.deepEqual(Object.keys(m.dump(m.load(Account, data, { groups }), { groups })), groups);
    }
    // A cache may belong to the class, which a program never lets go of.
    return Account;
  },
};

/** The cases by their labels, which give the smaller size. What `run` returns stays alive while the heap is measured. */
export const MEMORY_CASES = {
  '25,000 decimals, then one with 50,000 zeros': manyDecimals,
  'A 64-bit id beside a string of 20 MB': longString,
  'A long decimal beside 5 million escapes': manyEscapes,
  '150,000 times `1e400`, with `maxDigits: 50`': largeExponents,
  'A class loaded and dumped under 4,096 sets of groups': setsOfGroups,
};
