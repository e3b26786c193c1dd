import type * as Modelith from 'modelith';
import { configure, load, loadData, property, tryLoad, valid } from 'modelith';
import { COMPILE, ENGINE, engineOf, watchGeneration } from '../../support/engine';
import { boxOf } from '../../support/models';

afterEach(() => configure({ compile: COMPILE }));

/** A copy of the library that has not yet tried to generate code. */
function freshCopy() {
  let copy!: typeof Modelith;
  jest.isolateModules(() => void (copy = jest.requireActual('modelith')));
  return copy;
}

function loadNewClass({ asArray, asFloat64, load } = freshCopy()) {
  class Point {}
  asFloat64()(Point.prototype, 'x');
  expect(load(asArray(Point), [{ x: 1 }])).toEqual([{ x: 1 }]);
}

const whenAsked = ENGINE === 'forbidden' ? 'forbidden' : 'generated';

test('only the forbidden project is refused, and by Node itself', () => {
  const attempt = () => new Function('return 1')();
  if (ENGINE === 'forbidden') {
    expect(attempt).toThrow('Code generation from strings disallowed');
  } else {
    expect(attempt()).toBe(1);
  }
});

test('on a server, the default is to generate code', () => {
  configure({ compile: undefined });
  expect(engineOf(() => loadNewClass())).toBe(whenAsked);
});

test('compile: false never asks for code, and compile: true does', () => {
  configure({ compile: false });
  expect(engineOf(() => loadNewClass())).toBe('closures');
  configure({ compile: true });
  expect(engineOf(() => loadNewClass())).toBe(whenAsked);
});

test('configure changes the engine of a class that was used before', () => {
  const library = freshCopy();
  class Point {
    @property() x!: number;
  }
  const engineUnder = (compile: boolean) => {
    configure({ compile });
    return engineOf(() => library.load(Point, { x: 1 }));
  };
  expect([engineUnder(false), engineUnder(true), engineUnder(false)]).toEqual(['closures', whenAsked, 'closures']);
});

test('a refusal is silent, and is not asked for twice', () => {
  const library = freshCopy();
  const original = globalThis.Function;
  const refuse = jest.fn(() => {
    throw new EvalError('Refused by policy');
  });
  const logs = (['log', 'warn', 'error'] as const).map((level) => jest.spyOn(console, level));
  configure({ compile: true });
  globalThis.Function = new Proxy(original, { construct: refuse });
  try {
    loadNewClass(library);
    loadNewClass(library);
  } finally {
    globalThis.Function = original;
  }
  expect(refuse).toHaveBeenCalledTimes(1);
  expect(logs.flatMap((log) => log.mock.calls)).toEqual([]);
  jest.restoreAllMocks();
});

test('a failure that is no refusal does not switch generation off', () => {
  const library = freshCopy();
  const original = globalThis.Function;
  configure({ compile: true });
  const overflow = () => {
    throw new RangeError('Maximum call stack size exceeded');
  };
  globalThis.Function = new Proxy(original, { construct: overflow });
  try {
    loadNewClass(library);
  } finally {
    globalThis.Function = original;
  }
  expect(engineOf(() => loadNewClass(library))).toBe(whenAsked);
});

test("loads run on the project's engine, and code is made on first use, once", () => {
  let Line!: new () => object;
  const declared = watchGeneration(() => {
    class Declared {
      @property('Quantity', valid.min(1)) quantity: number = 1;
    }
    Line = Declared;
  });
  expect(declared.sources).toEqual([]);
  const calls = [() => load(Line, {}), () => tryLoad([Line], [{ quantity: 0 }]), () => loadData(new Line(), {})];
  for (const call of calls) {
    // The forbidden project has been refused by now, and so asks no more.
    expect(engineOf(call)).toBe(ENGINE === 'generated' ? 'generated' : 'closures');
    expect(watchGeneration(call).sources).toEqual([]);
  }
});

test('classes and errors of one copy of the library work with another', () => {
  const other = freshCopy();
  class Line {
    @other.property('Quantity', other.valid.min(1), other.make.int()) quantity!: number;
  }
  expect(other.ModelError).not.toBe(jest.requireActual('modelith').ModelError);
  expect(load(other.asArray(Line), [{ quantity: '2' }])).toEqual([{ quantity: 2 }]);
  expect(() => load(Line, { quantity: 0 })).toThrow(other.ModelError);
  expect(() => load(Object, {})).toThrow(other.DefinitionError);
});

test('2,000 other classes cause no further work', () => {
  let built = 0;
  class Row {
    @property() id: number = ++built;
  }
  const rows = Array.from({ length: 10_000 }, (_, id) => ({ id }));
  load([Row], rows);
  for (let index = 0; index < 2000; index++) {
    boxOf({ type: String });
  }
  const metadata = jest.spyOn(Reflect, 'getOwnMetadata');
  built = 0;
  const { sources } = watchGeneration(() => load([Row], rows));
  expect({ built, sources, reads: metadata.mock.calls.length }).toEqual({ built: 10_000, sources: [], reads: 0 });
  metadata.mockRestore();
});
