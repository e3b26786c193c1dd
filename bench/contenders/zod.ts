import * as z from 'zod';
import type { Contender } from './contender.js';
import { POSTCODE, STATES, STATUSES, USER_TYPES } from './rules.js';

const date = z.iso.datetime({ offset: true }).transform((text) => new Date(text));

const Flat = z.object({
  id: z.number(),
  name: z.string(),
  email: z.string(),
  city: z.string(),
  bio: z.string(),
  age: z.number(),
  score: z.number(),
  balance: z.number(),
  active: z.boolean(),
  verified: z.boolean(),
});

const Order = z.object({
  id: z.int().min(1),
  status: z.enum(STATUSES),
  placedAt: date,
  customer: z.object({
    name: z.string().min(1).max(80),
    street: z.string().min(1).max(120),
    postcode: z.string().regex(POSTCODE),
  }),
  lines: z
    .array(z.object({ sku: z.string().min(3).max(20), quantity: z.int().min(1), price: z.number().min(0) }))
    .min(1)
    .max(100),
  note: z.string().max(200).optional(),
});

const User = z.object({ id: z.int(), login: z.string(), type: z.enum(USER_TYPES), site_admin: z.boolean() });

const IssuesEvent = z.object({
  action: z.string(),
  issue: z.object({
    id: z.int(),
    number: z.int(),
    title: z.string(),
    user: User,
    labels: z.array(z.object({ id: z.int(), name: z.string(), color: z.string() })).optional(),
    state: z.enum(STATES).optional(),
    locked: z.boolean().optional(),
    assignees: z.array(User),
    milestone: z.object({ id: z.int(), title: z.string(), state: z.enum(STATES), due_on: date.nullable() }).nullable(),
    comments: z.int(),
    created_at: date,
    updated_at: date,
    closed_at: date.nullable(),
    body: z.string().nullable(),
  }),
  repository: z.object({
    id: z.int(),
    full_name: z.string(),
    private: z.boolean(),
    owner: User,
    description: z.string().nullable(),
    default_branch: z.string(),
  }),
  sender: User,
});

/** zod, with or without `z.compile`. */
export default function zod(setting?: 'compile'): Contender {
  // Without `strict`, a schema that cannot be compiled would silently be timed on the slower parser.
  const finish = (schema: z.ZodType): z.ZodType => (setting ? z.compile(schema, { strict: true }) : schema);
  const [flat, order, webhook, rows] = [Flat, Order, IssuesEvent, z.array(Flat)].map(finish);
  return {
    calls: {
      flat: (data) => flat.parse(data),
      order: (data) => order.parse(data),
      webhook: (data) => webhook.parse(data),
      rows: (data) => rows.parse(data),
      // Standard Schema's call gives the issues of `safeParse` in half the time, since it builds no ZodError.
      errors: (data) => {
        const { issues } = order['~standard'].validate(data) as { issues?: { message: string }[] };
        return issues?.map((issue) => issue.message) ?? [];
      },
    },
    useOther: (model) => {
      const schema = finish(model);
      return (data) => [schema.parse(data), schema.safeParse({})];
    },
  };
}
