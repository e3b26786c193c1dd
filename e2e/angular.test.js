import assert from 'node:assert/strict';
import { beforeEach, describe, it } from 'node:test';
import {
  AHEAD_OF_UTC,
  bodiesSent,
  describeOnEachAngular,
  example,
  formNamed,
  isSaved,
  openPage,
  rowOf,
  screenshot,
  showsStatus,
  storedUser,
} from './support/angular-example.js';
import { newUser } from './support/api.js';
import { eventually, press, showsMessages, showsValues, type } from './support/page.js';

const INES = [
  'Name: Ines Varga',
  'Nickname: Nes',
  'Birthday: 1990-04-12',
  'Available from: 2027-03-01T00:30',
  'Hourly rate: 85.5',
  'Level: senior',
];

const skillsShown = ({ skills }) => skills.flatMap(({ name, years }) => [`Skill: ${name}`, `Years: ${years}`]);

function describeEditor(version, kind) {
  describe(`the ${kind} form`, () => {
    let form, firstStored;
    beforeEach(() => {
      ({ firstStored } = example);
      form = formNamed(`${kind} form`);
    });

    it('loads a record, edits each kind of field, and saves it', async () => {
      await showsValues(form, [...INES, ...skillsShown(firstStored)]);
      await screenshot(`angular${version}-${kind}-loaded`);

      await type(form, { Nickname: '', Birthday: '1991-01-01', 'Available from': '2027-07-01T18:45' });
      await type(form, { 'Hourly rate': '90.15' });
      await form.getByLabel('Level').selectOption('lead');
      await press(rowOf(form, 1), 'Remove');
      await press(form, 'Add a skill');
      await type(rowOf(form, 2), { Skill: 'Welding', Years: '3' });
      await press(form, 'Save');
      await isSaved(form);

      const saved = await storedUser();
      assert.deepEqual(saved, {
        ...firstStored,
        nickname: null,
        born: '1991-01-01',
        available_from: '2027-07-02T01:45:00.000Z',
        hourly_rate: '90.15',
        level: 'lead',
        skills: [firstStored.skills[1], { name: 'Welding', years: 3 }],
      });
      const edited = ['Nickname: ', 'Birthday: 1991-01-01', 'Available from: 2027-07-01T18:45', 'Hourly rate: 90.15'];
      for (const each of ['reactive form', 'signal form']) {
        await showsValues(formNamed(each), [INES[0], ...edited, 'Level: lead', ...skillsShown(saved)]);
      }
      await screenshot(`angular${version}-${kind}-saved`);

      await type(form, { Nickname: 'Ina', 'Available from': '' });
      await press(form, 'Save');
      await eventually(storedUser, { ...saved, nickname: 'Ina', available_from: null });
    });

    it('keeps the day and the instant in a zone ahead of UTC', async () => {
      await openPage(AHEAD_OF_UTC);
      form = formNamed(`${kind} form`);
      const shown = INES.with(3, 'Available from: 2027-03-01T14:15');
      await showsValues(form, [...shown, ...skillsShown(firstStored)]);
      await type(form, { Nickname: 'Ina' });
      await press(form, 'Save');
      await isSaved(form);
      assert.deepEqual(await storedUser(), { ...firstStored, nickname: 'Ina' });

      await type(form, { Birthday: '1991-01-01', 'Available from': '2027-01-01T00:00' });
      await press(form, 'Save');
      const edits = { nickname: 'Ina', born: '1991-01-01', available_from: '2026-12-31T18:15:00.000Z' };
      await eventually(storedUser, { ...firstStored, ...edits });
    });

    it('shows its own messages, sends nothing, and can be undone', async () => {
      const sent = bodiesSent('PATCH');
      await type(form, { Name: '', Birthday: '', 'Hourly rate': '0.5' });
      await press(rowOf(form, 1), 'Remove');
      await type(rowOf(form, 1), { Years: '61' });
      await press(form, 'Save');
      await showsMessages(form, [
        'Name: Name is required',
        'Birthday: Birthday is required',
        'Hourly rate: Hourly rate should be at least 1',
        'Years: Years should be at most 60',
      ]);
      await screenshot(`angular${version}-${kind}-invalid`);
      await press(form, 'Undo');
      await showsValues(form, [...INES, ...skillsShown(firstStored)]);
      await showsMessages(form, []);
      assert.deepEqual(sent, []);
    });

    it('does not take a half-typed time for an emptied one', async () => {
      const sent = bodiesSent('PATCH');
      await form.getByLabel('Available from').press('Backspace');
      await press(form, 'Save');
      await type(form, { 'Available from': '2027-03-14T03:30' });
      await press(form, 'Save');
      await isSaved(form);
      assert.deepEqual(
        sent.map((body) => body.available_from),
        ['2027-03-14T10:30:00.000Z'],
      );
    });

    it('does not save a time that was begun in an empty input', async () => {
      await example.api.patch('/api/users/1', { available_from: null });
      await openPage();
      form = formNamed(`${kind} form`);
      const sent = bodiesSent('PATCH');
      const input = form.getByLabel('Available from');
      await type(form, { Nickname: 'Ina' });
      await input.pressSequentially('0301');
      await input.press('Enter');
      await press(form, 'Save');
      // The browser's own validation stops a reactive form.
      await showsMessages(form, kind === 'signal' ? ['Available from: This entry cannot be read'] : []);
      await type(form, { 'Available from': '2027-03-01T00:30' });
      await press(form, 'Save');
      await isSaved(form);
      assert.deepEqual(sent, [{ nickname: 'Ina', available_from: firstStored.available_from }]);
    });

    it('lets a time be emptied with the keyboard', async () => {
      await form.getByLabel('Available from').focus();
      // A reactive form's input has seconds too.
      for (let part = 0; part < 8; part++) {
        await example.page.keyboard.press('Backspace');
        await example.page.keyboard.press('ArrowRight');
      }
      await press(form, 'Save');
      await isSaved(form);
      assert.deepEqual(await storedUser(), { ...firstStored, available_from: null });
    });

    it('keeps a time in the hour that daylight saving repeats, also after Undo', async () => {
      const stored = { ...firstStored, available_from: '2026-11-01T09:30:00.000Z' };
      await example.api.patch('/api/users/1', stored);
      await openPage();
      form = formNamed(`${kind} form`);
      assert.equal(await form.getByLabel('Available from').inputValue(), '2026-11-01T01:30');
      await type(form, { 'Available from': '2027-01-01T00:00' });
      await press(form, 'Undo');
      await type(form, { Nickname: 'Ina' });
      await press(form, 'Save');
      await isSaved(form);
      assert.deepEqual(await storedUser(), { ...stored, nickname: 'Ina' });
    });

    it('keeps what is not saved through a reload, another record and a save elsewhere', async () => {
      const other = formNamed(kind === 'signal' ? 'reactive form' : 'signal form');
      await type(form, { Nickname: 'Ina' });
      await example.api.patch('/api/users/1', { hourly_rate: '99' });
      await press(example.page, 'Reload');
      await eventually(() => other.getByLabel('Hourly rate').inputValue(), '99');
      await type(other, { Birthday: '1991-01-01' });
      await press(other, 'Save');
      await isSaved(other);
      await press(example.page, 'Tom Berg');
      await press(example.page, 'Ines Varga');
      await showsStatus(form, 'Not saved yet');
      await press(form, 'Save');
      await isSaved(form);
      assert.deepEqual(await storedUser(), { ...firstStored, nickname: 'Ina', hourly_rate: '99', born: '1991-01-01' });
    });

    it("shows a 400's messages on their controls, until those change", async () => {
      const [{ name }] = firstStored.skills;
      await type(form, { Nickname: 'Tom' });
      await type(rowOf(form, 2), { Skill: name });
      await press(form, 'Save');
      await showsMessages(form, ['Nickname: Nickname is taken', 'Skill: Skill is listed twice']);
      await showsMessages(rowOf(form, 1), []);
      await screenshot(`angular${version}-${kind}-refused`);
      await type(form, { Nickname: 'Tommy' });
      await showsMessages(form, ['Skill: Skill is listed twice']);
      await press(rowOf(form, 2), 'Remove');
      await press(form, 'Save');
      await isSaved(form);
    });

    it("shows another record, with nothing of the last one's", async () => {
      await press(form, 'Save');
      await isSaved(form);
      await press(example.page, 'Tom Berg');
      const rest = ['Available from: ', 'Hourly rate: 40', 'Level: junior'];
      await showsValues(form, ['Name: Tom Berg', 'Nickname: Tom', 'Birthday: 2001-11-30', ...rest]);
      assert.equal(await form.getByRole('status').textContent(), '');
    });
  });
}

describeOnEachAngular((version) => {
  describeEditor(version, 'reactive');
  describeEditor(version, 'signal');

  it('pages the list, and keeps the open forms', async () => {
    const { api, page } = example;
    for (const number of [3, 4, 5, 6]) {
      await api.post('/api/users', newUser(`user${number}@example.com`, { full_name: `User ${number}` }));
    }
    const listed = () => page.locator('nav [aria-pressed]').allInnerTexts();
    await type(formNamed('signal form'), { Nickname: 'Ina' });
    await press(page, 'Reload');
    await eventually(listed, ['Ines Varga', 'Tom Berg', 'User 3', 'User 4', 'User 5']);
    await press(page, 'Next');
    await eventually(listed, ['User 6']);
    assert.equal(await formNamed('signal form').getByLabel('Nickname').inputValue(), 'Ina');
  });

  it('is of that version, and says that a reply does not fit the model', async () => {
    const { firstStored, page } = example;
    const items = [{ ...firstStored, full_name: 5 }];
    await page.route('**/api/users?*', (route) => route.fulfill({ json: { items, total: 1 } }));
    await page.reload();
    await showsMessages(page.getByRole('navigation'), ['Unexpected reply: items[0].Name should be a string']);
    assert.equal(parseInt(await page.locator('app-root').getAttribute('ng-version')), Number(version));
  });

  it('would notice generated code, even if the page caught the refusal', async () => {
    const { page, trouble } = example;
    const body = 'try { new Function("return 1"); } catch {}';
    await page.route('**/main-*.js', (route) => route.fulfill({ contentType: 'text/javascript', body }));
    await page.reload();
    await eventually(() => trouble, ['The policy refused eval']);
    trouble.length = 0;
  });
});
