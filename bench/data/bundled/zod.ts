import * as z from 'zod';

const Signup = z.object({ name: z.string().min(1).max(80), email: z.email(), age: z.number().min(18) });

/** Checks a form's data. The result is plain already. */
export const roundTrip = (data: unknown): unknown => Signup.parse(data);
