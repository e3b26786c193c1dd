import * as querystring from 'node:querystring';
import * as m from 'modelith';
import { load, property } from 'modelith';
import qs from 'qs';
import { STRICT_LOADERS } from '../../../support/loaders';
import { boxOf, classOf, errorsOf, faultsOf } from '../../../support/models';

const coerce = { coerce: true };

class Range {
  @property({ optional: true }) min?: number;
  @property({ optional: true }) max?: number;
}
class Line {
  @property() sku: string = 'none';
  @property({ type: [String] }) tags: string[] = [];
}
class Search {
  @property({ type: [Number] }) ids: number[] = [];
  @property({ optional: true }) price?: Range;
  @property({ type: [Line] }) lines: Line[] = [];
  @property({ type: m.asRecord(String), optional: true }) labels?: Record<string, string>;
  @property({ optional: true }) news?: boolean;
}

function formOf(query: string) {
  const form = new FormData();
  new URLSearchParams(query).forEach((value, key) => form.append(key, value));
  return form;
}

const FLAT_SOURCES: [string, (query: string) => unknown][] = [
  ['URLSearchParams', (query) => new URLSearchParams(query)],
  ['FormData', formOf],
  ['node:querystring', (query) => querystring.parse(query)],
];

describe.each([...FLAT_SOURCES, ['qs', (query: string) => qs.parse(query)] as const])('from %s', (_name, sourceOf) => {
  const read = (query: string) => load(Search, sourceOf(query), coerce);

  test.each(['ids=1&ids=2', 'ids[]=1&ids[]=2', 'ids[0]=1&ids[1]=2', 'ids[1]=2&ids[0]=1', 'ids%5B%5D=1&ids%5B%5D=2'])(
    '%s is a list',
    (query) => expect(read(query).ids).toEqual([1, 2]),
  );

  test('brackets reach into classes, lists of them and records', () => {
    const search = read('price[min]=5&lines[0][sku]=a&lines[0][tags][]=x&lines[1][sku]=b&labels[any key]=c');
    expect(search).toEqual({
      ids: [],
      price: { min: 5 },
      lines: [
        { sku: 'a', tags: ['x'] },
        { sku: 'b', tags: [] },
      ],
      labels: { 'any key': 'c' },
    });
    expect(search.lines[1]).toBeInstanceOf(Line);
  });

  test('22 lines are 22 lines, in the order of their numbers', () => {
    const skus = Array.from({ length: 22 }, (_, index) => `sku${index}`);
    const pairs = skus.map((sku, index) => `lines[${index}][sku]=${sku}`);
    expect(read(pairs.join('&')).lines.map(({ sku }) => sku)).toEqual(skus);
    expect(read(pairs.reverse().join('&')).lines.map(({ sku }) => sku)).toEqual(skus);
  });

  test('a large index makes no large list', () => {
    expect(read('ids[4294967294]=2&ids[30]=1').ids).toEqual([1, 2]);
    expect(read('ids[99999999999999999999]=7').ids).toEqual([7]);
  });

  test('two spellings of one list lose no item', () => {
    const result = m.tryLoad(Search, sourceOf('ids=1&ids[]=2'), coerce);
    expect(result.ok ? result.value.ids.sort() : result.issues[0].path[0]).toEqual(result.ok ? [1, 2] : 'ids');
  });

  test("a record's keys that are numbers stay keys", () => {
    expect(read('labels[50]=a&labels[70]=b').labels).toEqual({ 50: 'a', 70: 'b' });
  });

  test('an error has the path of its key', () => {
    expect(faultsOf(Search, sourceOf('ids[]=1&ids[]=x&price[min]=low'), coerce)).toEqual([
      'ids.1:type',
      'price.min:type',
    ]);
  });

  test.each(['news[a]=1', 'ids[first]=1', 'price=5&price[min]=1', 'price[min]=1&price=5', 'price[min][deep]=1'])(
    '%s fits no field, and is an error',
    (query) => expect(faultsOf(Search, sourceOf(query), coerce)).not.toEqual([]),
  );

  test('an unknown key is found inside brackets', () => {
    const options = { ...coerce, unknown: 'reject' } as const;
    expect(faultsOf(Search, sourceOf('ids[]=1&price[min]=1&price[mid]=2'), options)).toEqual(['price.mid:unknown_key']);
  });

  test('of a hidden input and a checkbox, the last counts', () => {
    expect([read('news=0&news=1').news, read('news=on&news=false').news]).toEqual([true, false]);
    expect(load(boxOf({ type: [Boolean] }), sourceOf('value=0&value=1'), coerce).value).toEqual([false, true]);
    expect(faultsOf(Search, sourceOf('price[min]=1&price[min]=2'), coerce)).toEqual(['price.min:type']);
  });
});

describe.each(FLAT_SOURCES)('the flat keys of %s', (_name, sourceOf) => {
  test('fill sets, tuples, maps and lists of lists', () => {
    const Shapes = classOf({
      set: { type: m.asSet(Number) },
      pair: { type: m.asTuple([String, Number]) },
      map: { type: m.asMap(String, Number) },
      grid: { type: [[Number]] },
    });
    const query = 'set[]=1&pair[0]=a&pair[1]=2&map[k]=3&grid[0][]=4&grid[1][0]=5';
    expect(load(Shapes, sourceOf(query), coerce)).toEqual({
      set: new Set([1]),
      pair: ['a', 2],
      map: new Map([['k', 3]]),
      grid: [[4], [5]],
    });
  });

  test('are no path where a field has that very wire name', () => {
    const Page = classOf({ size: { type: Number, name: 'page[size]' }, tags: { type: [String], name: 'tag[]' } });
    const options = { ...coerce, unknown: 'reject' } as const;
    expect(load(Page, sourceOf('page[size]=5&tag[]=a&tag[]=b'), options)).toEqual({ size: 5, tags: ['a', 'b'] });
  });

  test("stay data as a record's own keys", () => {
    expect(load(m.asRecord(String), sourceOf('a[b]=1& c =2'), coerce)).toEqual({ 'a[b]': '1', ' c ': '2' });
  });

  test('pick the member of a tagged union', () => {
    const [Cat, Dog] = ['cat', 'dog'].map((kind) =>
      classOf({ kind: { type: m.asLiteral(kind) }, ids: { type: [Number] } }),
    );
    const Pet = m.asUnion([Cat, Dog], { tag: 'kind' });
    expect(load(Pet, sourceOf('kind=dog&ids[]=1'), coerce)).toEqual({ kind: 'dog', ids: [1] });
    expect(load(boxOf({ type: Pet }), sourceOf('value[kind]=dog&value[ids][]=1'), coerce).value).toBeInstanceOf(Dog);
  });

  test('are bounded by maxDepth', () => {
    const Anything = boxOf({ type: m.asAny() });
    const deep = (levels: number) => sourceOf(`value${'[a]'.repeat(levels)}=1`);
    expect(load(Anything, deep(2), { ...coerce, maxDepth: 5 }).value).toEqual({ a: { a: '1' } });
    expect(faultsOf(Anything, deep(9), { ...coerce, maxDepth: 5 })).toEqual([expect.stringMatching(/:limit$/)]);
    expect(faultsOf(Anything, deep(50_000), coerce)).toEqual([expect.stringMatching(/:limit$/)]);
  });

  test.each([
    '__proto__[hacked]',
    'constructor[prototype][hacked]',
    'price[__proto__][hacked]',
    'lines[0][__proto__][hacked]',
  ])('reach no prototype through %s', (key) => {
    const search: any = load(Search, sourceOf(`${key}=1`), { ...coerce, unknown: 'keep' });
    const reached = [{}, [], search, new Search(), search.price, search.lines[0]].map((each) => each?.hacked);
    expect(reached).toEqual(Array(6).fill(undefined));
  });
});

test.each(STRICT_LOADERS)('%s reads the paths of a plain object, and leaves it as it was', (_name, run) => {
  const data = Object.freeze({
    'ids[]': Object.freeze(['1', '2']),
    price: Object.freeze({ max: '9' }),
    'price[min]': '5',
  });
  expect(run(Search, data, coerce)).toMatchObject({ ids: [1, 2], price: { min: 5, max: 9 } });
});

test('paths are read in every row of a list, and under a naming style', () => {
  expect(load([Search], [{ 'ids[]': '1' }, { 'ids[0]': '2' }], coerce).map(({ ids }) => ids)).toEqual([[1], [2]]);
  expect(load(Search, { 'PRICE[MIN]': '1' }, { ...coerce, naming: 'UPPER_UNDERSCORE' }).price).toEqual({ min: 1 });
});

test('without coerce, brackets and index keys mean nothing', () => {
  expect(load(Search, { 'ids[]': [1] }).ids).toEqual([]);
  expect(faultsOf(Search, { ids: { 0: 1 } })).toEqual(['ids:type']);
});

describe('Headers', () => {
  class Meta {
    @property({ name: 'X-Request-ID' }) requestId!: string;
    @property({ name: 'content-length' }) length!: number;
    @property({ type: m.asArray(String, { split: ',' }), name: 'Accept-Language' }) languages: string[] = [];
  }
  const headers = new Headers({ 'x-request-id': 'a1', 'Content-Length': '12', 'ACCEPT-LANGUAGE': 'da,en' });

  test('are read in any letter case', () => {
    const expected = { requestId: 'a1', length: 12, languages: ['da', 'en'] };
    expect(load(Meta, headers, coerce)).toEqual(expected);
    expect(load(Meta, headers, { ...coerce, unknown: 'reject' })).toEqual(expected);
  });

  test('name a missing one as it was declared', () => {
    expect(errorsOf(Meta, new Headers({ 'content-length': '1' }), coerce)).toEqual(['X-Request-ID is required']);
  });
});

test('rows under keys that are no indexes are refused, and do not load as one row of defaults', () => {
  for (const query of ['lines[a][sku]=x&lines[b][sku]=y', 'lines[-1][sku]=x']) {
    expect(faultsOf(Search, new URLSearchParams(query), coerce)).toEqual(['lines:type']);
  }
  expect(load([Line], new URLSearchParams(), coerce)).toEqual([]);
});

test('a name may follow an index with a dot', () => {
  expect(load(Search, { 'lines[0].sku': 'a', 'lines[0].tags[0]': 'b' }, coerce).lines).toEqual([
    { sku: 'a', tags: ['b'] },
  ]);
});

test('a column with a unit in brackets is no path into the column beside it', () => {
  expect(load(Range, { min: '1', 'min[lb]': '2.2' }, coerce).min).toBe(1);
});
