import '@angular/compiler';
import { HttpErrorResponse } from '@angular/common/http';
import { FormArray, FormControl, FormGroup } from '@angular/forms';
import { ModelError, modelOptions, property, tryLoad, valid } from 'modelith';
import { applyIssues, formGroupOf } from 'modelith/angular';

class Line {
  @property({ label: 'Price', name: 'unit_price', valid: valid.min(1) }) price: number = 1;
}

@modelOptions({ naming: 'LOWER_UNDERSCORE' })
class Order {
  @property({ readOnly: true }) id!: number;
  @property({ label: 'Buyer', valid: valid.length(2) }) buyerName: string = 'Ida';
  @property({ label: 'Note', optional: true }) note?: string;
  @property({ label: 'Due', optional: true }) dueAt?: Date;
  @property({ label: 'Lines', type: [Line] }) orderLines: Line[] = [];
}

const newForm = () => formGroupOf(Order, { orderLines: [{}, {}] });
const response = (status: number, error: unknown) => new HttpErrorResponse({ status, error });

function issuesFor(body: object) {
  const result = tryLoad(Order, body);
  return result.ok ? [] : JSON.parse(JSON.stringify(result.issues));
}

const issues = issuesFor({ buyer_name: 'x', order_lines: [{}, { unit_price: 0 }] });

describe('applyIssues on a reactive form', () => {
  it.each([
    ['a 400', response(400, { message: ['ignored'], issues })],
    ['a ModelError', new ModelError(issues)],
    ['a list', issues],
  ])('puts the issues of %s on their controls, through wire names and rows', (_name, error) => {
    const form = newForm();
    expect(applyIssues(form, error)).toBe(true);
    const { price } = form.controls.orderLines.at(1).controls;
    expect(price.errors).toEqual({
      min: { min: 1, message: 'Price should be at least 1' },
      messages: ['Price should be at least 1'],
    });
    expect(form.controls.buyerName.getError('messages')).toEqual(['Buyer should have at least 2 characters']);
    expect([price.touched, form.status, form.errors]).toEqual([true, 'INVALID', null]);
  });

  it('keeps each until its own control changes, also when rows move', () => {
    const form = newForm();
    const { buyerName, note, orderLines } = form.controls;
    const { price } = orderLines.at(1).controls;
    applyIssues(form, issues);
    note.setValue('soon');
    orderLines.removeAt(0);
    price.updateValueAndValidity();
    expect([buyerName.valid, price.valid]).toEqual([false, false]);
    price.setValue(2);
    expect([buyerName.valid, price.valid]).toEqual([false, true]);
    buyerName.setValue('Eva');
    expect(form.valid).toBe(true);
  });

  it('drops them at a reset, and at the next answer', () => {
    const form = newForm();
    applyIssues(form, issues);
    applyIssues(form, [{ path: ['note'], message: 'Too rude' }]);
    expect([form.controls.buyerName.valid, form.controls.note.hasError('custom')]).toEqual([true, true]);
    form.reset();
    expect(form.valid).toBe(true);
  });

  it('finds the controls of a form that is disabled while it is sent', () => {
    const form = newForm();
    form.disable();
    applyIssues(form, issues);
    form.enable();
    expect([form.errors, form.controls.buyerName.getError('messages')]).toEqual([
      null,
      ['Buyer should have at least 2 characters'],
    ]);
  });

  it('follows the wire names of a class whose form lies inside one that was built by hand', () => {
    const line = formGroupOf(Line);
    const form = new FormGroup({ order_lines: new FormArray([formGroupOf(Line), line]) });
    applyIssues(form, [{ path: ['order_lines', 1, 'unit_price'], message: 'order_lines[1].Price is too low' }]);
    expect(line.controls.price.getError('messages')).toEqual(['Price is too low']);
  });

  it('fires status events, and no value events', () => {
    const form = newForm();
    const heard: unknown[] = [];
    form.valueChanges.subscribe((value) => heard.push(value));
    form.statusChanges.subscribe((status) => heard.push(status));
    applyIssues(form, issues);
    expect(new Set(heard)).toEqual(new Set(['INVALID']));
  });

  it('puts on the form, with its path, what has no control to show it', () => {
    const form = newForm();
    const homeless = [
      ...issuesFor({ order_lines: [{}, {}, { unit_price: 0 }] }),
      { path: ['id'], message: 'id is taken' },
      { path: ['__proto__'], message: 'Odd key' },
      { path: ['order_lines', 'length'], message: 'Odd index' },
    ];
    applyIssues(form, homeless);
    const messages = ['Lines[2].Price should be at least 1', 'id is taken', 'Odd key', 'Odd index'];
    expect(form.getError('messages')).toEqual(messages);
    form.controls.note.setValue('again');
    expect(form.valid).toBe(true);
  });

  it("leaves out the server's advice to programmers", () => {
    const form = newForm();
    applyIssues(form, issuesFor({ due_at: '2027-03-01T09:30' }));
    expect(form.controls.dueAt.getError('messages')).toEqual(['Due should be a valid date']);
  });

  it.each([[['Sold out']], ['Sold out']])('shows the message of a 400 that has no issues: %p', (message) => {
    const form = newForm();
    expect(applyIssues(form, response(400, { message }))).toBe(true);
    expect(form.getError('messages')).toEqual(['Sold out']);
  });

  it.each([
    response(0, null),
    response(500, { message: 'Internal server error' }),
    response(400, '<html>'),
    response(400, { issues: [null, 5] }),
    new TypeError('Failed to fetch'),
    undefined,
  ])('returns false, and allows another try, for a failure with no issues (%#)', (error) => {
    const form = newForm();
    expect([applyIssues(form, error), form.valid]).toEqual([false, true]);
  });

  it("takes a form that was built by hand, and a Standard Schema's paths", () => {
    const form = new FormGroup({ city: new FormControl('Ulm') });
    applyIssues(form, [{ path: [{ key: 'city' }], message: 'Not served' }]);
    expect(form.controls.city.getError('messages')).toEqual(['Not served']);
    form.controls.city.setValue('Graz');
    expect(form.valid).toBe(true);
  });
});
