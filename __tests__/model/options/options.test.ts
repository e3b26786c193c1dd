import { asNullable, asRecord, property } from 'modelith';
import { Class, DefaultOptions, ElementType, Model, ModelBase, Normalizable, Type } from 'modelith/model';
import { mistakeOf, thrownErrorsOf } from '../../support/thrown';

@Model
class Stop extends ModelBase {
  @Normalizable stopName = ' none ';
  due: any = null;
}

@Model
class Trip extends ModelBase {
  tripID = 0;
  @property({ name: 'X-Ref' }) reference = '';
  @Type(Stop) firstStop: Stop | null = null;
  @ElementType(Stop) stops: Stop[] = [];
  @asRecord(Number) fares: Record<string, number> = {};
  free: any = null;
  list: any[] = [];
}

const original = { assign: DefaultOptions.get('assign'), toJSON: DefaultOptions.get('toJSON') };
afterEach(() => {
  DefaultOptions.set('assign', original.assign);
  DefaultOptions.set('toJSON', original.toJSON);
});

describe('normalize', () => {
  test('covers loaded and initial values, unless it is off', () => {
    expect([Stop.create({ stopName: ' a ' }).stopName, Stop.create({}).stopName]).toEqual(['a', 'none']);
    const data = { firstStop: { stopName: ' a ' }, stops: [{}] };
    expect(new Trip().assign(data, { normalize: false })).toMatchObject({ ...data, stops: [{ stopName: ' none ' }] });
  });
});

describe('convertNaming', () => {
  test('is off by default', () => expect(Trip.create({ trip_id: 4 }, null).tripID).toBe(0));

  test.each([
    ['LOWER_UNDERSCORE', { trip_id: 4, first_stop: { stop_name: 'a' } }],
    ['UPPER_UNDERSCORE', { TRIP_ID: 4, FIRST_STOP: { STOP_NAME: 'a' } }],
    ['LOWER_HYPHEN', { 'trip-id': 4, 'first-stop': { 'stop-name': 'a' } }],
    ['UPPER_CAMEL', { TripId: 4, FirstStop: { StopName: 'a' } }],
    ['LOWER_CAMEL', { tripId: 4, firstStop: { stopName: 'a' } }],
  ] as const)('reads and writes %s', (style, data) => {
    const trip = Trip.create({ ...data, 'X-Ref': 'r' }, { convertNaming: true, sourceNamingStyle: style });
    expect(trip).toMatchObject({ tripID: 4, reference: 'r', firstStop: { stopName: 'a' } });
    const options = { convertNaming: true, targetNamingStyle: style, removeEmptyFields: true };
    expect(trip.toJSON('', options)).toEqual({ ...data, 'X-Ref': 'r' });
  });

  test('respells the keys of untyped objects, but not those of a record or in another style', () => {
    const data = { free: { seat_map: [{ row_no: 1 }], 'en-US': new Date(0) }, fares: { off_peak: 2 } };
    const trip = Trip.create(data, { convertNaming: true });
    expect(trip).toMatchObject({ free: { seatMap: [{ rowNo: 1 }], 'en-US': new Date(0) }, fares: data.fares });
    expect(trip.toJSON('', { convertNaming: true })).toMatchObject(JSON.parse(JSON.stringify(data)));
  });

  test('uses both styles for untyped objects', () => {
    const { free } = Trip.create({ free: { a_b: 1 } }, { convertNaming: true, targetNamingStyle: 'UPPER_CAMEL' });
    expect(free).toEqual({ AB: 1 });
    const trip = Trip.create({ free: { 'a-b': 1, cD: 2 } });
    expect(trip.toJSON('', { convertNaming: true, sourceNamingStyle: 'LOWER_HYPHEN' }).free).toEqual({ a_b: 1, cD: 2 });
  });

  test('refuses two keys that would become one', () => {
    const free = { a_b: 1, aB: 2 };
    const errors = ['free.aB has the same name as another key once naming is converted'];
    expect(thrownErrorsOf(() => Trip.create({ free }, { convertNaming: true }))).toEqual(errors);
    expect(thrownErrorsOf(() => Trip.create({ free }).toJSON('', { convertNaming: true }))).toEqual(errors);
  });
});

describe('types and elementTypes', () => {
  const day = '2024-05-01';
  const date = new Date(day);

  test.each(['', '.'])('take paths that start with "%s", through models and lists', (dot) => {
    const trip = Trip.create(
      { free: { due: day }, list: [{ due: day }], firstStop: { due: day }, stops: [{ due: [day] }] },
      {
        types: { [`${dot}free`]: Stop, [`${dot}firstStop.due`]: Date, [`${dot}list.due`]: Date },
        elementTypes: { [`${dot}list`]: Stop, [`${dot}stops.due`]: Date },
      },
    );
    expect(trip.free).toStrictEqual(Stop.create({ due: day }));
    expect(trip.list).toStrictEqual([Stop.create({ due: date })]);
    expect([trip.firstStop!.due, trip.stops[0].due]).toEqual([date, [date]]);
  });

  test('hold for one call only', () => {
    expect(Stop.createArray([{ due: day }], { types: { due: Date } })[0].due).toEqual(date);
    expect(Stop.create({ due: day }).due).toBe(day);
  });

  test('reach into untyped objects, by converted names', () => {
    const options = { convertNaming: true, types: { 'free.legs.leftAt': Date } };
    const free = { legs: [{ left_at: day, by_bus: { line_no: 1 } }, 5] };
    const trip = Trip.create({ free }, options);
    expect(trip.free).toEqual({ legs: [{ leftAt: date, byBus: { lineNo: 1 } }, 5] });
    expect(Trip.create(trip, options)).toStrictEqual(trip);
    expect(thrownErrorsOf(() => Trip.create({ free: { legs: { left_at: 'soon' } } }, options))[0]).toMatch(
      /^free\.legs\.left_at should be/,
    );
  });

  test('change a collection or its items', () => {
    @Model
    class Route extends ModelBase {
      byName = new Map<string, Stop>();
      @Class(() => Stop) one: unknown = null;
      free: unknown = null;
    }
    const route = Route.create(
      { byName: { a: {} }, one: [day], free: [day] },
      { types: { free: asNullable([String]) }, elementTypes: { byName: Stop, one: Date, free: Date } },
    );
    expect({ ...route }).toStrictEqual({ byName: new Map([['a', Stop.create({})]]), one: [date], free: [date] });
    expect(Trip.create({ stops: [{}] }, { types: { stops: Set } }).stops).toStrictEqual(new Set([Stop.create({})]));
  });

  test('name a wrong path or type', () => {
    const fix = 'is no field: correct the path in types or elementTypes';
    expect(mistakeOf(() => Trip.create({}, { types: { 'stops.dew': Date } }))).toBe(`Trip.stops.dew ${fix}`);
    expect(mistakeOf(() => Trip.create({}, { types: { 'tripID.x': Date } }))).toBe(`Trip.tripID.x ${fix}`);
    expect(mistakeOf(() => Trip.create({}, { types: { free: 'Date' as any } }))).toMatch(/^Trip\.free: a type is/);
  });
});

describe('DefaultOptions', () => {
  test('starts with the documented values', () => {
    const shared = { normalize: true, convertNaming: false };
    expect(original).toEqual({
      assign: {
        ...shared,
        sourceNamingStyle: 'LOWER_UNDERSCORE',
        targetNamingStyle: 'LOWER_CAMEL',
        types: {},
        elementTypes: {},
      },
      toJSON: {
        ...shared,
        removeEmptyFields: false,
        sourceNamingStyle: 'LOWER_CAMEL',
        targetNamingStyle: 'LOWER_UNDERSCORE',
        space: null,
      },
    });
  });

  test('get and merge give deep copies', () => {
    DefaultOptions.get('assign').types.due = Date;
    DefaultOptions.merge('assign', null).types.due = Date;
    const merged = DefaultOptions.merge('assign', { convertNaming: true, normalize: undefined });
    expect(merged).toEqual({ ...original.assign, convertNaming: true });
    expect(DefaultOptions.get('assign')).toMatchObject({ convertNaming: false });
    expect(DefaultOptions.get('assign').types).toEqual({});
  });

  test('set reaches classes that were used before, and a call wins over it', () => {
    expect(Trip.create({ trip_id: 1 }).tripID).toBe(0);
    DefaultOptions.set('assign', { convertNaming: true });
    DefaultOptions.set('toJSON', { convertNaming: true, removeEmptyFields: true });
    expect(JSON.stringify(Trip.create({ trip_id: 1 }))).toBe('{"trip_id":1}');
    expect(Trip.create({ tripID: 2 }, { convertNaming: false }).toJsonString({ convertNaming: false })).toBe(
      '{"tripID":2}',
    );
  });

  test('default types apply to the classes that have the path', () => {
    const types: Record<string, any> = { due: Date };
    DefaultOptions.set('assign', { types });
    delete types.due;
    expect(Stop.create({ due: '1970-01-01' }).due).toEqual(new Date(0));
    expect(Trip.create({})).toStrictEqual(new Trip());
  });

  test('keeps other aspects', () => {
    expect([DefaultOptions.get('absent'), DefaultOptions.get('toString')]).toEqual([undefined, undefined]);
    DefaultOptions.set('mine', { a: 1 });
    DefaultOptions.set('mine', { b: 2 });
    expect(DefaultOptions.merge('mine')).toEqual({ a: 1, b: 2 });
  });

  test('refuses wrong options, and stays as it was', () => {
    expect(mistakeOf(() => DefaultOptions.set('assign', { sourceNamingStyle: 'snake' as any }))).toMatch(
      /^The option sourceNamingStyle should be one of LOWER_CAMEL/,
    );
    expect(mistakeOf(() => Trip.create({}, { types: null as any }))).toMatch(/^The option types should be an object/);
    expect(mistakeOf(() => new Trip().assign({}, false as any))).toBe('The options for assign should be an object');
    expect(DefaultOptions.get('assign')).toEqual(original.assign);
  });
});

test('DefaultOptions.reset restores one aspect, or all', () => {
  @Model
  class Person extends ModelBase {
    firstName = '';
  }
  DefaultOptions.reset();
  const original = DefaultOptions.get('assign');
  for (const aspect of ['assign', 'toJSON', 'mine']) {
    DefaultOptions.set(aspect, { convertNaming: true });
  }
  expect(Person.create({ first_name: 'a' }).toJSON()).toEqual({ first_name: 'a' });
  DefaultOptions.reset('assign');
  expect(Person.create({ firstName: 'a' }).toJSON()).toEqual({ first_name: 'a' });
  DefaultOptions.reset();
  expect(new Person().toJSON()).toEqual({ firstName: '' });
  expect([DefaultOptions.get('assign'), DefaultOptions.get('mine')]).toEqual([original, undefined]);
});
