// jest only transpiles, so each file that asserts a type goes through the compiler here.
import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { TEST_FILES, typeCheck, typeErrorsOf } from './support/type-check';

jest.setTimeout(60_000);

const TYPE_ASSERTION = /@ts-expect-error|\/exact-type'/;
const paths = TEST_FILES.filter(
  (path) => path.endsWith('.types.ts') || TYPE_ASSERTION.test(readFileSync(path, 'utf8')),
);
const errorsIn = typeCheck(paths);

test.each(paths.map((path) => [relative(__dirname, path), path]))('the types in %s are as it states', (_name, path) => {
  expect(errorsIn(path)).toEqual([]);
});

test('an as* decorator on a field that cannot hold its type says so', () => {
  expect(typeErrorsOf("import { asString } from 'modelith'; class A { @asString() a!: number }")).toMatchObject([
    { message: expect.stringContaining('cannot hold the loaded type') },
  ]);
});

test('schemaOf fits the Standard Schema specification, with its own output type only', () => {
  const program = `
import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { schemaOf } from 'modelith';
class User { name = ''; }
const schema = schemaOf([User], { keys: 'property', coerce: true });
export const both: StandardSchemaV1<unknown, User[]> & StandardJSONSchemaV1<unknown, User[]> = schema;
export const name: StandardSchemaV1.InferOutput<typeof schema>[0]['name'] = 'Ann';
export const wrong: StandardSchemaV1<unknown, number> = schema;
`;
  expect(typeErrorsOf(program, { exactOptionalPropertyTypes: true })).toMatchObject([{ text: 'wrong' }]);
});
