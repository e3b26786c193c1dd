import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import {
  AHEAD_OF_UTC,
  BEHIND_UTC,
  bodiesSent,
  describeOnEachAngular,
  example,
  formNamed,
  isSaved,
  openPage,
  screenshot,
  storedUser,
} from './support/angular-example.js';
import { eventually, press, showsMaterialErrors, type } from './support/page.js';

const birthdayOf = (form) => form.getByRole('textbox', { name: 'Birthday' });
const hasFocus = (target) => target.evaluate((element) => element === element.ownerDocument.activeElement);

async function keys(...names) {
  for (const name of names) {
    await example.page.keyboard.press(name);
  }
}

async function tabTo(target) {
  for (let presses = 0; presses < 120 && !(await hasFocus(target)); presses++) {
    await keys('Tab');
  }
  assert.ok(await hasFocus(target), `Tab does not reach ${target}`);
}

/** From a datepicker's input, opens the calendar and chooses the day after the one that it shows. */
async function chooseNextDay(input) {
  const focusedDay = () => example.page.locator('.mat-calendar-body-cell:focus').getAttribute('aria-label');
  await keys('Alt+ArrowDown');
  const shown = await focusedDay();
  await keys('ArrowRight');
  await eventually(async () => (await focusedDay()) !== shown, true);
  // The calendar closes only once it has finished opening.
  await example.page.locator('mat-datepicker-content.mat-datepicker-content-animating').waitFor({ state: 'detached' });
  await keys('Enter');
  await example.page.locator('mat-calendar').waitFor({ state: 'detached' });
  await eventually(() => hasFocus(input), true);
}

/** From the level, chooses the next one, ticks the checkbox, and presses the form's button. */
async function finishByKeyboard(form) {
  await tabTo(form.getByRole('combobox', { name: 'Level' }));
  await keys('ArrowDown');
  await tabTo(form.getByRole('checkbox', { name: 'Works remotely' }));
  await keys('Space', 'Tab', 'Enter');
  await isSaved(form);
}

function describeZone(zone) {
  describe(`in ${zone}`, () => {
    it('a reactive form shows the stored day, and is edited by keyboard alone', async () => {
      await openPage(zone);
      const form = formNamed('Material form');
      assert.equal(await birthdayOf(form).inputValue(), '4/12/1990');
      await tabTo(form.getByLabel('Nickname'));
      await example.page.keyboard.type('Ina');
      await keys('Enter');
      await isSaved(form);
      assert.deepEqual(await storedUser(), { ...example.firstStored, nickname: 'Ina' });

      await tabTo(birthdayOf(form));
      await chooseNextDay(birthdayOf(form));
      await finishByKeyboard(form);
      const changes = { nickname: 'Ina', born: '1990-04-13', level: 'lead', remote: true };
      assert.deepEqual(await storedUser(), { ...example.firstStored, ...changes });
      assert.equal(await birthdayOf(form).inputValue(), '4/13/1990');
    });

    it('a signal form is filled in by keyboard alone', async () => {
      await openPage(zone);
      const form = formNamed('Sign up');
      const email = `${zone.split('/')[0].toLowerCase()}@example.com`;
      const entries = { Name: 'Mara Lind', Email: email, Password: 'slow yellow kettle', Birthday: '1995-01-01' };
      for (const [label, text] of Object.entries(entries)) {
        await tabTo(form.getByLabel(label, { exact: true }));
        await example.page.keyboard.type(text);
      }
      await chooseNextDay(birthdayOf(form));
      await tabTo(form.getByLabel('Hourly rate'));
      await example.page.keyboard.type('60');
      await finishByKeyboard(form);
      const [{ born, level, remote }] = (await example.api.get(`/api/users?email=${email}`)).body.items;
      assert.deepEqual([born, level, remote], ['1995-01-02', 'senior', true]);
    });
  });
}

describeOnEachAngular((version) => {
  describeZone(BEHIND_UTC);
  describeZone(AHEAD_OF_UTC);

  it('required fields have an asterisk and aria-required, and no others', async () => {
    const labelsWith = (form, selector) => form.locator(`mat-form-field:has(${selector}) mat-label`).allTextContents();
    for (const [name, required] of [
      ['Material form', ['Name', 'Birthday']],
      ['Sign up', ['Name', 'Email', 'Password', 'Birthday', 'Hourly rate']],
    ]) {
      const form = formNamed(name);
      await eventually(() => labelsWith(form, '.mat-mdc-form-field-required-marker'), required);
      assert.deepEqual(await labelsWith(form, '[aria-required="true"]'), required);
      assert.equal(await form.getByRole('checkbox').getAttribute('required'), null);
    }
  });

  it("a signal form's inputs have their limits", async () => {
    const attributesOf = (input, names) => Promise.all(names.map((name) => input.getAttribute(name)));
    const years = formNamed('signal form').getByLabel('Years').first();
    assert.deepEqual(await attributesOf(years, ['min', 'max', 'required']), ['0', '60', '']);
    const name = formNamed('Sign up').getByLabel('Name');
    assert.deepEqual(await attributesOf(name, ['minlength', 'maxlength']), ['2', '60']);
  });

  it("form fields show the model's errors and the server's", async () => {
    const form = formNamed('Material form');
    const sent = bodiesSent('PATCH');
    await type(form, { Name: '', Birthday: 'soon' });
    await press(form, 'Save');
    await showsMaterialErrors(form, ['Name: Name is required', 'Birthday: Birthday should be a valid date']);
    await type(form, { Name: 'Ines Varga', Nickname: 'Tom', Birthday: '4/12/1990' });
    await press(form, 'Save');
    await showsMaterialErrors(form, ['Nickname: Nickname is taken']);
    assert.deepEqual(sent, [{ nickname: 'Tom' }]);

    const signUp = formNamed('Sign up');
    await type(signUp, { Name: 'Mara Lind', Email: 'tom@example.com', Birthday: 'soon', 'Hourly rate': '0.5' });
    await press(signUp, 'Sign up');
    await showsMaterialErrors(signUp, [
      'Email: Email is already registered',
      'Password: Password is required',
      // Angular 22 passes on the datepicker's own error, which has no message.
      version === '21' ? 'Birthday: Birthday should be a valid date' : 'Birthday: This entry cannot be read',
      'Hourly rate: Hourly rate should be at least 1',
    ]);
    await screenshot(`angular${version}-material-errors`);
  });
});
