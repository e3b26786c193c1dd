// Compiled against the types that openapi-typescript generates from the example's document.
import type { paths } from './api.js';

type SignUp = paths['/api/users']['post'];
type NewUser = SignUp['requestBody']['content']['application/json'];
type Created = SignUp['responses'][201]['content']['application/json'];
type Page = paths['/api/users']['get']['responses'][200]['content']['application/json'];

declare function signUp(user: NewUser): Promise<Created>;
declare function list(): Promise<Page>;

const mara = { full_name: 'Mara Lind', email: 'mara@example.com', born: '1985-06-07', hourly_rate: '60.25' };

export async function create(): Promise<string[]> {
  // It needs no id, and none of the fields that have a default.
  const created = await signUp({ ...mara, password: 'tall green ladder' });
  // @ts-expect-error A password is required,
  await signUp(mara);
  // @ts-expect-error and never comes back.
  void created.password;
  return [created.id, created.created_at, created.level];
}

export async function read(): Promise<(string | undefined)[]> {
  const { items } = await list();
  return items.flatMap((user) => [user.id, user.notes, ...user.skills.map((skill) => skill.name)]);
}
