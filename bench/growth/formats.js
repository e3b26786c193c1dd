// Gives every rule of modelith/formats text that is made to be slow, and reports the slowest for each rule and size.
import { SIZES } from './limits.js';
import { importEntry, report, timed } from './support.js';

// Runs that a pattern may accept for a long way, and then give up on or go back over.
const RUNS = [
  'a',
  'A',
  '1',
  '0',
  ' ',
  '.',
  '-',
  'a.',
  'a-',
  '1.',
  '1 ',
  'a@',
  'a:',
  '1:',
  '%',
  'A=',
  'é',
  '[',
  '{"a":',
  '\\"',
];
const STARTS = ['', 'https://', 'a@', '"', '+', '1.0.0-', '2026-01-01T00:00:00.', 'en-'];
const ENDS = ['', '!'];

const { property, tryLoad } = await importEntry('index');
const formats = await importEntry('formats');

const rules = Object.entries(formats).map(([name, rule]) => {
  class Form {}
  property({ type: String, valid: name === 'textLength' ? rule(1, 10) : rule() })(Form.prototype, 'text');
  return { name, check: (text) => tryLoad(Form, { text }) };
});

const patterns = STARTS.flatMap((start) => RUNS.flatMap((run) => ENDS.map((end) => ({ start, run, end }))));

function textOf({ start, run, end }, size) {
  // Through bytes, so that no rule pays for joining the pieces.
  return Buffer.from(start + run.repeat(size / run.length) + end).toString();
}

// All texts are tried at the usual size. Work that outgrows the text shows there already, so the three slowest do for
// the larger size.
const timesByRule = new Map(rules.map((rule) => [rule, []]));
for (const pattern of patterns) {
  const text = textOf(pattern, SIZES[0]);
  for (const rule of rules) {
    const { ms } = await timed(() => rule.check(text));
    timesByRule.get(rule).push({ pattern, ms });
  }
}

for (const [{ name, check }, times] of timesByRule) {
  const slowest = times.toSorted((a, b) => b.ms - a.ms).slice(0, 3);
  report({ name, size: SIZES[0], ms: slowest[0].ms });
  for (const { pattern } of slowest) {
    const text = textOf(pattern, SIZES[1]);
    report({ name, size: SIZES[1], ms: (await timed(() => check(text))).ms });
  }
}
