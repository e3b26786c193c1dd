import assert from 'node:assert/strict';
import { useForm } from '@tanstack/react-form';
import { schemaOf } from 'modelith';
import { callHook } from './call-hook.js';
import { BAD, GOOD, MESSAGES, Signup } from './signup.js';

async function submit(defaultValues: typeof GOOD) {
  const submitted: string[] = [];
  const form = callHook(() =>
    useForm({
      defaultValues,
      validators: { onSubmit: schemaOf(Signup) },
      onSubmit: ({ value }) => submitted.push(value.email),
    }),
  );
  await form.handleSubmit();
  const byField = form.state.errorMap.onSubmit;
  return { submitted, messages: ['email', 'pets[0].name'].map((name) => byField?.[name][0].message) };
}

assert.deepEqual((await submit(GOOD)).submitted, [GOOD.email]);
assert.deepEqual(await submit(BAD), { submitted: [], messages: MESSAGES });
