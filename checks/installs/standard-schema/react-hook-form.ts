import assert from 'node:assert/strict';
import { standardSchemaResolver } from '@hookform/resolvers/standard-schema';
import { schemaOf } from 'modelith';
import { useForm } from 'react-hook-form';
import { callHook } from './call-hook.js';
import { BAD, GOOD, MESSAGES, Signup } from './signup.js';

type Entries = typeof GOOD;

const resolver = standardSchemaResolver(schemaOf(Signup));

async function submitInferred(defaultValues: Entries): Promise<unknown> {
  const form = callHook(() => useForm({ defaultValues, resolver }));
  let outcome: unknown;
  await form.handleSubmit(
    (signup) => {
      // @ts-expect-error The result has the class's type, and is not `any`.
      assert.equal(signup.missing, undefined);
      outcome = signup.year();
    },
    (errors) => (outcome = errors.email?.message),
  )();
  return outcome;
}

/** A schema takes any input, so the names of fields and nested errors are typed only once the entries' type is stated. */
async function submitStated(defaultValues: Entries): Promise<unknown> {
  const form = callHook(() => useForm<Entries, unknown, Signup>({ defaultValues, resolver }));
  form.register('pets.0.name');
  let outcome: unknown;
  await form.handleSubmit(
    (signup) => (outcome = signup.year()),
    (errors) => (outcome = [errors.email?.message, errors.pets?.[0]?.name?.message]),
  )();
  return outcome;
}

assert.equal(await submitInferred(GOOD), 2027);
assert.equal(await submitInferred(BAD), MESSAGES[0]);
assert.equal(await submitStated(GOOD), 2027);
assert.deepEqual(await submitStated(BAD), MESSAGES);
