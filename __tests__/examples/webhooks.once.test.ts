import { execSync } from 'node:child_process';
import { ROOT } from '../support/build';

const { scripts } = jest.requireActual('../../package.json');
const webhooks: { name: string; examples: object[] }[] = jest.requireActual('@octokit/webhooks-examples');
const countOf = (event: string) => webhooks.find(({ name }) => name === event)!.examples.length;

const start = (flags: string) =>
  execSync(scripts.start, { cwd: ROOT, encoding: 'utf8', env: { ...process.env, NODE_OPTIONS: flags } });

test('the example of npm start loads every payload and reports a damaged one, with or without generated code', () => {
  const output = start('');
  expect(output).toContain(`Loaded ${countOf('issues')} issues events and ${countOf('push')} push events`);
  const errors = output.split('A damaged payload:\n')[1].split('\n\n')[0].split('\n');
  expect(errors).toHaveLength(5);
  expect(errors).toContainEqual(expect.stringMatching(/labels\[0\]\.colou?r should/i));
  expect(errors).toContainEqual(expect.stringMatching(/issue\.user\.login is required/));
  expect(start('--disallow-code-generation-from-strings')).toBe(output);
}, 60_000);

test('npm test passes the flag that brings in the forbidden project', () => {
  expect(scripts.test).toMatch(/^node --disallow-code-generation-from-strings .*jest/);
});
