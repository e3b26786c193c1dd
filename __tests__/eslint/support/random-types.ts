// Random TypeScript types. Each knows its own JSON, and shares no code with the plugin or the library.
import type { Random } from '../../support/random/choices';

/** A type that some declaration can say. */
export interface RandomType {
  text: string;
  /** Some JSON of the type, and the value that it stands for. A class's instance is `{ is: its name, ...fields }`. */
  sample(): [json: unknown, value: unknown];
  takes(json: unknown): boolean;
}

/** The declarations that the types refer to. The fixes have to mend these classes too. */
export const PRELUDE = `import { property } from 'modelith';
enum Color { Red = 'red', Blue = 'blue', Green = 'green' }
enum Rank { First = 1, Second = 2 }
type List<T> = readonly T[];
type Same<T> = T;
class Cat { @property() kind!: 'cat'; @property() lives!: number; }
class Dog { @property() kind!: 'dog'; }
class Left { @property() left!: string; }
class Both { @property() left!: string; @property() right!: number; }
interface Shape { sides: number }
class Plain { sides = 3; }
`;

const ISO = '2030-01-02T03:04:05.000Z';

/** JSON that is near to that of many types. */
export const STRAYS = [
  null,
  true,
  0,
  1,
  2.5,
  3,
  'a',
  'red',
  'green',
  'Red',
  'cat',
  ISO,
  [],
  [null],
  ['a'],
  [1],
  {},
  { a: 1 },
];

const isKeyed = (json: any): boolean => typeof json === 'object' && json !== null && !Array.isArray(json);

const scalar = (
  text: string,
  samples: unknown[],
  random: Random,
  takes = (json: unknown) => samples.includes(json),
) => ({
  text,
  takes,
  sample(): [unknown, unknown] {
    const value = random.pick(samples);
    return [value, value];
  },
});

const texts = (random: Random): RandomType[] => [
  scalar('string', ['', 'b'], random, (json) => typeof json === 'string'),
  scalar("'a' | 'b'", ['a', 'b'], random),
  scalar('Color', ['red', 'blue', 'green'], random),
  scalar('Color.Red | Color.Blue', ['red', 'blue'], random),
];

const DATE: RandomType = { text: 'Date', sample: () => [ISO, new Date(ISO)], takes: (json) => json === ISO };

const numbers = (random: Random): RandomType[] => [
  scalar('number', [0, -1.5], random, (json) => typeof json === 'number'),
  scalar('1 | 3', [1, 3], random),
  scalar('Rank', [1, 2], random),
];

const booleans = (random: Random) => [scalar('boolean', [true, false], random), scalar('true', [true], random)];

const BIGINT: RandomType = {
  text: 'bigint',
  sample: () => ['9007199254740993', 9007199254740993n],
  takes: (json) => Number.isInteger(json) || (typeof json === 'string' && /^\d+$/.test(json)),
};

const instance = (is: string, json: object, takes: (json: any) => boolean): RandomType => ({
  text: is,
  sample: () => [json, { is, ...json }],
  takes: (each) => isKeyed(each) && takes(each),
});

const CAT = instance(
  'Cat',
  { kind: 'cat', lives: 9 },
  ({ kind, lives }) => kind === 'cat' && typeof lives === 'number',
);
const DOG = instance('Dog', { kind: 'dog' }, ({ kind }) => kind === 'dog');
// A wrong `right` makes a wrong Both. It must not pass as a Left with a key dropped.
const LEFT = instance('Left', { left: 'l' }, (json) => typeof json.left === 'string' && !('right' in json));
const BOTH = instance(
  'Both',
  { left: 'l', right: 1 },
  ({ left, right }) => typeof left === 'string' && typeof right === 'number',
);

const union = (random: Random, members: RandomType[]): RandomType => ({
  text: members.map(({ text }) => text).join(' | '),
  sample: () => random.pick(members).sample(),
  takes: (json) => members.some((member) => member.takes(json)),
});

function list(random: Random, item: RandomType): RandomType {
  const text = random.pick([
    `(${item.text})[]`,
    `readonly (${item.text})[]`,
    `List<${item.text}>`,
    `Set<${item.text}>`,
  ]);
  return {
    text,
    sample() {
      const [json, value] = item.sample();
      return [[json], text.startsWith('Set') ? new Set([value]) : [value]];
    },
    takes: (json) => Array.isArray(json) && json.every(item.takes),
  };
}

const tuple = (first: RandomType, second: RandomType): RandomType => ({
  text: `[${first.text}, ${second.text}]`,
  sample() {
    const samples = [first.sample(), second.sample()];
    return [samples.map(([json]) => json), samples.map(([, value]) => value)];
  },
  takes: (json) => Array.isArray(json) && json.length === 2 && first.takes(json[0]) && second.takes(json[1]),
});

function keyed(item: RandomType, isMap: boolean): RandomType {
  const isPair = (pair: any) =>
    Array.isArray(pair) && pair.length === 2 && typeof pair[0] === 'string' && item.takes(pair[1]);
  return {
    text: `${isMap ? 'Map' : 'Record'}<string, ${item.text}>`,
    sample() {
      const [json, value] = item.sample();
      return [{ a: json }, isMap ? new Map([['a', value]]) : { a: value }];
    },
    takes: (json: any) =>
      isKeyed(json) ? Object.values(json).every(item.takes) : isMap && Array.isArray(json) && json.every(isPair),
  };
}

/** A type of at most this depth. */
export function randomType(random: Random, depth: number): RandomType {
  const inner = () => randomType(random, depth - 1);
  const classes = () => union(random, random.pick([[CAT], [CAT, DOG], [LEFT, BOTH]]));
  const leaves = [
    () => random.pick([...texts(random), ...numbers(random), ...booleans(random), DATE, BIGINT]),
    classes,
  ];
  // Each member of this union has a kind of JSON to itself.
  const members = [
    () => random.pick([...texts(random), DATE]),
    () => random.pick(numbers(random)),
    () => random.pick(booleans(random)),
    () => list(random, inner()),
    () => (random.oneIn(2) ? classes() : keyed(inner(), false)),
  ];
  const containers = [
    () => list(random, inner()),
    () => tuple(inner(), inner()),
    () => keyed(inner(), random.oneIn(2)),
    () => union(random, [inner(), scalar('null', [null], random)]),
    () =>
      union(
        random,
        members.filter((_, index) => !index || random.oneIn(2)).map((make) => make()),
      ),
    () => {
      const type = inner();
      return { ...type, text: `Same<${type.text}>` };
    },
  ];
  return random.pick(depth > 0 ? [...leaves, ...containers] : leaves)();
}

const UNSAYABLE = [
  'Shape',
  'Plain',
  '{ a: 1 }',
  'string | Date',
  '[string, number?]',
  'Record<Color, 1>',
  'Cat[] | Dog[]',
  'symbol',
];

/** The text of a type that has something in it which no declaration can say. */
export function unsayableType(random: Random): string {
  const text = random.pick(UNSAYABLE);
  return random.pick([text, `(${text})[]`, `Map<string, ${text}>`, `[${randomType(random, 1).text}, ${text}]`]);
}
