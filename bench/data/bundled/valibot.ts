import * as v from 'valibot';

const Signup = v.object({
  name: v.pipe(v.string(), v.minLength(1), v.maxLength(80)),
  email: v.pipe(v.string(), v.email()),
  age: v.pipe(v.number(), v.minValue(18)),
});

/** Checks a form's data. The result is plain already. */
export const roundTrip = (data: unknown): unknown => v.parse(Signup, data);
