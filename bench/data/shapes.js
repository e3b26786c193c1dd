// What every contender's models must mean, stated apart from all of them. A field lists values that it must accept
// and reject, on both sides of each rule.

const string = { accepts: [''], rejects: [5] };
const boolean = { accepts: [true, false], rejects: ['true', 1] };
const number = { accepts: [-1.5], rejects: ['5', NaN] };
const integer = { accepts: [-1, 2 ** 40], rejects: ['5', 1.5] };
const count = { accepts: [1], rejects: ['5', 1.5, 0] };
const date = {
  convert: (iso) => new Date(iso),
  accepts: ['2024-02-29T09:00:00+02:00', '1999-12-31T23:59:59.5Z'],
  rejects: ['room 12', '2024-03-10T09:00:00', '2024-13-01T09:00:00Z', 1710061200000, true],
};

const oneOf = (...values) => ({ accepts: values, rejects: ['other', 5] });
const object = (fields) => ({ fields, accepts: [], rejects: ['text', [], {}] });
const list = (item) => ({ item, accepts: [[]], rejects: ['text', [null]] });
const optional = (shape) => ({ ...shape, optional: true });
const nullable = (shape) => ({ ...shape, nullable: true });
const text = (min, max) => ({
  accepts: ['x'.repeat(min), 'x'.repeat(max)],
  rejects: [12345, 'x'.repeat(max + 1), ...(min > 0 ? ['x'.repeat(min - 1)] : [])],
});

/** Ten flat fields. */
export const FLAT = object({
  id: number,
  name: string,
  email: string,
  city: string,
  bio: string,
  age: number,
  score: number,
  balance: number,
  active: boolean,
  verified: boolean,
});

/** A list of flat rows. */
export const ROWS = list(FLAT);

const lines = (length) => Array.from({ length }, () => ({ sku: 'ABC', quantity: 1, price: 1 }));

/** The order. */
export const ORDER = object({
  id: count,
  status: oneOf('new', 'paid', 'shipped', 'cancelled'),
  placedAt: date,
  customer: object({
    name: text(1, 80),
    street: text(1, 120),
    postcode: { accepts: ['00000'], rejects: ['1234', '123456', 12345] },
  }),
  lines: {
    item: object({ sku: text(3, 20), quantity: count, price: { accepts: [0], rejects: ['5', -0.01, NaN] } }),
    accepts: [lines(1), lines(100)],
    rejects: ['text', [], lines(101)],
  },
  note: optional(text(0, 200)),
});

/** The order with a 64-bit id. */
export const BIG_ORDER = object({ ...ORDER.fields, id: { convert: BigInt, accepts: [1], rejects: ['x', 1.5] } });

/** A copy of a loaded order made of object literals, which have the same compact layout that instances have. */
export function plainOrder({ id, status, placedAt, customer, lines, note }) {
  const { name, street, postcode } = customer;
  const order = {
    id,
    status,
    placedAt,
    customer: { name, street, postcode },
    lines: lines.map(({ sku, quantity, price }) => ({ sku, quantity, price })),
  };
  return note === undefined ? order : Object.assign(order, { note });
}

const state = oneOf('open', 'closed');
const user = object({ id: integer, login: string, type: oneOf('User', 'Bot', 'Organization'), site_admin: boolean });

/** The `issues` event. */
export const WEBHOOK = object({
  action: string,
  issue: object({
    id: integer,
    number: integer,
    title: string,
    user,
    labels: optional(list(object({ id: integer, name: string, color: string }))),
    state: optional(state),
    locked: optional(boolean),
    assignees: list(user),
    milestone: nullable(object({ id: integer, title: string, state, due_on: nullable(date) })),
    comments: integer,
    created_at: date,
    updated_at: date,
    closed_at: nullable(date),
    body: nullable(string),
  }),
  repository: object({
    id: integer,
    full_name: string,
    private: boolean,
    owner: user,
    description: nullable(string),
    default_branch: string,
  }),
  sender: user,
});

/** What valid data must load as: the declared fields only, with dates converted. */
export function expectedValue(shape, data) {
  if (data === null) {
    return null;
  }
  if (shape.item) {
    return data.map((item) => expectedValue(shape.item, item));
  }
  if (!shape.fields) {
    return shape.convert ? shape.convert(data) : data;
  }
  const present = Object.entries(shape.fields).filter(([key]) => data[key] !== undefined);
  return Object.fromEntries(present.map(([key, field]) => [key, expectedValue(field, data[key])]));
}

function* changesOf(shape, path) {
  const isDate = shape.convert === date.convert;
  for (const value of shape.accepts) {
    yield { path, value, isDate, isValid: true };
  }
  for (const value of shape.rejects) {
    yield { path, value, isDate, isValid: false };
  }
  yield { path, value: null, isValid: shape.nullable === true };
  yield { path, value: undefined, isValid: shape.optional === true };
  if (shape.item) {
    yield* changesOf(shape.item, [...path, 0]);
  }
  if (shape.fields) {
    yield { path: [...path, 'undeclared'], value: 1, isValid: true };
  }
  for (const [key, field] of Object.entries(shape.fields ?? {})) {
    yield* changesOf(field, [...path, key]);
  }
}

/** Copies of the samples with one place changed in each, and whether the copy is still valid. */
export function* variantsOf(shape, samples) {
  for (const change of changesOf(shape, [])) {
    const { path, value } = change;
    const key = path.at(-1);
    // JSON has no holes, and a root of the wrong kind is no part of any workload.
    if (key === undefined || (key === 0 && value === undefined)) {
      continue;
    }
    const parentIn = (root) => path.slice(0, -1).reduce((parent, step) => parent?.[step], root);
    const data = structuredClone(samples.find(parentIn));
    if (value === undefined) {
      delete parentIn(data)[key];
    } else {
      parentIn(data)[key] = value;
    }
    yield { ...change, data };
  }
}
