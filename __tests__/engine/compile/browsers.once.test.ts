import { realmWith } from '../../support/build';

function useLibrary({ asArray, asFloat64, load, validationErrors, dump, stringify }: typeof import('modelith')) {
  class Point {}
  asFloat64()(Point.prototype, 'x');
  const points = load(asArray(Point), [{ x: 1 }]);
  expect([validationErrors(points[0]), dump(points), stringify(points)]).toEqual([[], [{ x: 1 }], '[{"x":1}]']);
}

const node = { versions: { node: '20.0.0' }, env: {} };

test.each([
  ['a page', { window: {}, document: {} }],
  ['a worker', { importScripts() {} }],
  ["a page with a bundler's stand-in for process", { window: {}, document: {}, process: { env: {}, versions: {} } }],
  ['an Electron window', { window: {}, document: {}, process: node }],
])('%s is never probed, from import to output', (_name, globals) => {
  const realm = realmWith(globals, false);
  useLibrary(realm.library);
  expect(realm.attempts()).toBe(0);
});

test('a server is, which shows that attempts are counted', () => {
  const realm = realmWith({ process: node });
  useLibrary(realm.library);
  expect(realm.attempts()).toBeGreaterThan(1);
});

test.each([true, false])('a page can ask for generated code, and works whether it is allowed or not: %p', (allowed) => {
  const realm = realmWith({ window: {}, document: {} }, allowed);
  realm.library.configure({ compile: true });
  useLibrary(realm.library);
  if (allowed) {
    expect(realm.attempts()).toBeGreaterThan(1);
  } else {
    expect(realm.attempts()).toBe(1);
  }
});
