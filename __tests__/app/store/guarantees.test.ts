import fc from 'fast-check';
import { Store } from 'modelith/app';

describe('cost, counted and not timed', () => {
  // A copy of a branch is a new object, and a getter of the store's root sees the branch without reading it out.
  class Probe {
    rows = Object.fromEntries(Array.from({ length: 100 }, (_, id) => [id, { n: 0 }]));
    get spy() {
      copies.add(this.rows);
      return undefined;
    }
  }
  let copies: Set<object>;

  function copiesDuring(step: (store: Store.Common, id: number) => void) {
    copies = new Set();
    const store = new Store.Common(new Probe());
    for (let id = 0; id < 100; id++) {
      step(store, id);
      store.getByPath('spy');
    }
    return copies.size;
  }

  it('copies a branch once in a run of writes', () => {
    expect(copiesDuring((store, id) => store.set(`rows.${id}.n`, 1))).toBe(1);
    expect(copiesDuring((store, id) => store.delete(`rows.${id}`))).toBe(1);
  });

  it('does not copy it again for reads, updaters and subscribers below it', () => {
    const step = (store: Store.Common, id: number) => {
      store.subscribe(`rows.${id}`, () => {});
      store.set(`rows.${id}.n`, (n) => n + 1);
      store.getByPath(`rows.${id}`);
    };
    expect(copiesDuring(step)).toBe(1);
  });

  it('copies it again after each read of the branch itself', () => {
    expect(
      copiesDuring((store, id) => {
        store.set(`rows.${id}.n`, 1);
        return store.getByPath('rows');
      }),
    ).toBe(100);
  });

  it("looks at no other path's value, nor at one whose subscriber has left", () => {
    const looks = jest.fn();
    const spied = () => Object.defineProperty({}, 'value', { get: looks });
    const store = new Store.Common({ mine: spied(), other: spied() });
    store.subscribe('other.value', () => {});
    store.subscribe('mine.value', () => {})();
    store.set('mine', spied());
    expect(looks).not.toHaveBeenCalled();
  });

  it('takes a path of 50,000 keys', () => {
    const path = Array(50_000).fill('a').join('.');
    const store = new Store.Common();
    const listener = jest.fn();
    store.subscribe(path, listener);
    store.set(path, 1);
    store.delete('a');
    expect(listener.mock.calls).toEqual([[1], [undefined]]);
  });
});

it('agrees with a store that copies everything, and leaves each earlier read as it was', () => {
  const path = fc.array(fc.constantFrom('0', '1'), { minLength: 1, maxLength: 3 });
  const leaf = fc.integer({ min: 0, max: 2 });
  const pair = (item: fc.Arbitrary<unknown>) => fc.oneof(item, fc.tuple(item, item), fc.record({ 0: item, 1: item }));
  const step = fc.tuple(fc.constantFrom('set', 'set', 'update', 'delete', 'read', 'watch'), path, pair(pair(leaf)));
  const at = (data: any, keys: string[]) => keys.reduce((value, key) => value?.[key], data);
  const text = (value: unknown) => JSON.stringify(value);

  const property = fc.property(fc.array(step, { maxLength: 40, size: 'max' }), (steps) => {
    const store = new Store.Common();
    const expected = {};
    const handedOut: [unknown, string][] = [];
    const watchers: { keys: string[]; last: string }[] = [];
    const keep = (value: unknown) => handedOut[handedOut.push([value, text(value)]) - 1][1];

    for (const [action, keys, value] of steps) {
      const [name, parents, key] = [keys.join('.'), keys.slice(0, -1), keys.at(-1)!];
      if (action === 'read') {
        expect(keep(store.getByPath(name))).toBe(text(at(expected, keys)));
      } else if (action === 'watch') {
        const watcher = { keys, last: text(at(expected, keys)) };
        watchers.push(watcher);
        store.subscribe(name, (seen) => (watcher.last = keep(seen)));
      } else if (action === 'delete') {
        store.delete(name);
        const parent = at(expected, parents);
        if (Array.isArray(parent)) {
          parent.splice(Number(key), 1);
        } else if (typeof parent === 'object') {
          delete parent[key];
        }
      } else {
        keep(value);
        store.set(name, action === 'set' ? value : () => value);
        const parent = parents.reduce((up: any, k) => (typeof up[k] === 'object' ? up[k] : (up[k] = {})), expected);
        parent[key] = JSON.parse(text(value));
      }
      for (const watcher of watchers) {
        expect(watcher.last).toBe(text(at(expected, watcher.keys)));
      }
    }
    expect(text(store.get())).toBe(text(expected));
    expect(handedOut.map(([value]) => text(value))).toEqual(handedOut.map(([, before]) => before));
  });
  fc.assert(property, { seed: 5, numRuns: 300 });
});
