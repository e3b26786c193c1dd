import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, afterEach, before, beforeEach, describe } from 'node:test';
import { chromium } from 'playwright-core';
import { ANGULAR_PROJECTS } from './angular.js';
import { startExample } from './api.js';
import { findChromium } from './chromium.js';
import { eventually, watchForTrouble } from './page.js';
import { fromRoot } from './paths.js';
import { serveSite } from './site.js';

/** Behind UTC, so that a day that is taken for an instant shows as the day before. Its clocks go back on 1 November 2026. */
export const BEHIND_UTC = 'America/Los_Angeles';
/** By five hours and 45 minutes, so that local midnight falls on the day before in UTC. */
export const AHEAD_OF_UTC = 'Asia/Kathmandu';

/** What the running test works with: the `page`, the `api`, the `trouble` so far, and user 1 as `firstStored`. */
export const example = {};

let browser, site;

export const formNamed = (name) => example.page.getByRole('form', { name });
export const rowOf = (form, number) => form.getByRole('group', { name: `Row ${number}` });
export const showsStatus = (form, text) => eventually(() => form.getByRole('status').textContent(), text);
export const isSaved = (form) => showsStatus(form, 'Saved');
export const storedUser = async () => (await example.api.get('/api/users/1')).body;
export const screenshot = (name) =>
  example.page.screenshot({ path: fromRoot('e2e/build', `${name}.png`), fullPage: true, animations: 'disabled' });

/** A list that takes the body of each request with this method, from now on. */
export function bodiesSent(method) {
  const bodies = [];
  example.page.on('request', (request) => request.method() === method && bodies.push(request.postDataJSON()));
  return bodies;
}

/** Opens the example in a new page, and waits for its first user. */
export async function openPage(timezoneId = BEHIND_UTC) {
  await example.page?.close();
  example.page = await browser.newPage({ timezoneId, locale: 'en-US', viewport: { width: 1440, height: 800 } });
  await watchForTrouble(example.page, example.trouble);
  await example.page.goto(site.url);
  await formNamed('Material form').waitFor();
}

/** Lets the API handle the next request to an address, and keeps its reply back. Returns how to let that through. */
export async function holdReply(address) {
  let arrive;
  const arrived = new Promise((resolve) => (arrive = resolve));
  await example.page.route(address, async (route) => arrive({ route, response: await route.fetch() }), { times: 1 });
  return async () => {
    const { route, response } = await arrived;
    await route.fulfill({ response });
  };
}

/** Stops the API's process for some work, and then starts it again on the same data. */
export async function whileApiIsDown(work) {
  await example.api.stop();
  try {
    await work();
  } finally {
    example.api = await startExample();
  }
}

/** Describes tests for the example's production build on each Angular, with a new page and a restored user for each. */
export function describeOnEachAngular(describeTests) {
  before(async () => {
    browser = await chromium.launch({ executablePath: findChromium(), args: ['--disable-gpu', '--disable-quic'] });
  });
  after(() => browser?.close());

  for (const [version, project] of Object.entries(ANGULAR_PROJECTS)) {
    describe(`a production build of Angular ${version}, under a Content-Security-Policy`, () => {
      let folder;
      before(async () => {
        folder = mkdtempSync(join(tmpdir(), 'modelith-example-'));
        process.env.DATABASE_FILE = join(folder, 'users.sqlite');
        example.api = await startExample();
        site = await serveSite(project, () => example.api.url);
        example.firstStored = await storedUser();
      });
      after(async () => {
        site?.stop();
        await example.api?.stop();
        rmSync(folder, { recursive: true, force: true });
      });
      beforeEach(async () => {
        assert.equal((await example.api.patch('/api/users/1', example.firstStored)).status, 200);
        assert.equal((await example.api.patch('/api/users/2', { nickname: 'Tom' })).status, 200);
        example.trouble = [];
        await openPage();
      });
      afterEach(() => assert.deepEqual(example.trouble, []));

      describeTests(version);
    });
  }
}
