import { parseArgs } from 'node:util';
import { isOurs, LISTED } from '../catalog/contenders.js';
import { TARGETS } from '../catalog/targets.js';
import { WORKLOADS } from '../catalog/workloads.js';

const IDS = LISTED.map(({ id }) => id);
// The reports on growth stand beside the workloads in --only. They have no rivals and no rounds.
const REPORTS = ['growth', 'heap', 'formats', 'lint'];

/** What `--help` prints. */
export const HELP = `Usage: npm run bench -- [options]

  --only a,b          these workloads, targets or reports
  --contenders a,b    these contenders
  --no-peers          modelith's contenders only
  --against commit    measure that commit beside the working tree
  --node 24           run on that version of Node, or on the binary at a path
  --rounds n          new processes for each figure (default 3 in a full run, else 5)
  --no-build          use dist/ as it is
  --verify            check the contenders' answers, and measure nothing
  --cpu-prof          profile the chosen cells, and print their hottest functions
  --node-flags="..."  pass flags to the timed processes
  --write             put a full run into docs/performance.md and the READMEs
  --last              report the last full run again, without measuring

Workloads:  ${Object.keys(WORKLOADS).join(' ')}
Targets:    ${TARGETS.map(({ id }) => id).join(' ')}
Reports:    ${REPORTS.join(' ')}
Contenders: ${IDS.join(' ')}`;

function cellsOf(name) {
  const target = TARGETS.find(({ id }) => id === name);
  if (target) {
    const against = target.against.map((contender) => [target.againstWorkload, contender]);
    return [[target.workload, target.ours], ...against];
  }
  if (!Object.hasOwn(WORKLOADS, name)) {
    throw new Error(`--only: "${name}" is no workload, target or report. See --help.`);
  }
  const runners = LISTED.filter(({ workloads }) => workloads.includes(name));
  return runners.map(({ id }) => [name, id]);
}

// The plan maps each workload to its contenders.
function planOf(names, contenders) {
  const unknown = contenders.find((id) => !IDS.includes(id));
  if (unknown !== undefined) {
    throw new Error(`--contenders: "${unknown}" is no contender. See --help.`);
  }
  const plan = {};
  for (const [workload, contender] of names.flatMap(cellsOf)) {
    if (contenders.includes(contender)) {
      plan[workload] = [...new Set(plan[workload]).add(contender)];
    }
  }
  if (names.length > 0 && Object.keys(plan).length === 0) {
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
      against: text,
      node: text,
      'no-peers': flag,
      rounds: text,
      'node-flags': text,
      'no-build': flag,
      'cpu-prof': flag,
      verify: flag,
      write: flag,
      last: flag,
      help: flag,
    },
  });
  const { only, contenders, against, node, verify, write, last, help } = values;
  const { 'cpu-prof': profile, 'node-flags': nodeFlags, 'no-build': noBuild, 'no-peers': noPeers } = values;
  const isFull = !(only || contenders || noPeers || nodeFlags || profile || verify);
  const { rounds = isFull ? '3' : '5' } = values;
  const names = only?.split(',') ?? [...Object.keys(WORKLOADS), ...(isFull ? REPORTS : [])];
  const reports = names.filter((name) => REPORTS.includes(name));
  const others = names.filter((name) => !REPORTS.includes(name));
  const plan = planOf(others, contenders?.split(',') ?? (noPeers ? IDS.filter(isOurs) : IDS));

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
    reports,
    against,
    node,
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
