import assert from 'node:assert/strict';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { after, before, describe, it } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import WebSocket from 'ws';
import { formOf, SETUPS, startHost } from './support/api.js';
import { errorsOf, jsonOf, ref, validate } from './support/openapi.js';
import { fromRoot } from './support/paths.js';

const ida = { full_name: 'Ida' };
const scan = new File(['scanned'], 'scan.txt', { type: 'text/plain' });
const upload = () => formOf({ qty: '2', note: '', place: '{"country":"GB"}', scan });
const uploaded = { qty: 2, note: null, place: { country: 'GB' }, scan: [true, 'scan.txt', 'text/plain', 'scanned'] };

async function assertNestedQueries(api) {
  const query = '?tags[]=a&tags[]=b&filter[country]=GB';
  const expected = { tags: ['a', 'b'], filter: { country: 'GB' } };
  assert.deepEqual((await api.get(`/requests/search/x${query}`)).body.search, expected);
  assert.deepEqual((await api.get(`/requests/named${query}`)).body, expected);
}

/** Writes a package's class where the host keeps its packages, in the host's kind of module. Gives the file's URL. */
function installPackage({ version }) {
  const folder = fromRoot(`e2e/hosts/nest${version}/build/node_modules`);
  const type = 'class Health { async check() { return {}; } }';
  const [name, source] = version > 11 ? ['health.mjs', `export ${type}`] : ['health.cjs', `exports.Health = ${type}`];
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/${name}`, source);
  return pathToFileURL(`${folder}/${name}`).href;
}

for (const setup of SETUPS) {
  describe(`ModelithModule on Nest ${setup.version} and ${setup.platform}`, () => {
    let api;
    before(async () => (api = await startHost(setup, 'module')));
    after(() => api?.stop());
    const bodyOf = async (path) => (await api.get(path)).body;
    const graphql = async (query) => (await api.post('/graphql', { query })).body;

    it('does not start with unchecked parameters, and names each with its fix', async () => {
      const { message } = await startHost(setup, 'unchecked').then(
        (started) => started.stop().then(() => ({ message: 'It started' })),
        (error) => error,
      );
      assert.match(message, /Careless\.update: .*partialOf/);
      assert.match(message, /Careless\.addAll: .*Array/);
      assert.match(message, /Careless\.replace: .*Object/);
    });

    it('names a route that declares no response, unless it is of an installed package', async () => {
      const { message } = await startHost(setup, 'undeclared', installPackage(setup)).then(
        (started) => started.stop().then(() => ({ message: 'It started' })),
        (error) => error,
      );
      assert.match(message, /Rows\.list: add @Returns/);
      assert.doesNotMatch(message, /Health/);
    });

    it('loads nested query keys', () => assertNestedQueries(api));

    it('loads a multipart body with its file', async () => {
      assert.deepEqual((await api.post('/requests/upload', upload())).body, uploaded);
      const large = (size) => formOf({ qty: '2', scan: new File(['x'.repeat(size)], 'large.txt') });
      assert.deepEqual((await api.post('/requests/upload', large(101))).body.issues[0].path, ['scan']);
      assert.equal((await api.post('/requests/upload', large(20_000))).status, 413);
      if (setup.platform === 'express') {
        assert.deepEqual((await api.post('/requests/multer', upload())).body, uploaded);
      }
    });

    it("loads the same with the platform's other parser", async (test) => {
      const other = await startHost(setup, 'module', 'other-parsers');
      test.after(() => other.stop());
      await assertNestedQueries(other);
      assert.deepEqual((await other.post('/requests/upload', upload())).body, uploaded);
    });

    it('coerces a URL-encoded body and headers, and leaves a parameter to its own pipe', async () => {
      const form = new URLSearchParams({ full_name: 'Ida', by: 'me' });
      assert.deepEqual((await api.post('/requests/signed', form, { 'x-caller': 'me' })).body, { ...ida, by: 'me' });
      assert.deepEqual((await api.get('/requests/headers', { 'x-attempt': '3' })).body, { attempt: 3 });
      assert.deepEqual(await bodyOf('/requests/members/7'), { full_name: 'Member 7' });
    });

    it("never gives a request another's groups or context", async () => {
      const check = async (index) => {
        const [by, isAdmin, isList] = [`caller ${index}`, index % 2 === 0, index % 3 === 0];
        const sent = { ...ida, by, phone: by };
        const headers = { 'x-caller': by, 'x-role': isAdmin ? 'admin' : 'guest' };
        const { body } = await api.post(`/requests/signed${isList ? '-list' : ''}`, isList ? [sent] : sent, headers);
        assert.deepEqual(isList ? body[0] : body, isAdmin ? sent : { ...ida, by });
      };
      await Promise.all(Array.from({ length: 60 }, (_, index) => check(index)));
      const stranger = await api.post('/requests/signed', { ...ida, by: 'me' }, { 'x-caller': 'you' });
      assert.deepEqual(stranger.body.message, ['by is not the caller']);
    });

    it('answers concurrent requests in the languages that nestjs-i18n finds for them', async (test) => {
      const other = await startHost(setup, 'languages');
      test.after(() => other.stop());
      const expected = { de: 'Vorname ist erforderlich', en: 'First name is required' };
      const check = async (language) =>
        assert.deepEqual((await other.post('/', {}, { 'accept-language': language })).body.message, [
          expected[language],
        ]);
      await Promise.all(Array.from({ length: 20 }, (_, index) => check(index % 2 ? 'de' : 'en')));
    });

    it('sends only what is declared, in results, exceptions and events', async () => {
      assert.deepEqual(await bodyOf('/responses/public'), ida);
      assert.deepEqual(await api.get('/responses/conflict'), { status: 409, body: { existing: ida } });
      assert.deepEqual(await api.get('/responses/guarded'), { status: 403, body: { member: ida } });
      assert.match(await bodyOf('/responses/events'), /^id: 7\ndata: {"full_name":"Ida"}$/m);
    });

    it('gives the first reply again from the cache', async () => {
      assert.deepEqual(await bodyOf('/responses/cached'), { full_name: 'Call 1' });
      assert.deepEqual(await bodyOf('/responses/cached'), { full_name: 'Call 1' });
    });

    it('sends what holds no model as Nest would', async () => {
      const { settled, list } = await bodyOf('/responses/settled');
      assert.deepEqual([settled[0], list], [{ status: 'rejected', reason: {} }, [1, null]]);
    });

    it('hands other classes to class-validator and class-transformer', async () => {
      assert.deepEqual(await bodyOf('/responses/mixed'), { member: ida, legacy: { email: 'old@example.com' } });
      assert.deepEqual((await api.post('/responses/legacy', { email: 'x' })).body.message, ['email must be an email']);
      const email = 'new@example.com';
      assert.deepEqual((await api.post('/responses/legacy', { email, more: 1 })).body, { email });
    });

    it('dumps the objects of TypeORM, Mongoose and MikroORM', async () => {
      const customer = { name: 'Ida' };
      assert.deepEqual(await bodyOf('/orm/typeorm'), [
        { id: '4294967296', total: '19.99', due: '2027-01-31', paid: true, customer },
      ]);
      const published = new Date(0).toISOString();
      const article = { id: 'a'.repeat(24), price: '0.10', published, readers: [customer], labels: { topic: 'owls' } };
      assert.deepEqual(await bodyOf('/orm/mongoose'), article);
      assert.deepEqual(await bodyOf('/orm/mikro-orm'), { title: 'Owls', members: [customer] });
      assert.deepEqual(await bodyOf('/orm/mikro-orm-ref'), { reader: customer });
    });

    it('reads GraphQL arguments by property name, and keeps null and undeclared fields', async () => {
      const added = await graphql('mutation { add(input: { penName: "Ida", bio: null, undeclared: "kept" }) }');
      assert.deepEqual(JSON.parse(added.data.add), { isInstance: true, penName: 'Ida', bio: null, undeclared: 'kept' });
      assert.equal((await graphql('{ echo(text: null, input: null) }')).data.echo, '{"text":null,"input":null}');
      assert.equal((await graphql('{ echo }')).data.echo, '{}');
      const { author } = (await graphql('{ author { penName books(take: null) } }')).data;
      assert.deepEqual(author, { penName: 'Ida', books: '{"take":null}' });
    });

    it('runs the rules of GraphQL arguments, in field resolvers too', async () => {
      const messageOf = async (query) => (await graphql(query)).errors[0].extensions.originalError.message[0];
      assert.match(await messageOf('mutation { add(input: { penName: "I" }) }'), /^input\..*2/);
      assert.match(await messageOf('{ author { books(take: 11) } }'), /^take .*10/);
    });

    it('loads and dumps over TCP, and answers a bad payload with its messages', async () => {
      const send = async (pattern, payload) => (await api.post(`/tcp/${pattern}`, payload)).body;
      assert.deepEqual(await send('echo', { ...ida, password: 'secret', more: 1 }), { reply: ida });
      assert.deepEqual(await send('undecorated', { ...ida, by: 'rpc' }), { reply: ida });
      const { error } = await send('echo', {});
      assert.deepEqual([error.message, error.issues[0].code], [['full_name is required'], 'required']);
    });

    it('does the same in a gateway', async (test) => {
      const socket = new WebSocket(`${api.url.replace('http', 'ws')}/socket`);
      test.after(() => socket.close());
      await once(socket, 'open');
      const join = async (data) => {
        socket.send(JSON.stringify({ event: 'join', data }));
        return JSON.parse((await once(socket, 'message'))[0]);
      };
      const refusal = await join({});
      assert.deepEqual([refusal.event, refusal.data.message], ['exception', ['full_name is required']]);
      assert.deepEqual(await join({ ...ida, password: 'secret' }), { event: 'joined', data: ida });
    });

    it('writes a document that agrees', async () => {
      const document = await bodyOf('/docs-json');
      const { paths, components } = document;
      assert.deepEqual(await validate(document), { valid: true });
      const search = paths['/requests/search/{id}'].get;
      assert.deepEqual(
        search.parameters.map(({ in: place, name, style }) => `${place} ${name} ${style ?? ''}`).sort(),
        ['path id ', 'query filter deepObject', 'query id ', 'query tags '],
      );
      const refused = await bodyOf('/requests/search/x?id=x');
      assert.equal(errorsOf(document, jsonOf(search.responses[400]), refused), null);
      assert.deepEqual(paths['/requests/upload'].post.requestBody.content['multipart/form-data'].schema, ref('Upload'));
      assert.equal(components.schemas.Upload.properties.scan.format, 'binary');
      assert.deepEqual(jsonOf(paths['/responses/problem'].get.responses[200]), ref('Member'));
      assert.deepEqual(components.schemas.Problem.properties, {
        link: { type: 'string', format: 'uri' },
        severity: ref('Severity'),
      });
      assert.deepEqual(components.schemas.Severity, { type: 'string', enum: ['low', 'high'] });
    });

    it('has logged nothing, until a relation was not loaded', async () => {
      assert.doesNotMatch(api.log(), /ERROR|WARN/);
      assert.equal((await api.get('/orm/typeorm-unloaded')).status, 500);
      assert.equal((await api.get('/orm/mikro-orm-unloaded')).status, 500);
      // The log comes through a pipe of its own, and may be behind the response.
      for (let tries = 0; tries < 100 && !api.log().includes('mikroOrmUnloaded'); tries++) {
        await setTimeout(20);
      }
      assert.match(api.log(), /OrmController\.unloaded .*Invoice\.customer/);
      assert.match(api.log(), /OrmController\.mikroOrmUnloaded .*Club\.members/);
    });
  });
}
