import type { Random } from '../../support/random/choices';

/** What a field holds, and the decorators that may guard it. */
export interface Sort {
  annotation: string;
  /** Values that most of its rules pass. */
  good: unknown[];
  /** Decorators that settle the type. */
  types: string[];
  rules: string[];
  /** The functions of its `@Transform`s. */
  transforms: string[];
  /** The class for its `@Type`. */
  converter?: string;
}

const UUID = '3f2b8c1e-9d4a-4c6b-8e2f-7a1b5c9d3e60';

const text = (good: string[], ...rules: string[]): Sort => ({
  annotation: 'string',
  good,
  types: ['IsString()'],
  rules: [...rules, 'IsNotEmpty()', 'IsDefined()'],
  transforms: [
    "({ value }) => (typeof value === 'string' ? value.trim() : value)",
    '({ value }) => value?.toLowerCase()',
    '({ value }) => (value === 0 ? undefined : value)',
    '({ value }) => (value ? value.toUpperCase() : value)',
    '({ obj, key }) => obj[key]',
    '@Shortened()',
  ],
  converter: 'String',
});

const choice = (annotation: string, good: unknown[], ...types: string[]): Sort => ({
  annotation,
  good,
  types,
  rules: ['IsNotEmpty()'],
  transforms: [],
});

/** Where a decorator ends in `()` or in `, )`, validation options can be added. */
export const SORTS: Sort[] = [
  text(['abc', 'abcd'], 'MinLength(3, )', 'MaxLength(4, )', 'Length(2, 4, )', 'Matches(/^[a-d]+$/, )'),
  text(['abc', 'abcd'], 'IsAlpha(undefined, )', "Contains('b', )", 'IsLowercase()', "IsNotIn(['', 'ABC'], )"),
  text(['abc'], "Equals('abc', )", "NotEquals('x', )", 'NotEquals(null, )', 'Validate(IsShort, )', 'MaxLength(3, )'),
  text(['abc'], 'IsShortOrAbsent()', 'IsShortOrAbsent()', 'Validate(IsShort, )', 'Matches(/\\S/, )'),
  text(['ida@example.com', 'üte@example.org'], 'IsEmail({}, )', 'IsEmail({ allow_display_name: true }, )'),
  text(['https://example.com', 'example.com/a'], 'IsUrl({}, )', 'IsUrl({ require_tld: false }, )'),
  text([UUID, UUID.toUpperCase()], 'IsUUID(undefined, )', "IsUUID('4', )", "IsUUID('all', )", 'IsUUID(1, )'),
  text(['2027-03-01', '2027-03-01T08:30:00Z'], 'IsDateString({}, )', 'IsISO8601({ strict: true }, )'),
  text(['507f1f77bcf86cd799439011'], 'IsMongoId()', 'IsHexadecimal()', 'IsAlphanumeric(undefined, )'),
  text(['#fa0', 'ffaa00'], 'IsHexColor()', 'IsAscii()'),
  text(['5', '12'], 'IsNumberString({}, )', 'IsPort()', 'IsDecimal({}, )'),
  text(['{"a":1}'], 'IsJSON()'),
  text(['YWJj'], 'IsBase64({}, )'),
  text(['EUR'], 'IsISO4217CurrencyCode()', 'IsUppercase()'),
  {
    annotation: 'number',
    good: [2, 4, 6],
    types: ['IsNumber({}, )', 'IsInt()', 'IsNumber({ maxDecimalPlaces: 1 }, )'],
    rules: ['Min(1, )', 'Max(10, )', 'IsPositive()', 'IsDivisibleBy(2, )', 'IsNotEmpty()', 'NotEquals(0, )'],
    transforms: ['({ value }) => Number(value)', '({ value }) => (value ? parseInt(value, 10) : 1)'],
    converter: 'Number',
  },
  {
    annotation: 'boolean',
    good: [true, false],
    types: ['IsBoolean()'],
    rules: ['IsDefined()', 'IsNotEmpty()'],
    transforms: ["({ value }) => value === 'true' || value === true"],
    converter: 'Boolean',
  },
  {
    annotation: 'Date',
    good: ['2027-03-01', '2027-03-01T08:30:00+02:00'],
    types: ['IsDate()'],
    rules: ["MinDate(new Date('2020-01-01'), )", "MaxDate(() => new Date('2030-01-01'), )", 'IsNotEmpty()'],
    transforms: ['({ value }) => new Date(value)'],
    converter: 'Date',
  },
  choice('Size', ['small', 'large'], 'IsEnum(Size, )', "IsIn(['small', 'large'], )", 'IsIn(Object.values(Size), )'),
  choice('Level', [0, 1], 'IsEnum(Level, )', 'IsIn([0, 1], )'),
  { ...choice('object', [{ a: 1 }], 'IsObject()'), rules: ['IsNotEmptyObject({}, )', 'IsDefined()'] },
];

/** What the generated classes refer to. */
export const SHARED = `
import { Transform } from 'class-transformer';
import { registerDecorator, type ValidationOptions, ValidatorConstraint } from 'class-validator';
export enum Size { Small = 'small', Large = 'large' }
export enum Level { Low, High }
@ValidatorConstraint()
export class IsShort {
  validate(value: unknown): boolean { return typeof value === 'string' && value.length < 4; }
}
export const IsShortOrAbsent = (options?: ValidationOptions) => (object: object, propertyName: string) =>
  registerDecorator({
    target: object.constructor,
    propertyName,
    options,
    validator: { validate: (value: any) => value == null || value.length < 4 },
  });
export const Shortened = () =>
  Transform(({ value }) => (typeof value === 'string' ? value.slice(0, 40) : value), { toClassOnly: true });`;

const ODD_TEXTS = [
  '',
  ' ',
  ' abc ',
  'ABC',
  'x',
  'abcde',
  'ab❤️',
  '❤️❤️❤️',
  'Low',
  'Small',
  'true',
  'false',
  '4',
  '0x4',
];
const ODD_FORMATS = ['a@b', 'Ida <ida@example.com>', 'localhost', '2027-02-30', '2027-03-01T08:30', '2019-01-01'];
const ODD_UUIDS = ['00000000-0000-0000-0000-000000000000', 'ffffffff-ffff-ffff-ffff-ffffffffffff'];
const ODD_OTHERS = [
  undefined,
  undefined,
  null,
  null,
  0,
  1,
  -2,
  2.5,
  2.25,
  11,
  true,
  false,
  {},
  { a: null },
  [],
  [null],
];

/** Values that a client should not send, or that lie on an edge. */
export const ODD_VALUES: unknown[] = [
  ...ODD_TEXTS,
  ...ODD_FORMATS,
  ...ODD_UUIDS,
  UUID.replace('-8e', '-ce'),
  ...ODD_OTHERS,
  ...ODD_OTHERS,
];

const LIST_RULES = ['ArrayNotEmpty()', 'ArrayMinSize(1, )', 'ArrayMaxSize(2, )', 'ArrayUnique()', 'IsNotEmpty()'];

const CONDITIONS = [
  'IsOptional()',
  'IsOptional()',
  'IsOptional()',
  'ValidateIf((object) => object.flag)',
  'ValidateIf((object) => object.flag === false)',
  'ValidateIf((_, value) => value !== null)',
  'ValidateIf((_, value) => value !== undefined)',
  "ValidateIf((_, value) => value !== '')",
];

function withOptions(random: Random, decorator: string, isEach: boolean): string {
  const options = [...(isEach ? ['each: true'] : []), ...(random.oneIn(6) ? ["message: '$property is wrong'"] : [])];
  return options.length ? decorator.replace(/\)$/, `{ ${options.join(', ')} })`) : decorator.replace(/, \)$/, ')');
}

/** Random decorators of class-validator for a field of this sort, or of a class. */
export function randomRules(random: Random, sort: Sort | undefined, isList: boolean): string[] {
  const types = sort && !random.oneIn(4) ? [random.pick(sort.types)] : [];
  const onValue = sort ? [...types, ...random.some(2, () => random.pick(sort.rules))] : [];
  const onObject = sort || isList ? [] : random.some(1, () => random.pick(['IsDefined()', 'IsObject()']));
  const anyOnList = isList
    ? [...random.some(1, () => 'IsArray()'), ...random.some(1, () => random.pick(LIST_RULES))]
    : [];
  // "false" converts to another boolean now, as the manual says, and so changes which items are the same.
  const onList = anyOnList.filter((each) => each !== 'ArrayUnique()' || sort?.annotation !== 'boolean');
  return [
    ...(random.oneIn(2) ? [random.pick(CONDITIONS)] : []),
    ...[...onObject, ...onList].map((each) => withOptions(random, each, false)),
    ...[...new Set(onValue)].map((each) => withOptions(random, each, isList)),
  ];
}
