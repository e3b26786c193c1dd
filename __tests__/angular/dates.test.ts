import { useBothKinds, useTimeZone } from './both-kinds';
import { messagesOf } from './signal-app';
import { computed, signal } from '@angular/core';
import { FormArray, FormControl, type FormGroup } from '@angular/forms';
import type { FieldTree } from '@angular/forms/signals';
import { asArray, asDate, asDay, asTuple, invariant, nullable, property } from 'modelith';
import { draftOf, formGroupOf, submitModel, toModel, validateModel } from 'modelith/angular';

const { formOf, kinds } = useBothKinds();

class Stay {
  @property('Arrival') @nullable() @asDay() arrival: string | null = null;
  @asTuple([asDay(), asDay()]) range: [string, string] = ['2027-01-01', '2027-01-02'];
}

// In São Paulo that day had no midnight.
describe.each(['America/Los_Angeles', 'UTC', 'Asia/Kathmandu', 'Pacific/Kiritimati', 'America/Sao_Paulo'])(
  "a datepicker's Date in %s",
  (zone) => {
    useTimeZone(zone);

    it.each(kinds)('is its day in %s', (_kind, open) => {
      const { enter, messagesAt, toModel } = open(Stay);
      enter('arrival', new Date(2018, 10, 4));
      expect([messagesAt('arrival'), toModel().arrival]).toEqual([[], '2018-11-04']);
      enter('arrival', new Date(2018, 10, 4, 9, 30));
      expect(messagesAt('arrival')).toEqual(['Arrival should be a valid date']);
    });

    it('is its day in an array that the application built', () => {
      const form = formGroupOf(Stay);
      const days = [new Date(2027, 2, 1), new Date(2027, 2, 8)].map((date) => new FormControl(date));
      (form as FormGroup).setControl('range', new FormArray(days));
      expect(form.toModel().range).toEqual(['2027-03-01', '2027-03-08']);
    });
  },
);

@invariant((shift: Shift) => !shift.ends || shift.starts < shift.ends, { message: 'It ends too soon' })
class Shift {
  @property() name: string = 'Night';
  @asDate() starts!: Date;
  @nullable() @asDate() ends: Date | null = null;
}

class Roster {
  @asArray(Shift) shifts: Shift[] = [];
  @asArray(Date) breaks: Date[] = [];
  @nullable() @asDate({ zone: 'utc' }) logged: Date | null = null;
}

describe.each([
  ['America/Los_Angeles', '2026-11-01T01:30', '2026-11-01T08:30Z', '2026-11-01T09:30Z'],
  ['Europe/Vienna', '2026-10-25T02:30', '2026-10-25T00:30Z', '2026-10-25T01:30Z'],
  ['Australia/Lord_Howe', '2027-04-04T01:45', '2027-04-03T14:45Z', '2027-04-03T15:15Z'],
])('a time that happens twice in %s', (zone, text, ...instants) => {
  useTimeZone(zone);
  const [first, second] = instants.map((instant) => new Date(instant));
  const bothShifts = { shifts: [{ starts: first }, { starts: second }], breaks: [first, second] };

  describe.each(kinds)('in %s', (_kind, open) => {
    it('keeps its instant while other fields change, for the rules and for a save', async () => {
      const { form, enter, valueAt } = open(Shift, { starts: first, ends: second });
      enter('name', 'Late');
      expect([valueAt('starts'), valueAt('ends')]).toEqual([text, text]);
      const value = { name: 'Late', starts: first, ends: second };
      expect(await submitModel(form, (shift) => shift)).toEqual({ ok: true, value });
    });

    it('keeps it in rows, also when they move', () => {
      const { removeRow, toModel } = open(Roster, bothShifts);
      expect(toModel()).toMatchObject(bothShifts);
      removeRow('shifts', 0);
      expect(toModel().shifts[0].starts).toEqual(second);
    });

    it('is the first of the two if it is typed', () => {
      const { enter, toModel } = open(Shift, { starts: new Date(second.getTime() + 60_000) });
      enter('starts', text);
      expect(toModel().starts).toEqual(first);
    });
  });

  it('keeps its instant through each kind of reactive reset', () => {
    const form = formGroupOf(Shift, { starts: second }, { dates: 'text' });
    const afterEditAndReset = () => {
      form.patchValue({ starts: new Date(0) });
      form.reset();
      return form.toModel().starts;
    };
    expect(afterEditAndReset()).toEqual(second);
    for (const starts of [first, second]) {
      form.reset({ starts }, { overwriteDefaultValue: true });
      expect(afterEditAndReset()).toEqual(starts);
    }
  });

  it('is taken from `initial`, for a draft that was stored as JSON', () => {
    const copyOf = (draft: object) => JSON.parse(JSON.stringify(draft));
    const draft = copyOf(draftOf(Roster, bothShifts));
    expect(toModel(Roster, draft).breaks).toEqual([first, first]);
    expect(toModel(Roster, draft, { initial: bothShifts })).toMatchObject(bothShifts);

    const initial = { shifts: [{ starts: new Date(0) }, { starts: second }] };
    const shifts = copyOf(draftOf(Roster, initial)).shifts.slice(1);
    expect(toModel(Roster, { shifts }, { initial }).shifts[0].starts).toEqual(second);
  });

  it('does not concern a field that is shown in UTC', () => {
    const { logged } = toModel(Roster, { logged: text }, { initial: { logged: second } });
    expect(logged).toEqual(new Date(`${text}Z`));
  });
});

describe("an input of a signal form's date", () => {
  /** Binds an input as Angular 21's directive does. The tests in Chromium use the real one. */
  function bind(field: FieldTree<unknown>, type: string) {
    const element = Object.assign(new EventTarget(), { type, value: '', validity: { badInput: false } });
    const parseErrors = signal<object[]>([]);
    const binding = { element, parseErrors, reset() {}, state: field, errors: computed(() => field().errors()) };
    element.addEventListener('input', () => {
      const { badInput } = element.validity;
      parseErrors.set(badInput ? [{ kind: 'parse', formField: binding, fieldTree: field }] : []);
      if (!badInput) {
        field().controlValue.set(type === 'text' ? null : element.value);
      }
    });
    (field().formFieldBindings as any).set([binding]);
    field().errors();
    return (event: string, value: string, badInput = false) =>
      Object.assign(element, { value, validity: { badInput } }).dispatchEvent(new Event(event));
  }
  const kindsOf = (field: FieldTree<unknown>) =>
    field()
      .errors()
      .map(({ kind }) => kind);

  it('is an error while it is half typed, and can be emptied key by key', () => {
    const form = formOf(draftOf(Shift, { starts: new Date(0) }), (path) => validateModel(path, Shift));
    const fire = bind(form.ends, 'datetime-local');
    fire('keyup', '');
    expect(form().dirty()).toBe(false);
    fire('keyup', '', true);
    expect(kindsOf(form.ends)).toEqual(['parse']);
    fire('input', '2027-03-01T09:30');
    fire('input', '', true);
    fire('blur', '');
    expect([kindsOf(form.ends), toModel(Shift, form().value()).ends]).toEqual([[], null]);
  });

  it('is an error while a datepicker shows text that it cannot read', () => {
    const form = formOf(draftOf(Stay), (path) => validateModel(path, Stay));
    const fire = bind(form.arrival, 'text');
    fire('input', 'soon');
    expect(messagesOf(form.arrival)).toEqual(['Arrival should be a valid date']);
    fire('input', '');
    expect(messagesOf(form.arrival)).toEqual([]);
    fire('input', 'soon');
    form().reset(draftOf(Stay));
    expect(messagesOf(form.arrival)).toEqual([]);
  });
});
