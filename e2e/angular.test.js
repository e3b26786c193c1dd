import assert from 'node:assert/strict';
import { after, afterEach, before, beforeEach, describe, it } from 'node:test';
import { chromium } from 'playwright-core';
import { ANGULAR_PROJECTS } from './support/angular.js';
import { startExample } from './support/api.js';
import { findChromium } from './support/chromium.js';
import { eventually, press, showsMessages, showsValues, type, watchForTrouble } from './support/page.js';
import { fromRoot } from './support/paths.js';
import { serveSite } from './support/site.js';

// Behind UTC, so that a day that is taken for an instant shows as the day before. Its clocks change on 14 March 2027.
const BEHIND_UTC = 'America/Los_Angeles';
// By five hours and 45 minutes, so that local midnight falls on the day before in UTC.
const AHEAD_OF_UTC = 'Asia/Kathmandu';

const INES = [
  'Name: Ines Varga',
  'Nickname: Nes',
  'Birthday: 1990-04-12',
  'Available from: 2027-03-01T00:30',
  'Hourly rate: 85.5',
  'Level: senior',
];

const NEWCOMER = { Name: 'Mara Lind', Password: 'slow yellow kettle', Birthday: '1995-01-01', 'Hourly rate': '60' };

let browser, api, firstStored, site, page, trouble;

const formNamed = (name) => page.getByRole('form', { name });
const rowOf = (form, number) => form.getByRole('group', { name: `Row ${number}` });
const isSaved = (form) => eventually(() => form.getByRole('status').textContent(), 'Saved');
const storedUser = async () => (await api.get('/api/users/1')).body;
const skillsShown = ({ skills }) => skills.flatMap(({ name, years }) => [`Skill: ${name}`, `Years: ${years}`]);
const screenshot = (name) => page.screenshot({ path: fromRoot('e2e/build', `${name}.png`), fullPage: true });

/** A list that takes the body of each request with this method, from now on. */
function bodiesSent(method) {
  const bodies = [];
  page.on('request', (request) => request.method() === method && bodies.push(request.postDataJSON()));
  return bodies;
}

async function openPage(timezoneId) {
  await page?.close();
  page = await browser.newPage({ timezoneId, viewport: { width: 1250, height: 800 } });
  await watchForTrouble(page, trouble);
  await page.goto(site.url);
}

function describeEditor(version, kind) {
  describe(`the ${kind} form`, () => {
    let form;
    beforeEach(() => {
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
      await press(page, 'Tom Berg');
      const rest = ['Available from: ', 'Hourly rate: 40', 'Level: junior'];
      await showsValues(form, ['Name: Tom Berg', 'Nickname: Tom', 'Birthday: 2001-11-30', ...rest]);
      assert.equal(await form.getByRole('status').textContent(), '');
    });

    it('says that a request failed, and lets it be sent again', async () => {
      await page.route('**/api/users/1', (route) => route.abort(), { times: 1 });
      await type(form, { Nickname: 'Ina' });
      await press(form, 'Save');
      await showsMessages(form, ['The server cannot be reached. Try again.']);
      await screenshot(`angular${version}-${kind}-offline`);
      await press(form, 'Save');
      await isSaved(form);
      await showsMessages(form, []);
    });
  });
}

function describeSignUp(version) {
  describe('the sign-up form', () => {
    let form;
    beforeEach(() => {
      form = formNamed('Sign up');
    });

    it('looks an email up while other fields are wrong, and sends the password', async () => {
      await showsMessages(form, []);
      await type(form, { Email: 'ines@' });
      await showsMessages(form, ['Email: Email should be an email address']);
      await type(form, { Email: 'ines@example.com', Password: 'short' });
      await showsMessages(form, [
        'Email: Email is already registered',
        'Password: Password should have 10 to 100 characters',
      ]);
      await screenshot(`angular${version}-sign-up-invalid`);

      await type(form, { ...NEWCOMER, Email: 'mara@example.com' });
      await press(form, 'Sign up');
      await isSaved(form);
      await showsMessages(form, []);
      const { body } = await api.get('/api/users?email=mara@example.com');
      assert.deepEqual([body.total, body.items[0].born], [1, '1995-01-01']);
      await page.getByRole('button', { name: 'Mara Lind', pressed: true }).waitFor();
    });

    it('says that a look-up failed, and submits only once another has answered', async () => {
      const sent = bodiesSent('POST');
      await page.route('**/api/users?email=*', (route) => route.abort(), { times: 1 });
      await type(form, { ...NEWCOMER, Email: 'lind@example.com' });
      await showsMessages(form, ['Email: Email could not be checked']);
      await press(form, 'Sign up');
      await screenshot(`angular${version}-sign-up-offline`);
      await type(form, { Email: 'm.lind@example.com' });
      await press(form, 'Sign up');
      await isSaved(form);
      assert.deepEqual(
        sent.map(({ email, password }) => [email, password]),
        [['m.lind@example.com', NEWCOMER.Password]],
      );
    });
  });
}

before(async () => {
  const args = ['--disable-gpu', '--disable-quic'];
  browser = await chromium.launch({ executablePath: findChromium(), args });
});
after(() => browser?.close());

for (const [version, project] of Object.entries(ANGULAR_PROJECTS)) {
  describe(`a production build of Angular ${version}, under a Content-Security-Policy`, () => {
    before(async () => {
      api = await startExample();
      site = await serveSite(project, api.url);
      firstStored = await storedUser();
    });
    after(async () => {
      site?.stop();
      await api?.stop();
    });
    beforeEach(async () => {
      assert.equal((await api.patch('/api/users/1', firstStored)).status, 200);
      trouble = [];
      await openPage(BEHIND_UTC);
    });
    afterEach(() => assert.deepEqual(trouble, []));

    describeEditor(version, 'reactive');
    describeEditor(version, 'signal');
    describeSignUp(version);

    it('is of that version, and says that a reply does not fit the model', async () => {
      const items = [{ ...firstStored, full_name: 5 }];
      await page.route('**/api/users', (route) => route.fulfill({ json: { items, total: 1 } }));
      await page.reload();
      await showsMessages(page.getByRole('navigation'), ['Unexpected reply: items[0].Name should be a string']);
      assert.equal(parseInt(await page.locator('app-root').getAttribute('ng-version')), Number(version));
    });

    it('would notice generated code, even if the page caught the refusal', async () => {
      const body = 'try { new Function("return 1"); } catch {}';
      await page.route('**/main-*.js', (route) => route.fulfill({ contentType: 'text/javascript', body }));
      await page.reload();
      await eventually(() => trouble, ['The policy refused eval']);
      trouble.length = 0;
    });
  });
}
