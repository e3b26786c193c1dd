import type { Contender } from './contender.js';
import { POSTCODE, TIMESTAMP } from './rules.js';

function fail(): never {
  throw new Error('Invalid data');
}

const string = (value: unknown): string => (typeof value === 'string' ? value : fail());
const boolean = (value: unknown): boolean => (typeof value === 'boolean' ? value : fail());
const number = (value: any): number => (Number.isFinite(value) ? value : fail());
const integer = (value: any): number => (Number.isInteger(value) ? value : fail());
const list = (value: unknown): unknown[] => (Array.isArray(value) ? value : fail());
const atLeast = (value: number, min: number): number => (value >= min ? value : fail());
const state = (value: unknown): string => (value === 'open' || value === 'closed' ? value : fail());

function text(value: unknown, min: number, max: number): string {
  return typeof value === 'string' && value.length >= min && value.length <= max ? value : fail();
}

function date(value: unknown): Date {
  const result = typeof value === 'string' && TIMESTAMP.test(value) ? new Date(value) : fail();
  return Number.isNaN(result.getTime()) ? fail() : result;
}

// The checks are spelled out because V8 would not inline ten helper calls, and this code is meant as the limit.
function flat(data: any): object {
  const { id, name, email, city, bio, age, score, balance, active, verified } = data;
  const isValid =
    Number.isFinite(id) &&
    typeof name === 'string' &&
    typeof email === 'string' &&
    typeof city === 'string' &&
    typeof bio === 'string' &&
    Number.isFinite(age) &&
    Number.isFinite(score) &&
    Number.isFinite(balance) &&
    typeof active === 'boolean' &&
    typeof verified === 'boolean';
  return isValid ? { id, name, email, city, bio, age, score, balance, active, verified } : fail();
}

function line(data: any): object {
  return {
    sku: text(data.sku, 3, 20),
    quantity: atLeast(integer(data.quantity), 1),
    price: atLeast(number(data.price), 0),
  };
}

function order(data: any): object {
  const { status, customer, note } = data;
  const lines = list(data.lines);
  if (status !== 'new' && status !== 'paid' && status !== 'shipped' && status !== 'cancelled') {
    fail();
  }
  if (lines.length < 1 || lines.length > 100 || !POSTCODE.test(string(customer.postcode))) {
    fail();
  }
  return {
    id: atLeast(integer(data.id), 1),
    status,
    placedAt: date(data.placedAt),
    customer: { name: text(customer.name, 1, 80), street: text(customer.street, 1, 120), postcode: customer.postcode },
    lines: lines.map(line),
    note: note === undefined ? note : text(note, 0, 200),
  };
}

function user(data: any): object {
  const { type } = data;
  if (type !== 'User' && type !== 'Bot' && type !== 'Organization') {
    fail();
  }
  return { id: integer(data.id), login: string(data.login), type, site_admin: boolean(data.site_admin) };
}

function label(data: any): object {
  return { id: integer(data.id), name: string(data.name), color: string(data.color) };
}

function milestone(data: any): object {
  return {
    id: integer(data.id),
    title: string(data.title),
    state: state(data.state),
    due_on: data.due_on === null ? null : date(data.due_on),
  };
}

function issue(data: any): object {
  return {
    id: integer(data.id),
    number: integer(data.number),
    title: string(data.title),
    user: user(data.user),
    labels: data.labels === undefined ? undefined : list(data.labels).map(label),
    state: data.state === undefined ? undefined : state(data.state),
    locked: data.locked === undefined ? undefined : boolean(data.locked),
    assignees: list(data.assignees).map(user),
    milestone: data.milestone === null ? null : milestone(data.milestone),
    comments: integer(data.comments),
    created_at: date(data.created_at),
    updated_at: date(data.updated_at),
    closed_at: data.closed_at === null ? null : date(data.closed_at),
    body: data.body === null ? null : string(data.body),
  };
}

function repository(data: any): object {
  return {
    id: integer(data.id),
    full_name: string(data.full_name),
    private: boolean(data.private),
    owner: user(data.owner),
    description: data.description === null ? null : string(data.description),
    default_branch: string(data.default_branch),
  };
}

function webhook(data: any): object {
  return {
    action: string(data.action),
    issue: issue(data.issue),
    repository: repository(data.repository),
    sender: user(data.sender),
  };
}

/** Code for these models alone: it builds plain objects, stops at the first fault and does not say where it is. */
export default (): Contender => ({ calls: { flat, order, webhook, rows: (data) => list(data).map(flat) } });
