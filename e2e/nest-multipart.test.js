import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { promisify } from 'node:util';
import { chromium } from 'playwright-core';
import { formOf, SETUPS, startHost } from './support/api.js';
import { findChromium } from './support/chromium.js';

const MIB = 1024 * 1024;
const title = 'Grüße, "世界"';
const name = 'résumé "1".txt';
const content = 'line\r\n--not a boundary\r\n'.repeat(20_000);
const loaded = {
  title,
  tags: ['a', 'b'],
  scan: [name, 'text/plain', createHash('sha256').update(content).digest('hex')],
  hasExtra: false,
};

const folder = mkdtempSync(join(tmpdir(), 'modelith-multipart-'));
const path = join(folder, name);
let browser;
before(async () => {
  writeFileSync(path, content);
  browser = await chromium.launch({ executablePath: findChromium() });
});
after(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

function upload() {
  const form = formOf({ title, tags: 'a', scan: new File([content], name, { type: 'text/plain' }) });
  form.append('tags', 'b');
  return form;
}

/** Sends a file of `size` MiB with no stated length, and tells how much had gone out when the answer came. */
async function stream(api, size) {
  const { hostname, port } = new URL(api.url);
  const socket = connect(port, hostname);
  const chunkOf = (text) => `${text.length.toString(16)}\r\n${text}\r\n`;
  let sent = 0;
  const answer = once(socket, 'data').then(([head]) => ({ status: Number(String(head).split(' ')[1]), sent }));
  const headers = 'Host: localhost\r\nTransfer-Encoding: chunked\r\nContent-Type: multipart/form-data; boundary=edge';
  socket.write(`POST /uploads HTTP/1.1\r\n${headers}\r\n\r\n`);
  socket.write(chunkOf('--edge\r\nContent-Disposition: form-data; name="scan"; filename="large"\r\n\r\n'));
  const chunk = Buffer.from(chunkOf('x'.repeat(MIB)));
  for (; sent < size; sent++) {
    await new Promise((resolve) => socket.write(chunk, resolve));
  }
  return answer.finally(() => socket.destroy());
}

for (const setup of SETUPS) {
  describe(`multipart on Nest ${setup.version} and ${setup.platform}`, () => {
    let api;
    before(async () => (api = await startHost(setup, 'ways')));
    after(() => api?.stop());

    it("loads from Node's FormData", async () => {
      assert.deepEqual((await api.post('/uploads', upload())).body, loaded);
    });

    it('loads from curl', async () => {
      const texts = [`title=${title}`, 'tags=a', 'tags=b'].flatMap((field) => ['--form-string', field]);
      const file = `scan=@"${path.replaceAll('"', '\\"')}";type=text/plain`;
      const { stdout } = await promisify(execFile)('curl', [
        '-sS',
        '--noproxy',
        '*',
        ...texts,
        '-F',
        file,
        `${api.url}/uploads`,
      ]);
      assert.deepEqual(JSON.parse(stdout), loaded);
    });

    it('loads from a form in Chromium, with one file input left empty', async () => {
      const page = await browser.newPage();
      await page.goto(`${api.url}/uploads`);
      await page.fill('[name=title]', title);
      await page.setInputFiles('[name=scan]', path);
      const answer = page.waitForResponse((response) => response.request().method() === 'POST');
      await page.click('button');
      assert.deepEqual(await (await answer).json(), loaded);
    });

    it('can be read again by the handler', async () => {
      assert.deepEqual((await api.post('/uploads/again', upload())).body, { isWhole: true });
    });

    it('is bounded like JSON on a route with no file field', async () => {
      const statusOf = async (size) =>
        (await api.post('/plain/in/body', formOf({ email: 'ida@example.com', password: 'x'.repeat(size) }))).status;
      assert.deepEqual([await statusOf(90_000), await statusOf(2 * MIB)], [201, 413]);
    });

    it('is refused past its limit while it is still being sent, and is not kept', async () => {
      const peak = async () => (await api.get('/uploads/memory')).body.peak / MIB;
      const earlier = await peak();
      const { status, sent } = await stream(api, 500);
      assert.equal(status, 413);
      assert.ok(sent < 250, `The answer came after ${sent} MiB`);
      const growth = (await peak()) - earlier;
      assert.ok(growth < 200, `The server grew by ${growth} MiB`);
    });
  });
}
