import { spawnSync } from 'node:child_process';
import { bundledForNode } from '../../support/build';

// A path for each of the 50,000 rules would take 12 million steps, which this heap cannot hold.
const HEAP_IN_MB = 160;

const PROGRAM = `
  import { asUnion, configure, load, property, tryLoadAsync, valid, validationErrorsAsync } from './src/index';
  configure({ compile: process.argv[2] === 'generated' });
  let lookUps = 0;
  const exists = valid.async(async (_name, _label, handle) => (lookUps++, handle === 'ghost' ? ['No such user'] : []));
  class Comment {}
  property({ type: [String], valid: valid.arrayOf(exists) })(Comment.prototype, 'mentions');
  property({ type: process.argv[3] === 'union' ? [asUnion([Number, Comment])] : [Comment] })(Comment.prototype, 'replies');
  function threadOf(mentions) {
    let thread = { mentions, replies: [] };
    for (let level = 0; level < 120; level++) thread = { mentions: [], replies: [thread] };
    return thread;
  }
  async function main() {
    const loaded = await tryLoadAsync(Comment, threadOf(Array(50000).fill('ada')));
    const errors = await validationErrorsAsync(loaded.value);
    const counted = lookUps;
    const refused = await tryLoadAsync(Comment, threadOf(Array(50000).fill('ghost')));
    console.log(JSON.stringify([counted, errors, refused.issues.length, refused.issues[0].path.length]));
  }
  main();`;

const script = bundledForNode(PROGRAM);

test.each([
  ['generated', 'list'],
  ['closures', 'union'],
])(
  'async rules 120 levels down fit a small heap, with %s and a %s',
  (engine, shape) => {
    const flags = [`--max-old-space-size=${HEAP_IN_MB}`, '-', engine, shape];
    const { stdout, status } = spawnSync(process.execPath, flags, { input: script, encoding: 'utf8' });
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toEqual([100_000, [], 101, 242]);
  },
  60_000,
);
