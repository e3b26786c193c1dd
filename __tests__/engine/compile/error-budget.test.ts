import * as m from 'modelith';
import { valid } from 'modelith';
import { COMPILE } from '../../support/engine';
import { classOf } from '../../support/models';
import { forEachCase, type Random } from '../../support/random/choices';
import { attempt, damage } from '../../support/random/values';

afterAll(() => m.configure({ compile: COMPILE }));

const Line = classOf({
  sku: { type: String, valid: [valid.length(3), valid.pattern(/^[A-Z]+$/)] },
  count: { type: Number, valid: [valid.integer(), valid.min(1)] },
  tags: { type: [String], valid: valid.arrayOf(valid.length(2)) },
});
const Order = classOf({
  day: { type: m.asDay() },
  email: {
    valid: [valid.email(), (_name, label, text) => (text.length < 5 ? [`${label} is short`, 'Too short'] : [])],
  },
  lines: { type: [Line], valid: valid.length(1, 2) },
  either: { type: m.asUnion([Number, Line]) },
  totals: { type: m.asRecord(m.asDecimal()) },
  note: { type: String, optional: true },
});
m.invariant((order: any) => order.note !== 'no')(Order);

const line = (random: Random) => ({
  sku: random.pick(['ABC', 'a', 5, undefined]),
  count: random.pick([1, 0.5, '1', undefined]),
  tags: random.some(3, () => random.pick(['ok', 'x', 1])),
});
const order = (random: Random) => ({
  day: random.pick(['2026-03-01', 'soon', undefined]),
  email: random.pick(['a@example.com', 'a', null]),
  lines: random.some(3, () => line(random)),
  either: random.pick([1, line(random), 'a']),
  totals: { net: random.pick(['1', 'much']), tax: random.pick(['2', true]) },
  ...random.pick([{}, { note: 'no' }, { extra: 1, more: 2 }]),
});

const CALLS: Record<string, (data: any, options: m.Limits) => unknown> = {
  load: (data, options) => m.load(Order, data, options),
  'load under reject': (data, options) => m.load(Order, data, { ...options, unknown: 'reject' }),
  'load under coerce': (data, options) => m.load([Order], [data, data], { ...options, coerce: true }),
  parse: (data, options) => m.parse(Order, m.stringify(m.dump(data)), options),
  assert: (data, options) => m.assert(Object.assign(new Order(), data), options),
  dump: (data, options) => m.dump(data, { ...options, as: Order, complete: true }),
  stringify: (data, options) => m.stringify(data, { ...options, as: Order }),
  encode: (data, options) => m.encode(Order, data, options),
  fromLiteral: (data, options) => m.asClass(Order).fromLiteral(data, options),
};

test.each(Object.keys(CALLS))('at a small maxErrors, %s gives the same issues in both engines', (name) => {
  const budgets = [0, 1, 2, 3, 5];
  let cutShort = 0;
  // Each switch of the engine prepares the classes anew, so a case holds many inputs.
  forEachCase(3, (random) => {
    const inputs = Array.from({ length: 20 }, () => (random.oneIn(4) ? damage(order(random), random) : order(random)));
    const [generated, closures] = [true, false].map((compile) => {
      m.configure({ compile });
      return inputs.flatMap((data) =>
        budgets.map((maxErrors) => attempt(() => CALLS[name](data, { maxErrors })).issues),
      );
    });
    expect(generated).toEqual(closures);
    cutShort += generated.filter((issues) => issues?.at(-1)?.code === 'limit').length;
  });
  expect(cutShort).toBeGreaterThanOrEqual(60);
});

test('exactly maxErrors real issues come before the closing one', () => {
  m.configure({ compile: COMPILE });
  forEachCase(60, (random) => {
    const data = order(random);
    const all = attempt(() => m.load(Order, data)).issues ?? [];
    for (let maxErrors = 1; maxErrors < all.length; maxErrors++) {
      const issues = attempt(() => m.load(Order, data, { maxErrors })).issues!;
      expect(issues.map(({ code }) => code).slice(maxErrors)).toEqual(['limit']);
      expect(all).toEqual(expect.arrayContaining(issues.slice(0, maxErrors)));
    }
  });
});
