import { clone, decode, encode, load, loadData, parse, stringify, tryLoad } from 'modelith';
import type { Contender } from './contender.js';
import { BigOrder, Flat, IssuesEvent, Order } from './modelith-models.js';

function fill<T extends object>(model: T, data: unknown): T {
  if (!loadData(model, data)) {
    throw new Error('loadData refused the data');
  }
  return model;
}

const lenient: Contender = {
  calls: {
    flat: (data) => fill(new Flat(), data),
    order: (data) => fill(new Order(), data),
    webhook: (data) => fill(new IssuesEvent(), data),
  },
  useOther: (Other) => (data) => fill(new Other(), data),
};

const strict: Contender = {
  calls: {
    flat: (data) => load(Flat, data),
    order: (data) => load(Order, data),
    webhook: (data) => load(IssuesEvent, data),
    rows: (data) => load([Flat], data),
    errors: (data) => {
      const result = tryLoad(Order, data);
      return result.ok ? [] : result.errors;
    },
    parseOrder: (text) => parse(Order, text),
    parseBigOrder: (text) => parse(BigOrder, text),
    parseWebhook: (text) => parse(IssuesEvent, text),
    stringify: (order) => stringify(order),
    binary: (order) => decode(Order, encode(Order, order)),
    clone: (order) => clone(order),
  },
  toOrder: (data) => load(Order, data),
  useOther: (Other: new () => object) => (data) => {
    const value = load(Other, data);
    return [tryLoad(Other, {}), parse(Other, stringify(value)), decode(Other, encode(Other, value)), clone(value)];
  },
};

/** modelith through its strict calls, or through `loadData`. */
export default (setting?: 'loadData'): Contender => (setting ? lenient : strict);
