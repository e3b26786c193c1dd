import * as m from 'modelith';
import { load, property } from 'modelith';
import { LOADERS } from '../../../support/loaders';
import { boxOf, errorsOf, faultsOf } from '../../../support/models';
import { mistakeOf, thrownFaultsOf, thrownIssueOf } from '../../../support/thrown';

class Settings {
  @property() theme: string = 'light';
}
class Account {
  @property({ type: Settings }) settings = new Settings();
  @property({ type: [Settings] }) history: Settings[] = [];
}

const NOT_DATA: [string, () => unknown, RegExp][] = [
  ['a Promise', () => Promise.resolve({ theme: 'dark' }), /Promise.*await/s],
  ['a query that has yet to run', () => ({ then: () => undefined }), /await/],
  ['a Map', () => new Map([['theme', 'dark']]), /Map.*fromEntries/s],
  ['a URLSearchParams', () => new URLSearchParams('theme=dark'), /URLSearchParams.*coerce/s],
  ['a FormData', () => new FormData(), /FormData.*coerce/s],
  ['Headers', () => new Headers({ theme: 'dark' }), /Headers.*coerce/s],
  ['a Response', () => new Response('{"theme":"dark"}'), /Response/],
  ['a Set', () => new Set(['dark']), /Set/],
  ['a Date', () => new Date(0), /Date/],
  ['the bytes of JSON', () => Buffer.from('{"theme":"dark"}'), /Buffer|Uint8Array|bytes/],
  ['an ArrayBuffer', () => new ArrayBuffer(2), /ArrayBuffer|bytes/],
  ['a Blob', () => new Blob(['{}']), /Blob|file/i],
  ['an iterator', () => [{ theme: 'dark' }].values(), /iterator/i],
];

describe.each(LOADERS)('%s, for a class whose fields all have defaults', (loader, run) => {
  // plainToClass converts text, so it reads the sources of text.
  const cases = NOT_DATA.filter(([, , words]) => loader !== 'plainToClass' || !words.source.endsWith('coerce'));

  test.each(cases)('refuses %s, and says what it got', (_name, make, words) => {
    expect(thrownIssueOf(() => run(Settings, make()))).toMatchObject({
      code: 'type',
      message: expect.stringMatching(words),
    });
  });

  test.each(cases)('refuses %s in a field and in a list', (_name, make) => {
    expect(thrownFaultsOf(() => run(Account, { settings: make(), history: [make()] }))).toEqual([
      'type at settings',
      'type at history.0',
    ]);
  });

  test('takes any other object', () => {
    class Entity {
      get theme() {
        return 'dark';
      }
    }
    const bare = Object.assign(Object.create(null), { theme: 'dark' });
    for (const data of [new Entity(), bare, { theme: 'dark', then: 'later' }, new Proxy({ theme: 'dark' }, {})]) {
      expect(run(Settings, data).theme).toBe('dark');
    }
  });
});

test.each<[string, m.Type]>([
  ['a record', m.asRecord(String)],
  ['a map', m.asMap(String, String)],
  ['a partial class', m.partialOf(Settings)],
  ['a union', m.asUnion([Number, Settings])],
  ['a nullable class', m.asNullable(Settings)],
])('a Promise does not load as %s, with or without coerce', (_name, type) => {
  expect(faultsOf(type, Promise.resolve({}))).toEqual([':type']);
  expect(faultsOf(type, Promise.resolve({}), { coerce: true })).toEqual([':type']);
});

test('a Map or a URLSearchParams does not load as an empty record or map', () => {
  expect(faultsOf(m.asRecord(String), new Map([['a', 'b']]))).toEqual([':type']);
  expect(faultsOf(m.asRecord(String), new URLSearchParams('a=b'))).toEqual([':type']);
  expect(faultsOf(m.asMap(String, String), new URLSearchParams('a=b'))).toEqual([':type']);
});

test('a Promise in place of a list says to await it', () => {
  expect(errorsOf([Settings], Promise.resolve([]))).toEqual([expect.stringContaining('await')]);
});

test('the async loaders, fromLiteral and a maker refuse a Promise too', async () => {
  const pending = Promise.resolve({ theme: 'dark' });
  expect(await m.tryLoadAsync(Settings, pending)).toMatchObject({ issues: [{ code: 'type' }] });
  expect(thrownFaultsOf(() => m.asClass(Settings).fromLiteral(pending))).toEqual(['type']);
  expect(faultsOf(boxOf({ make: m.make.model(() => new Settings()) }), { value: pending })).toEqual(['value:type']);
});

test('a Promise of an instance is not a valid instance, and is not written as an empty one', () => {
  const pending: any = Promise.resolve(new Settings());
  expect(m.validationErrors(pending)).toEqual([expect.stringContaining('await')]);
  expect(() => m.dump(pending)).toThrow('await');
  expect(() => m.stringify({ rows: [pending] })).toThrow('await');
  expect(() => m.dump(pending, { as: Settings })).toThrow('await');
  expect(() => m.encode(m.partialOf(Settings), pending)).toThrow(m.ModelError);
});

describe('a stated class whose only state is private', () => {
  class Money {
    #cents = 0;
    get cents() {
      return this.#cents;
    }
  }
  class Token {
    #text = '';
    toString() {
      return this.#text;
    }
  }

  test.each([Money, Token])('%p is refused, and the fix is named', (type) => {
    for (const holder of [type, [type], boxOf({ type }), m.asNullable(type)]) {
      expect(mistakeOf(() => load(holder, {}))).toMatch(new RegExp(`${type.name}.*asCustom`, 's'));
    }
    expect(() => m.encode(boxOf({ type }), { value: new type() })).toThrow(m.DefinitionError);
  });
});

test.each(LOADERS)('%s takes a URL or a Request only for a class that reads something of it', (_name, run) => {
  const url = new URL('https://example.com/?theme=dark');
  expect(() => run(Settings, url)).toThrow('searchParams');
  expect(() => run(Settings, new Request(url))).toThrow('json()');
  expect(run(boxOf({ type: String, name: 'hostname' }), url).value).toBe('example.com');
});
