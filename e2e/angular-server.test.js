// The example's forms against its real API while that is slow, refusing, down and back.
import assert from 'node:assert/strict';
import { beforeEach, describe, it } from 'node:test';
import {
  bodiesSent,
  describeOnEachAngular,
  example,
  formNamed,
  holdReply,
  isSaved,
  rowOf,
  screenshot,
  showsStatus,
  storedUser,
  whileApiIsDown,
} from './support/angular-example.js';
import { eventually, press, showsMaterialErrors, showsMessages, type } from './support/page.js';

const USER = '**/api/users/1';
const LOOK_UP = '**/api/users?email=*';
const UNREACHABLE = 'The server cannot be reached. Try again.';
const NEWCOMER = { Name: 'Mara Lind', Password: 'slow yellow kettle', Birthday: '1/2/1995', 'Hourly rate': '60' };

const showsValue = (form, label, value) =>
  eventually(() => form.getByLabel(label, { exact: true }).inputValue(), value);

function describeEditor(kind) {
  describe(`the ${kind} form`, () => {
    let form, firstStored;
    beforeEach(() => {
      ({ firstStored } = example);
      form = formNamed(`${kind} form`);
    });

    /** Saves, does some work while the API's reply is on its way, and then lets that arrive. */
    async function saveSlowly(meanwhile) {
      const release = await holdReply(USER);
      await press(form, 'Save');
      await showsStatus(form, 'Saving');
      await meanwhile();
      await release();
      await showsStatus(form, 'Not saved yet');
    }

    it('keeps what is typed during a slow save, even if that is the old value', async () => {
      await type(form, { Nickname: 'Ina' });
      await saveSlowly(() => type(form, { Nickname: 'Nes', 'Hourly rate': '91' }));
      assert.deepEqual(await storedUser(), { ...firstStored, nickname: 'Ina' });
      await showsValue(form, 'Nickname', 'Nes');
      await press(form, 'Save');
      await isSaved(form);
      assert.deepEqual(await storedUser(), { ...firstStored, hourly_rate: '91' });
    });

    it('puts a late refusal on its row, and drops one whose value has changed', async () => {
      const { name } = firstStored.skills[1];
      await type(form, { Nickname: 'Tom' });
      for (const [row, Skill] of [
        [3, name],
        [4, 'Welding'],
      ]) {
        await press(form, 'Add a skill');
        await type(rowOf(form, row), { Skill, Years: '1' });
      }
      await saveSlowly(async () => {
        await type(form, { Nickname: 'Tommy' });
        await press(rowOf(form, 1), 'Remove');
      });
      await showsMessages(form, ['Skill: Skill is listed twice']);
      await showsMessages(rowOf(form, 2), ['Skill: Skill is listed twice']);
    });

    it('sends a refused value again, once the reason has passed', async () => {
      await type(form, { Nickname: 'Tom' });
      await press(form, 'Save');
      await showsMessages(form, ['Nickname: Nickname is taken']);
      await example.api.patch('/api/users/2', { nickname: null });
      await press(form, 'Save');
      await isSaved(form);
      await showsMessages(form, []);
      assert.deepEqual(await storedUser(), { ...firstStored, nickname: 'Tom' });
    });

    it('gives up on a request that hangs, and lets it be sent again', async () => {
      await example.page.clock.install();
      await holdReply(USER);
      await type(form, { Nickname: 'Ina' });
      await Promise.all([example.page.waitForRequest(USER), press(form, 'Save')]);
      await example.page.clock.fastForward(10_000);
      await showsMessages(form, ['The server did not answer in time. Try again.']);
      await press(form, 'Save');
      await isSaved(form);
      assert.deepEqual(await storedUser(), { ...firstStored, nickname: 'Ina' });
    });
  });
}

function describeSignUp(version) {
  describe('the sign-up form', () => {
    let form;
    beforeEach(() => {
      form = formNamed('Sign up');
    });

    it('looks an email up while other fields are wrong, whatever its case', async () => {
      await type(form, { Email: 'ines@', Password: 'short' });
      await showsMaterialErrors(form, ['Email: Email should be an email address']);
      await type(form, { Email: 'Ines@example.com' });
      await showsMaterialErrors(form, [
        'Email: Email is already registered',
        'Password: Password should have 10 to 100 characters',
      ]);
      await screenshot(`angular${version}-sign-up-invalid`);
    });

    it('waits for a slow look-up, and sends only if that passes', async () => {
      const sent = bodiesSent('POST');
      for (const [Email, status] of [
        ['tom@example.com', 'Not saved yet'],
        ['lind@example.com', 'Saved'],
      ]) {
        const release = await holdReply(LOOK_UP);
        await type(form, { ...NEWCOMER, Email });
        await press(form, 'Sign up');
        await showsStatus(form, 'Saving');
        assert.deepEqual(sent, []);
        await release();
        await showsStatus(form, status);
      }
      assert.deepEqual(
        sent.map(({ email, password }) => [email, password]),
        [['lind@example.com', NEWCOMER.Password]],
      );
      await showsValue(form, 'Email', '');
      await showsMaterialErrors(form, []);
    });
  });
}

describeOnEachAngular((version) => {
  describeEditor('reactive');
  describeEditor('signal');
  describeSignUp(version);

  it('keeps every form while the API is down, and saves them all once it is back', async () => {
    const edits = [
      [formNamed('reactive form'), { Nickname: 'Ina' }],
      [formNamed('signal form'), { 'Hourly rate': '91' }],
      [formNamed('Material form'), { Birthday: '1/1/1991' }],
    ];
    const signUp = formNamed('Sign up');
    await whileApiIsDown(async () => {
      for (const [form, values] of edits) {
        await type(form, values);
        await press(form, 'Save');
        await showsMessages(form, [UNREACHABLE]);
      }
      await type(signUp, { ...NEWCOMER, Email: 'mara@example.com' });
      await press(signUp, 'Sign up');
      await showsMaterialErrors(signUp, ['Email: Email could not be checked']);
      await press(example.page, 'Reload');
      await showsMessages(example.page.getByRole('navigation'), [UNREACHABLE]);
      await screenshot(`angular${version}-down`);
    });
    for (const [form] of edits) {
      await press(form, 'Save');
      await isSaved(form);
      await showsMessages(form, []);
    }
    const changes = { nickname: 'Ina', hourly_rate: '91', born: '1991-01-01' };
    assert.deepEqual(await storedUser(), { ...example.firstStored, ...changes });
    await press(signUp, 'Sign up');
    await isSaved(signUp);
    assert.equal((await example.api.get('/api/users?email=mara@example.com')).body.total, 1);
  });
});
