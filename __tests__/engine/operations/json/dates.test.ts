import fc from 'fast-check';
import * as m from 'modelith';

const DAY = 86_400_000;
const LAST = 8.64e15;
const date = m.asDate();
const pad = (number: number, width = 2) => String(number).padStart(width, '0');

function timeOf(text: string) {
  const result = m.tryLoad(Date, text);
  return result.ok ? result.value.getTime() : NaN;
}

/** The times that are written or read differently than by the platform. */
function disagreements(times: number[]) {
  const dates = times.map((time) => new Date(time));
  const texts = dates.map((one) => one.toISOString());
  const written = [m.dump(dates, { as: [Date] }), JSON.parse(m.stringify(dates, { as: [Date] }))];
  written.push(m.asArray(Date).toLiteral(dates));
  const read = [m.parse([Date], JSON.stringify(texts)), m.decode([Date], m.encode([Date], dates))];
  read.push(m.asArray(Date).fromLiteral(texts), m.asArray(Date).fromLiteral(times));
  return texts.filter(
    (text, at) => written.some((list) => list[at] !== text) || read.some((list) => list[at].getTime() !== times[at]),
  );
}

test('each day from 1896 to 2104 is written and read as by the platform', () => {
  const times: number[] = [];
  for (let day = Date.parse('1896-01-01'), n = 0; day < Date.UTC(2105, 0); day += DAY) {
    times.push(day + ((n++ * 7_654_321) % DAY));
  }
  expect(disagreements(times)).toEqual([]);
});

test('so are the turn of the year and the end of February from -400 to 10400', () => {
  const times: number[] = [];
  for (let year = -400; year <= 10_400; year++) {
    for (const start of [0, 2].map((month) => new Date(0).setUTCFullYear(year, month))) {
      times.push(start - 1, start);
    }
  }
  expect(disagreements(times)).toEqual([]);
});

test('so are times over the whole range of Date', () => {
  const times = fc.sample(fc.noBias(fc.integer({ min: -LAST, max: LAST })), { seed: 3, numRuns: 5000 });
  expect(disagreements([...times, -LAST, LAST, -1, 0, 1])).toEqual([]);
});

test('a time past the range of Date is refused', () => {
  for (const text of ['+275760-09-13T00:00:00.001Z', '-271821-04-19T23:59:59.999Z']) {
    expect(() => date.fromLiteral(text)).toThrow(m.ModelError);
  }
});

test('a day is read exactly if the calendar has it', () => {
  const wrong: string[] = [];
  for (const year of [0, 1, 4, 99, 100, 400, 1900, 2000, 2023, 2024, 2100, 9999]) {
    for (let month = 0; month <= 13; month++) {
      for (let day = 0; day <= 32; day++) {
        const text = `${pad(year, 4)}-${pad(month)}-${pad(day)}`;
        const time = new Date(0).setUTCFullYear(year, month - 1, day);
        const expected = new Date(time).toISOString().startsWith(text) ? time : NaN;
        if (![text, `${text}T00:00:00.000Z`].every((form) => Object.is(timeOf(form), expected))) {
          wrong.push(text);
        }
      }
    }
  }
  expect(wrong).toEqual([]);
});

test('offsets, spaces, and times without seconds or with any fraction are read as by the platform', () => {
  const upTo = (max: number) => fc.nat(max).map((number) => pad(number));
  const day = fc.date({ min: new Date('0000-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
  const fraction = fc.stringMatching(/^(\.\d{1,9})?$/);
  const seconds = fc.option(fc.tuple(upTo(59), fraction), { nil: undefined });
  const offset = fc.tuple(fc.constantFrom('+', '-'), upTo(23), upTo(59)).map(([sign, h, min]) => `${sign}${h}:${min}`);
  const zone = fc.oneof(fc.constant('Z'), offset);
  fc.assert(
    fc.property(day, upTo(23), upTo(59), seconds, zone, (one, hour, minute, second, suffix) => {
      const time = `${hour}:${minute}${second ? ':' + second.join('') : ''}${suffix}`;
      const start = one.toISOString().slice(0, 10);
      const expected = Date.parse(`${start}T${time}`);
      return timeOf(`${start}T${time}`) === expected && timeOf(`${start} ${time}`) === expected;
    }),
    { seed: 3, numRuns: 2000 },
  );
});
