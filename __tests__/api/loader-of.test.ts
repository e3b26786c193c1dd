import * as m from 'modelith';
import { thrownErrorsOf } from '../support/thrown';

class Item {
  @m.asInteger() @m.valid.min(1) count!: number;
}

afterEach(() => m.configure({ unknown: undefined, maxErrors: undefined, translate: undefined }));

test.each([[{ count: 1 }], [{ count: 0 }], [{ count: 1, more: 1 }], [null]])(
  'gives what the plain calls give for %j',
  async (data) => {
    const options = { unknown: 'reject' } as const;
    const { load, tryLoad, loadAsync, tryLoadAsync, parse, tryParse } = m.loaderOf(Item, options);
    const expected = m.tryLoad(Item, data, options);
    const text = JSON.stringify(data);

    expect([tryLoad(data), await tryLoadAsync(data), tryParse(text)]).toEqual([expected, expected, expected]);
    if (expected.ok) {
      expect([load(data), await loadAsync(data), parse(text)]).toStrictEqual(Array(3).fill(expected.value));
    } else {
      expect([thrownErrorsOf(() => load(data)), thrownErrorsOf(() => parse(text))]).toEqual([
        expected.errors,
        expected.errors,
      ]);
      await expect(loadAsync(data)).rejects.toMatchObject({ errors: expected.errors });
    }
  },
);

test('ignores further arguments, and keeps nothing from one call to the next', () => {
  const items = m.loaderOf(Item);
  expect([{ count: 1 }, { count: 2 }].map(items.load)).toEqual([{ count: 1 }, { count: 2 }]);
  expect([{ count: 0 }, { count: 1 }, {}].map(items.tryLoad).map((result) => result.ok || result.errors)).toEqual([
    ['count should be at least 1'],
    true,
    ['count is required'],
  ]);
});

test('sees a later declaration and a later configure', () => {
  class Late {
    @m.asString() name!: string;
  }
  const loader = m.loaderOf(Late);
  expect(loader.load({ name: 'a', age: 1 })).toEqual({ name: 'a' });

  m.asNumber()(Late.prototype, 'age');
  expect(loader.load({ name: 'a', age: 1 })).toEqual({ name: 'a', age: 1 });

  m.configure({ unknown: 'reject' });
  expect(loader.tryLoad({ name: 'a', age: 1, more: 1 })).toMatchObject({ errors: ['more is not allowed'] });

  loader.load({ name: 'a', age: 1 });
  m.configure({ maxErrors: 1 });
  expect(loader.tryLoad({})).toMatchObject({
    errors: ['name is required', 'Value has more than 1 error; the rest were left out'],
  });
});

test('can be called by a rule of the class that it loads', () => {
  class Box {
    @m.asAny() @m.valid.check((inner) => inner === 0 || loader.tryLoad(inner).ok) inner: any;
  }
  const loader: m.Loader<Box> = m.loaderOf(Box);
  expect(loader.tryLoad({ inner: { inner: 0 } }).ok).toBe(true);
  expect(loader.tryLoad({ inner: { inner: 1 } })).toMatchObject({ errors: ['inner is not valid'] });
});

test('keeps to the options that it was made with', async () => {
  class Staff {
    @m.property({ groups: ['admin'] }) salary: number = 0;
  }
  const options = { groups: ['guest'], coerce: true };
  const loader = m.loaderOf(Staff, options);
  options.groups.push('admin');
  expect([loader.load(new URLSearchParams('salary=5')), await loader.loadAsync({ salary: 5 })]).toEqual([
    { salary: 0 },
    { salary: 0 },
  ]);
});
