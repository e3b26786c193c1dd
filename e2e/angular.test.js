import assert from 'node:assert/strict';
import { after, afterEach, before, beforeEach, describe, it } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { chromium } from 'playwright-core';
import { newUser, startExample } from './support/api.js';
import { findChromium } from './support/chromium.js';
import { fromRoot } from './support/paths.js';
import { serveSite } from './support/site.js';

async function eventually(read, expected) {
  const deadline = Date.now() + 15_000;
  while (!isDeepStrictEqual(await read(), expected) && Date.now() < deadline) {
    await sleep(50);
  }
  assert.deepEqual(await read(), expected);
}

const showsAlerts = (area, expected) => eventually(() => area.getByRole('alert').allTextContents(), expected);

async function type(form, values) {
  for (const [label, text] of Object.entries(values)) {
    await form.getByLabel(label, { exact: true }).fill(text);
  }
}

describe('the Angular production build, under a Content-Security-Policy', () => {
  let browser, api, site, page, violations, crashes;

  before(async () => {
    browser = await chromium.launch({ executablePath: findChromium(), args: ['--disable-gpu', '--disable-quic'] });
  });
  after(() => browser?.close());

  beforeEach(async () => {
    api = await startExample();
    site = await serveSite(api.url);
    page = await browser.newPage({ viewport: { width: 1100, height: 900 } });
    violations = [];
    crashes = [];
    page.on('pageerror', (error) => crashes.push(error.message));
    // Angular's error handler writes what it catches to the console, after the word ERROR.
    page.on('console', (message) => message.text().startsWith('ERROR') && crashes.push(message.text()));
    await page.exposeFunction('reportViolation', (blocked) => violations.push(blocked));
    await page.addInitScript(() => {
      globalThis.addEventListener('securitypolicyviolation', (event) => globalThis.reportViolation(event.blockedURI));
    });
  });
  afterEach(async () => {
    await page?.close();
    site?.stop();
    await api?.stop();
  });

  const screenshot = (name) => page.screenshot({ path: fromRoot('e2e/build', `${name}.png`), fullPage: true });
  const assertClean = () => assert.deepEqual({ violations, crashes }, { violations: [], crashes: [] });

  it('shows messages in the reactive form, takes corrections, and submits to the API', async () => {
    await api.post('/api/users', newUser('ines@example.com'));
    await page.goto(site.url);
    const form = page.getByRole('form', { name: 'Sign up' });
    const signUp = () => form.getByRole('button', { name: 'Sign up' }).click();

    await type(form, { Name: 'T', Email: 'ines@example.com', Age: '17', Postcode: '80100' });
    await form.getByRole('button', { name: 'Add a tag' }).click();
    await signUp();
    await showsAlerts(form, [
      'Name should have 2 to 60 characters',
      'Email is already registered',
      'Password is required',
      'Age should be at least 18',
      'City is required',
      'Tags[0] is required',
    ]);
    await screenshot('reactive-form-errors');
    assert.equal((await api.get('/api/users')).body.length, 1);

    await type(form, { Email: 'tomas@example.com', Name: 'Tomas Berg', Password: 'slow yellow kettle', Age: '41' });
    await type(form, { City: 'Linz', 'Tag 1': 'cycling' });
    await form.getByLabel('Newsletter').check();
    await showsAlerts(form, []);
    await signUp();

    await page.getByText('Tomas Berg, id 9007199254740994, joined').waitFor();
    const { body } = await api.get('/api/users/9007199254740994');
    assert.deepEqual(
      [body.full_name, body.age, body.newsletter, body.address, body.tags],
      ['Tomas Berg', 41, true, { city: 'Linz', postcode: '80100' }, ['cycling']],
    );
    await showsAlerts(form, []);
    await screenshot('reactive-form-saved');
    assertClean();
  });

  it('does the same in the signal form', async () => {
    await api.post('/api/users', newUser('ines@example.com'));
    await page.goto(site.url);
    const form = page.getByRole('form', { name: 'Send a text' });

    await type(form, { Phone: '12' });
    await form.getByRole('button').click();
    await showsAlerts(form, ['Phone should be a + and 7 to 15 digits', 'Text should have 1 to 160 characters']);
    await screenshot('signal-form-errors');

    await type(form, { Phone: '+4366012345', Text: 'Welcome' });
    await showsAlerts(form, []);
    await form.getByRole('button').click();
    await eventually(() => form.getByRole('status').textContent(), 'Sent to +4366012345');
    assertClean();
  });

  it('gives the subscriber a ModelError for a bad response', async () => {
    const user = (await api.post('/api/users', newUser('ines@example.com'))).body;
    await page.route('**/api/users', (route) => route.fulfill({ json: [{ ...user, age: 'old' }] }));
    await page.goto(site.url);
    await showsAlerts(page.getByRole('region', { name: 'Users' }), ['Unexpected reply: [0].Age should be a number']);
    assertClean();
  });

  it('would notice generated code, even if the page caught the refusal', async () => {
    const body = 'try { new Function("return 1"); } catch {}';
    await page.route('**/main-*.js', (route) => route.fulfill({ contentType: 'text/javascript', body }));
    await page.goto(site.url);
    await eventually(() => violations, ['eval']);
  });
});
