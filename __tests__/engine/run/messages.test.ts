import * as m from 'modelith';
import { configure, load, ModelError, property, valid } from 'modelith';
import { boxOf, definitionErrorOf, errorsOf, instanceOf, issuesOf, modelErrorOf } from '../../support/models';

class Login {
  @property({ label: 'Login', name: 'user', i18n: 'login.name' }) login!: string;
  @property('Age', valid.min(18)) age!: number;
  @property('Pin', valid.strictEqual('c412')) pin!: string;
  @property({ name: 'time_zone' }) zone!: string;
}
const good = { user: 'a', age: 18, pin: 'c412', time_zone: 'UTC' };

test('messages start with the label, or the wire name', () => {
  const messages = ['Login is required', 'Age should be a number', 'Pin should equal "c412"', 'time_zone is required'];
  expect(errorsOf(Login, { age: 'x', pin: 'x' })).toEqual(messages);
  expect(m.validationErrors(instanceOf(Login, { age: 'x', pin: 'x' }))).toEqual(messages);
});

test('paths use wire names when loading, and property names when validating', () => {
  expect(issuesOf([Login], [{ ...good, user: 1 }])[0].path).toEqual([0, 'user']);
  const box = instanceOf(boxOf({ type: [Login], name: 'v' }), { value: [new Login()] });
  expect(m.validationIssues(box)[0].path).toEqual(['value', 0, 'login']);
});

test('an issue has a path, code, message and params, and nothing else', () => {
  expect(issuesOf(Login, { ...good, user: undefined })).toStrictEqual([
    { path: ['user'], code: 'required', message: 'Login is required', params: {} },
  ]);
});

test.each<[string, m.PropertyValidator, unknown, object]>([
  ['min', valid.min(2), 1, { min: 2 }],
  ['max', valid.max(0), 1, { max: 0 }],
  ['length', valid.length(2, 3), 'a', { min: 2, max: 3 }],
  ['integer', valid.integer(), 0.5, {}],
  ['multipleOf', valid.multipleOf(2), 1, {}],
  ['email', valid.email(), 'a', {}],
  ['url', valid.url(), 'a', {}],
  ['oneOf', valid.oneOf(['b']), 'a', {}],
  ['strictEqual', valid.strictEqual('b'), 'a', {}],
  ['stringUuid', valid.stringUuid(), 'a', {}],
  ['not', valid.not(valid.any()), 'a', {}],
  ['custom', () => ['no'], 'a', {}],
])("a rule's code is its name: %s", (code, rule, value, params) => {
  expect(issuesOf(boxOf({ type: m.asAny(), valid: rule }), { value })).toMatchObject([{ code, params }]);
});

test("changing an issue's params does not change the rule", () => {
  Reflect.set(issuesOf(Login, { ...good, age: 1 })[0].params, 'min', 0);
  expect(issuesOf(Login, { ...good, age: 1 })[0].params).toEqual({ min: 18 });
});

test('no issue shows the rejected value', () => {
  const types = [Number, Boolean, BigInt, Date, [String], Login, m.asLiteral('a'), m.asUuidString(), m.asBytes()];
  for (const type of [...types, m.asUnion([Number, Date])]) {
    for (const coerce of [false, true]) {
      expect(JSON.stringify(issuesOf(type, 'secret!', { coerce }))).not.toContain('secret');
    }
  }
});

test('a fault of the root, or of its items, still reads as a sentence', () => {
  expect(errorsOf(Number, 'a')).toEqual([expect.stringMatching(/^[A-Z]\w+ should be a number$/)]);
  expect(errorsOf([Login], [{ ...good, age: 1 }])).toEqual([
    expect.stringMatching(/\[0\]\.Age should be at least 18$/),
  ]);
});

test('load throws a ModelError with every fault', () => {
  const data = { ...good, user: 1, age: 1 };
  const error = modelErrorOf(() => load(Login, data));
  expect(error).toBeInstanceOf(Error);
  expect(error.name).toBe('ModelError');
  expect(error.errors).toEqual(['Login should be a string', 'Age should be at least 18']);
  expect(error.issues).toEqual(issuesOf(Login, data));
  expect(error.message).toMatch(/^Login should be a string\W+Age should be at least 18$/);
});

test('the two kinds of error are told apart', () => {
  const error = definitionErrorOf(() => load(boxOf({}), {}));
  expect(error.name).toBe('DefinitionError');
  for (const other of [error, new Error(), null, 'text']) {
    expect(other instanceof ModelError).toBe(false);
  }
  expect(modelErrorOf(() => load(Login, 1))).not.toBeInstanceOf(m.DefinitionError);
});

test("a user's subclass of ModelError matches only its own instances", () => {
  class ApiError extends ModelError {}
  expect(new ApiError([])).toBeInstanceOf(ModelError);
  expect(new ApiError([])).toBeInstanceOf(ApiError);
  expect(new ModelError([])).not.toBeInstanceOf(ApiError);
});

describe('translate', () => {
  const german: m.Translate = (key, { label, min }) =>
    ({ 'login.name': 'Name', 'modelith.required': `${label} fehlt`, 'modelith.min': `${label}: mindestens ${min}` })[
      key
    ];
  afterEach(() => configure({ translate: undefined }));

  test('is asked for the code and the label, and English stands where it has no answer', () => {
    expect(errorsOf(Login, { ...good, user: undefined, age: 1, pin: 1 }, { translate: german })).toEqual([
      'Name fehlt',
      'Age: mindestens 18',
      'Pin should be a string',
    ]);
  });

  test('may answer with the key', () => {
    expect(errorsOf(Login, {}, { translate: (key) => key })).toEqual(errorsOf(Login, {}));
  });

  test('keeps the path of a nested fault', () => {
    const Box = boxOf({ label: 'Users', type: [Login] });
    expect(errorsOf(Box, { value: [{ ...good, user: undefined }] }, { translate: german })).toEqual([
      'Users[0].Name fehlt',
    ]);
  });

  test('can be configured, and the call wins', () => {
    configure({ translate: german });
    expect(m.validationErrors(new Login())[0]).toBe('Name fehlt');
    expect(m.validationErrors(new Login(), { translate: () => undefined })[0]).toBe('Login is required');
  });

  test('gives a validator the translated label', () => {
    const Box = boxOf({ type: Number, i18n: 'login.name', valid: (_name, label) => [`${label} ist falsch`] });
    expect(errorsOf(Box, { value: 1 }, { translate: german })).toEqual(['Name ist falsch']);
  });

  test('is not asked about valid data', () => {
    const translate = jest.fn();
    load(Login, good, { translate });
    expect(translate).not.toHaveBeenCalled();
  });
});

test("a user's subclass of DefinitionError matches only its own instances", () => {
  class SetUpError extends m.DefinitionError {}
  expect([new SetUpError(''), new m.DefinitionError('')].map((error) => error instanceof SetUpError)).toEqual([
    true,
    false,
  ]);
});

test.each<[m.PropertyValidator, unknown, string]>([
  [valid.length(0, 1), 'ab', 'at most 1 character'],
  [valid.length(2), [], 'at least 2 items'],
  [valid.length(3, 20), '', '3 to 20 characters'],
  [valid.arrayTuple([valid.any()]), [], '1 item'],
  [valid.strictDeepEqual('a'), 'b', 'equal "a"'],
  [valid.or([valid.min(5), (_name, label) => [`${label} should be even`]]), 1, 'at least 5, or should be even'],
  [valid.or([valid.arrayOf(valid.min(1)), () => ['Pick another']]), [0], 'Pick another'],
  [valid.or([]), 1, 'not valid'],
])('a message says what was wanted (%#)', (rule, value, words) => {
  expect(rule('field', 'Field', value)).toEqual([expect.stringMatching(new RegExp(`^Field .*${words}\\b|${words}$`))]);
});

test('a key from the data cannot break a line or flood a log', () => {
  const [message] = errorsOf(m.asRecord(Number), { [`a\n${'b'.repeat(1000)}`]: 'x' });
  expect(message).toMatch(/^.{1,120}$/);
});
