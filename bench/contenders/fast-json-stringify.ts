import build from 'fast-json-stringify';
import type { Contender } from './contender.js';

const string = { type: 'string' } as const;
const integer = { type: 'integer' } as const;

const ORDER = {
  type: 'object',
  required: ['id', 'status', 'placedAt', 'customer', 'lines'] as string[],
  properties: {
    id: integer,
    status: string,
    placedAt: { type: 'string', format: 'date-time' },
    customer: {
      type: 'object',
      required: ['name', 'street', 'postcode'],
      properties: { name: string, street: string, postcode: string },
    },
    lines: {
      type: 'array',
      items: {
        type: 'object',
        required: ['sku', 'quantity', 'price'],
        properties: { sku: string, quantity: integer, price: { type: 'number' } },
      },
    },
    note: string,
  },
} as const;

/** fast-json-stringify. Which of its two mechanisms is the faster depends on the version of Node, so both run. */
export default (objectMechanism: 'default' | 'native'): Contender => ({
  calls: { stringify: build(ORDER, { objectMechanism }) },
});
