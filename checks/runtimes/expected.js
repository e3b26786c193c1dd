const order = {
  id: '9007199254740993',
  placed_at: '2026-03-01T08:30:00.000Z',
  seal: 'AQI=',
  lines: [{ sku: 'PÉN', quantity: 2 }],
};

/** What each run of calls.ts must give. */
export const EXPECTED = {
  isInstance: true,
  dump: order,
  stringify: JSON.stringify(order),
  load: { sku: 'INK', quantity: 1 },
  query: { sku: 'INK', quantity: 2 },
  form: { sku: 'INK', quantity: 3 },
  refused: ['[0].sku should have at least 3 characters', '[0].quantity should be at least 1'],
  offer: { until: '2028-02-29', price: '9.5', currency: 'EUR', zone: 'Asia/Tokyo' },
  refusedOffer: ['currency', 'photo', 'price', 'until', 'zone'],
  awaited: ['sku is sold out'],
  validated: ['sku is required'],
  bytes: ['8180808080808010', '0000744c88ca7942', '020102', '0173', '01', '0450c3894e', '02'].join(''),
  isDecoded: true,
  isCloned: true,
  required: ['id', 'placed_at', 'seal', 'secret', 'lines'],
  model: '{"text":"Hello"}',
  store: 2,
};
