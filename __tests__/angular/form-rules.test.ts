import '@angular/compiler';
import { FormControl, FormGroup, Validators } from '@angular/forms';
import fc from 'fast-check';
import { asRecord, invariant, property, valid } from 'modelith';
import { formGroupOf } from 'modelith/angular';

class Line {
  @property('Quantity', [valid.min(1), valid.integer()]) quantity: number = 1;
}

class Delivery {
  @property({ label: 'Street', optional: true }) street?: string;
  @property({ optional: true }) floor?: number;
}

@invariant((order: Order) => order.code !== 'void', { message: 'This order is void' })
@invariant((order: Order) => order.code === order.repeat, { at: 'repeat', message: 'The codes differ' })
class Order {
  @property({ label: 'Code', name: 'order_code', valid: valid.length(3) }) code!: string;
  @property('Repeat') repeat!: string;
  @property() isGift: boolean = false;
  @property({ label: 'Card', optional: true, valid: valid.when((order) => order.isGift, valid.defined()) })
  card?: string;
  @property({ label: 'Lines', type: [Line], valid: valid.length(1) }) lines!: Line[];
  @property({ label: 'Notes', type: [String] }) notes: string[] = [];
  @property() delivery: Delivery = new Delivery();
  @asRecord(Number) extras: Record<string, number> = {};
}

const validForm = () => formGroupOf(Order, { code: 'abc', repeat: 'abc', lines: [{}] });
const settled = () => new Promise((resolve) => setTimeout(resolve));

describe('the rules of formGroupOf', () => {
  it('report on the control of the field, by code and as messages', () => {
    const form = validForm();
    expect(form.valid).toBe(true);
    const { quantity } = form.controls.lines.at(0).controls;
    quantity.setValue(0.5);
    expect(quantity.errors).toEqual({
      min: { min: 1, message: 'Quantity should be at least 1' },
      integer: { message: 'Quantity should be an integer' },
      messages: ['Quantity should be at least 1', 'Quantity should be an integer'],
    });
    expect([form.status, form.errors, form.controls.lines.errors]).toEqual(['INVALID', null, null]);
    quantity.setValue(2);
    expect(form.valid).toBe(true);
  });

  it('call a cleared text required, like one that was never filled', () => {
    const form = formGroupOf(Order);
    expect(form.controls.code.getError('messages')).toEqual(['Code is required']);
    form.controls.code.setValue('');
    expect(form.controls.code.getError('messages')).toEqual(['Code is required']);
  });

  it("are up to date when the control's own events fire", () => {
    const { code } = validForm().controls;
    const statuses: string[] = [];
    code.statusChanges.subscribe((status) => statuses.push(status));
    code.setValue('x');
    expect(statuses).toEqual(['INVALID']);
  });

  it('follow a change of another field', () => {
    const form = validForm();
    form.controls.isGift.setValue(true);
    expect(form.controls.card.getError('messages')).toEqual(['Card is required']);
    form.controls.isGift.setValue(false);
    expect(form.valid).toBe(true);
  });

  it('put an invariant on its field, or else on its group', () => {
    const form = validForm();
    form.controls.code.setValue('void');
    expect(form.controls.repeat.getError('messages')).toEqual(['The codes differ']);
    form.controls.repeat.setValue('void');
    expect([form.controls.repeat.errors, form.getError('messages')]).toEqual([null, ['This order is void']]);
  });

  it('update the groups above a control that another field affects', () => {
    @invariant((shipment: Shipment) => !shipment.isExpress, { at: 'delivery', message: 'Not there' })
    class Shipment {
      @property() isExpress: boolean = false;
      @property() delivery: Delivery = new Delivery();
    }
    class Cart {
      @property() shipment: Shipment = new Shipment();
    }
    const form = formGroupOf(Cart, { shipment: { isExpress: true } });
    expect(form.controls.shipment.controls.delivery.getError('messages')).toEqual(['Not there']);
    form.patchValue({ shipment: { isExpress: false } });
    expect([form.controls.shipment.status, form.status]).toEqual(['VALID', 'VALID']);
  });

  it('cover rows and plain controls that are added later, and let go of removed ones', () => {
    const form = validForm();
    const { lines, notes } = form.controls;
    const row = formGroupOf(Line, { quantity: 0 });
    const note = new FormControl('');
    lines.push(row);
    notes.push(note);
    expect(row.controls.quantity.getError('messages')).toEqual(['Quantity should be at least 1']);
    expect(note.getError('messages')).toEqual(['Notes[0] is required']);

    notes.clear();
    note.setValue(' ');
    lines.removeAt(1);
    expect([form.valid, note.valid]).toEqual([true, true]);
    row.controls.quantity.setValue(-1);
    expect([form.valid, row.valid]).toEqual([true, false]);
    lines.clear();
    expect(lines.getError('messages')).toEqual(['Lines should have at least 1 item']);
  });

  it('report a fault inside a value on the control that holds it', () => {
    const { extras } = validForm().controls;
    extras.setValue({ wrap: 'yes' as never });
    expect(extras.getError('messages')).toEqual([expect.stringMatching(/^extras.wrap should be a number/)]);
  });

  it('mark every bad control, past the usual cap on errors', () => {
    const form = formGroupOf(Order, { lines: Array.from({ length: 120 }, () => ({ quantity: 0 })) });
    expect(form.controls.lines.controls.filter((line) => line.invalid)).toHaveLength(120);
  });

  it("skip a disabled control, and stand beside Angular's validators", () => {
    const form = validForm();
    form.controls.code.addValidators(Validators.pattern(/^\d+$/));
    form.controls.code.setValue('x');
    expect(Object.keys(form.controls.code.errors!).sort()).toEqual(['length', 'messages', 'pattern']);
    form.controls.code.disable();
    expect(form.valid).toBe(true);
  });

  it('work inside a larger form, and beside a form of another class', () => {
    const order = validForm();
    const spare = formGroupOf(Line);
    (order as FormGroup).addControl('spare', spare);
    const page = new FormGroup({ order });
    spare.controls.quantity.setValue(0);
    expect([spare.controls.quantity.hasError('min'), page.valid]).toEqual([true, false]);
  });

  it('are translated', () => {
    const form = formGroupOf(Order, null, {
      translate: (key, { label }) => (key === 'modelith.required' ? `${label} fehlt` : key),
    });
    expect(form.controls.code.getError('messages')).toEqual(['Code fehlt']);
  });
});

describe('the loads of a form', () => {
  let limit: number;
  const seen = jest.fn(() => true);
  @invariant(seen)
  class Sheet {
    @property({ type: [Number], valid: valid.arrayOf(valid.lambda((cell) => cell <= limit)) }) cells!: number[];
  }
  const sheetOf = (length: number) => formGroupOf(Sheet, { cells: Array(length).fill(1) });
  const invalidCells = (form: ReturnType<typeof sheetOf>) =>
    form.controls.cells.controls.filter((cell) => cell.invalid).length;
  beforeEach(() => void (limit = 5));

  it('are one for a keystroke, and one for drawing all inputs', async () => {
    const form = sheetOf(100);
    await settled();
    seen.mockClear();
    for (const cell of form.controls.cells.controls) {
      cell.updateValueAndValidity({ emitEvent: false });
    }
    form.controls.cells.at(0).setValue(2);
    expect(seen).toHaveBeenCalledTimes(2);
  });

  it('do not grow with the size of a patch, which is still judged at once', () => {
    const form = sheetOf(300);
    seen.mockClear();
    form.patchValue({ cells: Array(300).fill(2) });
    expect(seen.mock.calls.length).toBeLessThan(40);
    form.patchValue({ cells: Array(300).fill(9) });
    expect([invalidCells(form), form.status]).toEqual([300, 'INVALID']);
    form.reset();
    expect([invalidCells(form), form.status]).toEqual([0, 'VALID']);
  });

  it('catch up with many changes that never reach the root', async () => {
    const form = sheetOf(100);
    for (const cell of form.controls.cells.controls) {
      cell.setValue(9, { onlySelf: true });
    }
    await settled();
    expect(invalidCells(form)).toBe(100);
  });

  it('are repeated on request, for rules that read outside state', async () => {
    const form = sheetOf(2);
    limit = 0;
    form.updateValueAndValidity();
    expect(invalidCells(form)).toBe(2);
    await settled();
    limit = 5;
    form.controls.cells.at(0).updateValueAndValidity();
    expect(form.valid).toBe(true);
  });

  it('leave each control as a new form with the same values would be', () => {
    const code = fc.constantFrom('', 'x', 'abc', 'void');
    const quantity = fc.constantFrom(0, 1, 0.5);
    type Change = (form: ReturnType<typeof validForm>) => void;
    const change = fc.oneof(
      code.map<Change>((text) => (form) => form.controls.code.setValue(text)),
      code.map<Change>((text) => (form) => form.patchValue({ repeat: text, card: text })),
      fc.boolean().map<Change>((isGift) => (form) => form.controls.isGift.setValue(isGift)),
      fc.constant<Change>((form) => form.controls.isGift[form.controls.isGift.enabled ? 'disable' : 'enable']()),
      quantity.map<Change>((n) => (form) => form.controls.lines.push(formGroupOf(Line, { quantity: n }))),
      quantity.map<Change>((n) => (form) => form.controls.lines.at(-1)?.patchValue({ quantity: n })),
      fc.constant<Change>((form) => form.controls.lines.removeAt(0)),
      fc.constant<Change>((form) => form.reset()),
    );
    const stateOf = (control: any): unknown => [
      control.errors,
      control.invalid,
      Object.values(control.controls ?? {}).map(stateOf),
    ];
    const holds = (changes: Change[]) => {
      const form = validForm();
      for (const apply of changes) {
        apply(form);
      }
      expect(stateOf(form)).toEqual(stateOf(formGroupOf(Order, form.getRawValue())));
    };
    fc.assert(fc.property(fc.array(change, { maxLength: 12 }), holds), { seed: 6, numRuns: 150 });
  });
});

describe('async rules', () => {
  class Signup {
    @property('Login', [valid.length(3), valid.async((_name, _label, login, { context }) => context(login))])
    login!: string;
    @property() name!: string;
  }
  const lookUp = () => jest.fn(async (login: string) => (login === 'taken' ? ['That login is taken'] : []));

  it('run as async validators, although another field is invalid', async () => {
    const { login, name } = formGroupOf(Signup, {}, { context: lookUp() }).controls;
    login.setValue('taken');
    expect([login.status, name.status]).toEqual(['PENDING', 'INVALID']);
    await settled();
    expect(login.getError('messages')).toEqual(['That login is taken']);
  });

  it('run once for each value that passed the other rules', async () => {
    const context = lookUp();
    const form = formGroupOf(Signup, { login: 'free' }, { context });
    form.controls.name.setValue('Ida');
    expect(form.status).toBe('PENDING');
    await settled();
    expect([form.status, form.toModel().login]).toEqual(['VALID', 'free']);
    form.controls.login.setValue('x');
    expect(form.controls.login.status).toBe('INVALID');
    expect(context.mock.calls).toEqual([['free']]);
  });

  it('keep their verdict while other fields change', async () => {
    const form = formGroupOf(Signup, { login: 'taken' }, { context: lookUp() });
    await settled();
    form.controls.name.setValue('Ida');
    expect(form.status).toBe('INVALID');
  });

  it('ignore a late answer about an earlier value', async () => {
    const answers: ((messages: string[]) => void)[] = [];
    const { login } = formGroupOf(
      Signup,
      {},
      { context: () => new Promise((resolve) => answers.push(resolve)) },
    ).controls;
    login.setValue('first');
    login.setValue('second');
    answers[1]([]);
    answers[0](['Too late']);
    await settled();
    expect(login.valid).toBe(true);
  });
});
