import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { newResident, SETUPS, startHost } from './support/api.js';
import { errorsOf, jsonOf, ref, validate } from './support/openapi.js';

for (const setup of SETUPS) {
  describe(`OpenAPI of Nest ${setup.version} on ${setup.platform}, without the module`, () => {
    let api, document, paths, schemas;
    before(async () => {
      api = await startHost(setup);
      document = (await api.get('/docs-json')).body;
      ({ paths } = document);
      ({ schemas } = document.components);
    });
    after(() => api?.stop());

    const follow = ({ $ref }) => schemas[$ref.split('/').at(-1)];
    const accepts = (schema, data) => !errorsOf(document, schema, data);

    it('passes a validator that refuses a wrong keyword or a dangling reference', async () => {
      assert.deepEqual(await validate(document), { valid: true });
      for (const Address of [{ const: 1 }, ref('Absent')]) {
        const damaged = { ...document, components: { schemas: { ...schemas, Address } } };
        assert.equal((await validate(damaged)).valid, false);
      }
    });

    it('carries rules, required fields, nullability and direction', () => {
      const { properties, required } = schemas.User;
      assert.deepEqual(required.toSorted(), ['address', 'created_at', 'email', 'full_name', 'id', 'password']);
      assert.deepEqual([properties.full_name.minLength, properties.full_name.maxLength], [2, 60]);
      assert.deepEqual([properties.age.type, properties.age.minimum, properties.age.nullable], ['integer', 18, true]);
      assert.equal(properties.email.format, 'email');
      assert.equal(properties.tags.maxItems, 5);
      assert.deepEqual([properties.id.type, properties.id.readOnly], ['string', true]);
      assert.equal(properties.password.writeOnly, true);
      assert.equal(schemas.Address.properties.postcode.pattern, '^\\d{5}$');
      assert.equal(schemas.UserPatch.required, undefined);
    });

    it('describes bodies and responses', () => {
      assert.deepEqual(jsonOf(paths['/api/users'].post.requestBody), ref('User'));
      assert.deepEqual(jsonOf(paths['/api/users'].post.responses[201]), ref('User'));
      assert.deepEqual(jsonOf(paths['/api/users'].get.responses[200]), { type: 'array', items: ref('User') });
      assert.deepEqual(jsonOf(paths['/api/users/batch'].post.requestBody), { type: 'array', items: ref('User') });
      assert.deepEqual(jsonOf(paths['/extras/row'].get.responses[200]), ref('Account'));
    });

    it('expands a query into its parameters, by wire name', () => {
      const { parameters } = paths['/api/users'].get;
      assert.deepEqual(
        parameters.map((parameter) => [parameter.name, parameter.in, parameter.required, parameter.schema.type]),
        [
          ['page_size', 'query', false, 'integer'],
          ['newsletter', 'query', false, 'boolean'],
          ['email', 'query', false, 'string'],
          ['tag', 'query', false, 'array'],
        ],
      );
      assert.equal(parameters[0].schema.maximum, 100);
    });

    it("takes only descriptions from Swagger's compiler plugin", () => {
      assert.deepEqual(
        paths['/extras/search'].get.parameters.map(({ name, required, description }) => [name, required, description]),
        [['per_page', false, 'From a comment']],
      );
    });

    it('keeps two classes of one name apart, and finds models inside other DTOs', () => {
      const { requestBody, responses } = paths['/extras/rows'].post;
      assert.deepEqual(Object.keys(follow(jsonOf(requestBody)).properties), ['count']);
      assert.deepEqual(Object.keys(follow(jsonOf(responses[200])).properties), ['text']);
      assert.equal(schemas.Coupon.properties.code.minLength, 4);
    });

    it('agrees with the server on unions, recursion and null', async () => {
      const { id } = (await api.post('/api/users', newResident('doc@example.com'))).body;
      const cases = [
        ['/api/users/{id}/notices', true, { channel: 'letter', subject: 'Hello' }],
        ['/api/users/{id}/notices', true, { channel: 'sms', phone_number: '+4366012345', text: 'Hi' }],
        ['/api/users/{id}/notices', false, { channel: 'sms', subject: 'Hello' }],
        ['/api/users/{id}/notices', false, { channel: 'fax', subject: 'Hello' }],
        ['/extras/folders', true, { name: 'a', site: null, children: [{ name: 'b' }] }],
        ['/extras/folders', false, { name: 'a', children: [{ name: 7 }] }],
        ['/extras/folders', false, { name: 'a', site: {} }],
        ['/extras/folders', false, { name: null }],
      ];
      for (const [path, isValid, data] of cases) {
        const { requestBody, responses } = paths[path].post;
        const { status, body } = await api.post(path.replace('{id}', id), data);
        assert.deepEqual(
          [accepts(jsonOf(requestBody), data), status],
          [isValid, isValid ? 201 : 400],
          JSON.stringify(data),
        );
        if (isValid) {
          assert.ok(accepts(jsonOf(responses[201]), body), JSON.stringify(body));
        }
      }
    });

    if (setup.version >= 12) {
      it('lets Swagger read schemaOf', () => {
        assert.deepEqual(
          paths['/standard'].get.parameters.map(({ name }) => name),
          ['page_size', 'newsletter', 'email', 'tag'],
        );
        const body = jsonOf(paths['/standard'].post.requestBody);
        assert.equal(accepts(body, { channel: 'sms', phone_number: '+4366012345', text: 'Hi' }), true);
        assert.equal(accepts(body, { channel: 'sms', phone_number: '12', text: 'Hi' }), false);
      });
    }
  });
}
