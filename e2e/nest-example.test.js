import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { ADMIN_KEY, formOf, newUser, SETUPS, startExample, startHost } from './support/api.js';
import { closed, errorsOf, forResponses, jsonOf, validate } from './support/openapi.js';

const admin = { 'x-admin-key': ADMIN_KEY };
const png = new File(['not really a picture'], 'me.png', { type: 'image/png' });

// The example by its own command is Nest 12 on Express.
const others = SETUPS.filter(({ version, platform }) => version !== 12 || platform !== 'express');
const starts = [
  ['as `npm start` runs it', startExample],
  ...others.map((setup) => [`on Nest ${setup.version} and ${setup.platform}`, () => startHost(setup, 'example')]),
];

for (const [title, start] of starts) {
  describe(`the example API, ${title}`, () => {
    let api, document;
    const called = new Set();
    before(async () => {
      api = await start();
      document = (await api.get('/docs-json')).body;
    });
    after(() => api?.stop());

    /** Calls a route, checks the status, and holds the response to what the document says of that status. */
    async function call(method, template, status, { id = 1, query = '', body, headers } = {}) {
      const response = await api.send(method, template.replace('{id}', id) + query, body, headers);
      assert.equal(response.status, status, JSON.stringify(response.body));
      const documented = document.paths[template][method.toLowerCase()].responses[status];
      if (typeof response.body !== 'string') {
        // The groups of a request widen what it gets beyond the document.
        const applied = headers && !template.includes('admin') ? document : closed(document);
        assert.equal(errorsOf(forResponses(applied), jsonOf(documented), response.body), null);
      }
      called.add(`${method.toLowerCase()} ${template}`);
      return response.body;
    }

    it('serves Swagger UI and a valid document', async () => {
      assert.match((await api.get('/docs')).body, /swagger-ui/);
      assert.deepEqual(await validate(document), { valid: true });
    });

    it('gives a row as the model, with its day, time and decimal', async () => {
      const user = await call('GET', '/api/users/{id}', 200);
      assert.deepEqual(
        [user.id, user.born, user.available_from, Number(user.hourly_rate), user.skills[0]],
        ['1', '1990-04-12', '2027-03-01T08:30:00.000Z', 85.5, { name: 'TypeScript', years: 8 }],
      );
      await call('GET', '/api/users/{id}', 400, { id: 'one' });
      assert.equal((await api.get('/api/users/99')).status, 404);
    });

    it('signs up, and asks the injected service about the email', async () => {
      const body = newUser('mara@example.com', { id: '1', notes: 'I am an admin' });
      assert.equal((await call('POST', '/api/users', 201, { body })).id, '3');
      const { message, issues } = await call('POST', '/api/users', 400, { body: newUser('Mara@Example.com') });
      assert.deepEqual([message, issues[0].path], [['Email is already registered'], ['email']]);
      assert.equal((await api.get('/api/users/3', admin)).body.notes, undefined);
    });

    it('filters and pages', async () => {
      const idsOf = async (query) => {
        const { items, total } = await call('GET', '/api/users', 200, { query });
        return [total, ...items.map(({ id }) => id)];
      };
      assert.deepEqual(await idsOf('?levels[]=junior&rate[min]=50'), [1, '3']);
      assert.deepEqual(await idsOf('?page=2&page_size=2'), [3, '3']);
      await call('GET', '/api/users', 400, { query: '?levels=boss' });
    });

    it('patches only what was sent', async () => {
      const before = await call('GET', '/api/users/{id}', 200);
      const body = { nickname: null, skills: [{ name: 'Rust', years: 1 }] };
      assert.deepEqual(await call('PATCH', '/api/users/{id}', 200, { body }), { ...before, ...body });
      const { issues } = await call('PATCH', '/api/users/{id}', 400, { body: { nickname: 'Tom' } });
      assert.deepEqual(issues[0].path, ['nickname']);
    });

    it('takes an upload', async () => {
      const route = '/api/users/{id}/photo';
      const photo = await call('PUT', route, 200, { body: formOf({ photo: png, caption: 'Me' }) });
      assert.deepEqual(photo, { caption: 'Me', type: 'image/png', size: png.size });
      assert.equal(await call('GET', route, 200), await png.text());
      await call('PUT', route, 400, { body: formOf({ photo: new File(['a'], 'a.txt', { type: 'text/plain' }) }) });
      assert.deepEqual(Object.keys(document.paths[route].put.requestBody.content), ['multipart/form-data']);
    });

    it('shows an admin more, and lets only an admin write it', async () => {
      await call('PATCH', '/api/users/{id}', 200, { id: 2, body: { notes: 'From an admin' }, headers: admin });
      await call('PATCH', '/api/users/{id}', 200, { id: 2, body: { notes: 'From anyone' } });
      const { items } = await call('GET', '/api/admin/users', 200, { headers: admin });
      assert.equal(items[1].notes, 'From an admin');
      assert.equal((await api.get('/api/admin/users', { 'x-admin-key': 'a guess' })).status, 403);
    });

    it('has had every route called, and has logged no error or warning', () => {
      const routes = Object.entries(document.paths).flatMap(([path, item]) =>
        Object.keys(item).map((method) => `${method} ${path}`),
      );
      assert.deepEqual([...called].sort(), routes.sort());
      assert.doesNotMatch(api.log(), /ERROR|WARN/);
    });
  });
}
