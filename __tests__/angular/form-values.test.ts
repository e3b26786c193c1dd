import '@angular/compiler';
import { FormArray, FormControl, FormGroup } from '@angular/forms';
import {
  asCustom,
  asNullable,
  asRecord,
  asSet,
  DefinitionError,
  ModelError,
  partialOf,
  property,
  valid,
} from 'modelith';
import { formGroupOf } from 'modelith/angular';

class Place {
  @property('City') city!: string;
  @property() country: string = 'AT';
}

class Trip {
  @property({ readOnly: true }) id!: number;
  @property({ name: 'trip_title' }) title!: string;
  @property() seats: number = 2;
  @property({ optional: true }) leaves?: Date;
  @asNullable(String) note!: string | null;
  @property() from!: Place;
  @property({ optional: true }) to?: Place;
  @property({ type: [Place] }) stops: Place[] = [];
  @property({ type: [String], optional: true, valid: valid.length(1) }) tags?: string[];
  @property() get shout(): string {
    return this.title.toUpperCase();
  }
}

const least = { title: 'Alps', from: { city: 'Graz' } };

describe('the controls of formGroupOf', () => {
  it('follow the class by property name, with its defaults', () => {
    const form = formGroupOf(Trip, { stops: [{ city: 'Linz' }] });
    expect(form).toBeInstanceOf(FormGroup);
    expect(form.controls.stops).toBeInstanceOf(FormArray);
    expect(form.value).toEqual({
      title: null,
      seats: 2,
      leaves: null,
      note: null,
      from: { city: null, country: 'AT' },
      to: { city: null, country: 'AT' },
      stops: [{ city: 'Linz', country: 'AT' }],
      tags: [],
    });
  });

  it('show readOnly fields and getters, disabled, and never load them', () => {
    const form = formGroupOf(Trip, Object.assign(new Trip(), least, { id: 4 }));
    expect([form.controls.id.disabled, form.controls.id.value, form.controls.shout.value]).toEqual([true, 4, 'ALPS']);
    expect(form.toModel().id).toBeUndefined();
  });

  it('reset to the values that they began with', () => {
    const form = formGroupOf(Trip, least);
    form.patchValue({ title: null, seats: 9 });
    form.reset();
    expect([form.value.title, form.value.seats, form.valid]).toEqual(['Alps', 2, true]);
  });

  it('unfold a recursive class only as far as its data, and cyclic data once', () => {
    class Link {
      @property({ type: () => Link, optional: true }) next?: Link;
    }
    expect(formGroupOf(Link).get('next')).toBeInstanceOf(FormControl);
    expect(formGroupOf(Link, { next: {} }).get('next.next')).toBeInstanceOf(FormControl);
    const loop = new Link();
    loop.next = loop;
    expect(formGroupOf(Link, loop).get('next')!.invalid).toBe(true);
  });

  it('hold sets, records and custom types whole', () => {
    class Cents {
      constructor(readonly amount: number) {}
    }
    const cents = asCustom(Number, {
      is: (value) => value instanceof Cents,
      load: (n) => new Cents(n),
      dump: (c) => c.amount,
    });
    class Offer {
      @asSet(String) sizes = new Set(['s']);
      @asRecord(Boolean) flags: Record<string, boolean> = { value: true, disabled: true };
      @cents price = new Cents(5);
    }
    const form = formGroupOf(Offer);
    expect(form.toModel()).toEqual(new Offer());
    form.get('price')!.setValue('7' as never);
    expect(form.toModel().price).toEqual(new Cents(7));
  });

  it('need a class that modelith knows', () => {
    expect(() => formGroupOf(class Plain {})).toThrow(DefinitionError);
    expect(() => formGroupOf(undefined as never)).toThrow('formGroupOf takes a class');
  });
});

describe('toModel', () => {
  it('gives real instances, with text coerced', () => {
    const form = formGroupOf(Trip, least);
    form.patchValue({ seats: ' 3 ' as never, leaves: '2025-05-01' });
    const trip = form.toModel();
    expect(trip).toBeInstanceOf(Trip);
    expect(trip.from).toBeInstanceOf(Place);
    expect([trip.seats, trip.leaves]).toEqual([3, new Date('2025-05-01')]);
  });

  it('throws a ModelError for an invalid form', () => {
    expect(() => formGroupOf(Trip).toModel()).toThrow(ModelError);
    expect(() => formGroupOf(Trip).toModel()).toThrow('title is required; from.City is required');
  });

  it('reads a blank control as null where that is allowed, and as missing elsewhere', () => {
    const form = formGroupOf(Trip, { ...least, note: 'x', seats: 5 });
    form.patchValue({ note: ' ', seats: null, leaves: '' });
    expect(form.toModel()).toMatchObject({ note: null, seats: 2 });
    expect(form.toModel().leaves).toBeUndefined();
  });

  it('leaves out an optional group until something is entered in it', () => {
    const form = formGroupOf(Trip, least);
    expect(form.toModel().to).toBeUndefined();
    form.controls.to.patchValue({ country: 'DE' });
    expect(form.controls.to.controls.city.hasError('required')).toBe(true);
    form.controls.to.patchValue({ city: 'Ulm' });
    expect(form.toModel().to).toEqual({ city: 'Ulm', country: 'DE' });
  });

  it('drops an optional group that began with a value once all of it is cleared', () => {
    const form = formGroupOf(Trip, { ...least, to: { city: 'Ulm' } });
    expect(form.toModel().to!.city).toBe('Ulm');
    form.controls.to.setValue({ city: '', country: '' });
    expect(form.toModel().to).toBeUndefined();
  });

  it('tells a list that was never filled from one that was emptied', () => {
    expect(formGroupOf(Trip, least).toModel().tags).toBeUndefined();
    const form = formGroupOf(Trip, { ...least, tags: ['a'] });
    form.controls.tags.clear();
    expect(form.controls.tags.hasError('length')).toBe(true);
  });

  it('holds only what was entered or cleared, for a partial class', () => {
    const Patch = partialOf(Trip);
    expect(Object.keys(formGroupOf(Patch).toModel())).toEqual([]);
    const form = formGroupOf(Patch, { note: 'old' });
    form.patchValue({ note: '', seats: 4 });
    expect({ ...form.toModel() }).toStrictEqual({ seats: 4, note: null });
  });

  it('keeps null items where the list allows them', () => {
    class Readings {
      @property({ type: [asNullable(Number)] }) values!: (number | null)[];
    }
    expect(formGroupOf(Readings, { values: [1, null] }).toModel().values).toEqual([1, null]);
  });

  it('follows and checks a group that the application puts in place of a record', () => {
    class Stock {
      @asRecord(Number) counts: Record<string, number> = {};
    }
    const form = formGroupOf(Stock);
    const nails = new FormControl('3');
    (form as FormGroup).setControl('counts', new FormGroup({ nails }));
    expect(form.toModel().counts).toEqual({ nails: 3 });
    nails.setValue('some');
    expect([nails.hasError('type'), form.valid]).toEqual([true, false]);
  });

  it('follows controls that were replaced or removed', () => {
    const form = formGroupOf(Trip, { ...least, seats: 6 });
    (form as FormGroup).setControl('tags', new FormControl(['a', 'b']));
    (form as FormGroup).removeControl('seats');
    expect(form.toModel()).toMatchObject({ tags: ['a', 'b'], seats: 2 });
  });
});
