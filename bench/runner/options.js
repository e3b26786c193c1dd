import { parseArgs } from 'node:util';
import { CONTENDERS } from '../catalog/contenders.js';
import { TARGETS } from '../catalog/targets.js';
import { WORKLOADS } from '../catalog/workloads.js';

/** What `--help` prints. */
export const HELP = `Usage: npm run bench -- [options]

  --only a,b          these workloads or targets
  --contenders a,b    these contenders
  --rounds n          new processes for each figure (default 5)
  --no-build          use dist/ as it is
  --verify            check the contenders' answers, and measure nothing
  --cpu-prof          profile the chosen cells, and print their hottest functions
  --node-flags="..."  pass flags to the timed processes
  --write             put a full run into docs/performance.md
  --last              report the last full run again, without measuring

Workloads:  ${Object.keys(WORKLOADS).join(' ')}
Targets:    ${TARGETS.map(({ id }) => id).join(' ')}
Contenders: ${Object.keys(CONTENDERS).join(' ')}`;

function cellsOf(name) {
  const target = TARGETS.find(({ id }) => id === name);
  if (target) {
    const against = target.against.map((contender) => [target.againstWorkload, contender]);
    return [[target.workload, target.ours], ...against];
  }
  if (!Object.hasOwn(WORKLOADS, name)) {
    throw new Error(`--only: "${name}" is no workload or target. See --help.`);
  }
  const runners = Object.values(CONTENDERS).filter(({ workloads }) => workloads.includes(name));
  return runners.map(({ id }) => [name, id]);
}

// The plan maps each workload to its contenders.
function planOf(names = Object.keys(WORKLOADS), contenders = Object.keys(CONTENDERS)) {
  const unknown = contenders.find((id) => !Object.hasOwn(CONTENDERS, id));
  if (unknown !== undefined) {
    throw new Error(`--contenders: "${unknown}" is no contender. See --help.`);
  }
  const plan = {};
  for (const [workload, contender] of names.flatMap(cellsOf)) {
    if (contenders.includes(contender)) {
      plan[workload] = [...new Set(plan[workload]).add(contender)];
    }
  }
  if (Object.keys(plan).length === 0) {
    throw new Error('None of these contenders runs these workloads.');
  }
  return plan;
}

/** Reads and checks the command line. */
export function readOptions(args) {
  const text = { type: 'string' };
  const flag = { type: 'boolean' };
  const { values } = parseArgs({
    args,
    options: {
      only: text,
      contenders: text,
      rounds: { ...text, default: '5' },
      'node-flags': text,
      'no-build': flag,
      'cpu-prof': flag,
      verify: flag,
      write: flag,
      last: flag,
      help: flag,
    },
  });
  const { only, contenders, rounds, verify, write, last, help } = values;
  const { 'cpu-prof': profile, 'node-flags': nodeFlags, 'no-build': noBuild } = values;
  const plan = planOf(only?.split(','), contenders?.split(','));
  const isFull = !(only || contenders || nodeFlags || profile || verify);

  if (!/^[1-9]\d*$/.test(rounds)) {
    throw new Error(`--rounds should be a whole number from 1, not "${rounds}".`);
  }
  if ((write || last) && !isFull) {
    throw new Error('--write and --last are for full runs: drop the other options.');
  }
  if (profile && Object.keys(plan).some((id) => WORKLOADS[id].probe !== 'time')) {
    throw new Error('--cpu-prof needs timed workloads, as in --only order --contenders modelith.');
  }
  return {
    plan,
    rounds: Number(rounds),
    nodeFlags: nodeFlags?.split(' ').filter(Boolean) ?? [],
    build: !noBuild,
    isFull,
    profile,
    verify,
    write,
    last,
    help,
  };
}
