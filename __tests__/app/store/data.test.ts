import { Store } from 'modelith/app';
import { Enum, EnumBase, enumerator } from 'modelith/model';

const sample = () => ({ book: { title: 'Emma', author: { title: 'Miss' } }, tags: ['old', 'novel'] });

describe('reading', () => {
  const store = new Store.Common(sample());

  it('get returns an object keyed by last segment or alias', () => {
    expect(store.get('book')).toEqual({ book: sample().book });
    expect(store.get(['book.title', 'tags[1]'])).toEqual({ title: 'Emma', 1: 'novel' });
    expect(store.get(['book.title', { rank: 'book.author.title' }])).toEqual({ title: 'Emma', rank: 'Miss' });
    expect(store.get({ first: 'tags.0' })).toEqual({ first: 'old' });
    expect(store.get('no.such')).toStrictEqual({ such: undefined });
    expect(store.get()).toEqual(sample());
    expect(store.get([''])).toEqual({ '': sample() });
  });

  it('get refuses two paths under one key, but not one path twice', () => {
    expect(() => store.get(['book.title', 'book.author.title'])).toThrow('both be read as "title"');
    expect(store.get(['tags[0]', 'tags.0'])).toEqual({ 0: 'old' });
  });

  it('getByPath returns the value, and creates nothing', () => {
    expect(store.getByPath('book.author.title')).toBe('Miss');
    expect(store.getByPath('tags.length')).toBe(2);
    expect(store.getByPath('book.title.length')).toBeUndefined();
    expect(store.getByPath('no[3].such')).toBeUndefined();
    expect(store.getByPath('')).toStrictEqual(sample());
  });

  it.each(['a.', '.a', 'a..b', 'a[', 'a[]', 'a[x]', 'a[-1]', 'a[01]', 'a]', 'a[0]b', 'a["\\x"]'])(
    'refuses %s',
    (path) => {
      expect(() => store.getByPath(path)).toThrow(`${JSON.stringify(path)} is malformed at character`);
    },
  );

  it('refuses what is no path, and initial data that is no object', () => {
    expect(() => store.getByPath(undefined as any)).toThrow('should be a string, not undefined');
    expect(() => store.get(null as any)).toThrow('should be a string, not null');
    expect(() => new Store.Common(null as any)).toThrow('object or an array');
  });
});

describe('set', () => {
  it('makes missing parents: an array for brackets, else an object', () => {
    const store = new Store.Common({ text: 'x', none: null });
    store.set('sort.by.key', 'year');
    store.set('rows[0].id', 1);
    store.set('byId.900000001', 'a');
    store.set('text.length', 1);
    store.set('none.a', 2);
    store.set(7, 'seven');
    store.set('mail["a.b@example.com"]', true);
    expect(store.get()).toStrictEqual({
      sort: { by: { key: 'year' } },
      rows: [{ id: 1 }],
      byId: { 900000001: 'a' },
      text: { length: 1 },
      none: { a: 2 },
      7: 'seven',
      mail: { 'a.b@example.com': true },
    });
  });

  it('reaches an item with brackets or a dot', () => {
    const store = new Store.Common([{ n: 1 }, { n: 2 }]);
    store.set('[0].n', 5);
    store.set('1.n', 6);
    store.set('2', { n: 7 });
    expect(store.get()).toEqual([{ n: 5 }, { n: 6 }, { n: 7 }]);
  });

  it('never changes the initial object, a value that was read or one that was given', () => {
    const initial = sample();
    const given = Object.freeze({ name: 'Jane' });
    const store = new Store.Common(initial);
    store.set('book.title', 'Persuasion');
    const read = store.getByPath('book');
    store.set('book.title', 'Sanditon');
    store.set('book.author', given);
    store.set('book.author.name', 'J.');
    expect([initial, read.title, given]).toEqual([sample(), 'Persuasion', { name: 'Jane' }]);
    expect(store.getByPath('book')).toEqual({ title: 'Sanditon', author: { name: 'J.' } });
    expect(store.getByPath('tags')).toBe(initial.tags);
  });

  it('gives an updater a deep copy to change', () => {
    const initial = sample();
    const store = new Store.Common(initial);
    store.set('tags', (tags) => {
      tags.push('long');
      return tags;
    });
    store.set('book', (book) => {
      book.author.title = 'Ms';
      return book;
    });
    store.set('count', (count = 0) => count + 1);
    expect(store.get(['tags.2', 'book.author.title', 'count'])).toEqual({ 2: 'long', title: 'Ms', count: 1 });
    expect(initial).toEqual(sample());
  });

  it('loses nothing when an updater throws', () => {
    const store = new Store.Common();
    store.set('list[0]', 1);
    const failing = (list: number[]) => {
      list.pop();
      throw new Error('stop');
    };
    expect(() => store.set('list', failing)).toThrow('stop');
    expect(store.get()).toEqual({ list: [1] });
  });

  it('replaces the whole store with an object only', () => {
    const store = new Store.Common(sample());
    store.set('', { a: 1 });
    expect(() => store.set('', 5)).toThrow('whole store can only be an object');
    expect(store.get()).toEqual({ a: 1 });
  });

  it.each([
    ['tags.length', '"tags" is an array, and "length" is not an index'],
    ['tags.4000000000', 'far past its end'],
    ['fresh.rows[4000000000]', '"fresh.rows" is an array, and 4000000000 is far past its end'],
    ['seen.key', '"seen" is a Map; set it as a whole'],
  ])('refuses %s and changes nothing', (path, message) => {
    const initial = { tags: ['a'], seen: new Map() };
    const store = new Store.Common(initial);
    expect(() => store.set(path, 0)).toThrow(message);
    expect(store.get()).toBe(initial);
  });
});

describe('class instances', () => {
  class Basket {
    items = ['tea'];
    get contents() {
      return this.items;
    }
  }

  it('keep their class through a write and an updater', () => {
    const basket = new Basket();
    const store = new Store.Common({ basket });
    store.set('basket.items.0', 'jam');
    expect(store.getByPath('basket')).toBeInstanceOf(Basket);
    store.set('basket', (copy: Basket) => {
      copy.contents.push('egg');
      return copy;
    });
    expect(store.getByPath('basket.contents')).toEqual(['jam', 'egg']);
    expect(basket.items).toEqual(['tea']);
  });

  it('with #private members are never copied', () => {
    class Till {
      #cash = 5;
      open = false;
      get cash() {
        return this.#cash;
      }
    }
    const store = new Store.Common({ till: new Till(), bare: Object.create(null) });
    expect(() => store.set('till.open', true)).toThrow('"till" has #private members');
    store.set('bare.a', 1);
    expect(store.get(['till.cash', 'bare.a'])).toEqual({ cash: 5, a: 1 });
  });

  it('have getters that can be read and not written', () => {
    const store = new Store.Common(new Basket());
    store.set('items.0', 'jam');
    const read = store.getByPath('contents');
    store.set('items.0', 'egg');
    expect(read).toEqual(['jam']);
    expect(() => store.set('contents', [])).toThrow('the store has "contents" as a getter or setter');
  });
});

describe('delete', () => {
  it('removes a key, closes the gap in an array, and ignores what is not there', () => {
    const initial = sample();
    const store = new Store.Common(initial);
    for (const path of ['no.such', 'tags.5', 'book.title.x']) {
      store.delete(path);
    }
    expect(store.get()).toBe(initial);
    store.delete('book.author');
    store.delete('tags[0]');
    expect(store.get()).toStrictEqual({ book: { title: 'Emma' }, tags: ['novel'] });
    expect(initial).toEqual(sample());
  });

  it('empties the whole store', () => {
    const stores = [new Store.Common(sample()), new Store.Common([1])];
    for (const store of stores) {
      store.delete('');
    }
    expect(stores.map((store) => store.get())).toEqual([{}, []]);
  });
});

describe('link', () => {
  it('reads and writes below its path, which need not exist', () => {
    const store = new Store.Common(sample());
    const author = store.link('book').link('author');
    expect(author).toBeInstanceOf(Store.Common);
    expect([author.get(), author.get('title')]).toEqual([{ title: 'Miss' }, { title: 'Miss' }]);
    author.delete('title');
    store.link('tags').set('0', (tag) => tag.toUpperCase());
    expect(store.link('later').get()).toEqual({});
    store.link('later').set('', 1);
    expect(store.get()).toEqual({ book: { title: 'Emma', author: {} }, tags: ['OLD', 'novel'], later: 1 });
  });
});

describe.each(['__proto__', 'constructor', 'toString', 'prototype', 'hasOwnProperty'])('the key %s', (key) => {
  class Model {}
  const prototypes = [Object.prototype, Array.prototype, Function.prototype, Model.prototype, Object, Model];
  const snapshot = () => prototypes.map((prototype) => Reflect.ownKeys(prototype));

  it('is missing until it is written', () => {
    const store = new Store.Common({ model: new Model(), list: [], type: Model });
    for (const start of ['', 'model.', 'list.', 'type.']) {
      expect(store.getByPath(start + key)).toBeUndefined();
    }
    expect(Object.entries(store.get(key))).toEqual([[key, undefined]]);
  });

  it('is ordinary data in every call', () => {
    const before = snapshot();
    const store = new Store.Common({ model: new Model(), list: [], type: Model });
    const listener = jest.fn();
    store.subscribe(`${key}.prototype.marked`, listener);
    store.set(`${key}.prototype.marked`, 1);
    store.link('model').link(key).set('marked', 2);
    store.set('', (all) => all);
    store.set('other', 0);
    expect(() => store.set(`list.${key}.marked`, 3)).toThrow('is not an index');
    expect(() => store.set(`type.${key}.marked`, 4)).toThrow('is a Function');

    expect(listener.mock.calls).toEqual([[1]]);
    expect(JSON.stringify(store.get([key]))).toBe(`{"${key}":{"prototype":{"marked":1}}}`);
    expect(store.getByPath(`model.${key}.marked`)).toBe(2);
    expect(Object.getPrototypeOf(store.getByPath('model'))).toBe(Model.prototype);
    store.delete(key);
    store.delete(`${key}.valueOf`);
    store.delete(`${key}.prototype.valueOf`);
    expect(Object.keys(store.get())).toEqual(['model', 'list', 'type', 'other']);
    expect(snapshot()).toEqual(before);
  });
});

test('a store does not forge an enumerator by writing into one', () => {
  @Enum
  class Size extends EnumBase {
    static readonly SMALL = enumerator<Size>();
  }
  const store = new Store.Common({ size: Size.SMALL });
  expect(() => store.set('size.name', 'Tiny')).toThrow('"size" is an enumerator');
  expect(store.getByPath('size')).toBe(Size.SMALL);
});
