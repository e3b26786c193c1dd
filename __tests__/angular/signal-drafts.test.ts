import { useSignalForms } from './signal-app';
import Decimal from 'decimal.js';
import {
  asArray,
  asDate,
  asDay,
  asDecimal,
  asEnum,
  asLiteral,
  asNullable,
  asRecord,
  asTuple,
  asUnion,
  load,
  ModelError,
  nullable,
  optional,
  property,
} from 'modelith';
import { type Draft, draftOf, toModel, validateModel } from 'modelith/angular';

const { formOf } = useSignalForms();

enum Size {
  Small = 'small',
  Large = 'large',
}

class Place {
  @property() city!: string;
  @property() country: string = 'AT';
}

class Trip {
  @property({ readOnly: true }) id!: bigint;
  @property() title!: string;
  @asNullable(String) note!: string | null;
  @optional() @property() seats?: number;
  @property() isPaid!: boolean;
  @asEnum(Size) size!: Size;
  @asDay() booked!: string;
  @property() leaves!: Date;
  @nullable() @asDate({ zone: 'utc' }) returns!: Date | null;
  @asDecimal({ as: Decimal }) price!: Decimal;
  @property() from!: Place;
  @optional() @property() to?: Place;
  @asArray(Place) stops: Place[] = [];
  @optional() @asArray(String) tags?: string[];
}

const loaded = () =>
  load(Trip, {
    title: 'Alps',
    note: null,
    isPaid: true,
    size: 'large',
    booked: '2027-01-31',
    leaves: new Date(2027, 2, 1, 9, 30, 15),
    returns: '2027-03-08T18:00Z',
    price: '0.00000001',
    from: { city: 'Graz' },
    stops: [{ city: 'Linz' }],
  });

describe('draftOf', () => {
  it('gives each field its default, or what its input holds when empty', () => {
    const blank: Draft<Trip> = {
      id: '',
      title: '',
      note: '',
      seats: null,
      isPaid: false,
      size: '',
      booked: '',
      leaves: '',
      returns: '',
      price: '',
      from: { city: '', country: 'AT' },
      to: null,
      stops: [],
      tags: null,
    };
    expect(draftOf(Trip)).toStrictEqual(blank);
  });

  it('writes dates, decimals and bigints as the text of their inputs', () => {
    const draft = draftOf(Trip, Object.assign(loaded(), { id: 2n ** 60n }));
    const texts: string[] = [draft.id, draft.leaves, draft.returns, draft.price];
    expect(texts).toEqual(['1152921504606846976', '2027-03-01T09:30:15', '2027-03-08T18:00', '0.00000001']);
  });

  it('writes a decimal that its field would refuse as text too', () => {
    class Fare {
      @asArray(asDecimal({ as: Decimal, scale: 2 })) prices!: Decimal[];
    }
    const prices = [new Decimal('0.125'), new Decimal(NaN)];
    expect(draftOf(Fare, { prices })).toEqual({ prices: ['0.125', 'NaN'] });
  });

  it('makes a valid form, which gives back what it was given', () => {
    const trip = loaded();
    const form = formOf(draftOf(Trip, trip), (path) => validateModel(path, Trip));
    expect(
      form()
        .errorSummary()
        .map(({ message }) => message),
    ).toEqual([]);
    expect(toModel(Trip, form().value())).toEqual(loaded());
    // Angular marks the rows of a draft, so they must be copies.
    expect(Object.getOwnPropertySymbols(trip.stops[0])).toEqual([]);
  });

  it('unfolds a class that contains itself only as far as its data, and cyclic data once', () => {
    class Link {
      @property({ type: () => Link }) next!: Link;
    }
    const loop = new Link();
    loop.next = loop;
    expect([draftOf(Link), draftOf(Link, loop)]).toEqual([{ next: null }, { next: null }]);
  });
});

describe('toModel', () => {
  const edited = (changes: object) => toModel(Trip, { ...draftOf(Trip, loaded()), ...changes });

  it('reads a cleared input as null where that is allowed, and as missing elsewhere', () => {
    const trip = edited({ returns: '', seats: null, to: { city: '', country: ' ' }, id: '5' });
    expect([trip.returns, trip.seats, trip.to, trip.id]).toEqual([null, undefined, undefined, undefined]);
  });

  it('throws a ModelError for an invalid draft', () => {
    expect(() => edited({ title: ' ' })).toThrow(ModelError);
    expect(() => edited({ stops: [draftOf(Place)] })).toThrow('stops[0].city is required');
  });

  it("reads what Angular's date inputs write into a field that began as null", () => {
    const trip = edited({ booked: new Date('2027-02-01'), leaves: Date.parse('2027-03-01T09:30Z') });
    expect([trip.booked, trip.leaves]).toEqual(['2027-02-01', new Date(2027, 2, 1, 9, 30)]);
  });

  it('looks inside unions, records and tuples', () => {
    class Card {
      @asLiteral('card') kind = 'card' as const;
      @optional() @property() detail?: number;
    }
    class Cash {
      @asLiteral('cash') kind = 'cash' as const;
      @asNullable(String) detail!: string | null;
    }
    class Till {
      @asArray(asUnion([Card, Cash], { tag: 'kind' })) payments!: (Card | Cash)[];
      @asRecord(asNullable(Place)) places!: Record<string, Place | null>;
      @asTuple([Number, asNullable(Number)]) range!: [number, number | null];
    }
    const payments = ['card', 'cash'].map((kind) => ({ kind, detail: '' }));
    const till = toModel(Till, { payments, places: { home: { city: '', country: '' } }, range: ['1', ''] });
    expect(till).toEqual({
      payments: [{ kind: 'card' }, { kind: 'cash', detail: null }],
      places: { home: null },
      range: [1, null],
    });
  });
});
