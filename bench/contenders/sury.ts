import * as S from 'sury';
import type { Contender } from './contender.js';
import { POSTCODE, STATES, STATUSES, USER_TYPES } from './rules.js';

const text = (min: number, max: number) => S.string.with(S.minLength, min).with(S.maxLength, max);

const Flat = S.schema({
  id: S.number,
  name: S.string,
  email: S.string,
  city: S.string,
  bio: S.string,
  age: S.number,
  score: S.number,
  balance: S.number,
  active: S.boolean,
  verified: S.boolean,
});

const User = S.schema({ id: S.integer, login: S.string, type: S.union([...USER_TYPES]), site_admin: S.boolean });

/** sury's compiled operations. With `looseDates` it takes whatever `new Date` takes, which is less work. */
export default function sury(setting?: 'looseDates'): Contender {
  const date = (setting ? S.string : S.isoDateTime).with(S.to, S.date);

  const Order = S.schema({
    id: S.integer.with(S.gte, 1),
    status: S.union([...STATUSES]),
    placedAt: date,
    customer: { name: text(1, 80), street: text(1, 120), postcode: S.string.with(S.pattern, POSTCODE) },
    lines: S.array(S.schema({ sku: text(3, 20), quantity: S.integer.with(S.gte, 1), price: S.number.with(S.gte, 0) }))
      .with(S.minLength, 1)
      .with(S.maxLength, 100),
    note: S.optional(S.string.with(S.maxLength, 200)),
  });

  const IssuesEvent = S.schema({
    action: S.string,
    issue: {
      id: S.integer,
      number: S.integer,
      title: S.string,
      user: User,
      labels: S.optional(S.array(S.schema({ id: S.integer, name: S.string, color: S.string }))),
      state: S.optional(S.union([...STATES])),
      locked: S.optional(S.boolean),
      assignees: S.array(User),
      milestone: S.nullable(
        S.schema({ id: S.integer, title: S.string, state: S.union([...STATES]), due_on: S.nullable(date) }),
      ),
      comments: S.integer,
      created_at: date,
      updated_at: date,
      closed_at: S.nullable(date),
      body: S.nullable(S.string),
    },
    repository: {
      id: S.integer,
      full_name: S.string,
      private: S.boolean,
      owner: User,
      description: S.nullable(S.string),
      default_branch: S.string,
    },
    sender: User,
  });

  const order = S.parseOrThrow(Order);
  const webhook = S.parseOrThrow(IssuesEvent);
  return {
    calls: {
      flat: S.parseOrThrow(Flat),
      order,
      webhook,
      rows: S.parseOrThrow(S.array(Flat)),
      parseOrder: (json) => order(JSON.parse(json)),
      parseWebhook: (json) => webhook(JSON.parse(json)),
    },
    useOther: (model: S.Schema<unknown, unknown>) => S.parseOrThrow(model),
  };
}
