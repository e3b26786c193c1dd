import * as m from 'modelith';
import { DefinitionError, load, loadAsync, property, tryLoadAsync, valid, validationErrorsAsync } from 'modelith';
import { boxOf, brief, definitionErrorOf, instanceOf } from '../../../support/models';

const isFree = jest.fn(async (_name: string, label: string, value: string) =>
  value === 'taken' ? [`${label} is taken`] : [],
);
const free = valid.async(isFree);
const asked = () => isFree.mock.calls.map((call) => call[2]);
beforeEach(() => isFree.mockClear());

class Account {
  @property({ label: 'Login', valid: [free, valid.length(3)] }) login!: string;
  @property('Age') age: number = 0;
}
class Team {
  @property({ label: 'Members', type: [Account] }) members: Account[] = [];
}

async function faultsAsync(...call: Parameters<typeof tryLoadAsync>) {
  const result = await tryLoadAsync(...call);
  return result.ok ? [] : brief(result.issues);
}

test('loadAsync gives the instance, or rejects with a ModelError', async () => {
  expect(await loadAsync(Account, { login: 'ann' })).toStrictEqual(instanceOf(Account, { login: 'ann' }));
  await expect(loadAsync(Account, { login: 'taken' })).rejects.toThrow(m.ModelError);
  await expect(loadAsync(Account, { login: 'taken' })).rejects.toMatchObject({ errors: ['Login is taken'] });
  expect(await loadAsync([Number], ['1'], { coerce: true })).toEqual([1]);
});

test('an async rule runs once, and only on a value that passed every other check', async () => {
  const members = [{ login: 'ab' }, { login: 7 }, {}, { login: null }, { login: 'taken' }, { login: 'ann' }];
  expect(await faultsAsync(Team, { members })).toEqual([
    'members.0.login:length',
    'members.1.login:type',
    'members.2.login:required',
    'members.3.login:type',
    expect.stringMatching(/^members.4.login:(custom|async)$/),
  ]);
  expect(asked()).toEqual(['taken', 'ann']);
});

test('faults stay in field order, and nested ones get their path', async () => {
  expect(await tryLoadAsync(Team, { members: [{ login: 'taken', age: 'x' }] })).toMatchObject({
    errors: ['Members[0].Login is taken', 'Members[0].Age should be a number'],
  });
});

test('validationErrorsAsync runs them too', async () => {
  expect(await validationErrorsAsync(instanceOf(Account, { login: 'taken' }))).toEqual(['Login is taken']);
  expect(await validationErrorsAsync(instanceOf(Account, { login: 'ann' }))).toEqual([]);
  expect(await validationErrorsAsync(instanceOf(Account, { login: 7 }))).toEqual(['Login should be a string']);
  expect(asked()).toEqual(['taken', 'ann']);
});

test.each<[string, () => unknown]>([
  ['load', () => load(Team, {})],
  ['tryLoad', () => m.tryLoad([Team], [])],
  ['parse', () => m.parse(Team, '{}')],
  ['tryParse', () => m.tryParse(Team, '{}')],
  ['validationErrors', () => m.validationErrors(new Team())],
  ['validationIssues', () => m.validationIssues(new Team())],
  ['assert', () => m.assert(new Team())],
])('%s refuses a model that has one, whatever the data, each time', (_name, call) => {
  expect(definitionErrorOf(call).message).toMatch(/Account\.login.*Async/);
  expect(call).toThrow(DefinitionError);
});

test("io: 'output', loadData and the stored forms skip them", () => {
  const account = load(Account, { login: 'taken' }, { io: 'output' });
  expect(m.loadData(new Account(), { login: 'taken' })).toBe(true);
  expect(m.decode(Account, m.encode(Account, account))).toStrictEqual(account);
  expect(asked()).toEqual([]);
});

test("a union's member is chosen without them, and then has them run", async () => {
  class Guest {
    @property() login!: string;
  }
  const Either = m.asUnion([Account, Guest]);
  expect(await tryLoadAsync(Either, { login: 'taken' })).toMatchObject({ errors: ['Login is taken'] });
  expect(await loadAsync(Either, { login: 'other', age: 'x' })).toBeInstanceOf(Guest);
  expect(asked()).toEqual(['taken']);
});

describe.each<[string, m.PropertyValidator, (text: string) => unknown]>([
  ['and', valid.and([valid.string(), free]), (text) => text],
  ['maybe', valid.maybe(free), (text) => text],
  ['when', valid.when(() => true, free), (text) => text],
  ['message', valid.message(free, 'Pick another'), (text) => text],
  ['arrayOf', valid.arrayOf(free), (text) => [text]],
  ['arrayTuple', valid.arrayTuple([free]), (text) => [text]],
  ['objProps', valid.objProps({ login: free }), (login) => ({ login })],
])('inside %s', (_name, rule, wrap) => {
  const Box = boxOf({ type: m.asAny(), valid: rule });

  test('it runs in async calls and is refused in the others', async () => {
    expect(await faultsAsync(Box, { value: wrap('ann') })).toEqual([]);
    expect(await faultsAsync(Box, { value: wrap('taken') })).toHaveLength(1);
    expect(() => load(Box, { value: wrap('ann') })).toThrow(DefinitionError);
  });
});

test('message replaces the text of an async rule', async () => {
  const Box = boxOf({ type: String, valid: valid.message(free, 'Pick another') });
  expect(await tryLoadAsync(Box, { value: 'taken' })).toMatchObject({ errors: ['Pick another'] });
});

test('concurrent loads keep their own model and context', async () => {
  const echo = valid.async(async (_name, _label, value, scope) => {
    await Promise.resolve();
    return [`${value} ${scope.model.value} ${scope.context}`];
  });
  const Box = boxOf({ type: String, valid: echo });
  const results = await Promise.all(['a', 'b'].map((value) => tryLoadAsync(Box, { value }, { context: value })));
  expect(results).toMatchObject([{ errors: ['a a a'] }, { errors: ['b b b'] }]);
});

test('what an async rule throws propagates', async () => {
  const bug = new Error('database is down');
  const Box = boxOf({ type: String, valid: valid.async(() => Promise.reject(bug)) });
  await expect(tryLoadAsync(Box, { value: 'a' })).rejects.toBe(bug);
});

test('pending rules do not count against maxErrors, and failed ones do', async () => {
  const members = (login: string) => Array(150).fill({ login });
  expect((await loadAsync([Account], members('ann'))).length).toBe(150);
  const faults = await faultsAsync([Account], members('taken'));
  expect([faults.length, faults[100]]).toEqual([101, ':limit']);
});

test('a validator that returns a promise without valid.async is refused, not passed', () => {
  const Box = boxOf({ type: String, valid: isFree as never });
  expect(definitionErrorOf(() => load(Box, { value: 'taken' })).message).toContain('valid.async');
});

test('an async rule may answer with a boolean, or with nothing', async () => {
  const faults = (answer: unknown) =>
    faultsAsync(boxOf({ type: String, valid: valid.async(async () => answer as never) }), { value: 'a' });
  expect(await Promise.all([true, undefined, false].map(faults))).toEqual([[], [], ['value:custom']]);
});

test('an async rule cannot be called as a function', () => {
  expect(() => free('login', 'Login', 'ann')).toThrow(DefinitionError);
});

test('no look-up starts once maxErrors is passed', async () => {
  expect(await faultsAsync([Account], [{ login: 'ann' }, 1, 2], { maxErrors: 1 })).toEqual(['1:type', ':limit']);
  expect(asked()).toEqual([]);
});

test('a look-up never runs on a value of the wrong type', async () => {
  const lookUp = jest.fn(async () => []);
  const result = await tryLoadAsync(boxOf({ type: String, valid: valid.async(lookUp) }), { value: 7 });
  expect(!result.ok && brief(result.issues)).toEqual(['value:type']);
  expect(lookUp).not.toHaveBeenCalled();
});

test('a synchronous call refuses an async rule', () => {
  const Box = boxOf({ type: String, valid: valid.async(async () => []) });
  expect(() => load(Box, { value: 'a' })).toThrow(DefinitionError);
});
