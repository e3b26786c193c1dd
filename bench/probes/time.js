// Times one contender on one workload, a slice at a time, when the runner says that it is this process's turn.
import { checkResult } from './check-result.js';
import { profile } from './profile.js';
import { importSubject, taskOf } from './subject.js';
import { otherTraffic } from './warm-up.js';

// Reading a character makes V8 join a string that was built in pieces, as sending or logging it would.
const read = (text) => text.charCodeAt(text.length >> 1);
let charactersRead = 0;

function reading(kind, call) {
  if (kind === 'text') {
    return (input) => {
      const text = call(input);
      charactersRead ^= read(text);
      return text;
    };
  }
  if (kind === 'errors') {
    return (input) => {
      const messages = call(input);
      for (let index = 0; index < messages.length; index++) {
        charactersRead ^= read(messages[index]);
      }
      return messages;
    };
  }
  return call;
}

// The other traffic goes through this loop too, so V8 cannot inline the measured call into it.
function runPasses(calls, inputs, results, passes) {
  const start = performance.now();
  for (let pass = 0; pass < passes; pass++) {
    for (let index = 0; index < inputs.length; index++) {
      results[index] = calls[index](inputs[index]);
    }
  }
  return performance.now() - start;
}

const [contenderId, workloadId] = process.argv.slice(2);
const subject = await importSubject(contenderId);
for (const { calls, inputs, passes } of otherTraffic(subject)) {
  runPasses(calls, inputs, [], passes);
}

const task = taskOf(subject, workloadId);
const { workload, inputs } = task;
const calls = task.calls.map((call) => reading(workload.kind, call));
const results = inputs.map(() => null);
let passesBetweenClockReads = 1;

// Returns nanoseconds a call, or a row.
function runFor(milliseconds) {
  let elapsed = 0;
  let passes = 0;
  while (elapsed < milliseconds) {
    elapsed += runPasses(calls, inputs, results, passesBetweenClockReads);
    passes += passesBetweenClockReads;
  }
  passesBetweenClockReads = Math.ceil(passes / elapsed);
  return (elapsed * 1e6) / (passes * inputs.length * (workload.rows ?? 1));
}

// Counted in processor time, so that V8 gets as far with optimising on a busy machine as on a quiet one.
function warmUp() {
  const start = process.cpuUsage();
  while (process.cpuUsage(start).user < workload.warmUpMs * 1000) {
    runFor(workload.sliceMs);
  }
}

const COMMANDS = {
  warmUp,
  slice: () => runFor(workload.sliceMs),
  profile: () => profile(`${workloadId}-${contenderId}`, () => runFor(3000)),
  check: () => {
    results.forEach((result, index) => checkResult(subject, task, index, result));
    return charactersRead;
  },
};

process.on('message', async (command) => process.send({ value: await COMMANDS[command]() }));
process.send({ value: 'ready' });
