import { createRequire } from 'node:module';
import { decode, encode, equals, load, parse, stringify, tryLoad, type Type } from 'modelith';
import { IssuesEvent, PushEvent } from './events';

// Real payloads, from the MIT-licensed package of GitHub's webhook examples.
const webhooks: { name: string; examples: any[] }[] = createRequire(import.meta.url)('@octokit/webhooks-examples');
const payloadsOf = (event: string) => webhooks.find(({ name }) => name === event)!.examples;

const issues = load([IssuesEvent], payloadsOf('issues'));
const pushes = load([PushEvent], payloadsOf('push'));

const [{ issue, action }] = issues;
const commits = pushes.flatMap((push) => push.commits);
const files = commits.reduce((sum, commit) => sum + commit.filesTouched, 0);
console.log(`Loaded ${issues.length} issues events and ${pushes.length} push events as class instances.`);
console.log(`  ${issue.constructor.name} #${issue.number} "${issue.title}" by ${issue.user.login} was ${action}.`);
console.log(`  It was created on ${issue.createdAt.toUTCString()}.`);
console.log(`  The pushes hold ${commits.length} commits, which touch ${files} files.`);

const damaged = structuredClone(payloadsOf('issues')[0]);
damaged.issue.number = 0;
damaged.issue.created_at = '2019-02-30T15:20:18Z';
damaged.issue.labels[0].color = 'red';
damaged.sender.id = '21031067';
delete damaged.issue.user.login;

const result = tryLoad(IssuesEvent, damaged);
console.log('\nA damaged payload:');
for (const error of result.ok ? [] : result.errors) {
  console.log(`  ${error}`);
}

function roundTrip(event: string, type: Type, events: object[]) {
  const json = stringify(events);
  const bytes = encode([type], events);
  const isEqual = equals(parse([type], json), events) && equals(decode([type], bytes), events);
  if (!isEqual) {
    throw new Error(`The ${event} events changed on the way`);
  }
  console.log(`  ${event}: ${Buffer.byteLength(json)} bytes as JSON, ${bytes.length} as binary; both read back equal`);
}

console.log('\nWritten out:');
roundTrip('issues', IssuesEvent, issues);
roundTrip('push', PushEvent, pushes);
