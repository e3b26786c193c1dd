// With generated code, `parse` has a reader of its own. Without, it is `JSON.parse` followed by `load`.
import { spawnSync } from 'node:child_process';
import * as m from 'modelith';
import { valid } from 'modelith';
import { bundledForNode } from '../../../support/build';
import { COMPILE } from '../../../support/engine';
import { boxOf, classOf } from '../../../support/models';
import { Random } from '../../../support/random/random';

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

function textsOf(random: Random) {
  const list = (item: () => string) => `[${random.some(3, item).join()}]`;
  const number = () =>
    random.oneIn(2)
      ? random.pick(NUMBERS)
      : `${random.below(10 ** random.below(9))}.${random.below(10 ** random.below(9))}`;
  const string = () => random.pick(STRINGS);
  const anything = (depth: number): string => {
    const scalars = [number, string, () => random.pick(['true', 'false', 'null'])];
    const containers = [() => list(() => anything(depth - 1)), () => part(depth - 1)];
    return random.pick(depth > 0 ? [...scalars, ...containers] : scalars)();
  };
  const part = (depth: number): string => {
    const values: Record<string, () => string> = {
      id: number,
      idea: string,
      big: () => random.pick(['5', '"-12"', '-12345678901234567890']),
      on: () => random.pick(['true', 'false']),
      at: () => '"2026-03-01T08:30:00.250+01:00"',
      price: number,
      'größe.(x)': () => random.pick(['"s"', '1']),
      tags: () => list(string),
      parts: () => (depth > 0 ? list(() => part(depth - 1)) : '[null]'),
    };
    const member = () => {
      const key = random.oneIn(3) ? random.pick(OTHER_KEYS) : random.pick(Object.keys(values));
      return `"${key}":${Object.hasOwn(values, key) && !random.oneIn(20) ? values[key]() : anything(depth)}`;
    };
    return `{${random.some(5, member).join()}}`;
  };
  const sound = part(3);
  const damaged = () => {
    const at = random.below(sound.length + 1);
    return sound.slice(0, at) + (random.oneIn(4) ? '' : random.pick(DAMAGE)) + sound.slice(at + random.below(3));
  };
  return [sound, sound.slice(0, random.below(sound.length)), damaged(), damaged(), damaged()];
}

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
  [undefined, 4000],
  [{ maxDepth: 2 }, 400],
  [{ maxDigits: 18 }, 400],
  [{ unknown: 'reject' }, 400],
  [{ unknown: 'keep' }, 400],
  [{ coerce: true, looseKeys: true }, 400],
])(
  'sound and damaged text gives what JSON.parse and load give, with %j',
  (options, seeds) => {
    const texts = Array.from({ length: seeds }, (_, seed) => textsOf(new Random(seed))).flat();
    const [generated, plain] = [true, false].map((compile) => parseAll(compile, Part, texts, options));
    texts.forEach((text, index) => expect([text, generated.results[index]]).toEqual([text, plain.results[index]]));
    expect(texts.filter((text, index) => generated.results[index].ok && !isJson(text))).toEqual([]);
    if (!options) {
      expect(generated.read - plain.read).toBeGreaterThan(seeds / 2);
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
