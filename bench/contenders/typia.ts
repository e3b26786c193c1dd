import typia, { type tags } from 'typia';
import type { Contender } from './contender.js';
import type { STATES, STATUSES, USER_TYPES } from './rules.js';

type Text<Min extends number, Max extends number> = string & tags.MinLength<Min> & tags.MaxLength<Max>;
type Integer = number & tags.Type<'int64'>;
type Timestamp = string & tags.Format<'date-time'>;
type State = (typeof STATES)[number];

interface Flat {
  id: number;
  name: string;
  email: string;
  city: string;
  bio: string;
  age: number;
  score: number;
  balance: number;
  active: boolean;
  verified: boolean;
}

interface Line {
  sku: Text<3, 20>;
  quantity: Integer & tags.Minimum<1>;
  price: number & tags.Minimum<0>;
}

interface Order {
  id: Integer & tags.Minimum<1>;
  status: (typeof STATUSES)[number];
  placedAt: Timestamp;
  customer: { name: Text<1, 80>; street: Text<1, 120>; postcode: string & tags.Pattern<'^\\d{5}$'> };
  lines: Line[] & tags.MinItems<1> & tags.MaxItems<100>;
  note?: string & tags.MaxLength<200>;
}

interface User {
  id: Integer;
  login: string;
  type: (typeof USER_TYPES)[number];
  site_admin: boolean;
}

interface IssuesEvent {
  action: string;
  issue: {
    id: Integer;
    number: Integer;
    title: string;
    user: User;
    labels?: { id: Integer; name: string; color: string }[];
    state?: State;
    locked?: boolean;
    assignees: User[];
    milestone: { id: Integer; title: string; state: State; due_on: Timestamp | null } | null;
    comments: Integer;
    created_at: Timestamp;
    updated_at: Timestamp;
    closed_at: Timestamp | null;
    body: string | null;
  };
  repository: {
    id: Integer;
    full_name: string;
    private: boolean;
    owner: User;
    description: string | null;
    default_branch: string;
  };
  sender: User;
}

const copyOrder = typia.misc.createAssertClone<Order>();
const copyEvent = typia.misc.createAssertClone<IssuesEvent>();
const validateOrder = typia.createValidate<Order>();

// typia converts nothing, so its users turn the checked text into dates themselves. In place is the cheapest way.
function order(data: unknown): unknown {
  const copy: any = copyOrder(data);
  copy.placedAt = new Date(copy.placedAt);
  return copy;
}

function webhook(data: unknown): unknown {
  const copy: any = copyEvent(data);
  const { issue } = copy;
  issue.created_at = new Date(issue.created_at);
  issue.updated_at = new Date(issue.updated_at);
  if (issue.closed_at) {
    issue.closed_at = new Date(issue.closed_at);
  }
  if (issue.milestone?.due_on) {
    issue.milestone.due_on = new Date(issue.milestone.due_on);
  }
  return copy;
}

/** typia, whose checks are written ahead of time by its compiler plugin. */
export default (): Contender => ({
  calls: {
    flat: typia.misc.createAssertClone<Flat>(),
    order,
    webhook,
    rows: typia.misc.createAssertClone<Flat[]>(),
    errors: (data) => {
      const result = validateOrder(data);
      // Its errors hold no message; this is the shortest useful one.
      return result.success ? [] : result.errors.map((error) => `${error.path} should be ${error.expected}`);
    },
  },
});
