// Follows docs/tutorial.md as its reader does: saves its files, runs its commands, and fills in its form in Chromium.
import assert from 'node:assert/strict';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { chromium } from 'playwright-core';
import { readPage, tablesOf } from '../checks/support/markdown.js';
import { scratchFolder } from '../checks/support/system.js';
import { findChromium } from './support/chromium.js';
import { eventually, press, type, watchForTrouble } from './support/page.js';
import { applyChanges, saveFile } from './tutorial/project.js';
import { freePort, runCommands, stopServers } from './tutorial/terminal.js';

process.env.NG_CLI_ANALYTICS = 'false';

const tutorial = readPage('docs/tutorial.md');
const steps = tutorial.headings.filter((heading) => /^\d+\. /.test(heading));
const reader = { folder: join(scratchFolder('tutorial'), 'bookshelf'), webPort: await freePort() };
const apiPort = await freePort();
let browser;

async function expectSchema(code) {
  const document = await (await fetch(`http://127.0.0.1:${apiPort}/docs-json`)).json();
  assert.deepEqual(document.components.schemas.Book.properties, JSON.parse(code));
}

/** What the reader does with a block, by the last word of its fence. */
const ACTIONS = {
  file: (code) => saveFile(reader.folder, code),
  diff: (code) => applyChanges(reader.folder, code),
  sh: (code) => runCommands(code, reader),
  json: expectSchema,
};

/** Each row has what to enter, and what the page shows after a press of the button. */
async function tryEntries({ rows }) {
  const page = await browser.newPage();
  const trouble = [];
  await watchForTrouble(page, trouble);
  await page.goto(`http://localhost:${reader.webPort}`);
  const shown = async () => (await page.locator('form p').allTextContents()).filter(Boolean).join('; ');
  for (const [Title, Pages, expected] of rows) {
    await type(page, { Title, Pages });
    await press(page, 'Add');
    await eventually(shown, expected);
  }
  assert.deepEqual(trouble, []);
}

describe('the tutorial', () => {
  before(async () => {
    mkdirSync(reader.folder);
    browser = await chromium.launch({ executablePath: findChromium(), args: ['--disable-gpu', '--disable-quic'] });
  });
  after(() => Promise.all([stopServers(), browser?.close()]));

  it('has every block in a step, and entries for the form', () => {
    assert.ok(tutorial.blocks.length && tutorial.blocks.every(({ heading }) => steps.includes(heading)));
    assert.ok(tablesOf(tutorial).some(({ heading }) => steps.includes(heading)));
  });

  for (const step of steps) {
    it(step, async () => {
      const isInStep = ({ heading }) => heading === step;
      for (const { info, code } of tutorial.blocks.filter(isInStep)) {
        await ACTIONS[info.split(' ').at(-1)](code.replaceAll('3000', apiPort));
      }
      for (const table of tablesOf(tutorial).filter(isInStep)) {
        await tryEntries(table);
      }
    });
  }
});
