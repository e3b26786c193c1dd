import { load, loadData, make, type MakeProperty, ModelError, property, valid } from 'modelith';
import { boxOf, errorsOf, faultsIn, faultsOf, instanceOf, issuesOf } from '../support/models';

class Point {
  @property('X', valid.min(0)) x: number = 12;
}
const point = (x: number) => instanceOf(Point, { x });
const newPoint = () => new Point();

// prettier-ignore
const makers: [name: string, maker: MakeProperty, made: [unknown, unknown][], refused: unknown[]][] = [
  ['int', make.int(), [[3, 3], [2.5, 3], ['12.7', 13], ['-4', -4]], ['12.7px', '', '0x1F', '1,5', NaN, Infinity, null, {}, [1]]],
  ['int, floor', make.int(null, 'floor'), [[2.9, 2], ['-0.5', -1]], ['9007199254740993']],
  ['int, ceil', make.int(null, 'ceil'), [[2.1, 3], ['2.1', 3]], []],
  ['float', make.float(), [[1.5, 1.5], ['12.7', 12.7], ['1e3', 1000]], ['12.7px', '', ' ', 'Infinity', NaN, null, []]],
  ['bigInt', make.bigInt(), [[1n, 1n], [2, 2n], ['-9007199254740993', -9007199254740993n]], [1.5, 2 ** 53, '', '0x1F', null]],
  ['boolean', make.boolean(), [[true, true], ['YES', true], [' off ', false], ['0', false], [1, true], [0, false], [null, false]], ['pear', 2, {}]],
  ['string', make.string(), [['a', 'a'], [5, '5'], [true, 'true'], [1n, '1'], [null, '']], [{}, ['a']]],
  ['date', make.date(), [['1970-01-02', new Date(864e5)], [5, new Date(5)], [new Date(7), new Date(7)]], [null, '2023-02-30', '2024-03-10T09:00', 'soon', true, NaN, 9e15]],
  ['arrayOf', make.arrayOf(), [[[1, 'a'], [1, 'a']], ['a', ['a']], [0, [0]], [null, []]], []],
  ['arrayOf int', make.arrayOf(make.int()), [[['1', 2.2], [1, 2]], ['1', [1]], [null, []]], [['x'], 'x']],
  ['arrayOf a function', make.arrayOf((raw) => raw.length), [[['ab'], [2]]], [[null]]],
  ['nullable', make.nullable(), [[null, null], [0, 0], [{ a: 1 }, { a: 1 }]], []],
  ['nullable string', make.nullable(make.string()), [[null, null], [0, '0']], [{}]],
  ['arrayOf nullable', make.arrayOf(make.nullable(make.date())), [[[null, 0], [null, new Date(0)]]], []],
  ['model', make.model(newPoint), [[{ x: 15 }, point(15)], [{}, point(12)]], [5, [], null]],
  ['modelsArray', make.modelsArray(newPoint), [[[{ x: 1 }, {}], [point(1), point(12)]], [null, []]], [5, [5]]],
  ['nullable model', make.nullable(make.model(newPoint)), [[null, null], [{}, point(12)]], ['a']],
];

describe.each(makers)('%s', (_name, maker, made, refused) => {
  const Box = boxOf({ make: maker });

  test('works as a function', () => {
    for (const [raw, value] of made) {
      expect(maker(raw)).toStrictEqual(value);
    }
    for (const raw of refused) {
      expect(() => maker(raw)).toThrow(ModelError);
    }
  });

  test('works in load, and what it makes validates', () => {
    for (const [raw, value] of made) {
      const box = load(Box, { value: raw });
      expect([box.value, faultsIn(box)]).toStrictEqual([value, []]);
    }
    for (const raw of refused) {
      expect(faultsOf(Box, { value: raw })).toEqual([expect.stringMatching(/^value/)]);
    }
    expect(faultsOf(Box, {})).toEqual(['value:required']);
  });

  test('works in loadData', () => {
    const box = new Box();
    for (const [raw, value] of made) {
      expect([loadData(box, { value: raw }), box.value]).toStrictEqual([true, value]);
    }
    for (const raw of refused) {
      expect([raw, loadData(box, { value: raw })]).toEqual([raw, false]);
    }
  });
});

test('a missing key never reaches a maker', () => {
  const maker = jest.fn();
  const Box = boxOf({ make: maker }, 'initial');
  expect(load(Box, {}).value).toBe('initial');
  expect(loadData(new Box(), { value: undefined })).toBe(true);
  expect(maker).not.toHaveBeenCalled();
});

test.each([new Error('bad colour'), 'bad colour', null])('a maker that throws %p gives an issue there', (thrown) => {
  const Box = boxOf({
    label: 'Colour',
    make() {
      throw thrown;
    },
  });
  expect(issuesOf([Box], [{ value: 1 }])).toMatchObject([
    { path: [0, 'value'], message: expect.stringContaining('Colour') },
  ]);
});

test('the error of a maker does not show the rejected value', () => {
  expect(errorsOf(boxOf({ make: BigInt }), { value: 'secret' })).toEqual([expect.not.stringContaining('secret')]);
});

test('a maker that loads keeps the paths of its faults', () => {
  const Box = boxOf({ label: 'At', make: (raw) => load(Point, JSON.parse(raw)) });
  expect(issuesOf(Box, { value: '{"x":-1}' })).toMatchObject([
    { path: ['value', 'x'], code: 'min', message: expect.stringMatching(/^At\b.*X should be at least 0$/) },
  ]);
});

test.each([make.int, make.float, make.bigInt, make.date])('a printer alone shows the rejected value (%#)', (maker) => {
  expect(errorsOf(boxOf({ make: maker() }), { value: 'secret' })).toEqual([expect.not.stringContaining('secret')]);
  expect(errorsOf(boxOf({ make: maker((raw) => `<${raw}>`) }), { value: 'secret' })).toEqual([
    expect.stringContaining('<secret>'),
  ]);
});

test('int refuses a rounding that it does not know', () => {
  expect(() => make.int(null, 'trunc' as never)).toThrow(/round.*floor.*ceil/);
});

describe("a maker's result", () => {
  test('meets the type and the rules', () => {
    expect(faultsOf(boxOf({ type: Number, make: String }), { value: 1 })).toEqual(['value:type']);
    expect(faultsOf(boxOf({ make: make.int(), valid: valid.min(2) }), { value: '1' })).toEqual(['value:min']);
    expect(faultsOf(boxOf({ type: Number, make: () => null }), { value: 1 })).toEqual(['value:type']);
    expect(faultsOf(boxOf({ type: Number, make: () => undefined }), { value: 1 })).toHaveLength(1);
  });

  test('is loaded if it is plain data, and checked if it is an instance', () => {
    expect(load(boxOf({ type: Point, make: JSON.parse }), { value: '{"x":1}' }).value).toStrictEqual(point(1));
    const Box = boxOf({ type: Point, make: point });
    expect(load(Box, { value: 1 }).value).toStrictEqual(point(1));
    expect(faultsOf(Box, { value: -1 })).toEqual(['value.x:min']);
  });

  test('shares nothing with the input', () => {
    const value = [{ a: 1 }];
    for (const maker of [make.arrayOf(), make.nullable(), (raw: unknown) => raw]) {
      expect(load(boxOf({ make: maker }), { value }).value[0]).not.toBe(value[0]);
    }
  });
});

describe('model', () => {
  test('loads strictly in load, with the options of the call, and leniently in loadData', () => {
    const Box = boxOf({ make: make.modelsArray(newPoint) });
    const value = [{ x: -1 }, { x: '1', y: 1 }];
    expect(faultsOf(Box, { value })).toEqual(['value.0.x:min', 'value.1.x:type']);
    expect(faultsOf(Box, { value }, { coerce: true, unknown: 'reject' })).toEqual([
      'value.0.x:min',
      'value.1.y:unknown_key',
    ]);
    const box = new Box();
    expect([loadData(box, { value }), box.value]).toEqual([true, [{ x: -1 }, { x: '1' }]]);
  });

  test('fills the instance that its function gives', () => {
    expect(load(boxOf({ make: make.model(() => point(99)) }), { value: {} }).value).toStrictEqual(point(99));
  });

  test('refuses a function that gives the class in place of an instance', () => {
    expect(() => load(boxOf({ make: make.model(() => Point) }), { value: {} })).toThrow(/Box\.value.*new Class/);
  });

  test('may refer to its own class', () => {
    class Tree {
      @property({ make: make.modelsArray(() => new Tree()) }) children: Tree[] = [];
    }
    expect(load(Tree, { children: [{ children: [{}] }] }).children[0].children[0]).toBeInstanceOf(Tree);
  });
});
