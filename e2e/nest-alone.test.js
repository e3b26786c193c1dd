import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { newResident, SETUPS, startHost } from './support/api.js';

const refusal = (...message) => ({ status: 400, body: { message, error: 'Bad Request', statusCode: 400 } });
const sms = { channel: 'sms', phone_number: '+4366012345', text: 'Hello' };

for (const setup of SETUPS) {
  describe(`Nest ${setup.version} on ${setup.platform}, without the module`, () => {
    let api;
    before(async () => (api = await startHost(setup)));
    after(() => api?.stop());
    const create = async (email, changes) => (await api.post('/api/users', newResident(email, changes))).body;

    it('runs on that platform', async () => {
      assert.equal((await api.get('/extras/platform')).body, setup.platform);
    });

    it('creates a user with an exact 64-bit id, and returns no password or unknown key', async () => {
      const { status, body } = await api.post('/api/users', newResident('first@example.com', { id: '1', admin: true }));
      assert.equal(status, 201);
      assert.match(body.created_at, /^\d{4}-\d\d-\d\dT.*Z$/);
      assert.deepEqual(body, {
        id: '9007199254740993',
        full_name: 'Ines Varga',
        email: 'first@example.com',
        age: null,
        newsletter: false,
        address: { city: 'Graz', postcode: '80100' },
        tags: [],
        created_at: body.created_at,
      });
      assert.deepEqual((await api.get('/api/users/9007199254740993')).body, body);
      assert.equal((await api.get('/api/users/9007199254740992')).status, 404);
    });

    it('answers a bad body with every message, and does not coerce it', async () => {
      assert.deepEqual(
        await api.post('/api/users', {
          email: 7,
          password: 'long enough to pass',
          age: '30',
          address: { postcode: '80100' },
        }),
        refusal('Name is required', 'Email should be a string', 'Age should be a number', 'Address.City is required'),
      );
    });

    it('answers 400 to any body that is no user', async () => {
      const bodies = [undefined, 'null', '[]', '[[]]', '"text"', '7', '{"address":[]}', '{"tags":[null]}', '{"a":'];
      for (const body of bodies) {
        assert.equal((await api.post('/api/users', body)).status, 400, body);
      }
    });

    it('answers 400 to a body nested 2,000 deep', async () => {
      const { status, body } = await api.post(
        '/extras/folders',
        '{"name":"a","children":['.repeat(2000) + ']}'.repeat(2000),
      );
      assert.equal(status, 400);
      assert.match(body.message[0], /256/);
    });

    it('asks the injected service in an async rule', async () => {
      await create('taken@example.com');
      assert.deepEqual(
        await api.post('/api/users', newResident('taken@example.com')),
        refusal('Email is already registered'),
      );
    });

    it('patches only the keys that were sent', async () => {
      const user = await create('patch@example.com', { newsletter: true, age: 40, tags: ['a'] });
      const path = `/api/users/${user.id}`;
      assert.deepEqual((await api.patch(path, { full_name: 'Ines Roth' })).body, { ...user, full_name: 'Ines Roth' });
      assert.deepEqual(await api.patch(path, { age: 17 }), refusal('Age should be at least 18'));
      assert.equal((await api.patch(path, { full_name: null })).status, 400);
    });

    it('coerces a query', async () => {
      await create('q1@example.com', { tags: ['red', 'blue'], newsletter: true });
      await create('q2@example.com', { tags: ['red'] });
      const find = async (query) => (await api.get(`/api/users?${query}`)).body.map((user) => user.email);
      assert.deepEqual(await find('tag=red&page_size='), ['q1@example.com', 'q2@example.com']);
      assert.deepEqual(await find('tag=red&tag=blue'), ['q1@example.com']);
      assert.deepEqual(await find('tag=red&newsletter=false'), ['q2@example.com']);
      assert.deepEqual(await find('tag=red&page_size=1'), ['q1@example.com']);
      assert.deepEqual(await api.get('/api/users?page_size=101'), refusal('page_size should be at most 100'));
      assert.equal((await api.get('/api/users?page_size=0x1F&newsletter=pear')).body.message.length, 2);
    });

    it('coerces single parameters, and leaves a missing one alone', async () => {
      const { body } = await api.get('/extras/primitives/3?on=false&since=2024-03-10');
      assert.deepEqual(body, { count: 3, on: false, year: 2024 });
      assert.deepEqual((await api.get('/extras/primitives/3')).body, { count: 3 });
      assert.deepEqual((await api.get('/extras/parsed?n=4&ids=5')).body, { n: 4, ids: [5] });
      const refused = await api.get('/api/users/twelve');
      assert.equal(refused.status, 400);
      assert.match(refused.body.message[0], /^id should be/);
    });

    it("loads a root array, with the global pipe's context", async () => {
      const { body } = await api.post('/api/users/batch', [
        newResident('b1@example.com'),
        newResident('b2@example.com'),
      ]);
      assert.deepEqual(
        body.map((user) => [user.email, user.password]),
        [
          ['b1@example.com', undefined],
          ['b2@example.com', undefined],
        ],
      );
      const again = await api.post('/api/users/batch', [newResident('b3@example.com'), newResident('b1@example.com')]);
      assert.equal(again.status, 400);
      assert.match(again.body.message.join(), /^\[1\].*Email is already registered$/);
      assert.equal((await api.post('/api/users/batch', newResident('b4@example.com'))).status, 400);
    });

    it('loads a tagged union', async () => {
      const path = `/api/users/${(await create('union@example.com')).id}/notices`;
      assert.deepEqual(await api.post(path, { ...sms, subject: 'dropped' }), { status: 201, body: sms });
      assert.deepEqual(await api.post(path, { channel: 'letter' }), refusal('Subject is required'));
      assert.match((await api.post(path, { channel: 'fax' })).body.message[0], /"letter".*"sms"/);
    });

    it('refuses a 64-bit number that the body parser has rounded', async () => {
      assert.equal((await api.post('/extras/accounts', '{"id":9007199254740993,"hash":"h"}')).status, 400);
      const { body } = await api.post('/extras/accounts', { id: '9007199254740993', hash: 'h' });
      assert.deepEqual(body, { id: '9007199254740993' });
    });

    it("applies a parameter's own options after the global pipe", async () => {
      assert.deepEqual((await api.post('/extras/exact', sms)).body, sms);
      assert.match((await api.post('/extras/exact', { ...sms, colour: 1 })).body.message[0], /colour/);
      const form = await fetch(`${api.url}/extras/form`, { method: 'POST', body: new URLSearchParams({ count: '4' }) });
      assert.deepEqual(await form.json(), { count: 4 });
    });

    it('stands beside ValidationPipe, and leaves custom parameters alone', async () => {
      assert.deepEqual(await api.post('/extras/legacy', { email: 'x' }), refusal('email must be an email'));
      assert.deepEqual((await api.post('/extras/legacy', { email: 'a@example.com' })).body, { email: 'a@example.com' });
      assert.deepEqual((await api.get('/extras/custom')).body, { caller: 'not an account' });
    });

    it('stands after a ValidationPipe that transforms', async (test) => {
      const other = await startHost(setup, 'validation-first');
      test.after(() => other.stop());
      const { body } = await other.post('/api/users', newResident('mixed@example.com', { age: 30 }));
      assert.deepEqual((await other.patch(`/api/users/${body.id}`, { tags: ['a'] })).body, { ...body, tags: ['a'] });
      assert.deepEqual([body.full_name, body.age], ['Ines Varga', 30]);
      assert.equal((await other.get('/api/users?page_size=1&tag=a')).body.length, 1);
      assert.equal((await other.post('/api/users/batch', [newResident('mixed@example.com')])).status, 400);
      assert.deepEqual(await other.post('/extras/legacy', { email: 'x' }), refusal('email must be an email'));
    });

    it('dumps models in wrappers and events, and plain rows as a model', async () => {
      const account = { id: '9223372036854775807' };
      assert.deepEqual((await api.get('/extras/wrapped')).body, { total: 1, items: [account] });
      assert.deepEqual((await api.get('/extras/row')).body, account);
      assert.match((await api.get('/extras/events')).body, /^data: {"id":"9223372036854775807"}$/m);
    });

    it('leaves files, buffers and hand-written replies alone', async () => {
      assert.equal((await api.get('/extras/file')).body, 'file contents');
      assert.equal((await api.get('/extras/manual')).body, 'by hand');
      // Express's adapter sends any object as JSON, with or without the interceptor.
      const bytes = setup.platform === 'express' ? Buffer.from('bytes').toJSON() : 'bytes';
      assert.deepEqual((await api.get('/extras/buffer')).body, bytes);
    });

    if (setup.version >= 12) {
      it('takes schemaOf in StandardSchemaValidationPipe', async () => {
        assert.deepEqual((await api.post('/standard', sms)).body, { isInstance: true, phone: sms.phone_number });
        assert.deepEqual(
          await api.post('/standard', { channel: 'sms', text: 'Hi' }),
          refusal('phone_number: Phone is required'),
        );
        assert.deepEqual((await api.get('/standard?page_size=5')).body, { pageSize: 5 });
      });
    }

    it('has logged no error or warning', () => {
      assert.doesNotMatch(api.log(), /ERROR|WARN/);
    });
  });
}
