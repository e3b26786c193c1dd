import assert from 'node:assert/strict';
import { sValidator } from '@hono/standard-validator';
import { Hono } from 'hono';
import { testClient } from 'hono/testing';
import { type Issue, schemaOf } from 'modelith';
import { BAD, GOOD, MESSAGES, Signup } from './signup.js';

const app = new Hono().post('/signups', sValidator('json', schemaOf(Signup)), (context) => {
  const signup = context.req.valid('json');
  // @ts-expect-error The body has the class's type, and is not `any`.
  assert.equal(signup.missing, undefined);
  return context.json(signup.year());
});
const { signups } = testClient(app);

const accepted = await signups.$post({ json: GOOD });
assert.equal(await accepted.json(), 2027);

const refused = await signups.$post({ json: BAD });
const issues: Issue[] = JSON.parse(await refused.text()).error;
assert.deepEqual([refused.status, issues.map(({ message }) => message)], [400, MESSAGES]);
