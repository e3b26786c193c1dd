import * as v from 'valibot';
import type { Contender } from './contender.js';
import { POSTCODE, STATES, STATUSES, USER_TYPES } from './rules.js';

const text = (min: number, max: number) => v.pipe(v.string(), v.minLength(min), v.maxLength(max));
const integer = v.pipe(v.number(), v.integer());
const count = v.pipe(v.number(), v.integer(), v.minValue(1));
const date = v.pipe(v.string(), v.isoTimestamp(), v.toDate());

const Flat = v.object({
  id: v.number(),
  name: v.string(),
  email: v.string(),
  city: v.string(),
  bio: v.string(),
  age: v.number(),
  score: v.number(),
  balance: v.number(),
  active: v.boolean(),
  verified: v.boolean(),
});

const Rows = v.array(Flat);

const Order = v.object({
  id: count,
  status: v.picklist(STATUSES),
  placedAt: date,
  customer: v.object({ name: text(1, 80), street: text(1, 120), postcode: v.pipe(v.string(), v.regex(POSTCODE)) }),
  lines: v.pipe(
    v.array(v.object({ sku: text(3, 20), quantity: count, price: v.pipe(v.number(), v.minValue(0)) })),
    v.minLength(1),
    v.maxLength(100),
  ),
  note: v.optional(v.pipe(v.string(), v.maxLength(200))),
});

const User = v.object({ id: integer, login: v.string(), type: v.picklist(USER_TYPES), site_admin: v.boolean() });

const IssuesEvent = v.object({
  action: v.string(),
  issue: v.object({
    id: integer,
    number: integer,
    title: v.string(),
    user: User,
    labels: v.optional(v.array(v.object({ id: integer, name: v.string(), color: v.string() }))),
    state: v.optional(v.picklist(STATES)),
    locked: v.optional(v.boolean()),
    assignees: v.array(User),
    milestone: v.nullable(
      v.object({ id: integer, title: v.string(), state: v.picklist(STATES), due_on: v.nullable(date) }),
    ),
    comments: integer,
    created_at: date,
    updated_at: date,
    closed_at: v.nullable(date),
    body: v.nullable(v.string()),
  }),
  repository: v.object({
    id: integer,
    full_name: v.string(),
    private: v.boolean(),
    owner: User,
    description: v.nullable(v.string()),
    default_branch: v.string(),
  }),
  sender: User,
});

/** valibot, which has one setting: it never generates code. */
export default (): Contender => ({
  calls: {
    flat: (data) => v.parse(Flat, data),
    order: (data) => v.parse(Order, data),
    webhook: (data) => v.parse(IssuesEvent, data),
    rows: (data) => v.parse(Rows, data),
    errors: (data) => v.safeParse(Order, data).issues?.map((issue) => issue.message) ?? [],
  },
  useOther: (model) => (data) => [v.parse(model, data), v.safeParse(model, {})],
});
