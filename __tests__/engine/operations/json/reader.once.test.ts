// With generated code, `parse` has a reader of its own. Without, it is `JSON.parse` followed by `load`.
import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import * as m from 'modelith';
import { valid } from 'modelith';
import { bundledForNode } from '../../../support/build';
import { COMPILE } from '../../../support/engine';
import { boxOf, classOf } from '../../../support/models';
import { seeded } from '../../../support/random/choices';

afterEach(() => {
  jest.restoreAllMocks();
  m.configure({ compile: COMPILE });
});

const optional = (type: m.Type, more = {}) => ({ type, optional: true, ...more });
const Part: m.Type = classOf({
  id: optional(Number),
  idea: optional(String, { nullable: true }),
  big: optional(BigInt),
  on: optional(Boolean),
  at: optional(Date),
  price: optional(m.asDecimal()),
  size: optional(m.asEnum({ S: 's', One: 1 }), { name: 'größe.(x)' }),
  tags: optional(m.asSet(String)),
  parts: optional(() => [m.asNullable(Part)], { valid: valid.length(0, 2) }),
});

const NUMBERS = [
  '0',
  '-0',
  '7',
  '-12',
  '19.90',
  '0.1',
  '0.07',
  '1e3',
  '-2.5E-7',
  '1e999',
  '123456789012345',
  '0.30000000000000004',
  '1.0000000000000000001',
  '9007199254740991',
  '9007199254740993',
  '9'.repeat(45),
];
const STRINGS = [
  '""',
  '"a"',
  '"s"',
  '"thirteen long"',
  '"Zoë 😀"',
  '"a\\"b\\\\"',
  '"\\u00e9\\n\\/"',
  '"\\ud800"',
  `"${'long '.repeat(12)}"`,
  '"id\\":1,"',
  '"2026-03-01T08:30:00Z"',
];
const OTHER_KEYS = ['x', '', 'i', 'ids', 'ide', 'größe-(x)', '__proto__', 'constructor', '\\u0069d'];
const DAMAGE = [...'{}[]",:\\ \n\t\u0000-+.e01u', 'null', 'tru', '""', '\\u12', ',,', '\ufeff'];

const digits = fc.tuple(fc.nat(8), fc.nat()).map(([length, value]) => value % 10 ** length);
const number = fc.oneof(
  fc.constantFrom(...NUMBERS),
  fc.tuple(digits, digits).map((parts) => parts.join('.')),
);
const string = fc.constantFrom(...STRINGS);
const scalars = [number, string, fc.constantFrom('true', 'false', 'null')];
const listOf = (item: fc.Arbitrary<string>) => fc.array(item, { maxLength: 3 }).map((items) => `[${items.join()}]`);

/** The text of a Part with so many levels below it, and that of any value of that depth. */
function textsAt(depth: number): Record<'part' | 'anything', fc.Arbitrary<string>> {
  const inner = depth > 0 ? textsAt(depth - 1) : undefined;
  const anything = fc.oneof(...scalars, ...(inner ? [listOf(inner.anything), inner.part] : []));
  const values = {
    id: number,
    idea: string,
    big: fc.constantFrom('5', '"-12"', '-12345678901234567890'),
    on: fc.constantFrom('true', 'false'),
    at: fc.constant('"2026-03-01T08:30:00.250+01:00"'),
    price: number,
    'größe.(x)': fc.constantFrom('"s"', '1'),
    tags: listOf(string),
    parts: inner ? listOf(inner.part) : fc.constant('[null]'),
  };
  const declared = Object.entries(values).map(([key, value]) =>
    fc.oneof({ arbitrary: value, weight: 19 }, anything).map((text) => `"${key}":${text}`),
  );
  const other = fc.tuple(fc.constantFrom(...OTHER_KEYS), anything).map(([key, text]) => `"${key}":${text}`);
  const member = fc.oneof({ arbitrary: fc.oneof(...declared), weight: 2 }, other);
  return { anything, part: fc.array(member, { maxLength: 5 }).map((members) => `{${members.join()}}`) };
}

const insertion = fc.oneof(fc.constant(''), { arbitrary: fc.constantFrom(...DAMAGE), weight: 3 });
const edit = fc.tuple(fc.nat(), fc.nat(2), insertion);

/** A sound text, a beginning of it, and three damaged copies. */
const soundAndDamaged = fc.tuple(textsAt(3).part, fc.nat(), edit, edit, edit).map(([sound, end, ...edits]) => [
  sound,
  sound.slice(0, end % sound.length),
  ...edits.map(([place, dropped, inserted]) => {
    const at = place % (sound.length + 1);
    return sound.slice(0, at) + inserted + sound.slice(at + dropped);
  }),
]);

function isJson(text: string) {
  try {
    JSON.parse(text.replace(/^\ufeff/, ''));
    return true;
  } catch {
    return false;
  }
}

/** The results of `tryParse`, and how many of them it gave without handing the whole text to `JSON.parse`. */
function parseAll(compile: boolean, type: m.Type, texts: string[], options?: m.LoadOptions) {
  m.configure({ compile });
  const native = jest.spyOn(JSON, 'parse');
  const results = texts.map((text) => m.tryParse(type, text, options));
  const handedOver = new Set(native.mock.calls.map(([text]) => text));
  native.mockRestore();
  return { results, read: texts.filter((text, index) => results[index].ok && !handedOver.has(text)).length };
}

test.each<[m.LoadOptions | undefined, number]>([
  [undefined, 80],
  [{ maxDepth: 2 }, 8],
  [{ maxDigits: 18 }, 8],
  [{ unknown: 'reject' }, 8],
  [{ unknown: 'keep' }, 8],
  [{ coerce: true, looseKeys: true }, 8],
])(
  'sound and damaged text gives what JSON.parse and load give, with %j',
  (options, batches) => {
    const seen = { sound: 0, readByItself: 0 };
    // Each switch of the engine prepares the class anew, so a case is a batch, which shrinks to the text that fails.
    const agrees = fc.property(fc.array(soundAndDamaged, { maxLength: 100, size: 'max' }), (batch) => {
      const texts = batch.flat();
      const [generated, plain] = [true, false].map((compile) => parseAll(compile, Part, texts, options));
      texts.forEach((text, index) => expect([text, generated.results[index]]).toEqual([text, plain.results[index]]));
      expect(texts.filter((text, index) => generated.results[index].ok && !isJson(text))).toEqual([]);
      seen.sound += batch.length;
      seen.readByItself += generated.read - plain.read;
    });
    fc.assert(agrees, seeded(batches));
    if (!options) {
      expect(seen.readByItself).toBeGreaterThan(seen.sound / 2);
    }
  },
  60_000,
);

test('a constructor and a validator run once, also where the reader gives up at the very end', () => {
  const calls: string[] = [];
  const countingRule = () => {
    calls.push('rule');
    return [];
  };
  class Counted {
    @m.property({ type: Number, valid: countingRule }) id!: number;
    constructor() {
      calls.push('new');
    }
  }
  m.configure({ compile: true });
  m.parse([Counted], '[]');
  calls.length = 0;
  m.parse([Counted], '[{"id":1},{"id":2} ]');
  expect(calls).toEqual(['new', 'rule', 'new', 'rule']);
});

test('a maker gets the keys that its type does not declare', () => {
  const Box = boxOf({ type: Part, make: (data) => ({ id: data.legacyId }) });
  expect(parseAll(true, Box, ['{"value":{"legacyId":7}}']).results).toMatchObject([{ value: { value: { id: 7 } } }]);
});

test('skipped text that nests past the stack is an issue', () => {
  const text = `{"x":${'['.repeat(200_000)}${']'.repeat(200_000)}}`;
  expect(parseAll(true, Part, [text]).results).toMatchObject([{ issues: [{ code: 'limit' }] }]);
  expect(parseAll(true, Part, [text], { maxDepth: Infinity }).results).toMatchObject([{ ok: true }]);
});

test('a loaded string does not keep its text alive', () => {
  // The texts take 400 MB together, which this heap cannot hold.
  const contents = `
    import { parse, property } from './src/index';
    class Note {}
    property({ type: [String] })(Note.prototype, 'lines');
    const notes = Array.from({ length: 200 }, (_, index) =>
      parse(Note, JSON.stringify({ lines: [13, 30, 300].map((size) => String(index).padEnd(size)), rest: 'x'.repeat(2e6) })));
    console.log(notes.length);`;
  const script = bundledForNode(contents);
  const { stdout } = spawnSync(process.execPath, ['--max-old-space-size=64', '-'], {
    input: script,
    encoding: 'utf8',
  });
  expect(stdout.trim()).toBe('200');
}, 60_000);
