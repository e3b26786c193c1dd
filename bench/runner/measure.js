import { availableParallelism } from 'node:os';
import { WORKLOADS } from '../catalog/workloads.js';
import { busyCores } from './machine.js';
import { runProbe, startProbe } from './processes.js';

// A contender whose one call takes seconds gets fewer slices.
const BUDGET_MS = 1000;

// The contenders take short turns, so that a slow spell of the machine falls on all of them alike.
async function measureRound(workload, contenders, nodeFlags, failures) {
  const cells = contenders.map((contender) => ({ contender, samples: [], spentMs: 0 }));
  async function forEachCell(step, atOnce = 1) {
    const waiting = cells.filter(({ contender }) => !failures[contender]);
    const work = async () => {
      while (waiting.length > 0) {
        const cell = waiting.shift();
        await step(cell).catch((error) => (failures[cell.contender] = `${workload.id}: ${error.message}`));
      }
    };
    await Promise.all(Array.from({ length: atOnce }, work));
  }

  if (workload.sliceMs) {
    const start = async (cell) =>
      (cell.timer = await startProbe(workload.probe, cell.contender, workload.id, nodeFlags));
    await forEachCell(start, availableParallelism());
    await forEachCell(({ timer }) => timer.ask('warmUp'));
  }
  for (let slice = 0; slice < workload.slices; slice++) {
    await forEachCell(async (cell) => {
      if (cell.spentMs > BUDGET_MS) {
        return;
      }
      const start = performance.now();
      cell.samples.push(cell.timer ? await cell.timer.ask('slice') : Number(runProbe(workload.probe, cell.contender)));
      cell.spentMs += performance.now() - start;
    });
  }
  await forEachCell(async ({ timer }) => timer?.ask('check').finally(timer.stop), availableParallelism());
  return cells;
}

/** Checks each contender's answers on its planned workloads, and adds those that are wrong to `failures`. */
export function verify(plan, failures) {
  for (const contender of new Set(Object.values(plan).flat())) {
    const workloads = Object.keys(plan).filter((id) => WORKLOADS[id].kind && plan[id].includes(contender));
    if (failures[contender]) {
      continue;
    }
    try {
      if (workloads.length > 0) {
        runProbe('verify', contender, workloads);
      }
      if (plan.bundle?.includes(contender)) {
        runProbe('bundle', contender);
      }
    } catch (error) {
      failures[contender] = error.message;
    }
  }
}

/**
 * Returns `figures[workload][contender]`, one number for each round, without the contenders that fail; and `wasBusy`,
 * whether other programs were seen at work before at least half of the rounds.
 */
export async function measure({ plan, rounds, nodeFlags }, failures) {
  const figures = {};
  let busyRounds = 0;
  const mostRounds = Math.max(0, ...Object.keys(plan).map((id) => Math.min(rounds, WORKLOADS[id].maxRounds)));
  for (let round = 0; round < mostRounds; round++) {
    console.error(`Round ${round + 1} of ${mostRounds}, after ${Math.round(process.uptime())} s`);
    if ((await busyCores()) > 0.5) {
      busyRounds++;
    }
    for (const [id, contenders] of Object.entries(plan)) {
      if (round >= WORKLOADS[id].maxRounds) {
        continue;
      }
      const first = round % contenders.length;
      const rotated = [...contenders.slice(first), ...contenders.slice(0, first)];
      const cells = await measureRound(WORKLOADS[id], rotated, nodeFlags, failures);
      for (const { contender, samples } of cells.filter((cell) => !failures[cell.contender])) {
        ((figures[id] ??= {})[contender] ??= []).push(WORKLOADS[id].sumUp(samples));
      }
    }
  }
  for (const cells of Object.values(figures)) {
    for (const contender of Object.keys(failures)) {
      delete cells[contender];
    }
  }
  return { figures, wasBusy: busyRounds > 0 && busyRounds >= mostRounds / 2 };
}

/** Profiles each planned cell after its warm-up, and prints the summaries. */
export async function profileCells({ plan, nodeFlags }, failures) {
  for (const [workload, contenders] of Object.entries(plan)) {
    for (const contender of contenders.filter((id) => !failures[id])) {
      const timer = await startProbe('time', contender, workload, nodeFlags);
      await timer.ask('warmUp');
      console.log(await timer.ask('profile'));
      await timer.ask('check').finally(timer.stop);
    }
  }
}
