import assert from 'node:assert/strict';
import { initTRPC } from '@trpc/server';
import { schemaOf } from 'modelith';
import { BAD, GOOD, MESSAGES, Signup } from './signup.js';

const { procedure, router } = initTRPC.create();
const api = router({
  signUp: procedure.input(schemaOf(Signup)).mutation(({ input }) => {
    // @ts-expect-error The input has the class's type, and is not `any`.
    assert.equal(input.missing, undefined);
    return input.year();
  }),
});
const caller = api.createCaller({});

assert.equal(await caller.signUp(GOOD), 2027);
await assert.rejects(caller.signUp(BAD), { code: 'BAD_REQUEST', message: MESSAGES[0] });
