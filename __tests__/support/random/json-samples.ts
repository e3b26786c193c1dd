// Values near the edges of what types and rules take.

export const STRINGS = [
  '',
  'a',
  'ab',
  'AB',
  'abc',
  'b1',
  '😀😀',
  ' a ',
  'a\nb',
  'ann@example.com',
  'https://example.com/a',
];
export const NUMBERS = [0, 1, 2, 3, -1, -2, 0.5, 1.5, 2.5, -0.5, 0.25, 6, 127, 128, 255, 256, -129];
export const DIGITS = [
  '0',
  '-0',
  '1',
  '2',
  '007',
  '-3',
  '19',
  '20',
  '21',
  '-20',
  '100',
  '9007199254740993',
  '+1',
  '1.0',
  2,
  0,
  -3,
];
export const UUIDS = ['123e4567-e89b-42d3-a456-426614174000', '123E4567-E89B-02D3-0456-426614174000', '123e4567'];
export const DAYS = [
  '2024-02-29',
  '2023-02-29',
  '1900-02-29',
  '2000-02-29',
  '2024-04-31',
  '2024-12-31',
  '+012024-01-01',
];
export const TIMES = [
  '',
  '',
  'T10:00Z',
  ' 23:59:59.1234+05:30',
  't10:00:00-0800',
  'T10:00:00',
  'T24:00Z',
  'T10:00:60Z',
];
export const JUNK = [
  null,
  null,
  true,
  false,
  0,
  1,
  1.5,
  '',
  'a',
  '1',
  [],
  [1],
  ['a', 'a'],
  [null],
  {},
  { a: 1 },
  { a: 'ab' },
];
