// The table of warnings: the mistake that a row describes must print that row's words, and only the first time.
import { deepStrictEqual } from 'node:assert';
import { asString, asUnion, dump, encode, invariant, load, omitOf } from 'modelith';

declare const rows: string[][];

@invariant(() => true)
class Parent {
  @asString() name = 'Ida';
}
class Child extends Parent {
  @asString() school = 'Hill';
}

const mistakes: Record<string, () => unknown> = {
  'there is no option': () => load(Parent, {}, { unknwon: 'reject' } as object),
  "drops that class's invariants": () => load(omitOf(Parent, ['name']), {}),
  'got { as: undefined }': () => dump({}, { as: undefined }),
  'without its further fields': () => encode(Parent, new Child()),
  'was loaded as': () => load(asUnion([Parent, Child]), { school: 5 }),
  'loads every list as one of parents': () => load(asUnion([[Parent], [Child]]), []),
};

deepStrictEqual(
  rows.map(([words]) => words.slice(1, -1)),
  Object.keys(mistakes),
);

for (const [words, mistake] of Object.entries(mistakes)) {
  const printed: string[] = [];
  console.warn = (text: string) => printed.push(text);
  mistake();
  mistake();
  deepStrictEqual(
    [words, printed.map((text) => text.startsWith('modelith: ') && text.includes(words))],
    [words, [true]],
  );
}
