import { Logger, Store } from 'modelith/app';

/** A store, and the paths whose subscribers were called, in order. */
function watched(...paths: string[]) {
  const store = new Store.Common({
    book: { title: 'Emma', author: { name: 'Jane', born: 1775 } },
    tags: ['a', 'b', 'c'],
  });
  const calls: string[] = [];
  for (const path of paths) {
    store.subscribe(path, () => calls.push(path));
  }
  return { store, calls };
}
const family = ['', 'book', 'book.title', 'book.author', 'book.author.name', 'book.author.born', 'tags'];
const renamed = { name: 'J.', born: 1775 };

afterEach(() => {
  jest.useRealTimers();
  Logger.defineLoggerService();
});

it('gives the value for one path, and the keyed object for a list or aliases, once a write', () => {
  const { store } = watched();
  const [one, list, aliases] = [jest.fn(), jest.fn(), jest.fn()];
  store.subscribe('book.author.name', one);
  store.subscribe(['book.author.name', 'book.author.born', { all: 'book.author' }], list);
  store.subscribe({ who: 'book.author.name' }, aliases);
  expect(one).not.toHaveBeenCalled();
  const author = { name: 'Anne', born: 1820 };
  store.set('book.author', author);
  expect(one.mock.calls).toEqual([['Anne']]);
  expect(list.mock.calls).toEqual([[{ ...author, all: author }]]);
  expect(aliases.mock.calls).toEqual([[{ who: 'Anne' }]]);
});

it('calls the path, the children that changed and the parents, and nobody else', () => {
  const { store, calls } = watched(...family);
  store.set('book.author', renamed);
  expect(calls).toEqual(['book.author', 'book.author.name', 'book', '']);
});

it('is silent when nothing changes, except after an updater', () => {
  const { store, calls } = watched(...family);
  store.set('book.title', 'Emma');
  store.delete('book.isbn');
  expect(calls).toEqual([]);
  store.set('book.title', (title) => title);
  expect(calls).toEqual(['book.title', 'book', '']);
});

it.each([
  [{ notifyChild: false }, ['book.author', 'book', ''], []],
  [{ notifyParent: false }, ['book.author', 'book.author.name'], []],
  [{ deferChildExecution: true }, ['book.author', 'book', ''], ['book.author.name']],
  [{ deferParentExecution: true }, ['book.author', 'book.author.name'], ['book', '']],
  [
    { notifyParent: false, deferParentExecution: true, notifyChild: undefined },
    ['book.author', 'book.author.name'],
    [],
  ],
])('propagates by %j, in set and delete', async (options, now, later) => {
  jest.useFakeTimers();
  for (const act of ['set', 'delete']) {
    const { store, calls } = watched(...family.filter((path) => !path.endsWith('born')));
    if (act === 'set') {
      store.set('book.author', renamed, options);
    } else {
      store.delete('book.author', options);
    }
    await Promise.resolve();
    expect(calls.splice(0)).toEqual(now);
    jest.runAllTimers();
    expect(calls).toEqual(later);
  }
});

it('gives a deferred subscriber the latest value, once, unless it has left', () => {
  jest.useFakeTimers();
  const { store } = watched();
  const [parent, both, gone] = [jest.fn(), jest.fn(), jest.fn()];
  store.subscribe('tags', parent);
  store.subscribe(['tags', 'tags.0'], both);
  const leave = store.subscribe('tags', gone);
  store.set('tags.0', 'x', { deferParentExecution: true });
  store.set('tags.1', 'y', { notifyParent: false });
  leave();
  jest.runAllTimers();
  expect(parent.mock.calls).toEqual([[['x', 'y', 'c']]]);
  expect([both.mock.calls.length, gone.mock.calls.length]).toEqual([1, 0]);
});

it('follows a path that comes and goes', () => {
  const store = new Store.Common();
  const listener = jest.fn();
  store.subscribe('filter.year', listener);
  store.set('filter', { year: 1 });
  store.delete('filter');
  store.set('filter.year', 2);
  expect(listener.mock.calls).toEqual([[1], [undefined], [2]]);
});

it('tells of items that move, and of a length that changes', () => {
  const { store, calls } = watched('tags.0', 'tags[1]', 'tags.2', 'tags.3', 'tags.length');
  store.delete('tags.1');
  expect(calls.splice(0)).toEqual(['tags[1]', 'tags.2', 'tags.length']);
  store.set('tags.0', 'z');
  store.set('tags.2', 'd');
  expect(calls).toEqual(['tags.0', 'tags.2', 'tags.length']);
});

it('ends one subscription at a time, however often it is told to', () => {
  const { store, calls } = watched('book.author.name');
  const listener = jest.fn();
  const leave = store.subscribe('book.author', listener);
  const leaveToo = store.subscribe('book.author', listener);
  leave();
  leave();
  store.set('book.author.name', 'A');
  leaveToo();
  store.set('book.author.name', 'B');
  expect([listener.mock.calls.length, calls.length]).toEqual([1, 2]);
});

it('lets a subscriber write, subscribe and unsubscribe', () => {
  const store = new Store.Common();
  const [last, removed, added] = [jest.fn(), jest.fn(), jest.fn()];
  store.subscribe('n', (n) => {
    remove();
    if (n > 9) {
      store.set('n', 9);
    } else {
      store.subscribe('n', added);
    }
  });
  const remove = store.subscribe('n', removed);
  store.subscribe('n', last);
  store.set('n', 50);
  expect(last.mock.calls).toEqual([[9], [9]]);
  expect(removed).not.toHaveBeenCalled();
  expect(added).not.toHaveBeenCalled();
});

it('logs a failing subscriber and calls the others', () => {
  const service = { log: jest.fn(), warn: jest.fn(), error: jest.fn() };
  Logger.defineLoggerService(service);
  const { store, calls } = watched('book');
  const error = new Error('render failed');
  store.subscribe('book.title', () => {
    throw error;
  });
  store.set('book.title', 'Sanditon');
  expect(calls).toEqual(['book']);
  expect(service.error.mock.calls).toEqual([['Store', 'A subscriber failed', error]]);
});

it('shares subscribers with links, both ways', () => {
  const { store, calls } = watched('book');
  const link = store.link('book.author');
  const listener = jest.fn();
  link.subscribe(['name'], listener);
  store.set('book.author.name', 'A');
  link.set('name', 'B');
  expect(listener.mock.calls).toEqual([[{ name: 'A' }], [{ name: 'B' }]]);
  expect(calls).toEqual(['book', 'book']);
});

it('needs a listener', () => {
  expect(() => new Store.Common().subscribe('a', undefined as any)).toThrow('needs a listener');
});

test('null options do not keep a write from its subscribers', () => {
  const store = new Store.Common();
  const listener = jest.fn();
  store.subscribe('count', listener);
  store.set('count', 1, null!);
  store.delete('count', null!);
  expect(listener.mock.calls).toEqual([[1], [undefined]]);
});
