import type { Contender } from './contender.js';

/** What Node itself offers, with no checks. */
export default (): Contender => ({
  calls: {
    parseOrder: (text) => JSON.parse(text),
    parseBigOrder: (text) => JSON.parse(text),
    parseWebhook: (text) => JSON.parse(text),
    stringify: (order) => JSON.stringify(order),
    clone: (order) => structuredClone(order),
  },
});
