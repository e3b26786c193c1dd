import * as m from 'modelith';
import { configure, dumpQuery, load, nullable, optional, property, valid } from 'modelith';
import { de, translator } from 'modelith/locales';
import * as mini from 'modelith/mini';
import { boxOf, brief, classOf, definitionErrorOf, instanceOf, modelErrorOf } from '../support/models';

class Range {
  @optional() @m.asNumber() from?: number;
  @optional() @m.asNumber() to?: number;
}
class Line {
  @m.asString() sku = '';
  @m.asInteger() count = 1;
}
class Search {
  @optional() @property({ label: 'Search text' }) text?: string;
  @m.asArray(String) tags: string[] = [];
  @m.asInteger() pageSize = 20;
  @optional() @m.asDate() since?: Date;
  @optional() @property() price?: Range;
  @m.asArray(Line) lines: Line[] = [];
}

const textOf = (query: URLSearchParams) => decodeURIComponent(query.toString());
const boxed = (options: m.PropertyOptions, value: unknown, ...initial: [unknown?]) =>
  instanceOf(boxOf(options, ...initial), { value });
const refusalOf = (value: object, options?: m.DumpQueryOptions) =>
  brief(modelErrorOf(() => dumpQuery(value, options)).issues);

test('writes lists as repeated names and nested data in brackets, and load reads it back', () => {
  const search = load(Search, {
    text: 'a&b',
    tags: ['new', 'sale'],
    since: '2026-03-01T10:00:00+01:00',
    price: { to: 9.5 },
    lines: [{ sku: 'A' }],
  });
  const query = dumpQuery(search);
  expect([...query]).toEqual([
    ['text', 'a&b'],
    ['tags', 'new'],
    ['tags', 'sale'],
    ['pageSize', '20'],
    ['since', '2026-03-01T09:00:00.000Z'],
    ['price[to]', '9.5'],
    ['lines[0][sku]', 'A'],
    ['lines[0][count]', '1'],
  ]);
  expect(load(Search, query, { coerce: true })).toStrictEqual(search);
});

test('modelith/mini has it too', () => {
  expect(textOf(mini.dumpQuery(new Search()))).toBe('pageSize=20');
});

test('a plain object gives only its declared keys, and leaves the others to their defaults', () => {
  expect(textOf(dumpQuery({ tags: ['new'], price: { from: 1 }, other: 1 }, { as: Search }))).toBe(
    'tags=new&price[from]=1',
  );
});

test('an instance can be written as another class', () => {
  const Other = classOf({ text: { type: String }, colour: { type: String } });
  expect(textOf(dumpQuery(instanceOf(Other, { text: 'a', colour: 'red' }), { as: Search }))).toBe('text=a');
});

describe('writes what a client sends', () => {
  class Account {
    @property({ readOnly: true }) id: number = 0;
    @property({ writeOnly: true }) token: string = '';
    @property({ groups: ['admin'] }) userRole: string = 'user';
    @property() get title(): string {
      return `#${this.id}`;
    }
  }
  const account = instanceOf(Account, { id: 7, token: 't', userRole: 'root' });
  afterEach(() => configure({ io: 'input' }));

  test('with writeOnly fields, and without readOnly ones, getters and other groups', () => {
    expect(textOf(dumpQuery(account))).toBe('token=t');
    expect(textOf(dumpQuery(account, { groups: ['admin'], naming: 'LOWER_UNDERSCORE' }))).toBe(
      'token=t&user_role=root',
    );
  });

  test('also in a process that loads responses', () => {
    configure({ io: 'output' });
    expect(textOf(dumpQuery(account))).toBe('token=t');
  });
});

test('runs no rule, as dump runs none', () => {
  const rule = jest.fn(async () => false);
  expect(textOf(dumpQuery(boxed({ type: Number, valid: [valid.min(5), valid.checkAsync(rule)] }, 1)))).toBe('value=1');
  expect(rule).not.toHaveBeenCalled();
});

const Cat = classOf({ name: { type: String } });
const Twin = classOf({ name: { type: String } });
const nest = (levels: number, wrap: (inner: any) => unknown, inner: unknown): any =>
  levels ? nest(levels - 1, wrap, wrap(inner)) : inner;
const records = (levels: number) =>
  boxed(
    { type: nest(levels, m.asRecord, String) },
    nest(levels, (k) => ({ k }), 'x'),
  );
const numbers = (length: number) => boxed({ type: [Number] }, new Array(length).fill(1));

test.each<[string, object, string]>([
  ['null where blank text means null', boxed({ type: Number, nullable: true }, null), 'value='],
  ['null where it is the default', boxed({ type: String, nullable: true }, null, null), 'value='],
  ['blank text in a required string', boxed({ type: String }, ''), 'value='],
  ['an empty list where it is the default', boxed({ type: [String] }, [], []), ''],
  ['one item of a list that splits text', boxed({ type: m.asArray(String, { split: ',' }) }, ['a,b']), 'value[]=a,b'],
  ['one item where text would do too', boxed({ type: m.asUnion([Number, [Number]]) }, [1]), 'value[]=1'],
  ['a set', boxed({ type: m.asSet(Number) }, new Set([2, 1])), 'value=2&value=1'],
  ['a map with text keys', boxed({ type: m.asMap(String, Number) }, new Map([['a', 1]])), 'value[a]=1'],
  ['a decimal that is padded', boxed({ type: m.asDecimal({ scale: 2, fixed: true }) }, '1.5'), 'value=1.50'],
  ['a name with brackets', boxed({ type: Number, name: 'page[size]' }, 5), 'page[size]=5'],
  ['five pairs of brackets', records(5), 'value[k][k][k][k][k]=x'],
])('carries %s', (_name, value, text) => {
  expect(textOf(dumpQuery(value))).toBe(text);
});

test.each<[string, object, string]>([
  ['null in a string', boxed({ type: String, nullable: true }, null), 'value'],
  ['null in an optional field', boxed({ type: Number, nullable: true, optional: true }, null), 'value'],
  ['null in a list', boxed({ type: [m.asNullable(String)] }, ['a', null]), 'value.1'],
  ['blank text in an optional field', boxed({ type: String, optional: true }, ' '), 'value'],
  ['an empty list where the default is not', boxed({ type: [String] }, [], ['a']), 'value'],
  ['an empty list that is required', boxed({ type: [String] }, []), 'value'],
  ['an empty list in a list', boxed({ type: [[String]] }, [[], ['a']]), 'value'],
  ['an empty object', boxed({ type: Range, optional: true }, new Range()), 'value'],
  ['an empty list in a record', boxed({ type: m.asRecord([String]) }, { a: ['x'], b: [] }), 'value.b'],
  ['no value where there is a default', boxed({ type: Number }, undefined, 1), 'value'],
  ['a number that an earlier member takes as text', boxed({ type: m.asUnion([String, Number]) }, 1), 'value'],
  ['a date that an earlier member takes as text', boxed({ type: m.asUnion([String, Date]) }, new Date(0)), 'value'],
  [
    'a class that looks like another',
    boxed({ type: m.asUnion([Cat, Twin]) }, instanceOf(Twin, { name: 'a' })),
    'value',
  ],
  ['a number of no type', boxed({ type: m.asAny() }, { a: 1 }), 'value.a'],
  ['text that loading changes', boxed({ type: String, normalize: (text: string) => text.trim() }, ' a'), 'value'],
  ['half of a surrogate pair', boxed({ type: String }, '\ud800'), 'value'],
  ['a file', boxed({ type: m.asFile(), optional: true }, new Blob(['a'])), 'value'],
  ['a key of digits', boxed({ type: m.asRecord(String) }, { 7: 'a' }), 'value.7'],
  ['a key with a bracket', boxed({ type: m.asRecord(String) }, { 'a]': 'a' }), 'value.a]'],
  ['an empty key', boxed({ type: m.asRecord(String) }, { '': 'a' }), 'value.'],
  ['the key __proto__', boxed({ type: String, name: '__proto__' }, 'a'), '__proto__'],
  ['a map with number keys', boxed({ type: m.asMap(Number, String) }, new Map([[5, 'a']])), 'value.0'],
  ['six pairs of brackets', records(6), 'value.k.k.k.k.k.k'],
])('refuses %s', (_name, value, path) => {
  expect(refusalOf(value)).toEqual([`${path}:query`]);
});

test('refuses an object whose keys another member of a union would drop', () => {
  const as = m.asUnion([classOf({ name: { type: String }, tricks: { type: [String] } }), Range]);
  expect(textOf(dumpQuery({ name: 'Rex', tricks: ['sit'] }, { as }))).toBe('name=Rex&tricks=sit');
  expect(refusalOf({ name: 'Rex', tricks: [] }, { as })).toEqual(['name:query']);
});

test('refuses more parameters than a server reads', () => {
  expect([...dumpQuery(numbers(1000))]).toHaveLength(1000);
  expect(modelErrorOf(() => dumpQuery(numbers(1001))).errors).toEqual([
    'value is past the 1000 parameters that a server reads of a query',
  ]);
});

test('blank: "clear" carries null and blank text, for a server that loads with it', () => {
  class Patch {
    @optional() @nullable() @m.asString() nickname?: string | null;
    @optional() @m.asString() note?: string;
  }
  const patch = instanceOf(Patch, { nickname: null, note: '' });
  expect(refusalOf(patch)).toEqual(['nickname:query', 'note:query']);
  expect(load(Patch, dumpQuery(patch, { blank: 'clear' }), { coerce: true, blank: 'clear' })).toStrictEqual(patch);
});

test('a refusal names the field by its label, in the language of the call', () => {
  const search = instanceOf(Search, { text: '' });
  expect(modelErrorOf(() => dumpQuery(search)).errors).toEqual([
    'Search text cannot be sent in a query, since it would be read back as something else',
  ]);
  const translate: m.Translate = (key, params, language) => (language === 'de' ? translator(de)(key, params) : key);
  expect(modelErrorOf(() => dumpQuery(search, { translate, context: 'de' })).errors).toEqual([
    'Search text lässt sich nicht als URL-Parameter senden, da ein anderer Wert gelesen würde',
  ]);
});

test('a missing field, a wrong type and a passed limit are reported as such', () => {
  expect(refusalOf({}, { as: Cat })).toEqual(['name:required']);
  expect(refusalOf({ name: 1 }, { as: Cat })).toEqual(['name:type']);
  expect(refusalOf(boxed({ type: BigInt }, 10n ** 5000n))).toEqual(['value:limit']);
});

test.each<[string, () => unknown, RegExp]>([
  ['a plain object with no class', () => dumpQuery({ a: 1 }), /\{ as: Class \}/],
  ['text', () => dumpQuery('a' as any), /\{ as: Class \}/],
  ['a list', () => dumpQuery([], { as: [Cat] }), /\{ as: Class \}/],
  ['an unknown option', () => dumpQuery(new Search(), { type: Search } as any), /type/],
])('%s is a mistake of the program', (_name, call, message) => {
  expect(definitionErrorOf(call).message).toMatch(message);
});
