import { useBothKinds } from './both-kinds';
import { messagesOf } from './signal-app';
import { HttpErrorResponse } from '@angular/common/http';
import { FormControl, FormGroup } from '@angular/forms';
import { applyEach, debounce, disabled, submit } from '@angular/forms/signals';
import { asArray, asString, DefinitionError, ModelError, property, valid } from 'modelith';
import { applyIssues, draftOf, formGroupOf, loadAs, submitModel, validateModel } from 'modelith/angular';
import { EMPTY, EmptyError, of, throwError } from 'rxjs';

const { formOf, kinds, settled } = useBothKinds();

class Line {
  @property({ label: 'Item', name: 'item_name' }) @asString() item!: string;
  @property('Count') count: number = 1;
}

class Order {
  @property({ label: 'Buyer', name: 'buyer_name' }) @asString() buyer!: string;
  @property('Note') note: string = 'none';
  @property({ label: 'Lines', name: 'order_lines' }) @asArray(Line) lines: Line[] = [];
  @property('Tags') @asArray(String) tags: string[] = [];
}

class Login {
  @property('Name', [valid.async((_name, _label, name, { context }) => context(name))]) name!: string;
}

class Team {
  @property('Title') title: string = 'Owls';
  @asArray(Login) members!: Login[];
}

const ORDER = { buyer: 'Ida', lines: [{ item: 'Tea' }, { item: 'Jam' }, { item: 'Rye' }], tags: ['a', 'b', 'c'] };
const TEAM = { members: [{ name: 'ida' }] };

const refusal = (...issues: [path: (string | number)[], message: string][]) =>
  new HttpErrorResponse({ status: 400, error: { issues: issues.map(([path, message]) => ({ path, message })) } });
const BUYER_REFUSED = refusal([['buyer_name'], 'Buyer is on hold']);
const refuseBuyer = () => Promise.reject(BUYER_REFUSED);

/** A call that answers when the test says so. */
function slow() {
  const calls: { resolve(value?: unknown): void; reject(error: unknown): void }[] = [];
  const call = jest.fn((_sent: unknown) => new Promise((resolve, reject) => calls.push({ resolve, reject })));
  return { call, calls };
}

describe.each(kinds)('submitModel with %s', (_kind, open) => {
  it.each([
    ['a promise', async (order: Order) => order.buyer],
    ['an observable', (order: Order) => of(order.buyer)],
    ['a plain value', (order: Order) => order.buyer],
  ])('gives the answer from %s', async (_name, send) => {
    expect(await submitModel(open(Order, ORDER).form, send)).toStrictEqual({ ok: true, value: 'Ida' });
  });

  it('sends an instance', async () => {
    const { form, toModel } = open(Order, ORDER);
    const send = jest.fn();
    await submitModel(form, send);
    expect(send.mock.calls).toStrictEqual([[toModel()]]);
    expect(send.mock.calls[0][0].lines[0]).toBeInstanceOf(Line);
  });

  it('marks an invalid form as touched, and does not send it', async () => {
    const { form, isTouched, messagesAt } = open(Order, { lines: [{}] });
    const send = jest.fn();
    expect(await submitModel(form, send)).toStrictEqual({ ok: false });
    expect([isTouched('note'), isTouched('lines.0.item'), send.mock.calls]).toEqual([true, true, []]);
    expect(messagesAt('lines.0.item')).toEqual(['Item is required']);
  });

  it("shows the server's issues, and sends the same values again", async () => {
    const { form, messagesAt } = open(Order, ORDER);
    expect(await submitModel(form, () => throwError(() => BUYER_REFUSED))).toStrictEqual({ ok: false });
    expect(messagesAt('buyer')).toEqual(['Buyer is on hold']);
    expect(await submitModel(form, () => 'saved')).toEqual({ ok: true, value: 'saved' });
    expect(messagesAt('buyer')).toEqual([]);
  });

  it("clears the server's issues at a reset that changes no value", async () => {
    const { form, messagesAt, reset } = open(Order, ORDER);
    await submitModel(form, () => Promise.reject(refusal([['buyer_name'], 'On hold'], [[], 'Closed today'])));
    expect([messagesAt('buyer'), messagesAt('')]).toEqual([['On hold'], ['Closed today']]);
    reset();
    expect([messagesAt('buyer'), messagesAt('')]).toEqual([[], []]);
  });

  it.each([
    ['a lost connection', new HttpErrorResponse({ status: 0 })],
    ['a 500', new HttpErrorResponse({ status: 500, error: { message: 'Internal server error' } })],
    ['nothing', undefined],
  ])('gives %s as the error, and leaves the form as it is', async (_name, error) => {
    const { form, enter, isDirty, messagesAt, valueAt } = open(Order, ORDER);
    enter('buyer', 'Eva');
    const send = () => {
      throw error;
    };
    expect(await submitModel(form, send)).toStrictEqual({ ok: false, error });
    expect([valueAt('buyer'), isDirty(), messagesAt('')]).toEqual(['Eva', true, []]);
    expect((await submitModel(form, () => 1)).ok).toBe(true);
  });

  it('takes an observable that ends with no answer for a failure', async () => {
    expect(await submitModel(open(Order, ORDER).form, () => EMPTY)).toEqual({ ok: false, error: new EmptyError() });
  });

  it('does not hold a reply that does not fit against the form', async () => {
    const { form, messagesAt } = open(Order, ORDER);
    const result = await submitModel(form, () => of({ buyer_name: 5 }).pipe(loadAs(Order)));
    expect([result, messagesAt('buyer')]).toEqual([{ ok: false, error: expect.any(ModelError) }, []]);
  });

  describe('and a slow server', () => {
    async function refusedAfter(edit: (driver: ReturnType<typeof open>) => void, error: HttpErrorResponse) {
      const driver = open(Order, ORDER);
      const { call, calls } = slow();
      const result = submitModel(driver.form, call);
      edit(driver);
      calls[0].reject(error);
      expect(await result).toStrictEqual({ ok: false });
      return driver.messagesAt;
    }

    it('drops an issue whose value has changed, and keeps the others', async () => {
      const error = refusal([['buyer_name'], 'On hold'], [['note'], 'Too rude'], [[], 'Closed today']);
      const messagesAt = await refusedAfter(({ enter }) => enter('buyer', 'Eva'), error);
      expect(['buyer', 'note', ''].map(messagesAt)).toEqual([[], ['Too rude'], []]);
    });

    it('follows a row that has moved, although another of its fields has changed', async () => {
      const messagesAt = await refusedAfter(
        ({ enter, removeRow }) => {
          removeRow('lines', 0);
          enter('lines.0.count', 2);
        },
        refusal([['order_lines', 1, 'item_name'], 'Lines[1].Item is sold out']),
      );
      expect(['lines.0.item', 'lines.1.item', ''].map(messagesAt)).toEqual([['Item is sold out'], [], []]);
    });

    it('follows a row that is a single value', async () => {
      const messagesAt = await refusedAfter(({ removeRow }) => removeRow('tags', 0), refusal([['tags', 1], 'Odd']));
      expect(['tags.0', 'tags.1', ''].map(messagesAt)).toEqual([['Odd'], [], []]);
    });

    it('drops the issues of a row that was removed, and of its list', async () => {
      const error = refusal([['order_lines', 1, 'item_name'], 'Sold out'], [['order_lines'], 'Too many']);
      const messagesAt = await refusedAfter(({ removeRow }) => removeRow('lines', 1), error);
      expect(['lines.0.item', 'lines.1.item', 'lines', ''].flatMap(messagesAt)).toEqual([]);
    });

    it('puts an issue that has no control on the form', async () => {
      const messagesAt = await refusedAfter(() => {}, refusal([['order_lines', 7], 'Lines[7] is odd']));
      expect(messagesAt('')).toEqual(['Lines[7] is odd']);
    });

    it('leaves the form pristine only if all that it holds was saved', async () => {
      const { form, enter, isDirty, removeRow, valueAt } = open(Order, ORDER);
      enter('buyer', 'Eva');
      await submitModel(form, async () => {});
      expect(isDirty()).toBe(false);
      await submitModel(form, async () => removeRow('lines', 0));
      expect(isDirty()).toBe(true);
      await submitModel(form, async () => enter('note', 'typed meanwhile'));
      expect([isDirty(), valueAt('note')]).toEqual([true, 'typed meanwhile']);
    });

    it('sends once for a double click', async () => {
      const { form } = open(Order, ORDER);
      const { call, calls } = slow();
      const results = [submitModel(form, call), submitModel(form, call)];
      calls[0].resolve('saved');
      expect([await Promise.all(results), calls.length]).toEqual([[{ ok: true, value: 'saved' }, { ok: false }], 1]);
    });

    it('sends new values while an answer is missing, and then shows only the newer answer', async () => {
      const { form, enter, messagesAt } = open(Order, ORDER);
      const { call, calls } = slow();
      const results = ['one', 'two', 'three', 'four'].map((note) => {
        enter('note', note);
        return submitModel(form, call);
      });
      const error = new Error('offline');
      calls[3].reject(refusal([['note'], 'Too rude']));
      await results[3];
      calls[0].reject(BUYER_REFUSED);
      calls[1].reject(error);
      calls[2].resolve(3);
      const answers = [{ ok: false }, { ok: false, error }, { ok: true, value: 3 }, { ok: false }];
      expect(await Promise.all(results)).toStrictEqual(answers);
      expect(['buyer', 'note'].map(messagesAt)).toEqual([[], ['Too rude']]);
    });
  });

  describe('and a look-up', () => {
    it.each([
      [[], { ok: true, value: 'saved' }, 1],
      [['Name is taken'], { ok: false }, 0],
    ])('waits for its answer, in a row too: %p', async (answer, expected, sends) => {
      const { call: context, calls } = slow();
      const { form, messagesAt } = open(Team, TEAM, { context });
      const send = jest.fn(() => 'saved');
      const result = submitModel(form, send);
      await settled();
      expect([send.mock.calls.length, calls.length]).toEqual([0, 1]);
      calls[0].resolve(answer);
      expect([await result, send.mock.calls.length]).toEqual([expected, sends]);
      expect(messagesAt('members.0.name')).toEqual(answer);
    });

    it('tries one that failed again at each save, and no other', async () => {
      let isDown = true;
      const context = jest.fn(async (name: string) => (isDown && name === 'ida' ? Promise.reject(new Error()) : []));
      const { form, messagesAt } = open(Team, { members: [{ name: 'ida' }, { name: 'eva' }] }, { context });
      await settled();
      expect(await submitModel(form, () => 1)).toEqual({ ok: false });
      expect(messagesAt('members.0.name')).toEqual(['Name could not be checked']);
      isDown = false;
      expect(await submitModel(form, () => 1)).toEqual({ ok: true, value: 1 });
      expect(context.mock.calls.flat()).toEqual(['ida', 'eva', 'ida', 'ida']);
    });
  });
});

describe('submitModel with a reactive form alone', () => {
  it("types the model and the answer, and waits for the application's own silent validator", async () => {
    const form = formGroupOf(Order, ORDER);
    form.controls.buyer.addAsyncValidators(() => new Promise((resolve) => setTimeout(resolve, 5, null)));
    form.controls.buyer.updateValueAndValidity({ emitEvent: false });
    // @ts-expect-error The form is not of this class.
    const mistyped = () => submitModel(form, (line: Line) => line);
    const result = await submitModel(form, (order) => of(order.lines.length));
    const count: number | false = result.ok && result.value;
    expect([count, form.status, typeof mistyped]).toEqual([3, 'VALID', 'function']);
  });

  it('fires no value event', async () => {
    const form = formGroupOf(Order, ORDER);
    const listener = jest.fn();
    form.valueChanges.subscribe(listener);
    await submitModel(form, refuseBuyer);
    await submitModel(form, () => 1);
    expect(listener).not.toHaveBeenCalled();
  });

  it('sends what was entered, and nothing invalid, from a form that is disabled whole', async () => {
    const form = formGroupOf(Order, ORDER);
    const save = async (send: (order: Order) => unknown) => {
      form.disable();
      const result = await submitModel(form, send);
      form.enable();
      return result;
    };
    form.controls.buyer.setValue('Eva');
    await save(refuseBuyer);
    expect(form.controls.buyer.getError('messages')).toEqual(['Buyer is on hold']);
    expect(await save(({ buyer }) => buyer)).toEqual({ ok: true, value: 'Eva' });
    form.controls.buyer.setValue('');
    expect(await save(({ buyer }) => buyer)).toEqual({ ok: false });
    expect(form.controls.buyer.getError('messages')).toEqual(['Buyer is required']);
  });

  it('refuses a form that has no class', async () => {
    const form = new FormGroup({ city: new FormControl('Ulm') });
    await expect(submitModel(form as never, () => 1)).rejects.toThrow('submitModel takes a form from formGroupOf');
  });

  it('is not needed to try a failed look-up again', async () => {
    const context = jest.fn().mockRejectedValueOnce(new Error('offline')).mockResolvedValue([]);
    const form = formGroupOf(Team, TEAM, { context });
    await settled();
    form.controls.title.setValue('Larks');
    expect([form.status, context.mock.calls.length]).toEqual(['INVALID', 1]);
    const statuses: string[] = [];
    form.statusChanges.subscribe((status) => statuses.push(status));
    form.updateValueAndValidity();
    await settled();
    expect([form.status, statuses.at(-1), context.mock.calls.length]).toEqual(['VALID', 'VALID', 2]);
  });
});

describe('submitModel with a signal form alone', () => {
  it('types the model, and is submitting until the answer is there', async () => {
    const form = formOf(draftOf(Order, ORDER), (path) => validateModel(path, Order));
    // @ts-expect-error The form is not of this class.
    const mistyped = () => submitModel(form, (line: Line) => line);
    const result = submitModel(form, async (order) => order.lines.length);
    expect(form().submitting()).toBe(true);
    expect([await result, form().submitting(), typeof mistyped]).toEqual([{ ok: true, value: 3 }, false, 'function']);
  });

  it('shows issues on a form that is disabled while it is sent', async () => {
    const form = formOf(draftOf(Order, ORDER), (path) => {
      disabled(path, ({ state }) => state.submitting());
      validateModel(path, Order);
    });
    await submitModel(form, refuseBuyer);
    expect(messagesOf(form.buyer)).toEqual(['Buyer is on hold']);
  });

  it("works inside Angular's own submit", async () => {
    const form = formOf(draftOf(Order, ORDER), (path) => validateModel(path, Order));
    await submit(form, async () => void (await submitModel(form, refuseBuyer)));
    expect(messagesOf(form.buyer)).toEqual(['Buyer is on hold']);
  });

  it("is not needed to try a failed look-up again, which Angular's own submit does too", async () => {
    const context = jest.fn().mockRejectedValueOnce(new Error('offline')).mockResolvedValue(['Name is taken']);
    const form = formOf(draftOf(Team, TEAM), (path) => validateModel(path, Team, { context }));
    await settled();
    expect(messagesOf(form.members[0].name)).toEqual(['Name could not be checked']);
    await submit(form, async () => {});
    await settled();
    expect([messagesOf(form.members[0].name), form().touched()]).toEqual([['Name is taken'], true]);
  });

  it('sends what a debounced field has yet to pass on, and notices what is typed there meanwhile', async () => {
    const form = formOf(draftOf(Order, ORDER), (path) => {
      debounce(path.buyer, 'blur');
      validateModel(path, Order);
    });
    form.buyer().controlValue.set('Eva');
    const send = async ({ buyer }: Order) => {
      await Promise.resolve();
      form.buyer().controlValue.set('Evan');
      return buyer;
    };
    expect([await submitModel(form, send), form().dirty()]).toEqual([{ ok: true, value: 'Eva' }, true]);
  });

  it('takes a part of a larger form, and refuses a form that validateModel does not check', async () => {
    const form = formOf({ line: { item: 'Tea', count: 2 } }, (path) => validateModel(path.line, Line));
    expect(await submitModel(form.line, (line: Line) => line.count)).toEqual({ ok: true, value: 2 });
    await expect(submitModel(form, () => 1)).rejects.toThrow(DefinitionError);
  });

  it('gives the answer for a row that was removed meanwhile', async () => {
    const form = formOf([draftOf(Line, { item: 'Tea' })], (rows) => applyEach(rows, (row) => validateModel(row, Line)));
    const send = async ({ item }: Line) => {
      await Promise.resolve();
      form().value.set([]);
      return item;
    };
    expect(await submitModel(form[0], send)).toEqual({ ok: true, value: 'Tea' });
  });

  it('clears what applyIssues has shown', async () => {
    const form = formOf(draftOf(Order, ORDER), (path) => validateModel(path, Order));
    applyIssues(form, BUYER_REFUSED);
    expect((await submitModel(form, () => 1)).ok).toBe(true);
  });
});
