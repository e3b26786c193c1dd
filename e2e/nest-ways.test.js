// Every way in and out, crossed with every way to wrap a handler.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, before, describe, it } from 'node:test';
import { formOf, SETUPS, start, startHost } from './support/api.js';
import { fromRoot } from './support/paths.js';
import { askGateway, askGraphql, askService, WRAPPINGS } from './support/ways.js';

const bodyOf = async (response) => (await response).body;

async function mutate(api, field, email) {
  const { data, errors } = await askGraphql(api, `mutation { it: ${field}(input: { email: "${email}" }) { name } }`);
  return errors ? errors[0].extensions.originalError : data.it;
}

async function message(api, pattern, email) {
  const { reply, error } = await askService(api, pattern, { email });
  return reply ?? error;
}

/** Each sends an address, and gives the handler's answer or the refusal. */
const WAYS_IN = {
  JSON: (api, name, email) => bodyOf(api.post(`/${name}/in/body`, { email })),
  'a form': (api, name, email) => bodyOf(api.post(`/${name}/in/body`, new URLSearchParams({ email }))),
  multipart: (api, name, email) => bodyOf(api.post(`/${name}/in/body`, formOf({ email }))),
  'a query': (api, name, email) => bodyOf(api.get(`/${name}/in/query?email=${email}`)),
  'a path': (api, name, email) => bodyOf(api.get(`/${name}/in/path/${email}`)),
  'a header': (api, name, email) => bodyOf(api.get(`/${name}/in/header`, { email })),
  'a custom parameter': (api, name, email) => bodyOf(api.get(`/${name}/in/custom`, { cookie: `email=${email}` })),
  GraphQL: (api, name, email) => mutate(api, `${name}Add`, email),
  'a partial GraphQL input': (api, name, email) => mutate(api, `${name}Patch`, email),
  'a message': (api, name, email) => message(api, `${name} in`, email),
  'a message with no @Payload': (api, name, email) => message(api, `${name} undecorated`, email),
  async 'a gateway'(api, name, email) {
    const answer = await askGateway(api, `/${name}/in`, 'add', { email });
    return answer.event === 'exception' ? answer.data : answer;
  },
};

const overHttp = (path) => (api, name) => bodyOf(api.get(`/${name}/out/${path}`));

/** Each gives what a client gets of a user whose hidden fields hold the word "secret". */
const WAYS_OUT = {
  'rows under @Returns': overHttp('returns'),
  'a row under @ApiOkResponse': overHttp('documented'),
  'a row under an @ApiResponse with no status': overHttp('no-status'),
  'rows under the type of @SerializeOptions': overHttp('serialized'),
  'a row under the schema of @SerializeOptions': overHttp('schema'),
  "the same with Nest's schema serializer": overHttp('schema-serializer'),
  'a row under a return type': overHttp('return-type'),
  'an instance in undeclared data': overHttp('instance'),
  'an Observable': overHttp('observable'),
  'a server-sent event': overHttp('event'),
  'what an interceptor adds in place': overHttp('interceptor'),
  "a handler's exception, through the app's filter": overHttp('exception'),
  "a pipe's exception, through the app's filter": overHttp('pipe'),
  "a guard's exception, through the app's filter": overHttp('guard'),
  "the app's own error in its own filter": overHttp('own-error'),
  '@Res()': overHttp('by-hand'),
  'a reply to a message, with what an interceptor adds': (api, name) => askService(api, `${name} reply`),
  'an RpcException': (api, name) => askService(api, `${name} failure`),
  "a gateway's answer": (api, name) => askGateway(api, `/${name}/out`, 'get', {}),
  'rows in GraphQL': (api, name) => askGraphql(api, `{ ${name}Rows { name password telephone } }`),
  'an instance under another GraphQL type': (api, name) => askGraphql(api, `{ ${name}View { name password } }`),
  "a resolver's exception": (api, name) => askGraphql(api, `{ ${name}Failure { name } }`),
};

/** By the words that the manual has for each. */
const WAYS_BEYOND = {
  'You call `JSON.stringify` yourself': (api, safe) => bodyOf(api.get(`/beyond/text?safe=${safe}`)),
  'You send a row or a spread copy through `@Res()`': (api, safe) => bodyOf(api.get(`/beyond/copy?safe=${safe}`)),
  'You emit on a socket': (api, safe) => askGateway(api, '/beyond', 'get', safe),
};

const REFUSED = {
  scoped: /request-scoped|RequestScoped/,
  bound: /Bound\.addAll: is wrapped or bound.*ModelPipe/,
  partial: /Patches\.patch: takes a PartialType of Signup.*partialOf\(Signup\)/,
  schema: /Standard\.add: @Body\(\) names a schema that no pipe applies/,
};

async function assertChecked(send) {
  assert.match(String((await send('nobody')).message), /email should be/);
  assert.deepEqual(await send('ida@example.com'), { name: 'loaded' });
}

function assertHidden(answer) {
  assert.match(JSON.stringify(answer), /Ida/);
  assert.doesNotMatch(JSON.stringify(answer), /secret/);
}

for (const setup of SETUPS) {
  describe(`on Nest ${setup.version} and ${setup.platform}`, () => {
    let api;
    before(async () => (api = await startHost(setup, 'ways')));
    after(() => api?.stop());

    for (const [name, wrapping] of Object.entries(WRAPPINGS)) {
      describe(`a handler that is ${wrapping}`, () => {
        for (const [way, send] of Object.entries(WAYS_IN)) {
          it(`gets no bad data by ${way}`, () => assertChecked((email) => send(api, name, email)));
        }
        for (const [way, ask] of Object.entries(WAYS_OUT)) {
          it(`sends no hidden field in ${way}`, async () => assertHidden(await ask(api, name)));
        }
      });
    }

    it('the tracer has seen the calls', async () => {
      assert.ok((await bodyOf(api.get('/spans'))).includes('Requests.body'));
    });

    it('a resolver from useFactory or useValue gets no bad data', async () => {
      await assertChecked((email) => mutate(api, 'madeAdd', email));
      await assertChecked((email) => mutate(api, 'givenAdd', email));
    });

    it("GraphQL shows a grouped field to the call's groups alone", async () => {
      const phoneFor = async (role) =>
        (await askGraphql(api, '{ plainRows { telephone } }', { 'x-role': role })).data.plainRows[0].telephone;
      const roles = ['admin', 'guest', 'admin', 'guest'];
      assert.deepEqual(await Promise.all(roles.map(phoneFor)), ['secret phone', null, 'secret phone', null]);
    });

    it("a gateway's answer keeps its other keys", async () => {
      const ida = { name: 'Ida' };
      assert.deepEqual(await askGateway(api, '/plain/out', 'get', {}), {
        event: 'got',
        data: ida,
        requestId: 7,
        by: ida,
      });
    });

    it('a guard refuses in multipart what it refuses in JSON', async () => {
      const sent = { email: 'ida@example.com', role: 'admin' };
      const answers = [await api.post('/plain/in/body', sent), await api.post('/plain/in/body', formOf(sent))];
      assert.deepEqual(
        answers.map(({ status }) => status),
        [403, 403],
      );
    });

    it('the manual lists each way that passes by the module, and its remedy works', async () => {
      const manual = readFileSync(fromRoot('docs/nest-responses.md'), 'utf8');
      for (const [words, ask] of Object.entries(WAYS_BEYOND)) {
        assert.ok(manual.includes(words), words);
        assert.match(JSON.stringify(await ask(api, false)), /secret/);
        assertHidden(await ask(api, true));
      }
    });

    for (const [name, reason] of Object.entries(REFUSED).filter(([each]) => each !== 'schema' || setup.version > 11)) {
      it(`an app that the module cannot guard does not start: ${name}`, () =>
        assert.rejects(async () => (await startHost(setup, 'refused', name)).stop(), reason));
    }

    it("the Nest CLI's Swagger plugin changes nothing that is sent", async (test) => {
      const builds = ['out', 'cli'].map(
        (folder) => `e2e/hosts/nest${setup.version}/build/${folder}/e2e/server/cli/main.js`,
      );
      const apps = await Promise.all(builds.map((script) => start(script, setup.platform)));
      test.after(() => Promise.all(apps.map((app) => app.stop())));
      const user = { full_name: 'Ida', email: 'ida@example.com', password: 'secret' };
      const paths = [
        `query?${new URLSearchParams(user)}`,
        'returns',
        'serialized',
        'no-status',
        'missing',
        'partial',
        'text',
      ];
      const answersOf = (app) =>
        Promise.all([
          app.post('/users', user),
          app.post('/users', {}),
          app.get('/public'),
          ...paths.map((path) => app.get(`/users/${path}`)),
        ]);
      const [plain, withPlugin] = await Promise.all(apps.map(answersOf));
      assert.deepEqual(withPlugin, plain);
      assert.deepEqual(plain[2], { status: 200, body: { full_name: 'Ida' } });
      assert.doesNotMatch(JSON.stringify(plain), /secret|500/);
      const { components } = await bodyOf(apps[1].get('/docs-json'));
      assert.equal(components.schemas.PublicUser.properties.full_name.description, 'What others see.');
    });
  });
}
