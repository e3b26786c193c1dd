import '@angular/compiler';
import { FormControl } from '@angular/forms';
import { asDate, asDay, asDecimal, asFile, dumpInput, invariant, load, property, valid } from 'modelith';
import { formGroupOf } from 'modelith/angular';
import Decimal from 'decimal.js';

const settled = () => new Promise((resolve) => setTimeout(resolve));

class Meeting {
  @property('Start') starts!: Date;
  @property({ label: 'End', optional: true }) @asDate({ zone: 'utc' }) ends?: Date;
  @property({ type: [Date] }) repeats: Date[] = [];
}

describe('the dates of a reactive form', () => {
  const asText = (initial: Partial<Meeting>) => formGroupOf(Meeting, initial, { dates: 'text' });

  it.each([
    [new Date(2027, 2, 1, 9, 30), '2027-03-01T09:30'],
    [new Date(2027, 6, 1, 0, 0, 5), '2027-07-01T00:00:05'],
    [new Date(2027, 6, 1, 23, 59, 0, 120), '2027-07-01T23:59:00.120'],
    [new Date(1850, 0, 1, 12, 0), '1850-01-01T12:00'],
  ])("are local text under dates: 'text', and come back as they were: %p", (date, text) => {
    const form = asText({ starts: date, ends: date, repeats: [date] });
    expect(form.value).toEqual({ starts: text, ends: text, repeats: [text] });
    expect({ ...form.toModel() }).toEqual({ starts: date, ends: date, repeats: [date] });
  });

  it('are read on the clock that they are shown on, whatever zone the field states', () => {
    const form = asText({});
    form.patchValue({ starts: '2027-03-01T09:30', ends: '2027-03-01T10:00' });
    expect(form.toModel()).toMatchObject({ starts: new Date(2027, 2, 1, 9, 30), ends: new Date(2027, 2, 1, 10) });
  });

  it('become text when they arrive later', () => {
    const form = asText({});
    form.patchValue({ starts: new Date(2027, 2, 1, 9, 30) });
    expect(form.value.starts).toBe('2027-03-01T09:30');
    form.reset({ starts: new Date(2027, 2, 2, 8), repeats: [new Date(2027, 2, 3, 8)] });
    expect(form.value).toEqual({ starts: '2027-03-02T08:00', ends: null, repeats: ['2027-03-03T08:00'] });
  });

  it('do not count as entered in an optional group, while they are its defaults', () => {
    class Reminder {
      @property() at: Date = new Date(2027, 2, 1, 8);
    }
    class Task {
      @property({ optional: true }) reminder?: Reminder;
    }
    const form = formGroupOf(Task, null, { dates: 'text' });
    expect(form.toModel().reminder).toBeUndefined();
    form.patchValue({ reminder: { at: '2027-03-01T09:00' } });
    expect(form.toModel().reminder).toEqual({ at: new Date(2027, 2, 1, 9) });
  });

  it('are local time without the option too, unless the field states a zone', () => {
    const form = formGroupOf(Meeting, { starts: '2027-03-01T09:30', ends: '2027-03-01T10:00' });
    expect(form.toModel().starts).toEqual(new Date(2027, 2, 1, 9, 30));
    expect(form.toModel().ends).toEqual(new Date('2027-03-01T10:00Z'));
  });

  it.each(['2027-02-30T09:30', 'soon', 5, new Date(NaN)])('are refused with no advice on declarations: %p', (bad) => {
    const { starts } = asText({ starts: bad as Date }).controls;
    expect(starts.getError('messages')).toEqual(['Start should be a valid date']);
  });
});

describe('days, decimals and files in a reactive form', () => {
  class Invoice {
    @property('Due') @asDay() due!: string;
    @property('Total') @asDecimal({ as: Decimal, scale: 2 }) total!: Decimal;
    @property({ label: 'Scan', optional: true }) @asFile() scan?: File;
  }
  const sent = { due: '2027-03-01', total: '10.5' };

  it('are one control each, and make the round trip', () => {
    const form = formGroupOf(Invoice, load(Invoice, sent));
    expect(dumpInput(form.toModel())).toEqual(dumpInput(load(Invoice, sent)));
    const scan = new File(['x'], 'scan.png');
    form.setValue({ due: '2027-04-01', total: '0.07', scan });
    expect(form.toModel()).toEqual({ due: '2027-04-01', total: new Decimal('0.07'), scan });
  });

  it('are refused in the words of a form', () => {
    const { due, total } = formGroupOf(Invoice, { due: '2027-02-30', total: 'ten' }).controls;
    expect([due.getError('messages'), total.getError('messages')]).toEqual([
      ['Due should be a valid date'],
      ['Total should be a number'],
    ]);
  });

  it('say so if a decimal has too many digits after its point', () => {
    const { total } = formGroupOf(Invoice, { total: '1.234' }).controls;
    expect(total.getError('messages')).toEqual(['Total should have at most 2 decimals']);
  });
});

class Line {
  @property({ label: 'Quantity', valid: valid.min(1) }) quantity: number = 1;
}

@invariant((order: Order) => order.code !== 'void', { message: 'This order is void' })
class Order {
  @property('Code') code!: string;
  @property('Buyer') buyer!: string;
  @property() isGift: boolean = false;
  @property({ label: 'Card', optional: true, valid: valid.when((order) => order.isGift, valid.defined()) })
  card?: string;
  @property({ type: [Line] }) lines: Line[] = [];
  @property({ type: [String] }) notes: string[] = [];
}

const least = { code: 'a', buyer: 'Ida' };

describe('the events of a reactive form', () => {
  it('stay silent under emitEvent: false, although a rule reads the changed field', async () => {
    const form = formGroupOf(Order, least);
    const listener = jest.fn();
    form.controls.card.events.subscribe(listener);
    form.events.subscribe(listener);
    form.patchValue({ isGift: true }, { emitEvent: false });
    await settled();
    expect([form.controls.card.status, form.status]).toEqual(['INVALID', 'INVALID']);
    expect(listener).not.toHaveBeenCalled();
  });

  it('otherwise tell of the new status of that other control, and of no new value', () => {
    const { card, isGift } = formGroupOf(Order, least).controls;
    const heard: unknown[] = [];
    card.valueChanges.subscribe((value) => heard.push({ value }));
    card.statusChanges.subscribe((status) => heard.push(status));
    isGift.setValue(true);
    expect(heard).toEqual(['INVALID']);
  });

  it('follow updateOn, in rows too', () => {
    const form = formGroupOf(Order, { lines: [{}] }, { updateOn: 'blur' });
    form.controls.lines.push(formGroupOf(Line));
    const controls = [form.controls.code, ...form.controls.lines.controls.map((line) => line.controls.quantity)];
    expect(controls.map((control) => control.updateOn)).toEqual(['blur', 'blur', 'blur']);
  });
});

describe('a disabled control', () => {
  it('that is blank and required leaves the form invalid, as toModel finds it', () => {
    const form = formGroupOf(Order, { code: 'a' });
    form.controls.buyer.disable();
    expect([form.valid, form.getError('messages')]).toEqual([false, ['Buyer is required']]);
    expect(() => form.toModel()).toThrow('Buyer is required');
    form.controls.buyer.setValue('Ida');
    expect([form.valid, form.toModel().buyer]).toEqual([true, 'Ida']);
  });

  it('goes back to its first value if its entry was refused, and hides no invariant', () => {
    const form = formGroupOf(Order, least);
    form.controls.buyer.setValue('');
    form.controls.buyer.disable();
    expect([form.valid, form.toModel().buyer]).toEqual([true, 'Ida']);
    form.controls.code.setValue('void');
    expect(form.getError('messages')).toEqual(['This order is void']);
  });

  it('stands for a field outside the groups, which is not loaded', () => {
    class Account {
      @property({ groups: ['admin'] }) role!: string;
    }
    const form = formGroupOf(Account, { role: 'owner' });
    expect([form.controls.role.disabled, form.toModel().role]).toEqual([true, undefined]);
    expect(formGroupOf(Account, { role: 'owner' }, { groups: ['admin'] }).toModel().role).toBe('owner');
  });
});

describe('reset', () => {
  const initial = { ...least, lines: [{ quantity: 2 }, { quantity: 3 }], notes: ['x'] };

  it('brings back the rows that the form began with', () => {
    const form = formGroupOf(Order, initial);
    form.controls.lines.at(1).patchValue({ quantity: 0 });
    form.controls.lines.removeAt(0);
    form.controls.notes.push(new FormControl(''));
    form.reset();
    expect(form.value).toMatchObject(initial);
    expect([form.valid, form.pristine]).toEqual([true, true]);
  });

  it('takes an instance whole: a row for each item, and blanks for what it lacks', () => {
    const form = formGroupOf(Order, { ...initial, card: 'Hello' });
    const saved = load(Order, { ...least, lines: [{}, {}, { quantity: 9 }] });
    form.reset(saved);
    expect(form.toModel()).toEqual(saved);
    form.controls.lines.at(2).patchValue({ quantity: 0 });
    expect(form.valid).toBe(false);
  });
});

describe('a record that arrives after its form was built', () => {
  class Patch {
    @property({ type: String, optional: true, nullable: true }) note?: string | null;
    @property({ type: [String], optional: true }) tags?: string[];
  }

  it('can have a field emptied', () => {
    const form = formGroupOf(Patch);
    form.patchValue({ note: 'old' });
    form.controls.note.setValue('');
    expect(dumpInput(form.toModel())).toEqual({ note: null });
  });

  it('can have a list emptied, until the form starts again', () => {
    const form = formGroupOf(Patch);
    form.reset(load(Patch, { note: 'old', tags: ['a'] }));
    form.controls.tags.clear();
    expect(dumpInput(form.toModel())).toEqual({ note: 'old', tags: [] });
    form.reset();
    expect(dumpInput(form.toModel())).toEqual({});
  });

  it('is not what a person types and takes back', () => {
    const form = formGroupOf(Patch);
    form.controls.note.markAsDirty();
    form.controls.note.setValue('oops');
    form.controls.note.setValue('');
    expect(dumpInput(form.toModel())).toEqual({});
  });
});

describe('an async rule that throws', () => {
  it('leaves its control invalid, with a message and the cause', async () => {
    const cause = new Error('offline');
    class Signup {
      @property({ label: 'Login', valid: valid.async(() => Promise.reject(cause)) }) login!: string;
    }
    const form = formGroupOf(Signup, { login: 'ida' });
    await settled();
    expect(form.status).toBe('INVALID');
    expect(form.controls.login.getError('unchecked')).toEqual({ cause, message: 'Login could not be checked' });
  });
});
