import { asSet, dump, fieldsOf, load, property, valid } from 'modelith';
import { Class, Dto, DtoBase, Factory, Model } from 'modelith/model';
import { mistakeOf, thrownErrorsOf } from '../../support/thrown';

interface IPilot {
  name: string;
}

@Dto
class Pilot extends DtoBase<IPilot> {
  @property({ valid: valid.length(1) }) name = 'nobody';
}

@Dto
class Flight extends DtoBase<Flight> {
  seats = 100;
  captain = new Pilot();
  @Class(() => Pilot) mate?: IPilot;
  @Class(() => Pilot) reserve: IPilot[] = [];
  @Factory((each: IPilot, index) => new Pilot({ name: `${index}:${each.name.trim()}` })) crew: IPilot[] = [];
  get title() {
    return `${this.captain.name}'s flight`;
  }
  get _internal() {
    return 1;
  }
}

const pilot = (name: string) => Object.assign(new Pilot(), { name });

describe('from', () => {
  test('builds nested classes by initial value, @Class and @Factory', () => {
    const flight = new Flight();
    const crew = [{ name: 'd' }, { name: 'e' }];
    const data = { captain: { name: 'a' }, mate: { name: 'b' }, reserve: [{ name: 'c' }], crew, title: 'x', other: 1 };
    expect(flight.from(data)).toBe(flight);
    expect({ ...flight }).toStrictEqual({
      seats: 100,
      captain: pilot('a'),
      mate: pilot('b'),
      reserve: [pilot('c')],
      crew: [pilot('0:d'), pilot('1:e')],
    });
  });

  test('keeps what is missing, and copies null and wrong primitives', () => {
    const flight = new Flight({ seats: 5, mate: { name: 'b' } }).from({ captain: null, crew: null });
    expect(flight).toMatchObject({ seats: 5, mate: pilot('b'), captain: null, crew: null });
    expect(flight.from({ seats: 'five', crew: [null] })).toMatchObject({ seats: 'five', crew: [null] });
  });

  test('throws for what cannot be built, and changes nothing', () => {
    const flight = new Flight();
    expect(thrownErrorsOf(() => flight.from({ seats: 1, mate: 'b', reserve: [3], crew: [{ name: 'a' }, {}] }))).toEqual(
      ['mate should be an object', 'reserve[0] should be an object', 'crew[1] is not valid'],
    );
    expect(thrownErrorsOf(() => flight.from({ reserve: {}, crew: {} }))).toEqual([
      'reserve should be an array',
      'crew should be an array',
    ]);
    for (const data of [null, [], 'text']) {
      expect(thrownErrorsOf(() => flight.from(data))).toEqual(['Value should be an object']);
    }
    expect(flight).toStrictEqual(new Flight());
  });
});

describe('@Class and @Factory', () => {
  @Dto
  class Open extends DtoBase {
    @Class(() => Pilot) byClass: any = null;
    @Factory((each) => new Pilot(each)) byFactory: any = null;
    @Factory((each) => new Pilot(each)) list: any[] = [];
  }

  test('make a list where the data is one, but only in the lenient calls', () => {
    const data = { byClass: [{}], byFactory: [{}] };
    expect({ ...new Open(data) }).toStrictEqual({ byClass: [new Pilot()], byFactory: [new Pilot()], list: [] });
    expect(thrownErrorsOf(() => load(Open, data))).toEqual([
      'byClass should be an object',
      'byFactory should be an object',
    ]);
    expect(thrownErrorsOf(() => new Open({ byFactory: [{}, 'x'] }))).toEqual(['byFactory[1] should be an object']);
  });

  test('load runs the rules of what a factory made', () => {
    expect(load(Open, { byFactory: {} }).byFactory).toStrictEqual(new Pilot());
    expect(load(Open, { list: {} }, { coerce: true }).list).toStrictEqual([new Pilot()]);
    expect(thrownErrorsOf(() => load(Open, { list: [{ name: '' }, null] }))).toEqual([
      expect.stringMatching(/^list\[0\]\.name should/),
      'list[1] should not be null',
    ]);
  });

  test("a factory's instance keeps its identity, and its plain data is checked and copied", () => {
    const known = pilot('known');
    @Dto
    class Roster extends DtoBase {
      @Factory(() => known) chief: unknown = null;
      @Factory((each) => each) raw: unknown = null;
      @Factory((name) => ({ name })) @asSet(Pilot) pilots = new Set<Pilot>();
    }
    const raw = { a: 1 };
    const roster = new Roster({ chief: 1, raw, pilots: new Set(['a']) });
    expect(roster.chief).toBe(known);
    expect(roster.raw).not.toBe(raw);
    expect(roster.pilots).toStrictEqual(new Set([pilot('a')]));
  });
});

describe('new Class(data)', () => {
  test('loads after the initializers of each @Dto in the chain, once', () => {
    const make = jest.fn((name) => pilot(name));
    @Dto
    class Charter extends Flight {
      @Factory(make) client: unknown = null;
    }
    const charter = new Charter({ seats: 4, client: 'c' });
    expect(charter).toMatchObject({ seats: 4, client: pilot('c'), title: "nobody's flight" });
    expect(charter).toBeInstanceOf(Flight);
    expect([charter.constructor, Charter.name, make.mock.calls.length]).toEqual([Charter, 'Charter', 1]);
  });

  test('refuses data that a class without its own @Dto would lose', () => {
    class Cargo extends Flight {
      tons = 0;
    }
    class Bare extends DtoBase {}
    expect(mistakeOf(() => new Cargo({ tons: 1 }))).toBe('Cargo needs its own @Dto for new Cargo(data) to load');
    expect(mistakeOf(() => new Bare({}))).toMatch(/^Bare needs its own @Dto/);
    expect(new Cargo().from({ tons: 1 }).tons).toBe(1);
  });

  test('needs no DtoBase, and allows a field named from', () => {
    @Dto
    class Mail {
      from = '';
    }
    @Dto
    class Reply extends Mail {}
    expect(`${new (Reply as any)({ from: 'me' })}`).toBe('{"from":"me"}');
    expect(mistakeOf(() => new (class Forward extends (Mail as any) {} as any)({}))).toMatch(/^Forward needs/);
  });

  test("replaces a base class's stand-in for from, and keeps the class's own", () => {
    class Typed {
      from(_data: unknown) {
        return this;
      }
    }
    @Dto
    class Gate extends Typed {
      code = '';
    }
    @Dto
    class Wrapped extends Pilot {
      override from(data: any) {
        return super.from(data.pilot);
      }
    }
    expect(new Gate().from({ code: 'A1' }).code).toBe('A1');
    expect(new Wrapped({ pilot: { name: 'w' } }).name).toBe('w');
  });
});

describe('JSON', () => {
  test('has the getters that do not start with an underscore', () => {
    const text = `{"seats":100,"captain":{"name":"nobody"},"reserve":[],"crew":[],"title":"nobody's flight"}`;
    const flight = new Flight();
    expect([JSON.stringify(flight), flight.toString(), JSON.stringify(dump(flight))]).toEqual([text, text, text]);
  });

  test('a class can be both a Dto and a Model', () => {
    @Model
    @Dto
    class Both {
      id = 1;
      get next() {
        return this.id + 1;
      }
    }
    expect(fieldsOf(Both).map(({ key }) => key)).toEqual(['id', 'next']);
    expect((Both as any).create({ id: 2 }).from({ id: 3 }).toJsonString()).toBe('{"id":3,"next":4}');
  });
});
